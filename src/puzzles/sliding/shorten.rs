//! Shortens a solution by solving stretches of it again, each as a small puzzle of its own.

use std::time::Duration;

use itertools::Itertools;

use super::{Board, Direction, Shape, Task, detour, lower_bound};
use crate::cnf::Builder;
use crate::puzzles::{Halt, Oracle};

/// Window lengths, each with the time after which one window is left as it is.
const PASSES: [(usize, Duration); 5] = [
    (20, Duration::from_millis(200)),
    (28, Duration::from_millis(300)),
    (36, Duration::from_millis(600)),
    (44, Duration::from_millis(1500)),
    (52, Duration::from_millis(4000)),
];

pub(super) fn by_windows(
    task: &Task,
    mut moves: Vec<Direction>,
    oracle: &dyn Oracle,
) -> Result<(), Halt> {
    for (length, patience) in PASSES {
        let (mut from, mut board) = (0, task.start.clone());
        // A window over everything is the proof's work.
        while from + length / 2 < moves.len() && length < moves.len() {
            let window = from..(from + length).min(moves.len());
            let part = cropped(
                &board,
                &board.after(&moves[window.clone()]),
                visited(&board, &moves[window.clone()]),
            );
            let bound = window.len() as u32 - 2;
            let is_worth_asking = lower_bound::of(&part) <= bound;
            match is_worth_asking
                .then(|| solve(&part, "shortening", bound, Some(patience), oracle))
                .transpose()?
                .flatten()
            {
                Some(shorter) => {
                    moves.splice(window, shorter);
                    oracle.offer(&Direction::spell(&without_undoing(moves.clone())))?;
                }
                None => {
                    board = board.after(&moves[from..from + length / 2]);
                    from += length / 2;
                }
            }
        }
        moves = without_undoing(moves);
    }
    Ok(())
}

/// At most `bound` moves that do the task, if the solver finds some.
pub(super) fn solve(
    task: &Task,
    leg: &str,
    bound: u32,
    patience: Option<Duration>,
    oracle: &dyn Oracle,
) -> Result<Option<Vec<Direction>>, Halt> {
    let mut formula = Builder::new();
    detour::encode(&mut formula, task, bound as usize)?;
    let reply = oracle.ask(leg, bound, formula.finish(), patience)?;
    Ok(reply.facts().map(|facts| detour::decode(&facts, task)).transpose()?)
}

pub(super) fn without_undoing(moves: Vec<Direction>) -> Vec<Direction> {
    let mut kept = Vec::new();
    for direction in moves {
        if kept.pop_if(|last| *last == direction.opposite()).is_none() {
            kept.push(direction);
        }
    }
    kept
}

/// The task within the smallest rectangle around `cells`, outside which the boards must agree.
pub(super) fn cropped(
    start: &Board,
    goal: &Board,
    cells: impl Iterator<Item = usize> + Clone,
) -> Task {
    let [rows, columns] = [0, 1].map(|axis| {
        let (first, last) = cells
            .clone()
            .map(|cell| start.shape.place(cell)[axis])
            .minmax()
            .into_option()
            .expect("there are cells");
        first..last + 1
    });
    let shape = Shape { rows: rows.len(), columns: columns.len() };
    let inside = rows
        .cartesian_product(columns)
        .map(|(row, column)| start.shape.cell([row, column]))
        .collect_vec();
    let present = inside.iter().map(|&cell| start.tiles[cell]).sorted().collect_vec();
    let [start, goal] = [start, goal].map(|board| {
        let renumbered = |&cell: &usize| {
            present
                .binary_search(&board.tiles[cell])
                .expect("both boards have the same tiles inside")
        };
        Board { shape, tiles: inside.iter().map(renumbered).collect() }
    });
    Task { start, goal }
}

fn visited(board: &Board, moves: &[Direction]) -> impl Iterator<Item = usize> + Clone {
    let onward = moves.iter().scan(board.blank(), |cell, &direction| {
        board.shape.step(*cell, direction).inspect(|&next| *cell = next)
    });
    onward.chain([board.blank()])
}
