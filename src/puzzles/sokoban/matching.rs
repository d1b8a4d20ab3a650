//! The cheapest way to give each box a goal of its own, and a height for each cell that proves it.

use itertools::Itertools;
use pathfinding::kuhn_munkres::kuhn_munkres_min;
use pathfinding::matrix::Matrix;

use super::{Level, Push};

/// Stands for a goal that a box cannot reach. No sum of real distances comes near it.
const UNREACHABLE: i64 = 1 << 40;

/// For each cell from which a goal can be reached, a height; none if there is no matching.
///
/// A push changes its box's height by an odd amount, and lowers it by 1 at most. From the start
/// to the goals the boxes descend by the cost of the cheapest matching: the heights are the dual
/// solution of that assignment problem.
pub(super) fn heights(level: &Level, pushes: &[Push]) -> Option<Vec<Option<i64>>> {
    let to_goal = level
        .goals
        .iter()
        .map(|&goal| level.distances(&[goal], pushes.iter().map(|push| (push.from, push.to))))
        .collect_vec();
    let count = level.boxes.len();
    let cost = Matrix::from_fn(count, count, |(index, goal)| {
        to_goal[goal][level.boxes[index]].map_or(UNREACHABLE, |distance| distance as i64)
    });
    let (total, matched) = kuhn_munkres_min(&cost);
    if total >= UNREACHABLE {
        return None;
    }
    // Raise the other goals until no box prefers one to its own. Starting from the colours of a
    // chessboard keeps the parity.
    let mut of_goal =
        level.goals.iter().map(|&goal| (level.shape.distance(0, goal) % 2) as i64).collect_vec();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (index, goal) in (0..count).cartesian_product(0..count) {
            let needed =
                of_goal[matched[index]] + cost[(index, matched[index])] - cost[(index, goal)];
            if of_goal[goal] < needed {
                (of_goal[goal], has_changed) = (needed, true);
            }
        }
    }
    let height = |cell: usize| {
        (0..count).filter_map(|goal| Some(of_goal[goal] + to_goal[goal][cell]? as i64)).min()
    };
    Some((0..level.shape.cells()).map(height).collect())
}
