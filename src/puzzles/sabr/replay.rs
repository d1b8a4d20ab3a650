//! Interprets a model's rules on a course of stages. It shares no logic with the encoder.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;
use pathfinding::prelude::bfs;

use super::model::{Course, Kind, Model, Move, Stage, Term, Test};
use puzzlesat::wording::{counted, quoted};
use puzzlesat::{Error, Result};

/// Names the first rule that the course breaks. Stages count from 0, and steps from 1.
pub(super) fn check(model: &Model, course: &Course) -> Result<()> {
    let (first, last) = (&course.stages[0], &course.stages[course.steps.len()]);
    if model.start.as_ref().is_some_and(|start| !fits(start, first)) {
        return Err(Error::input("stage 0 does not match Start"));
    }
    for (number, stage) in course.stages.iter().enumerate() {
        if let Some(step) = number.checked_sub(1) {
            let boards = [&course.stages[step], stage];
            check_step(model, step, &course.steps[step], boards)
                .map_err(|cause| Error::input(format!("step {number}: {cause}")))?;
        }
        check_stage(model, number, stage)
            .map_err(|cause| Error::input(format!("stage {number}: {cause}")))?;
    }
    let steps = counted(course.steps.len(), "step");
    if model.end.as_ref().is_some_and(|end| !fits(end, last)) {
        return Err(Error::input(format!("after {steps} the board does not match End")));
    }
    match model.fewest_steps() {
        named if named > course.steps.len() => {
            Err(Error::input(format!("a rule is about stage {named}, but there are only {steps}")))
        }
        _ => Ok(()),
    }
}

/// Puts as few empty steps into the course as its rules need, and makes it at least `fewest` steps.
/// If no placing of them will do, they come last, and [`check`] tells what is wrong.
pub(super) fn with_pauses(model: &Model, course: &Course, fewest: usize) -> Course {
    let last = course.steps.len();
    let shown = place_pauses(model, course, fewest)
        .unwrap_or_else(|| (0..=last.max(fewest)).map(|time| time.min(last)).collect());
    let step = |(&from, &to): (&usize, &usize)| {
        if from == to { Vec::new() } else { course.steps[from].clone() }
    };
    Course {
        stages: shown.iter().map(|&stage| course.stages[stage].clone()).collect(),
        steps: shown.iter().tuple_windows().map(step).collect(),
    }
}

/// Which of the course's stages holds at each time.
fn place_pauses(model: &Model, course: &Course, fewest: usize) -> Option<Vec<usize>> {
    // Once all steps have the same rules, a pause only adds length.
    let last_pause = model.steady_from().max(fewest);
    let next = |&(time, stage): &(usize, usize)| {
        let pause = (time < last_pause).then_some((stage, &[][..]));
        let step = course.steps.get(stage).map(|moves| (stage + 1, &moves[..]));
        let is_legal = move |&(next, moves): &(usize, &[usize])| {
            let boards = [&course.stages[stage], &course.stages[next]];
            check_step(model, time, moves, boards).is_ok()
                && check_stage(model, time + 1, boards[1]).is_ok()
        };
        step.into_iter().chain(pause).filter(is_legal).map(move |(next, _)| (time + 1, next))
    };
    let is_done = |&(time, stage): &(usize, usize)| stage == course.steps.len() && time >= fewest;
    Some(bfs(&(0, 0), next, is_done)?.into_iter().map(|(_, stage)| stage).collect())
}

fn fits(pattern: &[Test], symbols: &[usize]) -> bool {
    let mut values = HashMap::new();
    let is_consistent = pattern.iter().zip(symbols).all(|(test, symbol)| {
        test.variable.is_none_or(|variable| *values.entry(variable).or_insert(symbol) == symbol)
    });
    let has = |terms: &[Term], symbol: &usize| {
        terms.iter().any(|term| match term {
            Term::Symbol(named) => named == symbol,
            Term::Variable(variable) => values[variable] == symbol,
        })
    };
    is_consistent
        && pattern.iter().zip(symbols).all(|(test, symbol)| match &test.none_of[..] {
            [] => test.any_of.is_empty() || has(&test.any_of, symbol),
            excluded => has(&test.any_of, symbol) || !has(excluded, symbol),
        })
}

fn seen(cells: &[usize], boards: &[&Stage]) -> Vec<usize> {
    boards.iter().flat_map(|board| cells.iter().map(|&cell| board[cell])).collect()
}

pub(super) fn check_stage(model: &Model, number: usize, stage: &Stage) -> Result<(), String> {
    for (cell, symbol) in model.cells.iter().zip(stage) {
        if !model.lists[cell.list].contains(symbol) {
            let symbol = quoted(&model.symbols[*symbol]);
            return Err(format!("{symbol} is not in the list of the cell {}", quoted(&cell.name)));
        }
    }
    for condition in &model.conditions {
        let patterns = condition.patterns.iter().filter(|it| it.0.contains(&number)).collect_vec();
        for place in model.objects[condition.object].iter().filter(|_| !patterns.is_empty()) {
            let symbols = seen(&place.cells, &[stage]);
            if !patterns.iter().any(|(_, pattern)| fits(pattern, &symbols)) {
                return Err(format!("{} breaks {}", quoted(&place.name), condition.origin.words));
            }
        }
    }
    let mut due = model.distinctions.iter().filter(|it| it.stages.contains(&number));
    match due.find(|it| !seen(&it.cells, &[stage]).iter().all_unique()) {
        Some(broken) => Err(format!("two cells of {} are the same", broken.origin.words)),
        None => Ok(()),
    }
}

fn check_step(
    model: &Model,
    step: usize,
    moves: &[usize],
    boards: [&Stage; 2],
) -> Result<(), String> {
    let moves = moves.iter().map(|&number| &model.moves[number]).collect_vec();
    for played in &moves {
        let transition = model.transition_of(played);
        let (label, words) = (quoted(&played.label), &transition.origin.words);
        if !transition.steps.contains(&step) {
            return Err(format!("{label} is outside the stages of {words}"));
        }
        if !fits(&transition.pattern, &seen(model.cells_of(played), &boards)) {
            return Err(format!("{label} does not match the patterns of {words}"));
        }
    }
    let kind = |played: &Move| model.transition_of(played).kind;
    let (together, alone): (Vec<&Move>, Vec<&Move>) =
        moves.iter().partition(|played| kind(played) == Kind::Simultaneous);
    if let [first, second, ..] = alone[..] {
        let (first, second) = (quoted(&first.label), quoted(&second.label));
        return Err(format!("{first} and {second} cannot share a step, as neither is a TransSim"));
    }
    let lock =
        model.transitions.iter().find(|it| it.kind == Kind::Locked && it.steps.contains(&step));
    if let Some(lock) = lock.filter(|_| !alone.iter().any(|played| kind(played) == Kind::Locked)) {
        return Err(format!("it needs a locked transition, such as {}", lock.origin.words));
    }
    let name = |cell: usize| quoted(&model.cells[cell].name);
    let mut shared = together.iter().flat_map(|it| model.cells_of(it).iter().unique()).duplicates();
    if let Some(&cell) = shared.next() {
        return Err(format!("two simultaneous transitions share the cell {}", name(cell)));
    }
    let covered: HashSet<&usize> = moves.iter().flat_map(|it| model.cells_of(it)).collect();
    let changed = (0..model.cells.len()).filter(|&cell| boards[0][cell] != boards[1][cell]);
    match changed.into_iter().find(|cell| !covered.contains(cell)) {
        Some(cell) => Err(format!("the cell {} changes, but no transition covers it", name(cell))),
        None => Ok(()),
    }
}
