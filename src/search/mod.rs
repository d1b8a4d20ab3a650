//! Chooses which formulas to solve and with what, and reports the outcome. Knows no particular puzzle.

mod cluster;
mod conquer;
mod encoded;
mod engine;
mod explain;
mod frontier;
mod generation;
mod health;
mod listing;
mod outfit;
mod plan;
mod portfolio;
mod race;
mod report;
mod settings;
mod solve;
mod tasks;
mod workspace;

pub(crate) use cluster::{Cluster, PART, solve_part};
pub use encoded::Encoded;
pub(crate) use engine::Engine;
pub(crate) use explain::{Explanation, explain};
pub(crate) use frontier::Schedule;
pub(crate) use generation::generate;
pub(crate) use health::check_health;
pub(crate) use outfit::Outfit;
pub(crate) use portfolio::Portfolio;
pub(crate) use race::{Race, Subject};
pub(crate) use report::{Listing, Run, RunResult};
pub use report::{Report, Status};
pub use settings::Settings;
pub(crate) use solve::{Progress, solve};
