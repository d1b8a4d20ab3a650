//! What a search is asked, and what it reports.

mod engine;
mod flags;
mod report;
mod run;
mod schedule;
mod settings;

pub use engine::Engine;
pub(crate) use engine::Searcher;
pub(crate) use flags::{FLAGS, Flag, Flags, Scope, Value};
pub(crate) use report::{Listing, SAT, searcher};
pub use report::{Report, Status};
pub use run::{Run, RunResult};
pub(crate) use schedule::Schedule;
pub(crate) use settings::Cluster;
pub use settings::Settings;
