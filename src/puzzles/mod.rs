//! The puzzles: their rules, formats and encodings. Knows no solver and no command line.
//!
//! Each folder is a shipped puzzle. It is written against the public library alone, as are `numbers`,
//! `papers` and `windows`, which they share. `tests/outside` holds them to that.

mod answer;
mod baseline;
mod building;
mod choices;
mod costs;
mod cube;
mod definition;
mod dial;
mod dice;
mod encoding;
mod erased;
mod formula;
mod graeco_latin;
mod graphs;
pub mod grid;
mod instance;
mod legs;
mod listed;
mod logic;
mod minizinc;
pub mod moves;
mod numbers;
mod options;
mod paper;
mod papers;
mod paragraphs;
mod planning;
mod problem;
mod queens;
mod registry;
mod sabr;
mod shortcuts;
mod sliding;
mod sokoban;
mod sudoku;
mod transitions;
mod twisty;
mod windows;

pub use answer::Answer;
pub use baseline::{Algorithm, Observer};
pub(crate) use costs::Better;
pub use costs::Costs;
pub(crate) use definition::{Example, Nature};
pub use definition::{PuzzleDefinition, Text};
pub use dial::Dial;
pub use dice::Dice;
pub(crate) use dice::Random;
pub use encoding::{Encoding, PaperSchedule};
pub use instance::Instance;
pub use legs::{Halt, Legs, Oracle, Reach, Reply, Team};
pub(crate) use listed::Listed;
pub(crate) use options::WITHOUT;
pub use options::{OptionSpec, Options, Scope};
pub use paper::Paper;
pub(crate) use paper::Technique;
pub(crate) use paragraphs::GENERATED;
pub use problem::{Encoder, Problem};
pub use registry::register_encoding;
pub(crate) use registry::{all, has_additions, named};
pub(crate) use shortcuts::PREPROCESSING;
pub use shortcuts::{Claim, Impossibility, Shortcuts};
pub use transitions::{Transition, Transitions};
