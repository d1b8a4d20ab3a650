//! The X-Y heuristic, also called walking distance, along one axis.
//!
//! Its state says only how many tiles of each goal line stand in each line. Any tile of a line
//! beside the blank's may move, so its distances never exceed the moves along that axis.

use std::collections::HashMap;

use itertools::iproduct;

use crate::puzzles::sliding::Board;

/// Five lines of five tiles already have 66 million states.
pub(super) const LONGEST_SIDE: usize = 4;

/// By line and goal line.
type Census = [[u8; LONGEST_SIDE]; LONGEST_SIDE];

pub(super) struct LineTable {
    axis: usize,
    /// The goal line of each tile.
    home: Vec<usize>,
    states: HashMap<Census, u32>,
    pub(super) distance: Vec<u32>,
    /// By state, whether the blank goes to a later line, and the goal line of the tile that moves.
    next: Vec<[[u32; LONGEST_SIDE]; 2]>,
}

impl LineTable {
    pub(super) fn new(goal: &Board, axis: usize) -> Self {
        let line_of = |cell: usize| goal.shape.place(cell)[axis];
        let mut table = Self {
            axis,
            home: goal.cells_by_tile().into_iter().map(line_of).collect(),
            states: HashMap::new(),
            distance: vec![0],
            next: Vec::new(),
        };
        let mut queue = vec![(table.census(goal), line_of(goal.blank()))];
        table.states.insert(queue[0].0, 0);
        while let Some(&(census, blank)) = queue.get(table.next.len()) {
            let distance = table.distance[table.next.len()] + 1;
            let mut next = [[0; LONGEST_SIDE]; 2];
            for (way, home) in iproduct!(0..2, 0..LONGEST_SIDE) {
                let from = (blank + 2 * way).wrapping_sub(1);
                if census.get(from).is_some_and(|line| line[home] > 0) {
                    let mut moved = census;
                    moved[from][home] -= 1;
                    moved[blank][home] += 1;
                    next[way][home] = *table.states.entry(moved).or_insert_with(|| {
                        queue.push((moved, from));
                        table.distance.push(distance);
                        queue.len() as u32 - 1
                    });
                }
            }
            table.next.push(next);
        }
        table
    }

    /// The board must be able to reach the goal.
    pub(super) fn state_of(&self, board: &Board) -> u32 {
        self.states[&self.census(board)]
    }

    pub(super) fn after(&self, state: u32, is_to_later_line: bool, tile: usize) -> u32 {
        self.next[state as usize][usize::from(is_to_later_line)][self.home[tile]]
    }

    fn census(&self, board: &Board) -> Census {
        let mut census = Census::default();
        for (cell, &tile) in board.tiles.iter().enumerate().filter(|(_, tile)| **tile != 0) {
            census[board.shape.place(cell)[self.axis]][self.home[tile]] += 1;
        }
        census
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzles::grid::Shape;

    #[test]
    fn the_tables_have_edixhovens_sizes() {
        for ((side, states), axis) in iproduct!([(3, 105), (4, 24_964)], 0..2) {
            let shape = Shape { rows: side, columns: side };
            let goal = Board { shape, tiles: (1..side * side).chain([0]).collect() };
            assert_eq!(LineTable::new(&goal, axis).distance.len(), states);
        }
    }
}
