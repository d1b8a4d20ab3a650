//! The choice at each step where the moves include slices or wide turns, or differ in cost.
//!
//! Each move stands over the face turns that it amounts to, so the pieces are followed as ever.

use itertools::{Itertools, iproduct};

use super::choices::Choices;
use super::notation::{Layers, Move};
use super::repertoire::{self, Repertoire};
use super::{Metric, Played, Size, Turn};
use puzzlesat::Result;
use puzzlesat::formula::{Axis, Builder, Entry, Facts, Integer, Lit, Table};

const NAMING: &str = "It is named as if the centres had never moved.";

/// The moves of a repertoire under all the names that they can come to have.
pub(super) struct Moves {
    /// The repertoire in each way of holding the cube that makes a difference, the first one first.
    grips: Vec<Repertoire>,
    all: Vec<Move>,
    metric: Metric,
}

impl Moves {
    pub(super) fn new(repertoire: &Repertoire, metric: Metric) -> Self {
        let next = |grip: &Repertoire| grip.moves().map(|it| grip.after(it)).collect_vec();
        let grips = pathfinding::prelude::bfs_reach(repertoire.clone(), next).collect_vec();
        let all = grips.iter().flat_map(Repertoire::moves).sorted().dedup().collect();
        Self { grips, all, metric }
    }

    pub(super) fn face_turns(&self) -> Vec<Turn> {
        self.all.iter().flat_map(|it| it.face_turns()).sorted().dedup().collect()
    }

    /// Whether the names of the moves allowed depend on the moves made.
    pub(super) fn changes_the_grip(&self) -> bool {
        self.grips.len() > 1
    }

    /// The most moves that a bound pays for.
    pub(super) fn steps_within(&self, bound: u32) -> usize {
        (bound / self.prices().min().unwrap_or(1)) as usize
    }

    fn prices(&self) -> impl Iterator<Item = u32> {
        self.all.iter().map(|&it| self.metric.price(it))
    }

    /// Sequences that cost at most `bound`, each in one form.
    pub(super) fn choose(&self, formula: &mut Builder, bound: u32) -> Choices {
        let (steps, turns) = (self.steps_within(bound), self.face_turns());
        let choices = Choices::declare(formula, &vec![&turns[..]; steps]);
        let layers = self.all.iter().map(|it| it.quarter()).dedup().collect_vec();
        let mut family = |name: &str, what: &str, moves: &[Move]| {
            let names = Axis::named(name, moves.iter().map(|&it| String::from(Played(it))));
            let meaning = format!("After this many steps, the next step {what}. {NAMING}");
            formula.family(name, &meaning, [Axis::numbered("step", 0, steps), names])
        };
        let layer = family("layer", "turns this layer", &layers);
        let made = family("move", "makes this move", &self.all);
        for step in 0..steps {
            self.choose_one(formula, &choices, step, (&layers, layer.at([step])), made.at([step]));
            if step > 0 {
                choices.end_with_idling(formula, step);
                self.forbid_redundancy(formula, &layers, [step - 1, step].map(|it| layer.at([it])));
            }
        }
        self.follow_the_grip(formula, &made, steps);
        self.limit_the_cost(formula, &made, steps, bound);
        formula.distinguishing(made.at([]));
        for step in 0..steps {
            formula.cost(0, self.prices().map(i64::from).zip(made.at([step]).iter().copied()));
        }
        choices
    }

    fn choose_one(
        &self,
        formula: &mut Builder,
        choices: &Choices,
        step: usize,
        (layers, turned): (&[Move], &[Lit]),
        made: &[Lit],
    ) {
        let options = [turned, &[choices.idle(step)]].concat();
        formula.decision(&options);
        formula
            .rule("one-layer", "Each step turns exactly one layer, or is idle.")
            .exactly_one(&options);
        let those = |moves: &[Move], literals: &[Lit], is_wanted: &dyn Fn(Move) -> bool| {
            moves
                .iter()
                .zip(literals)
                .filter(|(it, _)| is_wanted(**it))
                .map(|it| *it.1)
                .collect_vec()
        };
        let meaning = "A step turns a layer exactly when it makes one of that layer's moves, and it makes at most one of them.";
        let mut rule = formula.rule("one-move", meaning);
        for (&layer, &is_turned) in layers.iter().zip(turned) {
            let own = those(&self.all, made, &|it| it.quarter() == layer);
            rule.define_or(is_turned, &own);
            rule.at_most_one(&own);
        }
        let meaning = "As seen from the centres, a slice turns the two faces beside it, and a wide turn the opposite face.";
        let mut rule = formula.rule("as-faces", meaning);
        for turn in self.face_turns() {
            let makers = those(&self.all, made, &|it| it.face_turns().contains(&turn));
            rule.define_or(choices.turn(step, turn), &makers);
        }
        for face in self.face_turns().into_iter().map(|turn| turn.face).dedup() {
            let turns_it = |layer: Move| layer.face_turns().iter().any(|it| it.face == face);
            rule.define_or(choices.face(step, face), &those(layers, turned, &turns_it));
        }
    }

