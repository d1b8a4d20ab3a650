//! The puzzles: their rules, formats and encodings. Knows no solver and no command line.
//!
//! A puzzle is a folder that fills in a [`Puzzle`], and a line in [`PUZZLES`].

mod baseline;
mod costs;
mod cube;
mod formula;
mod graeco_latin;
mod graphs;
mod grid;
mod instance;
mod interface;
mod legs;
mod logic;
mod numbers;
mod options;
mod queens;
mod sabr;
mod sliding;
mod sokoban;
mod sudoku;

pub(crate) use baseline::{Algorithm, Baselines, Observer};
pub(crate) use costs::{Better, Costs};
pub(crate) use instance::Listed;
pub use instance::{Answer, Instance};
pub(crate) use interface::{Encoding, Found, Nature, PaperSchedule, Problem, Puzzle, Random};
pub(crate) use legs::{Halt, Legs, Oracle, Reach, Reply};
pub use options::Options;
pub(crate) use options::{OptionSpec, Scope};

use crate::base::error::{Error, Result};
use crate::base::wording::unknown_name;

pub(crate) const PUZZLES: &[&Puzzle] = &[
    &sliding::PUZZLE,
    &cube::PUZZLE,
    &sokoban::PUZZLE,
    &sudoku::PUZZLE,
    &queens::PUZZLE,
    &graeco_latin::PUZZLE,
    &graphs::CLIQUE,
    &graphs::COLOURING,
    &logic::PUZZLE,
    &formula::PUZZLE,
    &sabr::PUZZLE,
];

pub(crate) fn named(name: &str) -> Result<&'static Puzzle> {
    let found = PUZZLES.iter().find(|puzzle| {
        puzzle.aliases.iter().chain([&puzzle.name]).any(|known| known.eq_ignore_ascii_case(name))
    });
    found.copied().ok_or_else(|| {
        Error::usage(unknown_name("puzzle", name, PUZZLES.iter().map(|puzzle| puzzle.name)))
    })
}
