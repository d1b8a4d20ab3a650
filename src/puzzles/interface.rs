//! What a puzzle provides in order to get every command.

use super::{Answer, OptionSpec, Options, Stages};
use crate::base::error::Result;
use crate::cnf::{Builder, Facts};

/// A generator whose stream for a seed is the same on every machine.
pub(crate) type Random = rand_chacha::ChaCha8Rng;

/// One kind of puzzle.
pub(crate) struct Puzzle {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    /// The default comes first.
    pub(crate) encodings: &'static [Encoding],
    /// These become command-line flags, and are recorded in the sidecar.
    pub(crate) options: &'static [OptionSpec],
    /// Finds every instance in clean text. An error here is about the options or the whole text.
    pub(crate) read: fn(text: &str, encoding: &str, &Options) -> Result<Vec<Found>>,
    /// A random instance that has an answer, as `read` takes it.
    pub(crate) generate: fn(&Options, &mut Random) -> Result<String>,
}

/// One way of turning a puzzle into clauses.
pub(crate) struct Encoding {
    /// Old sidecars are decoded by this name, so it is never dropped.
    pub(crate) name: &'static str,
    /// A paper's encoding is a baseline: it gets the paper's bounds and no staged first answer.
    pub(crate) paper_schedule: Option<PaperSchedule>,
}

/// The bounds that a paper tries until one is satisfiable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PaperSchedule {
    PowersOfTwo,
    MultiplesOf(u32),
}

/// One instance of a collection. A bad one does not stop the others.
pub(crate) struct Found {
    pub(crate) title: Option<String>,
    pub(crate) problem: Result<Box<dyn Problem>>,
}

/// One instance, with its encoding chosen.
pub(crate) trait Problem: Send + Sync {
    /// The text and options from which `read` gives this instance again, in any later release.
    fn canonical(&self) -> (String, Options);

    /// Why there is no answer, where that is plain without a formula.
    fn impossibility(&self) -> Option<String>;

    fn costs(&self) -> Costs;

    /// The chosen constraints that can lose answers.
    fn restrictions(&self) -> Vec<String> {
        Vec::new()
    }

    /// Adds clauses that are satisfiable exactly when an answer costs at most `bound`.
    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()>;

    /// Reads a solution off a model. The families that it reads are part of the file format.
    fn decode(&self, facts: &Facts) -> Result<String>;

    /// Plays a solution by the rules of the game, sharing no logic with any encoder.
    fn replay(&self, solution: &str) -> Result<Answer>;

    /// A way to answers that are not proved best, for instances too hard for one formula.
    fn stages(&self) -> Option<&dyn Stages> {
        None
    }
}

/// What an answer can cost, as known without a solver.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Costs {
    /// What is counted, in the singular.
    pub(crate) unit: &'static str,
    /// No answer costs less.
    pub(crate) lowest: u32,
    /// Every answer costs `lowest` plus a multiple of this.
    pub(crate) stride: u32,
    /// Some answer is known to cost at most this.
    pub(crate) worst_case: Option<u32>,
}

impl Costs {
    /// The least possible cost above `bound`.
    pub(crate) fn above(self, bound: u32) -> u32 {
        self.at_most(bound).map_or(self.lowest, |cost| cost.saturating_add(self.stride))
    }

    /// The greatest possible cost up to `bound`.
    pub(crate) fn at_most(self, bound: u32) -> Option<u32> {
        bound.checked_sub(self.lowest).map(|excess| bound - excess % self.stride)
    }
}
