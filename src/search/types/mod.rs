//! What a search is asked, and what it reports.

mod engine;
mod report;
mod run;
mod schedule;
mod settings;

pub(crate) use engine::Engine;
pub(crate) use report::Listing;
pub use report::{Report, Status};
pub(crate) use run::{Run, RunResult};
pub(crate) use schedule::Schedule;
pub(crate) use settings::Cluster;
pub use settings::Settings;
