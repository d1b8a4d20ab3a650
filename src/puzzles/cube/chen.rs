//! Sections 3 and 4 of Chen, *Solving Rubik's Cube using SAT solvers*.
//!
//! He counts states, one more than moves, and numbers them from 1; so do the variables here.
//! His paper has only the 3×3×3 in half turns. The other cases drop the facelets or turns they lack.

use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};

use super::{Face, Position, Sticker, Task, Turn};
use puzzlesat::Result;
use puzzlesat::formula::{AtMostOne, Axis, Builder, Entry, Facts, Lit, Table, ensure_fits};

/// His faces 1 to 6, which are also the colours 0 to 5.
const FACES: [Face; 6] = [Face::F, Face::L, Face::B, Face::R, Face::U, Face::D];

/// A colour's three bits, the highest first. Without the first, U and D share the codes of F and L.
fn bits(colour: Face) -> [bool; 3] {
    let code = FACES.iter().position(|&face| face == colour).expect("every face is listed");
    [4, 2, 1].map(|bit| code & bit != 0)
}

struct Variables {
    /// The facelets that can move.
    places: Vec<Sticker>,
    turns: Vec<Turn>,
    faces: &'static [Face],
    /// By state, facelet and bit.
    colour: Table<3>,
    solved: Table<1>,
    /// By move; move m leads from state m to state m + 1, counted from 0.
    face: Table<2>,
    turn: Table<2>,
}

pub(super) fn encode(
    formula: &mut Builder,
    task: &Task,
    moves: usize,
    phase_one: Option<usize>,
) -> Result<()> {
    ensure_fits(moves as f64 * 3500.0)?;
    let phase_one = phase_one.map(|length| length.min(moves));
    let variables = Variables::new(formula, task, moves, phase_one);
    variables.start_and_goal(formula, &task.position, moves);
    formula.cost(0, (0..).zip(variables.solved.at([]).iter().copied()));
    for step in 0..moves {
        let is_in_phase_two = phase_one.is_some_and(|length| step >= length);
        variables.choose_move(formula, step, is_in_phase_two);
        variables.make_move(formula, step, is_in_phase_two);
        variables.last_move(formula, step);
    }
    if let Some(length) = phase_one {
        variables.end_of_phase_one(formula, length);
    }
    Ok(())
}

impl Variables {
    fn new(formula: &mut Builder, task: &Task, moves: usize, phase_one: Option<usize>) -> Self {
        let size = task.position.size;
        let numbered = size.stickers().into_iter().zip((0..size.facelets() / 6).cycle());
        let (places, numbers): (Vec<_>, Vec<_>) =
            numbered.filter(|(place, _)| place.piece.is_corner() || place.piece.is_edge()).unzip();
        let names =
            places.iter().zip(numbers).map(|(place, number)| format!("{}{number}", place.on));
        let (faces, turns) = (size.faces(), task.metric.unit_turns(size.faces()));
        let (states, steps) =
            (|| Axis::numbered("state", 1, moves + 1), || Axis::numbered("step", 1, moves));
        let axes = [states(), Axis::named("facelet", names), Axis::numbered("bit", 1, 3)];
        let meaning = "In this state, this bit of the colour of this facelet (sticker) is 1. The colours of F, L, B, R, U and D are 0 to 5 in binary, highest bit first.";
        let colour = formula.family_with("c", meaning, axes, |[state, place, bit]| match bit {
            0 if phase_one.is_some_and(|length| state > length) => {
                Entry::Known(bits(places[place].on)[0])
            }
            _ => Entry::Free,
        });
        let solved = formula.family("s", "This state is chosen as the solved one. State 1 is the start, and each step leads to the next state.", [states()]);
        let face = formula.family(
            "face",
            "This step turns this face.",
            [steps(), Axis::named("face", faces)],
        );
        let turn = formula.family(
            "turn",
            "This step makes this turn, provided that it turns that face: U is a quarter turn clockwise, U' anticlockwise and U2 a half turn.",
            [steps(), Axis::named("turn", &turns)],
        );
        Self { places, turns, faces, colour, solved, face, turn }
    }

    fn colour(&self, state: usize, place: Sticker) -> &[Lit] {
        self.colour.at([
            state,
            self.places.iter().position(|&other| other == place).expect("the facelet can move"),
        ])
    }

    /// Literals that all hold exactly when the facelet has this colour.
    fn has_colour(&self, state: usize, place: Sticker, colour: Face) -> Vec<Lit> {
        self.colour(state, place)
            .iter()
            .zip(bits(colour))
            .map(|(literal, bit)| literal.is(bit))
            .collect()
    }

    fn unmoved_by(&self, face: Face) -> impl Iterator<Item = Sticker> {
        self.places.iter().copied().filter(move |place| !place.piece.touches(face))
    }

    fn faces_at(&self, step: usize) -> impl Iterator<Item = (Face, Lit)> {
        self.faces.iter().copied().zip(self.face.at([step]).iter().copied())
    }

    fn turns_at(&self, step: usize) -> impl Iterator<Item = (Turn, Lit)> {
        self.turns.iter().copied().zip(self.turn.at([step]).iter().copied())
    }

    fn start_and_goal(&self, formula: &mut Builder, start: &Position, moves: usize) {
        let mut rule =
            formula.rule("initial-state", "In state 1 the facelets have the instance's colours.");
        for literal in
            self.places.iter().flat_map(|&place| self.has_colour(0, place, start.at(place).on))
        {
            rule.clause([literal]);
        }
        let mut rule = formula.rule(
            "solved-state",
            "In the state chosen as solved, every facelet has its face's colour.",
        );
        for (state, &place) in iproduct!(0..=moves, &self.places) {
            for literal in self.has_colour(state, place, place.on) {
                rule.implies([self.solved[[state]]], [literal]);
            }
        }
        let mut rule =
            formula.rule("one-solved-state", "Exactly one state is chosen as the solved one.");
        rule.clause(self.solved.at([]).iter().copied());
        rule.at_most_one_preferring(AtMostOne::Product, self.solved.at([]));
    }

