//! The interface of a solver that is linked into this process, which is always a supervised child.

use crate::base::error::Result;
use crate::solver::wire::{Counts, SATISFIABLE};

/// One solver, with the clauses that it has been given so far.
pub(super) trait Engine {
    /// Takes an option in the form `--name=value`. Options come before clauses.
    fn set(&mut self, option: &str) -> Result<()>;

    /// Announces, once, that all literals will be of the variables up to this one.
    fn declare(&mut self, variables: i32);

    /// Takes clauses, each ended by a zero.
    fn add(&mut self, literals: &[i32]);

    /// Returns a solver's exit code. Only CaDiCaL heeds `most_conflicts`.
    fn solve(&mut self, assumptions: &[i32], most_conflicts: Option<i32>) -> i32;

    /// Only after a satisfiable verdict.
    fn is_true(&mut self, variable: i32) -> bool;

    /// Whether the refutation rests on this assumption. Only after an unsatisfiable verdict.
    fn has_failed(&mut self, assumption: i32) -> bool;

    fn counts(&self) -> Option<Counts>;

    /// The true literal of each variable if `code` says that there is a model, and otherwise none.
    fn model(&mut self, code: i32, variables: i32) -> Vec<i32> {
        let assigned = if code == SATISFIABLE { variables } else { 0 };
        (1..=assigned).map(|it| if self.is_true(it) { it } else { -it }).collect()
    }
}
