//! Finds, runs and judges SAT solvers. Knows no puzzle.

mod builtin;
mod call;
mod config;
mod echo;
mod found;
mod judgement;
mod listener;
mod output;
mod process;
mod program;
mod proof;
mod remarks;
mod resident;
mod saved;
mod statistics;
mod translator;
mod verdict;
mod version;
mod wire;

pub(crate) use call::{Call, CallFiles, Finished};
pub(crate) use config::{Config, ProofFormat, Source};
pub(crate) use found::Solver;
pub(crate) use process::{cpu_of_all, own_usage, with_all_suspended};
pub(crate) use proof::{Checker, End, Lemma, Trace};
pub(crate) use remarks::{VOUCHED, name_change, name_formula};
pub(crate) use resident::{Answered, Resident};
pub(crate) use saved::{read_saved, read_values};
pub(crate) use statistics::{Statistics, serialize_statistics};
pub(crate) use translator::Supervision;
pub use translator::Translator;
pub(crate) use verdict::{Undecided, Verdict};
