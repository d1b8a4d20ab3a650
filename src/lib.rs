//! Turns puzzles into DIMACS CNF, runs SAT solvers under a supervisor, and decodes the models.
//!
//! ```
//! use puzzlesat::{Instance, Options, Settings, Status};
//!
//! let instance = Instance::parse("sliding", "8 1 3 / 4 0 2 / 7 6 5", &Options::new())?;
//! let report = instance.solve(&Settings::default())?;
//! assert_eq!(report.status, Status::Optimal);
//! assert_eq!(report.answer.unwrap().cost(), Some(14));
//! # Ok::<(), puzzlesat::Error>(())
//! ```
//!
//! | To | Start at |
//! |---|---|
//! | Solve a puzzle | [`Instance`], [`Settings`], [`Report`] |
//! | Encode, solve and decode step by step | [`Instance::encode`], [`Encoded::decode`] |
//! | Build, open, walk or solve any formula | [`formula::Builder`], [`formula::Formula`] |
//! | Add a puzzle, and get every command for it | [`Problem`], [`PuzzleDefinition`], [`command_line`] |
//! | State a puzzle of moves, and have its encoding derived | [`moves::Moves`] |
//! | Make it fast | [`formula::Rule`], [`tables`], [`capability`] |
//! | Read its files, and draw its answers | [`reading`], [`Translator`], [`picture`] |
//! | Add an encoding to one of our puzzles | [`register_encoding`] |
//!
//! The built-in solvers run as child processes of the program that links this crate: it is
//! started again, and becomes the solver before its `main` is reached. A library that is loaded
//! at run time, as by an interpreter, must name an external solver in [`Settings::solvers`].

#[cfg(not(unix))]
compile_error!("puzzlesat supervises solvers through Unix process groups; on Windows, use WSL");

// The shipped puzzles are written as those outside are.
extern crate self as puzzlesat;

mod base;
mod batch;
mod cli;
mod cnf;
mod pictures;
mod puzzles;
pub mod reading;
mod search;
mod solver;
mod suite;

pub use base::error::{Error, ErrorKind, Result};
pub use base::memory::ensure_room;
pub use base::stop::Stop;
pub use base::tables;
pub use cli::main as command_line;
pub use puzzles::moves;
pub use puzzles::{
    Answer, Costs, Dial, Dice, Encoder, Encoding, Instance, OptionSpec, Options, Paper,
    PaperSchedule, Problem, PuzzleDefinition, Scope, Text, grid, register_encoding,
};
pub use search::{Encoded, Engine, Report, Run, RunResult, Settings, Status};
pub use solver::Translator;

/// Formulas with named variables and rules: building, opening, walking, saving and solving them.
pub mod formula {
    pub use crate::cnf::{
        AtMostOne, Axis, Builder, Cardinality, Entry, Fact, Facts, Formula, Integer, Lit, Literals,
        Model, NamedRule, Network, Rule, RuleKind, Table, ensure_fits,
    };
    pub use crate::search::Outcome;
}

/// Pictures of answers, for [`Problem::draw`].
pub mod picture {
    pub use crate::pictures::html::page;
    pub use crate::pictures::{Cell, Colour, Edge, Frame, Layout, Marking, ensure_drawable};
}

/// What makes a puzzle fast, beyond its encoding. A [`Problem`] may offer any of these.
pub mod capability {
    pub use crate::puzzles::{
        Algorithm, Claim, Halt, Impossibility, Legs, Observer, Oracle, Reach, Reply, Shortcuts,
        Team, Transition, Transitions,
    };
}

/// Parts of messages, so that a puzzle's errors read like the others.
pub mod wording {
    pub use crate::base::wording::{counted, quoted, unknown_name};
}
