//! Chapter 6 of Edixhoven, *Attacking the n-puzzle using SAT solvers*. Rules carry his numbers.
//!
//! He states a constraint problem and lets Copris translate it. So does this module, in the same
//! way: order-encoded integers, and all-different as pairwise inequalities with two pigeonhole
//! clauses. The upper limits in his constraint 3d must be strict.

use itertools::{Itertools, iproduct};

use super::{Direction, Shape, Task};
use puzzlesat::Result;
use puzzlesat::formula::{Axis, Builder, Facts, Integer, Lit, Table, ensure_fits};

const EMPTY: [&str; 2] = ["empty_i", "empty_j"];
const D: [&str; 2] = ["d_i", "d_j"];

/// The additional constraints of section 6.3, and the one that chapter 8 proposes.
#[derive(Clone, Copy)]
pub(super) struct Extras {
    pub(super) no_undo: bool,
    pub(super) completed_blocks: bool,
    pub(super) manhattan: bool,
}

/// The variables of section 6.1.
struct Variables<'a> {
    task: &'a Task,
    shape: Shape,
    max: usize,
    steps: Integer,
    empty: [Table<2>; 2],
    num: Table<4>,
    goal: Table<1>,
    d: [Table<2>; 2],
    /// The subformula `empty_i(s) = i ∧ empty_j(s) = j`.
    empty_at: Table<3>,
}

pub(super) fn encode(formula: &mut Builder, task: &Task, max: usize, extras: Extras) -> Result<()> {
    let shape = task.start.shape;
    let (cells, farthest) = (shape.cells() as f64, shape.rows + shape.columns - 2);
    let sums = if extras.manhattan { cells * farthest as f64 * max as f64 / 2.0 } else { 0.0 };
    ensure_fits((max + 1) as f64 * (cells.powi(3) + 100.0 + sums))?;
    let variables = Variables::new(formula, task, max);
    variables.initial_configuration(formula);
    for s in 0..=max {
        variables.step_declaration(formula, s);
    }
    for s in 0..max {
        variables.movement(formula, s);
        formula.decision(variables.empty_at.at([s + 1]));
        if extras.no_undo && s > 0 {
            variables.no_undo(formula, s);
        }
        if extras.completed_blocks {
            variables.completed_blocks(formula, s);
        }
    }
    if extras.manhattan {
        variables.manhattan(formula, farthest);
    }
    Ok(())
}

impl<'a> Variables<'a> {
    fn new(formula: &mut Builder, task: &'a Task, max: usize) -> Self {
        let shape = task.start.shape;
        let s = |count| Axis::numbered("s", 0, count);
        let (i, j) =
            (|| Axis::numbered("i", 0, shape.rows), || Axis::numbered("j", 0, shape.columns));
        let at_least = |first, count| Axis::numbered("at_least", first, count);
        let line = ["row", "column"];
        let steps = formula.family(
            "steps",
            "The number of moves allowed, after which the puzzle must be solved, is at least this.",
            [at_least(1, max)],
        );
        formula.cost(0, steps.at([]).iter().map(|&is_allowed| (1, is_allowed)));
        let empty = [0, 1].map(|axis| {
            let meaning = format!(
                "After s moves the blank's {}, counted from 0, is at least this.",
                line[axis]
            );
            formula.family(
                EMPTY[axis],
                &meaning,
                [s(max + 1), at_least(1, shape.extent()[axis] - 1)],
            )
        });
        let meaning = "After s moves the number in the cell in row i and column j is at least this; the blank is 0.";
        let num =
            formula.family("num", meaning, [s(max + 1), i(), j(), at_least(1, shape.cells() - 1)]);
        let goal = formula.family("goal", "After s moves the puzzle is solved.", [s(max + 1)]);
        let d = [0, 1].map(|axis| {
            let meaning = format!(
                "After s moves, the next adds at least this to the blank's {}; it adds -1, 0 or 1.",
                line[axis]
            );
            formula.family(D[axis], &meaning, [s(max), at_least(0, 2)])
        });
        let empty_at = formula.family(
            "empty_at",
            "After s moves the blank is in row i and column j.",
            [s(max + 1), i(), j()],
        );
        let variables = Self {
            task,
            shape,
            max,
            steps: Integer::new(0, steps.at([])),
            empty,
            num,
            goal,
            d,
            empty_at,
        };
        variables.domains(formula);
        variables
    }

