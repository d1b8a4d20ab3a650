//! Solving in legs: the puzzle chooses the formulas, and the search has them solved.

use std::time::Duration;

use super::Answer;
use crate::base::error::Error;
use crate::base::stop::Stop;
use crate::cnf::{Builder, Facts, Formula, Model};

/// Finds answers through a series of small formulas. None of their refutations proves anything.
pub trait Legs: Sync {
    /// About how long a first answer takes. Easy instances are proved before it is even begun.
    fn expected_time(&self) -> Duration;

    /// How the whole instance's formula is likely to fare at this bound.
    fn reach(&self, bound: u32) -> Reach;

    /// How many ways there are to a first answer.
    fn strategies(&self) -> usize {
        1
    }

    /// Offers one answer, the same one every time. Each `strategy` goes about it differently.
    fn first_answer(&self, strategy: usize, team: &dyn Team) -> Result<(), Halt>;

    /// Whether [`improve`](Self::improve) has anything to try. One worker stops a formula for it.
    fn can_improve(&self) -> bool {
        true
    }

    /// Makes one attempt at better answers. Attempts are numbered from 0, cheapest first, and
    /// several may run at once. It is false if there are not so many.
    fn improve(&self, _attempt: usize, _team: &dyn Team) -> Result<bool, Halt> {
        Ok(false)
    }

    /// How long better answers are looked for at least, before a proof that is near gets every core.
    fn time_to_improve(&self) -> Duration {
        Duration::from_secs(60)
    }

    /// The name of the heuristic that finds these answers, if no solver does. Reports give that
    /// name, and `--no-preprocessing` does without it.
    fn heuristic(&self) -> Option<&'static str> {
        None
    }

    /// Whether native code does part of the search for those better answers.
    fn improves_by_tables(&self) -> bool {
        false
    }
}

/// A guess that steers effort and never affects what is claimed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Likely to be decided within a minute.
    Near,
    /// Worth a core that has nothing better to do.
    Far,
    /// Would take days, and so is worth a core only when no better answer can be looked for.
    Hopeless,
    /// Too large to be worth building.
    Beyond,
}

/// Has formulas solved, without the puzzle knowing by what.
pub trait Oracle {
    /// Begins a formula, with the user's choice of clauses.
    fn builder(&self) -> Builder;

    /// Solves a formula for at most `bound` steps of the named leg, within `patience` if it has any.
    fn ask(
        &self,
        leg: &str,
        bound: u32,
        formula: Formula,
        patience: Option<Duration>,
    ) -> Result<Reply, Halt>;

    /// For any long work between two formulas.
    fn stop(&self) -> &Stop;
}

/// The rest of a search, as one of its workers sees it.
pub trait Team: Oracle {
    /// Shows `each` every model that differs in the formula's distinguishing literals, which is
    /// one model if it has none. It suits formulas that are quick and come in thousands.
    fn list(
        &self,
        leg: &str,
        bound: u32,
        formula: Formula,
        each: &mut dyn FnMut(&Facts) -> Result<(), Error>,
    ) -> Result<(), Halt>;

    /// The best answer so far, whoever found it. It panics before the first.
    fn best(&self) -> Answer;

    /// The cost that is good enough, if the user has named one.
    fn bound(&self) -> Option<u32>;

    /// For a first answer that may never come: how long to look for it, if the proof has to wait.
    fn patience(&self) -> Option<Duration> {
        None
    }

    /// Hands in a solution of the whole instance, which is replayed like any other.
    fn offer(&self, solution: &str) -> Result<(), Halt>;
}

/// What has come of a leg.
pub enum Reply {
    /// The formula, and a model that has been checked.
    Satisfied(Box<Formula>, Model),
    /// It has no model, by a solver's word.
    Refuted,
    /// Its time ran out.
    OutOfPatience,
}

impl Reply {
    /// The true variables of its model, if it has one.
    pub fn facts(&self) -> Option<Facts<'_>> {
        match self {
            Self::Satisfied(formula, model) => Some(Facts::new(&formula.symbols, model)),
            Self::Refuted | Self::OutOfPatience => None,
        }
    }
}

/// Why work cannot go on.
#[derive(Debug)]
#[non_exhaustive]
pub enum Halt {
    /// A limit, with its name.
    Stopped(String),
    /// An error.
    Failed(Error),
    /// A solver has refuted this leg at a bound where it always has an answer.
    FalseRefutation {
        /// Its name.
        leg: String,
        /// The bound that was refuted.
        bound: u32,
    },
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Failed(error) => error,
            Halt::Stopped(reason) => Self::solver(reason),
            Halt::FalseRefutation { leg, .. } => {
                Self::solver(format!("the solver wrongly refuted the leg `{leg}`"))
            }
        }
    }
}

impl Halt {
    /// The search then leaves that solver out, and starts again.
    pub fn impossible_refutation(leg: &str, bound: u32) -> Self {
        Self::FalseRefutation { leg: leg.to_owned(), bound }
    }
}
