//! A stretch of a solution as a small puzzle of its own, on the part of the board that it visits.

use std::time::Duration;

use itertools::Itertools;

use super::{Board, Direction, Shape, Task, detour, lower_bound};
use crate::puzzles::windows::Windows;
use puzzlesat::capability::{Halt, Oracle};

impl Windows for Task {
    type Step = Direction;
    type Position = Board;

    const PASSES: &[(usize, Duration)] = &[
        (20, Duration::from_millis(200)),
        (28, Duration::from_millis(300)),
        (36, Duration::from_millis(600)),
        (44, Duration::from_millis(1500)),
        (52, Duration::from_millis(4000)),
    ];
    const OVERLAP: usize = 2;

    fn steps_of(&self, solution: &str) -> Vec<Direction> {
        solution.chars().filter_map(|letter| letter.to_string().parse().ok()).collect()
    }

    fn solution_of(&self, moves: &[Direction]) -> Option<String> {
        Some(Direction::spell(&without_undoing(moves.to_vec())))
    }

    fn position_after(&self, moves: &[Direction]) -> Board {
        self.start.after(moves)
    }

    fn shorter(
        start: &Board,
        window: &[Direction],
        patience: Duration,
        oracle: &dyn Oracle,
    ) -> Result<Option<Vec<Direction>>, Halt> {
        let part = cropped(start, &start.after(window), visited(start, window));
        let bound = window.len() as u32 - 2;
        if lower_bound::of(&part) > bound {
            return Ok(None);
        }
        solve(&part, "shortening", bound, Some(patience), oracle)
    }
}

/// At most `bound` moves that do the task, if the solver finds some.
pub(super) fn solve(
    task: &Task,
    leg: &str,
    bound: u32,
    patience: Option<Duration>,
    oracle: &dyn Oracle,
) -> Result<Option<Vec<Direction>>, Halt> {
    let mut formula = oracle.builder();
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
