//! The blank's walk, which the default encoding and the legs of a first answer share.

use itertools::Itertools;

use super::{Direction, Shape};
use puzzlesat::Result;
use puzzlesat::formula::{Axis, Builder, Entry, Facts, Lit, Table};
use puzzlesat::grid::{cell_axis, step_axis};

/// Where the blank is at each step, and how it moves on.
pub(super) struct Walk {
    pub(super) shape: Shape,
    pub(super) steps: usize,
    /// By step and cell.
    pub(super) blank: Table<2>,
    /// By step, the cell that the blank leaves, and direction.
    moves: Table<3>,
}

impl Walk {
    /// A walk of exactly `steps` moves from `start`, over the cells that `allows` at each step.
    ///
    /// The blank changes colour on the chessboard with each move, so half the cells need no variable.
    pub(super) fn new(
        formula: &mut Builder,
        shape: Shape,
        start: usize,
        steps: usize,
        allows: impl Fn(usize, usize) -> bool,
    ) -> Self {
        let is_possible = |step: usize, cell: usize| {
            let distance = shape.distance(start, cell);
            distance <= step && distance % 2 == step % 2 && allows(step, cell)
        };
        let meaning = "After this many moves the blank is in this cell.";
        let blank = formula.family_with(
            "blank",
            meaning,
            [step_axis(steps), cell_axis(shape)],
            |[step, cell]| Entry::free_if(is_possible(step, cell)),
        );
        let axes = [
            Axis::numbered("step", 0, steps),
            cell_axis(shape),
            Axis::named("direction", Direction::ALL),
        ];
        let meaning = "After this many moves the blank leaves this cell in this direction.";
        let moves = formula.family_with("move", meaning, axes, |[step, cell, direction]| {
            let next = shape.step(cell, Direction::ALL[direction]);
            Entry::free_if(
                is_possible(step, cell) && next.is_some_and(|next| is_possible(step + 1, next)),
            )
        });
        let walk = Self { shape, steps, blank, moves };
        walk.constrain(formula);
        walk
    }

    /// Each move that is possible at this step: its literal, the cell left, its direction and the cell entered.
    pub(super) fn moves_at(
        &self,
        step: usize,
    ) -> impl Iterator<Item = (Lit, usize, Direction, usize)> {
        let from = move |cell| {
            self.shape.neighbours(cell).map(move |(direction, next)| {
                (self.moves[[step, cell, direction as usize]], cell, direction, next)
            })
        };
        (0..self.shape.cells()).flat_map(from).filter(|&(literal, ..)| literal != Lit::FALSE)
    }

    /// The blank never returns to the cell it has just left, except where `excused` holds.
    pub(super) fn forbid_undoing(&self, formula: &mut Builder, excused: impl Fn(usize) -> Lit) {
        let mut rule = formula.symmetry(
            "no-undo",
            "No move undoes the one before it, unless the goal has been reached by then.",
        );
        for step in 2..=self.steps {
            for cell in 0..self.shape.cells() {
                rule.implies(
                    [self.blank[[step - 2, cell]], self.blank[[step, cell]]],
                    [excused(step - 2)],
                );
            }
        }
    }

    fn constrain(&self, formula: &mut Builder) {
        let Self { shape, blank, moves, .. } = self;
        (1..=self.steps).for_each(|step| formula.decision(blank.at([step])));
        let mut rule = formula.rule("one-blank", "At every step the blank is in exactly one cell.");
        for step in 0..=self.steps {
            rule.exactly_one(blank.at([step]));
        }
        let mut rule = formula.rule(
            "blank-moves",
            "The blank goes from cell to neighbouring cell, by one move at each step.",
        );
        for step in 0..self.steps {
            for (taken, cell, _, next) in self.moves_at(step) {
                rule.implies([taken], [blank[[step, cell]]]);
                rule.implies([taken], [blank[[step + 1, next]]]);
            }
            for cell in 0..shape.cells() {
                rule.implies([blank[[step, cell]]], moves.at([step, cell]).iter().copied());
                let arrivals = shape
                    .neighbours(cell)
                    .map(|(direction, from)| moves[[step, from, direction.opposite() as usize]]);
                rule.implies([blank[[step + 1, cell]]], arrivals);
            }
        }
    }
}

/// The moves of a walk, from its `move` family.
pub(super) fn moves_in(facts: &Facts) -> Result<Vec<Direction>> {
    let moves: Vec<(usize, Direction)> =
        facts.of("move").map(|fact| Ok((fact.get(0)?, fact.get(2)?))).collect::<Result<_>>()?;
    Ok(moves.into_iter().sorted_by_key(|&(step, _)| step).map(|(_, direction)| direction).collect())
}
