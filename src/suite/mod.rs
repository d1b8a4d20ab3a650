//! Suites of instances: their export for competitions, and benchmarks. Knows no particular puzzle.

mod bench;
mod cases;
mod contenders;
mod export;
mod file;
mod formulas;
mod group;
mod job;
mod knowledge;
mod latex;
mod loaded;
mod log;
mod machine;
mod manifest;
mod method;
mod naming;
mod pinned;
mod prepared;
mod record;
mod runner;
mod saved;
mod spreadsheet;
mod task;
mod variant;

pub(crate) use bench::{Ablation, Change, Comparison, Fault, Findings, Score, Setup, Study, bench};
pub(crate) use export::{Account, Extras, Hunt, Tally, export};
pub(crate) use loaded::Suite;
pub(crate) use naming::HUNTED;
pub(crate) use runner::{Session, Watcher};
pub(crate) use task::{RUN, carry_out};
