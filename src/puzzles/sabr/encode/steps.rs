//! The rules about one step: what each transition does, and which may take place together.

use itertools::{Itertools, iproduct};

use super::{Variables, patterns};
use crate::puzzles::sabr::model::{Kind, Model};
use puzzlesat::formula::Builder;

pub(super) fn encode(formula: &mut Builder, model: &Model, variables: &Variables) {
    let by_transition = model.moves.iter().enumerate().chunk_by(|(_, played)| played.transition);
    for (transition, moves) in &by_transition {
        let transition = &model.transitions[transition];
        let meaning = format!(
            "Where {} takes place, its cells match its patterns before and after the step.",
            transition.origin.words
        );
        let mut rule = formula.rule(&transition.origin.rule, &meaning);
        let steps = transition.steps.start..transition.steps.end.min(variables.steps);
        for (step, (number, played)) in iproduct!(steps, moves.collect_vec()) {
            let cells = variables.cells_at(&[step, step + 1], model.cells_of(played));
            patterns::require(
                &mut rule,
                &[variables.moves[[step, number]]],
                &transition.pattern,
                &cells,
            );
        }
    }

    let of_kinds = |kinds: &[Kind]| {
        model
            .moves
            .iter()
            .positions(|it| kinds.contains(&model.transition_of(it).kind))
            .collect_vec()
    };
    let (alone, locked) = (of_kinds(&[Kind::Single, Kind::Locked]), of_kinds(&[Kind::Locked]));
    let mut covering = vec![Vec::new(); model.cells.len()];
    for number in of_kinds(&[Kind::Simultaneous]) {
        model
            .cells_of(&model.moves[number])
            .iter()
            .unique()
            .for_each(|&cell| covering[cell].push(number));
    }
    let rivals = covering.into_iter().unique().collect_vec();
    for step in 0..variables.steps {
        let literals =
            |moves: &[usize]| moves.iter().map(|&it| variables.moves[[step, it]]).collect_vec();
        formula
            .rule("one-transition", "A step has at most one Trans or TransLock.")
            .at_most_one(&literals(&alone));
        let mut rule = formula.rule("no-overlap", "The TransSims of one step share no cell.");
        rivals.iter().for_each(|moves| rule.at_most_one(&literals(moves)));
        if model.transitions.iter().any(|it| it.kind == Kind::Locked && it.steps.contains(&step)) {
            formula
                .rule(
                    "locked",
                    "Until the answer is over, a step that may have a TransLock has one.",
                )
                .implies([!variables.over[[step]]], literals(&locked));
        }
    }
}
