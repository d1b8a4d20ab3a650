//! The puzzles: their rules, formats and encodings. Knows no solver and no command line.
//!
//! A shipped puzzle is a folder that implements [`Problem`] and fills in a [`Puzzle`], and a line
//! in the registry.

mod answer;
mod baseline;
mod capabilities;
mod costs;
mod cube;
mod definition;
mod dial;
mod erased;
mod formula;
mod graeco_latin;
mod graphs;
mod grid;
mod instance;
mod legs;
mod listed;
mod logic;
mod numbers;
mod options;
mod papers;
mod paragraphs;
mod problem;
mod puzzle;
mod queens;
mod registry;
mod sabr;
mod shortcuts;
mod sliding;
mod sokoban;
mod sudoku;
mod transitions;
mod windows;

pub use answer::Answer;
use answer::InJson;
pub(crate) use baseline::{Algorithm, Baselines, Observer};
use capabilities::{Capabilities, Game, GivensApart, Promela, Shipped};
pub(crate) use costs::Better;
pub use costs::Costs;
pub use definition::{Dice, PuzzleDefinition};
pub(crate) use dial::Dial;
pub use instance::Instance;
pub(crate) use legs::{Halt, Legs, Oracle, Reach, Reply, Team};
pub(crate) use listed::Listed;
pub use options::Options;
pub(crate) use options::{OptionSpec, Scope};
pub(crate) use papers::{Paper, Technique};
pub(crate) use paragraphs::GENERATED;
pub use problem::{Encoder, Problem};
use puzzle::Found;
pub(crate) use puzzle::{Encoding, Example, Nature, PaperSchedule, Puzzle, Random};
pub use registry::register_encoding;
pub(crate) use registry::{all, has_additions, named};
pub(crate) use shortcuts::{Claim, Impossibility, PREPROCESSING, Shortcuts};
pub(crate) use transitions::{Transition, Transitions};
