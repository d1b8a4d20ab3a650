//! Chooses which formulas to solve and with what, and reports the outcome. Knows no particular puzzle.

mod conquer;
mod encoded;
mod explain;
mod frontier;
mod generation;
mod health;
mod listing;
mod plan;
mod portfolio;
mod race;
mod report;
mod settings;
mod solve;
mod tasks;
mod workspace;

pub use encoded::Encoded;
pub(crate) use explain::{Explanation, explain};
pub(crate) use frontier::Schedule;
pub(crate) use generation::generate;
pub(crate) use health::check_health;
pub(crate) use portfolio::Portfolio;
pub(crate) use race::{Race, Subject};
pub(crate) use report::{Listing, Run, RunResult};
pub use report::{Report, Status};
pub use settings::Settings;
pub(crate) use solve::{Progress, solve};
