//! The formula of one leg: bring a few tiles to given cells, tracking only them and the blank.

use itertools::Itertools;

use super::walk::{self, Walk};
use super::{Board, Direction};
use puzzlesat::Result;
use puzzlesat::formula::{Axis, Builder, Entry, Facts, Formula};
use puzzlesat::grid::{cell_axis, step_axis};

/// The moves of a formula may end at any of this many last steps.
pub(super) const SLACK: usize = 4;

pub(super) struct Placing<'a> {
    pub(super) board: &'a Board,
    /// For each cell, whether its tile may move.
    pub(super) is_open: &'a [bool],
    pub(super) errands: Vec<Errand>,
}

/// A tile that must come within `radius` of `target`.
#[derive(Clone, Copy)]
pub(super) struct Errand {
    pub(super) tile: usize,
    pub(super) target: usize,
    pub(super) radius: usize,
}

impl Errand {
    fn distance_left(self, board: &Board, cell: usize) -> usize {
        board.shape.distance(cell, self.target).saturating_sub(self.radius)
    }
}

/// The moves that a tile needs for some distance: after each slide the blank must walk round it.
fn moves_to_travel(distance: usize) -> usize {
    (3 * distance).saturating_sub(2)
}

impl Placing<'_> {
    pub(super) fn is_done(&self, board: &Board) -> bool {
        self.errands
            .iter()
            .all(|errand| errand.distance_left(board, board.cell_of(errand.tile)) == 0)
    }

    /// The blank has to reach each tile that is out of place, and then move it.
    pub(super) fn lower_bound(&self) -> usize {
        let moves = |errand: &Errand| {
            let cell = self.board.cell_of(errand.tile);
            match errand.distance_left(self.board, cell) {
                0 => 0,
                distance => {
                    self.board.shape.distance(self.board.blank(), cell) - 1
                        + moves_to_travel(distance)
                }
            }
        };
        self.errands.iter().map(moves).max().unwrap_or(0)
    }

    /// Satisfiable if the errands can be done in `steps` moves, or a few less.
    pub(super) fn formula(&self, mut formula: Builder, steps: usize) -> Formula {
        let (board, shape) = (self.board, self.board.shape);
        let starts = self.errands.iter().map(|errand| board.cell_of(errand.tile)).collect_vec();
        formula.prefer_plain_search();
        // The last move that matters leaves the blank beside a tile that has arrived.
        let walk = Walk::new(&mut formula, shape, board.blank(), steps, |step, cell| {
            let is_in_time =
                |errand: &Errand| errand.distance_left(board, cell) <= steps - step + SLACK;
            self.is_open[cell] && self.errands.iter().any(is_in_time)
        });
        let axes = [
            Axis::named("tile", self.errands.iter().map(|errand| errand.tile)),
            step_axis(steps),
            cell_axis(shape),
        ];
        let meaning = "After this many moves this tile is in this cell.";
        let at = formula.family_with("tile_at", meaning, axes, |[index, step, cell]| {
            let is_reached = cell == starts[index]
                || shape.distance(board.blank(), starts[index]) - 1
                    + moves_to_travel(shape.distance(starts[index], cell))
                    <= step;
            let is_in_time =
                moves_to_travel(self.errands[index].distance_left(board, cell)) <= steps - step;
            Entry::free_if(self.is_open[cell] && is_reached && is_in_time)
        });
        let first_end = (steps + 1).saturating_sub(SLACK);
        let done = formula.family_with(
            "done",
            "The tiles that this leg places are required to have arrived after this many moves.",
            [step_axis(steps)],
            |[step]| match step {
                _ if step == steps => Entry::Known(true),
                _ => Entry::free_if(step >= first_end),
            },
        );
        walk.forbid_undoing(&mut formula, |step| done[[step + 1]]);

        for (index, errand) in self.errands.iter().enumerate() {
            formula
                .rule("start", "The tiles that this leg places begin where its board has them.")
                .clause([at[[index, 0, starts[index]]]]);
            for step in 0..steps {
                let mut rule = formula.rule(
                    "tile-slides",
                    "A tile in the cell that the blank enters slides into the cell that it leaves.",
                );
                for (taken, cell, _, next) in walk.moves_at(step) {
                    rule.equal_if(
                        &[taken],
                        &[at[[index, step, next]]],
                        &[at[[index, step + 1, cell]]],
                    );
                }
                let mut rule = formula.rule(
                    "tiles-stay",
                    "A tile leaves a cell only if the blank enters it, and enters a cell only if the blank leaves it. After a move no tile is in the blank's cell.",
                );
                for cell in 0..shape.cells() {
                    let (before, after) = (at[[index, step, cell]], at[[index, step + 1, cell]]);
                    rule.implies([before], [after, walk.blank[[step + 1, cell]]]);
                    rule.implies([after], [before, walk.blank[[step, cell]]]);
                    rule.implies([after], [!walk.blank[[step + 1, cell]]]);
                }
            }
            let mut rule =
                formula.rule("goal", "After the last move, and whenever the leg is marked as done, each of its tiles is on its target cell or as near as the leg asks.");
            for step in first_end..=steps {
                let wanted =
                    (0..shape.cells()).filter(|&cell| errand.distance_left(board, cell) == 0);
                rule.implies([done[[step]]], wanted.map(|cell| at[[index, step, cell]]));
            }
        }
        formula.finish()
    }

    /// The moves of a model, up to the first board on which the errands are done.
    pub(super) fn decode(&self, facts: &Facts) -> Result<Vec<Direction>> {
        let mut board = self.board.clone();
        let needed = walk::moves_in(facts)?
            .into_iter()
            .take_while(|&direction| !self.is_done(&board) && board.slide(direction));
        Ok(needed.collect())
    }
}
