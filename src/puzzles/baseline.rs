//! Searches without a SAT solver, against which the papers measure themselves.

use super::Halt;

/// A native search that a puzzle may offer as one of its [engines](crate::PuzzleDefinition::engines).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// `--engine dijkstra`
    Dijkstra,
    /// `--engine astar`
    AStar,
    /// `--engine idastar`
    IdaStar,
    /// `--engine branch-and-bound`
    BranchAndBound,
}

/// Hears what a baseline finds, and holds it to its limits.
pub trait Observer {
    /// Hands in a solution, which is replayed like any other.
    fn found(&self, solution: &str) -> Result<(), Halt>;

    /// No answer is as good as this cost.
    fn refuted(&self, cost: u32);

    /// Counts a node, with the bytes that the search now holds. It fails at a limit.
    fn visit(&self, bytes: usize) -> Result<(), Halt>;
}
