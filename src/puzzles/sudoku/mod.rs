//! Sudoku, from 4×4 to 25×25.

mod bright;
mod candidates;
mod draw;
mod generate;
mod grid;
mod read;
mod replay;

use grid::{Grid, Layout};

use super::interface::Game;
use super::{
    Answer, Encoding, Found, Nature, OptionSpec, Options, PaperSchedule, Problem, Puzzle, Scope,
};
use crate::base::error::{Error, Result};
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;
use crate::reading::Hints;

pub(super) const PUZZLE: Puzzle = Puzzle {
    name: "sudoku",
    aliases: &[],
    summary: "Sudoku, from 4x4 to 25x25",
    example: "grid.sdk --unique",
    nature: Nature::Satisfaction,
    encodings: &[
        Encoding {
            name: "candidates",
            about: "A variable for each digit that the givens leave possible in a cell, with the redundant clauses kept.",
            paper_schedule: None,
        },
        Encoding {
            name: "bright",
            about: Encoding::FROM_BRIGHT,
            paper_schedule: Some(PaperSchedule::Once),
        },
    ],
    options: &[
        OptionSpec {
            name: "box",
            value: Some("SIZE"),
            help: "ROWSxCOLUMNS of a box; by default as drawn, or else as square and wide as can be",
            scope: Scope::Instance,
        },
        OptionSpec {
            name: "size",
            value: Some("SIZE"),
            help: "the side of the grid; 9 by default",
            scope: Scope::Generator,
        },
        OptionSpec {
            name: "minimal",
            value: None,
            help: "remove givens until every one is needed; up to 12x12",
            scope: Scope::Generator,
        },
    ],
    read,
    formats: || read::READER.format_names(),
    generate: generate::generate,
    binary_form: None,
};

struct Sudoku {
    givens: Grid,
    is_brights: bool,
}

fn read(text: &str, hints: Hints, encoding: &str, options: &Options) -> Result<Found> {
    let grids = read::READER.read(text, &Layout::chosen(options)?, hints)?;
    Ok(grids
        .and_then(|givens| Ok(Box::new(Sudoku { givens, is_brights: encoding == "bright" }) as _)))
}

impl Problem for Sudoku {
    fn canonical(&self) -> (String, Options) {
        (self.givens.to_string(), Options::new().with("box", self.givens.layout.of_box))
    }

    fn impossibility(&self) -> Option<String> {
        self.givens.clash()
    }

    fn encode(&self, formula: &mut Builder, _bound: u32) -> Result<()> {
        if self.is_brights {
            bright::encode(formula, &self.givens);
        } else {
            candidates::encode(formula, &self.givens);
        }
        Ok(())
    }

    fn decode(&self, facts: &Facts) -> Result<String> {
        Ok(filled(&self.givens, facts)?.to_string())
    }

    fn frames(&self, answer: &Answer) -> Result<Vec<Frame>> {
        Ok(vec![draw::frame(&self.givens, answer)])
    }

    fn game(&self) -> Option<Game<'_>> {
        Some(Box::new(|answer| draw::game(&self.givens, answer)))
    }

    fn encode_with_givens_apart(&self, formula: &mut Builder) -> bool {
        bright::encode(formula, &self.givens);
        true
    }

    fn replay(&self, solution: &str) -> Result<Answer> {
        replay::replay(&self.givens, solution)
    }
}

/// The givens, with the digits of the `S` family.
fn filled(givens: &Grid, facts: &Facts) -> Result<Grid> {
    let (mut grid, side) = (givens.clone(), givens.layout.side());
    for fact in facts.of("S") {
        let (row, column, digit): (usize, usize, usize) =
            (fact.get(0)?, fact.get(1)?, fact.get(2)?);
        if ![row, column, digit].iter().all(|index| (1..=side).contains(index)) {
            return Err(Error::input(
                "the sidecar names a cell or digit that the grid does not have",
            ));
        }
        grid.cells[(row - 1) * side + column - 1] = digit;
    }
    Ok(grid)
}