    fn empty(&self, s: usize, axis: usize) -> Integer {
        Integer::new(0, self.empty[axis].at([s]))
    }

    fn num(&self, s: usize, cell: usize) -> Integer {
        let [i, j] = self.shape.place(cell);
        Integer::new(0, self.num.at([s, i, j]))
    }

    fn d(&self, s: usize, axis: usize) -> Integer {
        Integer::new(-1, self.d[axis].at([s]))
    }

    /// Literals that all hold exactly when the move after step `s` is `offset`.
    fn moves_by(&self, s: usize, offset: [i64; 2]) -> Vec<Lit> {
        (0..2).flat_map(|axis| self.d(s, axis).equals(offset[axis])).collect()
    }

    /// Literals that all hold exactly when these cells have their goal tiles.
    fn in_place(&self, s: usize, cells: impl Iterator<Item = usize>) -> Vec<Lit> {
        cells.flat_map(|cell| self.num(s, cell).equals(self.task.goal.tiles[cell] as i64)).collect()
    }

    fn domains(&self, formula: &mut Builder) {
        let mut rule = formula.rule(
            "order",
            "A number that is at least some value is also at least the value below it.",
        );
        rule.ordered(&self.steps);
        for s in 0..=self.max {
            let empty = (0..2).map(|axis| self.empty(s, axis));
            let d = (0..2).filter(|_| s < self.max).map(|axis| self.d(s, axis));
            (0..self.shape.cells())
                .map(|cell| self.num(s, cell))
                .chain(empty)
                .chain(d)
                .for_each(|integer| rule.ordered(&integer));
        }
    }

    fn initial_configuration(&self, formula: &mut Builder) {
        let mut rule = formula.rule("1-initial", "The tiles begin where the instance has them.");
        for (cell, &tile) in self.task.start.tiles.iter().enumerate() {
            for literal in self.num(0, cell).equals(tile as i64) {
                rule.clause([literal]);
            }
        }
    }

    fn step_declaration(&self, formula: &mut Builder, s: usize) {
        let cells = self.shape.cells();
        let mut rule = formula
            .rule("2a-empty", "The blank is in a cell exactly when it has that cell's row and column, and exactly when the cell's number is 0.");
        for (cell, &is_empty) in self.empty_at.at([s]).iter().enumerate() {
            let coordinates = (0..2)
                .flat_map(|axis| self.empty(s, axis).equals(self.shape.place(cell)[axis] as i64));
            rule.define_and(is_empty, &coordinates.collect_vec());
            rule.define_and(is_empty, &[self.num(s, cell).at_most(0)]);
        }

        let numbers = (0..cells).map(|cell| self.num(s, cell)).collect_vec();
        let mut rule = formula.rule("2b-all-different", "At each step all cells have different numbers, and both 0 and the highest number appear.");
        for [first, second] in numbers.iter().array_combinations() {
            rule.different(first, second);
        }
        rule.clause(numbers.iter().map(|number| number.at_least(cells as i64 - 1)));
        rule.clause(numbers.iter().map(|number| number.at_most(0)));

        let numbered = (0..cells).filter(|&cell| self.task.goal.tiles[cell] != 0);
        let meaning = "The puzzle is solved exactly when every tile is in its goal cell.";
        formula.rule("2c-goal", meaning).define_and(self.goal[[s]], &self.in_place(s, numbered));
        let meaning =
            "The puzzle is solved once the moves allowed are used up, and at every later step.";
        formula.rule("2d-steps", meaning).implies([self.steps.at_most(s as i64)], [self.goal[[s]]]);
    }

