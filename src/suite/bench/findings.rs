//! A benchmark's results, for both the terminal and the report.

use super::ablation::Ablation;
use super::faults::Fault;
use super::setup::Setup;
use super::summary::Table;

#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) tables: Vec<Table>,
    pub(crate) ablations: Vec<Ablation>,
    pub(crate) setup: Setup,
    pub(crate) disagreements: Vec<Fault>,
    /// Files that could not be read, and runs that ended in an error or left no result.
    pub(crate) failures: Vec<Fault>,
    /// About manifests and formulas that could still be read.
    pub(crate) warnings: Vec<String>,
}
