//! Restates a board whose moves only permute its cells, with a variable for where each piece is.

use std::borrow::Cow;
use std::collections::HashMap;

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use pathfinding::prelude::bfs_reach;

use super::{Permutations, place_after};
use crate::puzzles::moves::model::{Effect, Model, Move};

/// Each pair of pieces is compared.
const MOST_COMPARED: usize = 500;

/// The same puzzle with the same moves, and only the pieces that the others do not carry along.
/// None if the moves do more than permute.
pub(in crate::puzzles::moves) fn tracked(model: &Model) -> Option<Model> {
    let model = of_cells(model).map_or(Cow::Borrowed(model), Cow::Owned);
    let (pieces, moves) = (0..model.variables.len(), (0..model.moves.len()).collect_vec());
    Permutations::of(&model, &pieces.clone().collect_vec(), &moves)?;
    let mut model = model.into_owned();
    let mut is_kept = pieces.clone().map(|piece| model.has_goal(piece)).collect_vec();
    // A move that leaves a leader alone must leave its follower alone, which is quick to check.
    let stirs = |piece: usize| {
        let start = model.variables[piece].start;
        moves.iter().positions(|&it| place_after(&model, it, piece, start) != start).collect()
    };
    let stirs: Vec<FixedBitSet> = pieces.clone().map(stirs).collect();
    let compared = pieces.clone().take(MOST_COMPARED);
    for (leader, follower) in compared.clone().cartesian_product(compared) {
        if leader != follower
            && is_kept[leader]
            && is_kept[follower]
            && stirs[follower].is_subset(&stirs[leader])
            && let Some(places) = carried(&model, leader, follower)
        {
            let suits = |(_, place): &(usize, usize)| model.variables[follower].goal[*place];
            let ends = places.into_iter().filter(suits).map(|(own, _)| own).collect_vec();
            model.goal(leader, ends);
            is_kept[follower] = false;
        }
    }
    Some(restricted(&model, &pieces.filter(|&it| is_kept[it]).collect_vec(), &moves))
}

/// The follower's place for each of the leader's, if that always tells.
fn carried(model: &Model, leader: usize, follower: usize) -> Option<HashMap<usize, usize>> {
    let start = [leader, follower].map(|piece| (piece, model.variables[piece].start));
    let onward = |pair: &[(usize, usize); 2]| {
        let pair = *pair;
        (0..model.moves.len())
            .map(move |it| pair.map(|(piece, at)| (piece, place_after(model, it, piece, at))))
    };
    let mut places = HashMap::new();
    bfs_reach(start, onward)
        .all(|[own, other]| places.insert(own.1, other.1).is_none())
        .then_some(places)
}

/// A model of pieces with only some of them, and some of the moves.
pub(in crate::puzzles::moves) fn restricted(
    model: &Model,
    pieces: &[usize],
    moves: &[usize],
) -> Model {
    let mut result = Model { words: model.words, ..Model::new() };
    for variable in pieces.iter().map(|&piece| &model.variables[piece]) {
        let piece = result.variable(&variable.name, &variable.values, variable.start);
        result.variables[piece].goal.clone_from(&variable.goal);
    }
    for made in moves.iter().map(|&number| &model.moves[number]) {
        let tables =
            pieces.iter().enumerate().filter_map(|(new, old)| match made.effects.get(old) {
                Some(Effect::Copy(_, Some(table))) => Some((new, table.clone())),
                _ => None,
            });
        result.add(tables.fold(emptied(made), |made, (piece, table)| made.maps(piece, table)));
    }
    result
}

fn emptied(made: &Move) -> Move {
    Move { heading: made.heading.clone(), ..Move::new(&made.name).costs(made.cost) }
}

/// Each piece is named after the cell in which it starts.
fn of_cells(model: &Model) -> Option<Model> {
    let cells = 0..model.variables.len();
    let targets = model.moves.iter().map(|made| {
        let source = |cell| match made.effects.get(&cell) {
            None => Some(cell),
            Some(Effect::Copy(from, None)) => Some(*from),
            Some(_) => None,
        };
        let sources: Vec<usize> = cells.clone().map(source).collect::<Option<_>>()?;
        let permutes = made.conditions.is_empty() && sources.iter().all_unique();
        permutes.then(|| cells.clone().sorted_by_key(|&cell| sources[cell]).collect_vec())
    });
    let targets: Vec<_> = targets.collect::<Option<_>>().filter(|_| model.laws.is_empty())?;
    let mut pieces = Model::new().in_words("at", ["step", "piece", "place"]);
    pieces.moves = model.moves.iter().map(emptied).collect();
    for (cell, variable) in model.variables.iter().enumerate() {
        let onward = |&cell: &usize| targets.iter().map(move |targets| targets[cell]);
        let places = bfs_reach(cell, onward).sorted().collect_vec();
        let place = |cell: usize| places.partition_point(|&it| it < cell);
        let names = places.iter().map(|&it| &model.variables[it].name);
        pieces.variable(&variable.name, names, place(cell));
        pieces.goal(cell, places.iter().positions(|&it| model.variables[it].goal[variable.start]));
        for (made, targets) in pieces.moves.iter_mut().zip(&targets) {
            if places.iter().any(|&it| targets[it] != it) {
                let table = places.iter().map(|&it| place(targets[it])).collect();
                made.effects.insert(cell, Effect::Copy(cell, Some(table)));
            }
        }
    }
    Some(pieces)
}
