//! Boxes that can never move again.

use super::{Direction, Level};

/// The boxes that walls and each other hold in place on both axes.
pub(super) fn frozen(level: &Level) -> Vec<usize> {
    let mut held = level.boxes.clone();
    loop {
        let is_blocked = |cell: usize, direction| {
            level.push(cell, direction).is_none_or(|push| {
                [push.stand, push.to].iter().any(|cell| held.binary_search(cell).is_ok())
            })
        };
        let still: Vec<_> = held
            .iter()
            .copied()
            .filter(|&cell| is_blocked(cell, Direction::Left) && is_blocked(cell, Direction::Up))
            .collect();
        if still.len() == held.len() {
            return held;
        }
        held = still;
    }
}

/// The cells of each 2×2 square that are not walls, where boxes on all of them would freeze one
/// off its goal.
pub(super) fn frozen_blocks(level: &Level) -> impl Iterator<Item = Vec<usize>> {
    let width = level.shape.columns;
    let corners = (0..level.shape.cells() - width).filter(move |cell| cell % width + 1 < width);
    let blocks = corners.map(move |cell| {
        [cell, cell + 1, cell + width, cell + width + 1]
            .into_iter()
            .filter(|&cell| !level.is_wall[cell])
            .collect::<Vec<_>>()
    });
    blocks.filter(|block| {
        block.iter().all(|&cell| level.is_floor(cell))
            && block.iter().any(|&cell| !level.is_goal(cell))
    })
}
