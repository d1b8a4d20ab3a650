//! What came of a benchmark, as the terminal and the report both tell it.

use super::faults::Fault;
use super::setup::Setup;
use super::summary::Table;

pub(crate) struct Findings {
    pub(crate) tables: Vec<Table>,
    pub(crate) setup: Setup,
    pub(crate) disagreements: Vec<Fault>,
    /// Files that could not be read, and runs that ended in an error or left no result.
    pub(crate) failures: Vec<Fault>,
    /// What was odd about a manifest or a formula.
    pub(crate) warnings: Vec<String>,
}