    fn choose_move(&self, formula: &mut Builder, step: usize, is_in_phase_two: bool) {
        formula.decision(self.face.at([step]));
        formula
            .rule("one-face", "Each step turns exactly one face.")
            .exactly_one(self.face.at([step]));
        let mut rule =
            formula.rule("one-turn", "The face that is turned makes exactly one of its turns.");
        for (face, is_turned) in self.faces_at(step) {
            let own = self
                .turns_at(step)
                .filter(|(turn, _)| turn.face == face)
                .map(|(_, literal)| literal)
                .collect_vec();
            rule.implies([is_turned], own.iter().copied());
            for [&first, &second] in own.iter().array_combinations() {
                rule.implies([is_turned], [!first, !second]);
            }
        }
        let mut rule = formula.symmetry(
            "opposite-order",
            "Turns of opposite faces can be made in either order, so only one is allowed: never U then D, L then R, or F then B.",
        );
        let pairs = iproduct!(
            step.checked_sub(1).into_iter().flat_map(|last| self.faces_at(last)),
            self.faces_at(step).collect_vec()
        );
        for ((first, earlier), (second, later)) in pairs {
            if [Face::U, Face::L, Face::F].contains(&first) && second == first.opposite() {
                rule.clause([!earlier, !later]);
            }
        }
        let mut rule = formula.rule(
            "phase-two-moves",
            "After the opening steps that make up phase one, only U and D make quarter turns. This can lose answers.",
        );
        for (_, literal) in
            self.turns_at(step).filter(|&(turn, _)| is_in_phase_two && !keeps_h(turn))
        {
            rule.clause([!literal]);
        }
    }

    fn make_move(&self, formula: &mut Builder, step: usize, is_in_phase_two: bool) {
        let compared = |state, place| &self.colour(state, place)[usize::from(is_in_phase_two)..];
        let mut rule = formula.rule(
            "unchanged-facelets",
            "Turning a face leaves the facelets off its layer as they are.",
        );
        for (face, is_turned) in self.faces_at(step) {
            for place in self.unmoved_by(face) {
                rule.equal_if(&[is_turned], compared(step, place), compared(step + 1, place));
            }
        }
        let mut rule = formula.rule(
            "changed-facelets",
            "A turn carries the facelets of its layer to their next places.",
        );
        for (turn, is_made) in
            self.turns_at(step).filter(|&(turn, _)| !is_in_phase_two || keeps_h(turn))
        {
            for &place in self.places.iter().filter(|place| place.piece.touches(turn.face)) {
                rule.equal_if(
                    &[is_made],
                    compared(step, place),
                    compared(step + 1, place.after(turn)),
                );
            }
        }
    }

    fn last_move(&self, formula: &mut Builder, step: usize) {
        let mut rule = formula.implied(
            "last-move",
            "Before the step that leads to the state chosen as solved, the facelets that it does not move already have their faces' colours.",
        );
        for (face, is_turned) in self.faces_at(step) {
            for literal in
                self.unmoved_by(face).flat_map(|place| self.has_colour(step, place, place.on))
            {
                rule.implies([self.solved[[step + 1]], is_turned], [literal]);
            }
        }
    }

    /// In H, the facelets of U, D and the middle layer's edges have their own or the opposite colour.
    fn in_h(&self, state: usize, place: Sticker) -> Vec<Lit> {
        let is_constrained = place.on.axis() == Face::U || place.piece.is_in_slice(Face::U);
        let opposite = self.has_colour(state, place, place.on.opposite());
        self.has_colour(state, place, place.on)
            .into_iter()
            .filter(|literal| is_constrained && opposite.contains(literal))
            .collect()
    }

    fn end_of_phase_one(&self, formula: &mut Builder, length: usize) {
        let mut rule = formula.rule("h-state", "When phase one ends, each facelet on U, on D or on an edge of the layer between them has its face's colour or the opposite face's. This can lose answers.");
        self.places
            .iter()
            .flat_map(|&place| self.in_h(length, place))
            .for_each(|literal| rule.clause([literal]));
        let mut rule = formula.implied(
            "last-move-of-phase-one",
            "Before the last step of phase one, the facelets that it does not move already meet the rule h-state.",
        );
        for (step, (face, is_turned)) in length
            .checked_sub(1)
            .into_iter()
            .flat_map(|step| self.faces_at(step).map(move |face| (step, face)))
        {
            for literal in self.unmoved_by(face).flat_map(|place| self.in_h(step, place)) {
                rule.implies([is_turned], [literal]);
            }
        }
    }
}

fn keeps_h(turn: Turn) -> bool {
    turn.is_half() || turn.face.axis() == Face::U
}

/// Nothing makes the turns of the other faces false, so each step's face picks its turn.
pub(super) fn decode(facts: &Facts) -> Result<Vec<Turn>> {
    let faces: BTreeSet<(usize, String)> =
        facts.of("face").map(|fact| Ok((fact.get(0)?, fact.get(1)?))).collect::<Result<_>>()?;
    let turns: Vec<(usize, Turn)> =
        facts.of("turn").map(|fact| Ok((fact.get(0)?, fact.get(1)?))).collect::<Result<_>>()?;
    let made =
        turns.into_iter().filter(|(step, turn)| faces.contains(&(*step, turn.face.to_string())));
    Ok(made.sorted_by_key(|&(step, _)| step).map(|(_, turn)| turn).collect())
}
