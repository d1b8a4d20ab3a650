//! Slitherlink, with the library's gadgets for counting and connectivity:
//! `cargo run --release --example slitherlink -- solve slitherlink "3332 .10. 2.13 0.23" --unique`
//!
//! One loop runs along the grid's lines, and a digit says how many sides of its cell are on it.
//! There is one loop exactly when the cells inside are connected, and so are those outside.

use std::process::ExitCode;

use puzzlesat::formula::{Axis, Builder, Entry, Facts};
use puzzlesat::grid::Shape;
use puzzlesat::{Error, Options, Problem, PuzzleDefinition, Result, tables};

/// The grid in a margin of one cell, which is outside the loop.
struct Slitherlink {
    shape: Shape,
    clues: Vec<(usize, usize)>,
}

/// A word for each row, of digits and dots.
fn read(text: &str, _options: &Options) -> Result<Slitherlink> {
    let rows: Vec<&str> = text.split_whitespace().collect();
    let (shape, mut clues) = (Shape::new(rows.len() + 2, rows[0].len() + 2)?, Vec::new());
    for (row, marks) in (1..).zip(&rows) {
        if marks.len() != rows[0].len() || marks.contains(|mark| !".01234".contains(mark)) {
            return Err(Error::input(format!("row {row} needs {} of .01234", rows[0].len())));
        }
        let digits = (shape.cell([row, 1])..).zip(marks.chars());
        clues.extend(digits.filter_map(|(cell, mark)| Some((cell, mark.to_digit(5)? as usize))));
    }
    Ok(Slitherlink { shape, clues })
}

impl Problem for Slitherlink {
    /// The row and column, from 1, of each cell inside the loop.
    type Solution = Vec<[usize; 2]>;

    fn encode(&self, formula: &mut Builder, _bound: u32) -> Result<()> {
        let Shape { rows, columns } = self.shape;
        let beside = |cell| self.shape.neighbours(cell).map(|(_, other)| other);
        let axes = [Axis::numbered("row", 0, rows), Axis::numbered("column", 0, columns)];
        let entry = |place| Entry::free_if(beside(self.shape.cell(place)).count() == 4);
        let inside = formula.family_with("inside", "This cell is inside the loop.", axes, entry);
        let inside = inside.at([]);
        formula.distinguishing(inside);
        let mut rule = formula.rule("digits", "A digit counts the neighbours across the loop.");
        for &(cell, digit) in &self.clues {
            let across: Vec<_> =
                beside(cell).map(|it| rule.xor(inside[cell], inside[it])).collect();
            rule.exactly(across, digit);
        }
        let edges = || (0..rows * columns).flat_map(|cell| beside(cell).map(move |it| [cell, it]));
        let mut rule = formula.rule("one-loop", "The inside is one piece, and so is the outside.");
        rule.clause(inside);
        rule.connected(inside, edges());
        rule.connected(inside.iter().map(|&it| !it), edges());
        Ok(())
    }

    fn decode(&self, facts: &Facts) -> Result<Self::Solution> {
        facts.of("inside").map(|fact| Ok([fact.get(0)?, fact.get(1)?])).collect()
    }

    fn replay(&self, inside: &Self::Solution) -> Result<u32> {
        let (shape, Shape { rows, columns }) = (self.shape, self.shape);
        let is_on = |[r, c]: &[usize; 2]| (1..rows - 1).contains(r) && (1..columns - 1).contains(c);
        let Some(&first) = inside.first().filter(|_| inside.iter().all(is_on)) else {
            return Err(Error::input("the loop is not on the grid"));
        };
        let side = |cell| inside.contains(&shape.place(cell));
        let alike =
            |at| shape.neighbours(at).map(|it| it.1).filter(move |&it| side(it) == side(at));
        if tables::distances(shape.cells(), [0, shape.cell(first)], alike).contains(&None::<u32>) {
            return Err(Error::input("there are several loops"));
        }
        let are_met = self.clues.iter().all(|&(cell, digit)| alike(cell).count() + digit == 4);
        if are_met { Ok(0) } else { Err(Error::input("a digit is not met")) }
    }
}

fn main() -> Result<ExitCode> {
    PuzzleDefinition::new("slitherlink", "Draw one loop that fits the digits", read).register()?;
    Ok(puzzlesat::command_line())
}