    fn forbid_redundancy(&self, formula: &mut Builder, layers: &[Move], [last, next]: [&[Lit]; 2]) {
        // A slice and a face of its axis do no more than two faces do, and leave the same moves to make.
        let are_slices_alone = !formula.keeps_every_answer()
            && self.grips[0] == Repertoire::usual(Size::Three, self.metric);
        for (first, second) in iproduct!(0..layers.len(), 0..layers.len()) {
            let has_a_slice = [first, second].iter().any(|&it| layers[it].layers == Layers::Slice);
            let (name, meaning) = match first < second {
                _ if layers[first].face.axis() != layers[second].face.axis() => continue,
                false => (
                    "axis-order",
                    "The layers of one axis can be turned in any order, so they come in one order, and none twice running.",
                ),
                true if are_slices_alone && has_a_slice => (
                    "slice-alone",
                    "A slice is not turned just before or after a face of its axis, since two faces do as much.",
                ),
                true => continue,
            };
            formula.symmetry(name, meaning).clause([!last[first], !next[second]]);
        }
    }

    fn follow_the_grip(&self, formula: &mut Builder, made: &Table<2>, steps: usize) {
        if !self.changes_the_grip() {
            return;
        }
        let names = self.grips.iter().map(|grip| grip.to_string().replace(' ', "+"));
        let axes = [Axis::numbered("step", 0, steps), Axis::named("moves", names)];
        let meaning =
            "After this many steps the cube is held so that the moves allowed have these names.";
        let held = formula.family_with("grip", meaning, axes, |[step, grip]| match step {
            0 => Entry::Known(grip == 0),
            _ => Entry::Free,
        });
        let meaning = "The cube is held in one way, which allows only some moves. A slice or a wide turn leads to another way.";
        let mut rule = formula.rule("grip", meaning);
        (1..steps).for_each(|step| rule.exactly_one(held.at([step])));
        for ((number, grip), (index, &played)) in
            iproduct!(self.grips.iter().enumerate(), self.all.iter().enumerate())
        {
            let next = self.grips.iter().position(|other| *other == grip.after(played));
            for step in 0..steps {
                let (is_held, is_made) = (held[[step, number]], made[[step, index]]);
                match next.filter(|_| grip.has(played)) {
                    None => rule.implies([is_held, is_made], []),
                    Some(next) if step + 1 < steps => {
                        rule.equal_if(&[is_made], &[is_held], &[held[[step + 1, next]]])
                    }
                    Some(_) => {}
                }
            }
        }
    }

    fn limit_the_cost(&self, formula: &mut Builder, made: &Table<2>, steps: usize, bound: u32) {
        if self.prices().all_equal() {
            return;
        }
        let highest = self.prices().max().unwrap_or(0) as usize;
        let axes = [Axis::numbered("step", 0, steps), Axis::numbered("at_least", 1, highest)];
        let meaning = "After this many steps, the next step counts as at least this many turns.";
        let cost = formula.family("cost", meaning, axes);
        let mut rule = formula.rule("cost", "The moves' costs add up to at most the bound.");
        for (step, (index, price)) in iproduct!(0..steps, self.prices().enumerate().collect_vec()) {
            for &threshold in &cost.at([step])[..price as usize] {
                rule.implies([made[[step, index]]], [threshold]);
            }
        }
        rule.running_sum((0..steps).map(|step| Integer::new(0, cost.at([step]))), bound as usize);
    }
}

impl Move {
    /// The clockwise quarter turn of the same layer, which stands for the layer.
    fn quarter(self) -> Self {
        Self { quarters: 1, ..self }
    }
}

/// The moves of a model as a player makes them, from its `move` family.
pub(super) fn decode(facts: &Facts) -> Result<Vec<Move>> {
    let made = facts.of("move").map(|fact| Ok((fact.get::<usize>(0)?, fact.get::<Played>(1)?.0)));
    let made: Vec<_> = made.collect::<Result<_>>()?;
    Ok(repertoire::as_held(made.into_iter().sorted().map(|(_, played)| played)))
}
