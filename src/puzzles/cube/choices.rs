//! The turn that is made at each step of the default encoding.

use itertools::Itertools;

use super::{Face, Turn};
use puzzlesat::Result;
use puzzlesat::formula::{Axis, Builder, Entry, Facts, Lit, Table};

/// As in Chen's encoding, a face variable stands over its turns and says what stays put.
pub(super) struct Choices {
    face: Table<2>,
    turn: Table<2>,
    idle: Table<1>,
}

impl Choices {
    /// `allowed` lists the turns of each step.
    pub(super) fn new(formula: &mut Builder, allowed: &[&[Turn]]) -> Self {
        let choices = Self::declare(formula, allowed);
        let has_half_turns = allowed.iter().copied().flatten().any(|turn| turn.is_half());
        for step in 0..allowed.len() {
            choices.choose_one(formula, step);
            if step > 0 {
                choices.end_with_idling(formula, step);
                choices.forbid_redundancy(formula, step, has_half_turns);
            }
        }
        formula.distinguishing(choices.turn.at([]));
        formula.cost(0, choices.idle.at([]).iter().map(|&idle| (1, !idle)));
        choices
    }

    /// The variables alone, with no rule about them.
    pub(super) fn declare(formula: &mut Builder, allowed: &[&[Turn]]) -> Self {
        let steps = || Axis::numbered("step", 0, allowed.len());
        let axes = [steps(), Axis::named("face", Face::ALL)];
        let face = formula.family_with(
            "face",
            "After this many steps, the next step turns this face.",
            axes,
            |[step, face]| {
                Entry::free_if(allowed[step].iter().any(|turn| turn.face as usize == face))
            },
        );
        let all = Turn::all_of(&Face::ALL).collect_vec();
        let axes = [steps(), Axis::named("turn", &all)];
        let turn = formula.family_with(
            "turn",
            "After this many steps, the next step makes this turn: U is a quarter turn clockwise, U' anticlockwise and U2 a half turn.",
            axes,
            |[step, turn]| Entry::free_if(allowed[step].contains(&all[turn])),
        );
        let idle = formula.family(
            "idle",
            "After this many steps no more turns are made: the remaining steps are idle.",
            [steps()],
        );
        Self { face, turn, idle }
    }

    pub(super) fn face(&self, step: usize, face: Face) -> Lit {
        self.face[[step, face as usize]]
    }

    pub(super) fn turn(&self, step: usize, turn: Turn) -> Lit {
        self.turn[[step, 3 * turn.face as usize + usize::from(turn.quarters) - 1]]
    }

    pub(super) fn idle(&self, step: usize) -> Lit {
        self.idle[[step]]
    }

    /// The length, then every face, and only then how far each is turned.
    pub(super) fn prefer_faces_first(&self, formula: &mut Builder) {
        formula
            .prefer_order([self.idle.at([]), self.face.at([]), self.turn.at([])].concat().iter());
    }

    /// Each step's face and turn before the next step's, which is how tables prune.
    pub(super) fn prefer_step_by_step(&self, formula: &mut Builder) {
        for step in 0..self.idle.at([]).len() {
            formula.prefer_order(self.face.at([step]).iter().chain(self.turn.at([step])));
        }
    }

    pub(super) fn forbid_idling(&self, formula: &mut Builder) {
        let mut rule = formula.rule("never-idle", "Every step makes a turn.");
        self.idle.at([]).iter().for_each(|&idle| rule.clause([!idle]));
    }

    fn choose_one(&self, formula: &mut Builder, step: usize) {
        let options = [self.face.at([step]), &[self.idle(step)]].concat();
        formula.decision(&options);
        formula
            .rule("one-face", "Each step turns exactly one face, or is idle.")
            .exactly_one(&options);
        let mut rule = formula.rule(
            "one-turn",
            "A step turns a face exactly when it makes one of that face's turns, and it makes at most one of them.",
        );
        for (face, own) in Face::ALL.into_iter().zip(self.turn.at([step]).chunks(3)) {
            rule.define_or(self.face(step, face), own);
            rule.at_most_one(own);
        }
    }

    pub(super) fn end_with_idling(&self, formula: &mut Builder, step: usize) {
        formula
            .symmetry("idle-last", "Idle steps come after all the turns.")
            .implies([self.idle(step - 1)], [self.idle(step)]);
    }

    fn forbid_redundancy(&self, formula: &mut Builder, step: usize, has_half_turns: bool) {
        let mut rule = formula.symmetry(
            "opposite-order",
            "Turns of opposite faces can be made in either order, so only one is allowed: never D then U, L then R, or B then F.",
        );
        for face in [Face::U, Face::R, Face::F] {
            rule.clause([!self.face(step - 1, face.opposite()), !self.face(step, face)]);
        }
        if has_half_turns {
            let mut rule = formula.symmetry("no-repeat", "No face is turned twice running.");
            Face::ALL
                .into_iter()
                .for_each(|face| rule.clause([!self.face(step - 1, face), !self.face(step, face)]));
            return;
        }
        let mut rule = formula.symmetry(
            "no-repeat",
            "A face is turned twice running only if both turns are clockwise, and never three times running.",
        );
        for face in Face::ALL {
            for (here, other) in [(step - 1, step), (step, step - 1)] {
                rule.clause([
                    !self.turn(here, Turn { face, quarters: 3 }),
                    !self.face(other, face),
                ]);
            }
            if step > 1 {
                rule.clause((step - 2..=step).map(|step| !self.face(step, face)));
            }
        }
    }
}

/// Whether the formula lets a face be turned next, where half turns count as one.
pub(super) fn may_follow(last: Face, next: Face) -> bool {
    next != last && next != last.axis()
}

/// The turns of a model, from its `turn` family.
pub(super) fn decode(facts: &Facts) -> Result<Vec<Turn>> {
    let turns: Vec<(usize, Turn)> =
        facts.of("turn").map(|fact| Ok((fact.get(0)?, fact.get(1)?))).collect::<Result<_>>()?;
    Ok(turns.into_iter().sorted_by_key(|&(step, _)| step).map(|(_, turn)| turn).collect())
}
