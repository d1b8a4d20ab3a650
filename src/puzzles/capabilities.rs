//! What only some of the shipped puzzles can do.

use super::{Answer, Baselines, Legs, Options, Problem, Shortcuts, Transitions};
use crate::base::error::{Error, Result};
use crate::cnf::Builder;

/// A puzzle of this crate, which may use more than the public surface.
pub(crate) trait Shipped: Problem {
    /// Those with which its [`tidy_text`](Problem::tidy_text) gives this instance again, in any later release.
    fn options(&self) -> Options {
        Options::new()
    }

    fn capabilities(&self) -> Capabilities<'_> {
        Capabilities::default()
    }
}

#[derive(Default)]
pub(crate) struct Capabilities<'a> {
    /// Bounds and verdicts that need no solver.
    pub(crate) shortcuts: Option<&'a dyn Shortcuts>,
    /// A way to answers that are not proved best, for instances too hard for one formula.
    pub(crate) legs: Option<&'a dyn Legs>,
    /// A way to prove that there is no answer of any length.
    pub(crate) transitions: Option<&'a dyn Transitions>,
    /// The searches that `--engine` can ask for in place of SAT.
    pub(crate) baselines: Option<&'a dyn Baselines>,
    pub(crate) givens_apart: Option<&'a dyn GivensApart>,
    pub(crate) promela: Option<&'a dyn Promela>,
    /// Why the text may not say what was meant. Such an instance is refused, except in a sidecar,
    /// whose formula has been made of it already.
    pub(crate) slip: Option<&'a Error>,
    pub(crate) game: Option<&'a dyn Game>,
}

/// For a puzzle whose encoding folds the givens into its clauses, where `explain` cannot name them.
pub(crate) trait GivensApart {
    /// Adds an equivalent formula with a rule for each given.
    fn encode_with_givens_apart(&self, formula: &mut Builder) -> Result<()>;
}

pub(crate) trait Promela {
    /// The instance as a model for the checker Spin.
    fn model(&self) -> Result<String>;
}

pub(crate) trait Game {
    /// A page on which to play the instance, with hints from its answer.
    fn page(&self, answer: &Answer) -> Result<String>;
}
