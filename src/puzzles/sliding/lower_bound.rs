//! What is known of a solution's length without a solver.

use super::{Shape, Task};

/// The sum of the tiles' distances from their goal cells.
pub(super) fn manhattan(Task { start, goal }: &Task) -> usize {
    let homes = goal.cells_by_tile();
    let tiles = start.tiles.iter().enumerate().filter(|&(_, &tile)| tile != 0);
    tiles.map(|(cell, &tile)| start.shape.distance(cell, homes[tile])).sum()
}

/// The Manhattan distance with linear conflicts, after Hansson, Mayer and Yung.
///
/// Tiles that are in their goal line cannot pass each other there. All but an ordered subsequence
/// of them must step out and back, at two moves each.
pub(super) fn of(task: &Task) -> u32 {
    let (shape, homes) = (task.start.shape, task.goal.cells_by_tile());
    let mut must_leave = 0;
    for axis in 0..2 {
        for line in 0..shape.extent()[axis] {
            let tiles = shape
                .line(axis, line)
                .into_iter()
                .map(|cell| task.start.tiles[cell])
                .filter(|&tile| tile != 0);
            let at_home: Vec<_> = tiles
                .map(|tile| homes[tile])
                .filter(|&home| shape.place(home)[axis] == line)
                .collect();
            must_leave += at_home.len() - longest_increasing(&at_home);
        }
    }
    (manhattan(task) + 2 * must_leave) as u32
}

fn longest_increasing(values: &[usize]) -> usize {
    // The least last value of an increasing subsequence of each length.
    let mut ends: Vec<usize> = Vec::new();
    for &value in values {
        match ends.partition_point(|&end| end < value) {
            length if length == ends.len() => ends.push(value),
            length => ends[length] = value,
        }
    }
    ends.len()
}

/// The greatest distance between two boards of this shape, where it is known.
///
/// The 80 is from Brüngger et al., *The parallel search bench ZRAM and its applications*. It is
/// for a goal with the blank in a corner, which the blank reaches in two moves from anywhere.
/// The tests check the smaller boards by breadth-first search.
pub(super) fn worst_case(shape: Shape) -> Option<u32> {
    match (shape.rows.min(shape.columns), shape.rows.max(shape.columns)) {
        (1, cells) => Some(cells as u32 - 1),
        (2, 2) => Some(6),
        (2, 3) => Some(21),
        (2, 4) => Some(36),
        (3, 3) => Some(31),
        (4, 4) => Some(80 + 2),
        _ => None,
    }
}
