//! Searches without a SAT solver, against which the papers measure themselves.

use super::{Halt, Options};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Algorithm {
    Dijkstra,
    AStar,
    IdaStar,
    BranchAndBound,
}

/// The searches that one instance offers.
pub(crate) trait Baselines: Sync {
    /// Runs until it has proved the optimum, or that no answer is as good as `bound`.
    fn search(
        &self,
        algorithm: Algorithm,
        bound: Option<u32>,
        options: &Options,
        observer: &dyn Observer,
    ) -> Result<(), Halt>;
}

/// Hears what a baseline finds, and holds it to its limits.
pub(crate) trait Observer {
    /// Hands in a solution, which is replayed like any other.
    fn found(&self, solution: &str) -> Result<(), Halt>;

    /// No answer is as good as this cost.
    fn refuted(&self, cost: u32);

    /// Counts a node, with the bytes that the search now holds. It fails at a limit.
    fn visit(&self, bytes: usize) -> Result<(), Halt>;
}
