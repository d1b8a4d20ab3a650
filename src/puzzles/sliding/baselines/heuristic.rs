//! Estimates of the moves to come, which are updated move by move. All are consistent.

use itertools::iproduct;

use super::lines::{LONGEST_SIDE, LineTable};
use crate::puzzles::sliding::{Board, Direction};
use puzzlesat::{Error, Options, Result};

#[derive(Clone, Copy)]
pub(in crate::puzzles::sliding) enum Kind {
    Misplaced,
    Manhattan,
    Lines,
}

impl Kind {
    pub(in crate::puzzles::sliding) fn chosen(options: &Options) -> Result<Option<Self>> {
        let names =
            [("misplaced", Self::Misplaced), ("manhattan", Self::Manhattan), ("x-y", Self::Lines)];
        options.choice("heuristic", &names)
    }
}

pub(super) enum Heuristic {
    /// A sum over the tiles, with a term for each tile and cell.
    Additive {
        cells: usize,
        terms: Vec<u16>,
    },
    Lines(Box<[LineTable; 2]>),
}

/// The sum, or the state along each axis.
pub(super) type Estimate = [u32; 2];

impl Heuristic {
    pub(super) fn zero(goal: &Board) -> Self {
        Self::additive(goal, |_| 0)
    }

    pub(super) fn chosen(options: &Options, goal: &Board) -> Result<Self> {
        let has_tables = goal.shape.rows.max(goal.shape.columns) <= LONGEST_SIDE;
        match Kind::chosen(options)? {
            Some(Kind::Misplaced) => Ok(Self::additive(goal, |distance| distance.min(1))),
            Some(Kind::Lines) | None if has_tables => {
                Ok(Self::Lines(Box::new([0, 1].map(|axis| LineTable::new(goal, axis)))))
            }
            Some(Kind::Lines) => Err(Error::too_large(format!(
                "the x-y tables are for sides of up to {LONGEST_SIDE}; use --heuristic manhattan"
            ))),
            Some(Kind::Manhattan) | None => Ok(Self::additive(goal, |distance| distance)),
        }
    }

    fn additive(goal: &Board, of_distance: fn(usize) -> usize) -> Self {
        let (cells, homes) = (goal.shape.cells(), goal.cells_by_tile());
        let term = |(tile, cell): (usize, usize)| match tile {
            0 => 0,
            _ => of_distance(goal.shape.distance(cell, homes[tile])) as u16,
        };
        Self::Additive { cells, terms: iproduct!(0..cells, 0..cells).map(term).collect() }
    }

    pub(super) fn of(&self, board: &Board) -> Estimate {
        match self {
            Self::Additive { cells, terms } => {
                let term = |(cell, tile): (usize, &usize)| u32::from(terms[tile * cells + cell]);
                [board.tiles.iter().enumerate().map(term).sum(), 0]
            }
            Self::Lines(tables) => tables.each_ref().map(|table| table.state_of(board)),
        }
    }

    /// After the blank has gone in this direction from `blank` to `next`, where `tile` was.
    pub(super) fn after(
        &self,
        mut estimate: Estimate,
        tile: usize,
        direction: Direction,
        [blank, next]: [usize; 2],
    ) -> Estimate {
        match self {
            Self::Additive { cells, terms } => {
                estimate[0] += u32::from(terms[tile * cells + blank]);
                estimate[0] -= u32::from(terms[tile * cells + next]);
            }
            Self::Lines(tables) => {
                let axis = direction.axis();
                estimate[axis] = tables[axis].after(estimate[axis], next > blank, tile);
            }
        }
        estimate
    }

    pub(super) fn value(&self, [first, second]: Estimate) -> u32 {
        match self {
            Self::Additive { .. } => first,
            Self::Lines(tables) => {
                tables[0].distance[first as usize] + tables[1].distance[second as usize]
            }
        }
    }
}