    fn movement(&self, formula: &mut Builder, s: usize) {
        let mut rule =
            formula.rule("3a-orthogonal", "No move changes both the blank's row and its column.");
        let unchanged = [0, 1].map(|axis| rule.and(&self.d(s, axis).equals(0)));
        rule.clause(unchanged);

        let meaning = "A step adds 0 to both the blank's row and its column exactly when the puzzle is already solved.";
        formula.rule("3b-rest", meaning).define_and(self.goal[[s]], &unchanged);

        let mut rule = formula.rule(
            "3c-resting",
            "A step that adds 0 to both the blank's row and its column leaves it where it is.",
        );
        for axis in 0..2 {
            rule.same_if(&unchanged, &self.empty(s, axis), &self.empty(s + 1, axis));
        }

        let mut rule = formula.rule(
            "3d-moving",
            "A move takes the blank one cell in its direction, and never off the board.",
        );
        for (direction, axis) in iproduct!(Direction::ALL, 0..2) {
            let moved = self.empty(s, axis).plus(direction.offset()[axis]);
            rule.same_if(&self.moves_by(s, direction.offset()), &moved, &self.empty(s + 1, axis));
        }

        let mut rule = formula.rule(
            "3e-unchanged",
            "A cell that holds the blank neither before nor after a move keeps its number.",
        );
        for cell in 0..self.shape.cells() {
            let untouched = [s, s + 1].map(|step| !self.empty_at.at([step])[cell]);
            rule.same_if(&untouched, &self.num(s, cell), &self.num(s + 1, cell));
        }
    }

    fn no_undo(&self, formula: &mut Builder, s: usize) {
        let mut rule = formula.symmetry("no-undo", "No move undoes the one before it.");
        for (axis, change) in iproduct!(0..2, [1, -1]) {
            let undoing = [self.d(s - 1, axis).equals(change), self.d(s, axis).equals(-change)];
            rule.implies(undoing.concat(), []);
        }
    }

    fn manhattan(&self, formula: &mut Builder, farthest: usize) {
        let Shape { rows, columns } = self.shape;
        let axes =
            [("s", 0, self.max), ("i", 0, rows), ("j", 0, columns), ("at_least", 1, farthest)];
        let away = formula.family(
            "away",
            "It must be true if, after s moves, the tile in row i and column j is at least this far from its goal cell.",
            axes.map(|(name, first, count)| Axis::numbered(name, first, count)),
        );
        let meaning = "After each move, the tiles' distances from their goal cells add up to at most the moves that are left.";
        let mut rule = formula.implied("manhattan", meaning);
        for s in 0..self.max {
            let mut distances = Vec::new();
            for cell in 0..self.shape.cells() {
                let [i, j] = self.shape.place(cell);
                let distance = Integer::new(0, away.at([s, i, j]));
                rule.ordered(&distance);
                for (home, &tile) in self.task.goal.tiles.iter().enumerate().filter(|it| *it.1 != 0)
                {
                    let far = distance.at_least(self.shape.distance(cell, home) as i64);
                    rule.implies(self.num(s, cell).equals(tile as i64), [far]);
                }
                distances.push(distance);
            }
            rule.running_sum(distances, self.max - s);
        }
    }

    fn completed_blocks(&self, formula: &mut Builder, s: usize) {
        let meaning = "Top rows or left columns that are all complete stay so, if they stop short of the last two and of the blank's goal cell. This can lose answers.";
        let mut rule = formula.rule("completed-blocks", meaning);
        for axis in 0..2 {
            // His goal has the empty tile last. With another, a block that holds it could not stay.
            let most_lines = self.shape.extent()[axis]
                .saturating_sub(2)
                .min(self.shape.place(self.task.goal.blank())[axis]);
            for cap in 1..=most_lines {
                let block = || (0..cap).flat_map(|line| self.shape.line(axis, line));
                let [now, next] = [s, s + 1].map(|step| rule.and(&self.in_place(step, block())));
                rule.implies([now], [next]);
            }
        }
    }
}

pub(super) fn decode(facts: &Facts) -> Result<Vec<Direction>> {
    Ok(Direction::by_step(facts, D)?.into_iter().map(|(_, direction)| direction).collect())
}
