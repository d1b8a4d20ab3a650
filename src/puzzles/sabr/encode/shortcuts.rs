//! Finds pairs of moves that some shortest answer never has in a row, from the patterns alone.
//!
//! Only moves without a stage range count, as the pairs are used where no range reaches.

use std::collections::BTreeMap;

use itertools::{Itertools, iproduct};

use crate::puzzles::sabr::model::{ALWAYS, Kind, Model, Move, Test};

/// Comparing the moves on the same cells takes cubic time.
const MOST_ALIKE: usize = 24;
/// Ordering the moves takes a clause for most pairs.
const MOST_ORDERED: usize = 100;

/// Pairs on the same cells that together do nothing, or what a single move does.
pub(super) fn wasteful_pairs(model: &Model) -> Vec<[usize; 2]> {
    // Merging two moves changes the stage between them, unless they were alone in their steps.
    if only_kind(model).is_none_or(|kind| kind == Kind::Simultaneous && has_stage_rules(model)) {
        return Vec::new();
    }
    let mut by_cells: BTreeMap<Vec<usize>, Vec<usize>> = BTreeMap::new();
    for number in steady_moves(model) {
        let cells = model.cells_of(&model.moves[number]);
        if cells.iter().all_unique() {
            by_cells.entry(cells.iter().copied().sorted().collect()).or_default().push(number);
        }
    }
    let groups = by_cells.iter().filter(|(_, alike)| alike.len() <= MOST_ALIKE);
    let pairs = groups.flat_map(|(cells, alike)| {
        let pairs = iproduct!(alike, alike).map(|(&first, &second)| [first, second]);
        pairs.filter(move |&pair| is_wasteful(model, cells, alike, pair).unwrap_or(false))
    });
    pairs.collect()
}

/// Pairs that share no cell, the later one first. Swapping them changes only the stage between.
pub(super) fn unordered_pairs(model: &Model) -> Vec<[usize; 2]> {
    let moves = steady_moves(model).collect_vec();
    let takes_turns = only_kind(model).is_some_and(|kind| kind != Kind::Simultaneous);
    if !takes_turns || has_stage_rules(model) || moves.len() > MOST_ORDERED {
        return Vec::new();
    }
    let cells = |number: usize| model.cells_of(&model.moves[number]).iter().unique();
    let pairs = moves.into_iter().array_combinations().map(|[earlier, later]| [later, earlier]);
    pairs.filter(|&[first, second]| cells(first).chain(cells(second)).all_unique()).collect()
}

fn steady_moves(model: &Model) -> impl Iterator<Item = usize> {
    model.moves.iter().positions(|played| model.transition_of(played).steps == ALWAYS)
}

fn only_kind(model: &Model) -> Option<Kind> {
    let steady = model.transitions.iter().filter(|transition| transition.steps == ALWAYS);
    steady.map(|transition| transition.kind).all_equal_value().ok()
}

fn has_stage_rules(model: &Model) -> bool {
    model.stage_ranges().any(|stages| *stages == ALWAYS)
}

/// What a cell holds, in terms of the stage before the pair.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Value {
    Symbol(usize),
    WasIn(usize),
}

type Values = BTreeMap<usize, Value>;

/// None if the outcome of the pair is not determined.
fn is_wasteful(model: &Model, cells: &[usize], alike: &[usize], pair: [usize; 2]) -> Option<bool> {
    let mut start: Values = cells.iter().map(|&cell| (cell, Value::WasIn(cell))).collect();
    let mut now = start.clone();
    for played in pair.map(|number| &model.moves[number]) {
        // That the move was possible tells something about the start.
        for (cell, test) in model.cells_of(played).iter().zip(&model.transition_of(played).pattern)
        {
            if let (unknown @ Value::WasIn(_), Some(symbol)) = (now[cell], test.only_symbol()) {
                let same = start.values_mut().chain(now.values_mut()).filter(|it| **it == unknown);
                same.for_each(|value| *value = Value::Symbol(symbol));
            }
        }
        now = outcome(model, played, &now)?;
    }
    let does_the_same = |played: &Move| {
        is_surely_possible(model, played, &start)
            && outcome(model, played, &start).as_ref() == Some(&now)
    };
    Some(now == start || alike.iter().any(|&number| does_the_same(&model.moves[number])))
}

fn outcome(model: &Model, played: &Move, before: &Values) -> Option<Values> {
    let cells = model.cells_of(played);
    let after = cells.iter().zip(&model.transition_of(played).pattern[cells.len()..]);
    let values = after.map(|(&cell, test)| {
        let copied = || Some(before[cells.get(test.variable?)?]);
        Some((cell, test.only_symbol().map(Value::Symbol).or_else(copied)?))
    });
    values.collect()
}

fn is_surely_possible(model: &Model, played: &Move, values: &Values) -> bool {
    let cells = model.cells_of(played);
    let (before, after) = model.transition_of(played).pattern.split_at(cells.len());
    let is_met = |(cell, test): (&usize, &Test)| match test.only_symbol() {
        Some(symbol) => values[cell] == Value::Symbol(symbol),
        None => {
            !test.has_choices()
                && test.variable.is_none_or(|first| values[&cells[first]] == values[cell])
        }
    };
    cells.iter().zip(before).all(is_met)
        && after.iter().all(|test| test.only_symbol().is_some() || !test.has_choices())
}
