//! Boards.

use std::fmt;

use itertools::Itertools;

use super::{Direction, Shape};

/// The tile in each cell: every number below the cell count once, with 0 for the blank.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Board {
    pub(super) shape: Shape,
    pub(super) tiles: Vec<usize>,
}

impl Board {
    pub(super) fn blank(&self) -> usize {
        self.cell_of(0)
    }

    pub(super) fn cell_of(&self, tile: usize) -> usize {
        self.tiles.iter().position(|&found| found == tile).expect("a board holds every tile")
    }

    /// The cell of each tile.
    pub(super) fn cells_by_tile(&self) -> Vec<usize> {
        (0..self.tiles.len()).sorted_by_key(|&cell| self.tiles[cell]).collect()
    }

    /// Moves the blank, unless it would leave the board.
    pub(super) fn slide(&mut self, direction: Direction) -> bool {
        let blank = self.blank();
        self.shape.step(blank, direction).inspect(|&next| self.tiles.swap(blank, next)).is_some()
    }

    /// The board after some legal moves.
    pub(super) fn after(&self, moves: &[Direction]) -> Self {
        let mut board = self.clone();
        for &direction in moves {
            board.slide(direction);
        }
        board
    }
}

impl fmt::Display for Board {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = (self.tiles.len() - 1).to_string().len();
        let row = |tiles: &[usize]| tiles.iter().map(|tile| format!("{tile:width$}")).join(" ");
        out.write_str(&self.tiles.chunks(self.shape.columns).map(row).join("\n"))
    }
}
