//! The tiles of the default encoding, each known only by where it belongs.

use itertools::Itertools;

use crate::puzzles::sliding::Task;
use crate::puzzles::sliding::walk::Walk;
use puzzlesat::formula::{Axis, Builder, Entry, Integer, Lit, Table};
use puzzlesat::grid::{cell_axis, step_axis};

/// The goal row (axis 0) or goal column (axis 1) of each cell's tile, order encoded.
///
/// Row and column together identify the tile. The blank's cell keeps the tile that last left it,
/// so a cell needs new variables only after a step at which the blank can be there.
pub(super) struct Homes {
    /// By step, cell and threshold.
    beyond: Table<3>,
}

impl Homes {
    pub(super) fn new(formula: &mut Builder, task: &Task, walk: &Walk, axis: usize) -> Self {
        let (shape, line) = (walk.shape, ["row", "column"][axis]);
        let goal_cells = task.goal.cells_by_tile();
        let axes = [
            step_axis(walk.steps),
            cell_axis(shape),
            Axis::numbered(line, 2, shape.extent()[axis] - 1),
        ];
        let meaning = format!(
            "After this many moves the tile in this cell belongs in this {line} or a later one. The blank's cell records the tile that has just left it."
        );
        let beyond = formula.family_with(
            &format!("goal_{line}"),
            &meaning,
            axes,
            |[step, cell, threshold]| match step {
                0 => {
                    Entry::Known(shape.place(goal_cells[task.start.tiles[cell]])[axis] > threshold)
                }
                _ if walk.blank[[step - 1, cell]] == Lit::FALSE => {
                    Entry::Like([step - 1, cell, threshold])
                }
                _ => Entry::Free,
            },
        );

        let mut rule = formula.rule(
            "tile-slides",
            "The tile in the cell that the blank enters slides into the cell that it leaves.",
        );
        for step in 0..walk.steps {
            for (taken, cell, _, next) in walk.moves_at(step) {
                rule.equal_if(&[taken], beyond.at([step, next]), beyond.at([step + 1, cell]));
            }
        }
        let mut rule = formula.rule(
            "tiles-stay",
            "A move changes the tile recorded for a cell only if the blank leaves that cell.",
        );
        for (step, cell) in (0..walk.steps).cartesian_product(0..shape.cells()) {
            rule.equal_if(
                &[!walk.blank[[step, cell]]],
                beyond.at([step, cell]),
                beyond.at([step + 1, cell]),
            );
        }
        let homes = Self { beyond };
        let mut rule = formula
            .rule("goal", "After the last move every tile is in its goal row and goal column.");
        for cell in (0..shape.cells()).filter(|&cell| cell != task.goal.blank()) {
            for (threshold, &beyond) in homes.thresholds(walk.steps, cell).iter().enumerate() {
                rule.clause([beyond.is(shape.place(cell)[axis] > threshold)]);
            }
        }
        homes
    }

    pub(super) fn thresholds(&self, step: usize, cell: usize) -> &[Lit] {
        self.beyond.at([step, cell])
    }

    pub(super) fn of(&self, step: usize, cell: usize) -> Integer {
        Integer::new(0, self.thresholds(step, cell))
    }
}
