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
//! For the pipeline by hand, see [`Instance::encode`] and [`Encoded::decode`].
//!
//! The built-in solvers run as child processes of the program that links this crate: it is
//! started again, and becomes the solver before its `main` is reached. A library that is loaded
//! at run time, as by an interpreter, must name an external solver in [`Settings::solvers`].

#[cfg(not(unix))]
compile_error!("puzzlesat supervises solvers through Unix process groups; on Windows, use WSL");

mod base;
mod batch;
mod cli;
mod cnf;
mod pictures;
mod puzzles;
mod reading;
mod search;
mod solver;
mod suite;

pub use base::error::{Error, ErrorKind, Result};
pub use base::stop::Stop;
/// The `puzzlesat` command. It is public only for the binary's sake.
#[doc(hidden)]
pub use cli::main as command_line;
pub use puzzles::{Answer, Instance, Options};
pub use search::{Encoded, Report, Settings, Status};
