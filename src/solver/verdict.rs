//! What is known of a formula after a run.

use std::fmt;

use crate::base::stop::{Stop, StopReason};
use crate::cnf::Model;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Satisfiable(Model),
    Unsatisfiable,
    Undecided(Undecided),
}

impl Verdict {
    /// The verdict of a run that was stopped, or none if `stop` has not been raised.
    pub(crate) fn stopped(stop: &Stop) -> Option<Self> {
        stop.reason().map(|reason| Self::Undecided(Undecided::Stopped(reason)))
    }

    /// This verdict as the outcome of a run that was to confirm another solver's refutation.
    pub(crate) fn of_a_confirmation(self) -> Self {
        match self {
            Self::Undecided(Undecided::Stopped(StopReason::OutOfTime)) => {
                Self::Undecided(Undecided::Unconfirmed)
            }
            verdict => verdict,
        }
    }

    /// Where a refutation needs several verdicts to agree, the lowest of them is the outcome.
    pub(crate) fn precedence(&self) -> u8 {
        match self {
            Self::Satisfiable(_) => 0,
            Self::Undecided(_) => 1,
            Self::Unsatisfiable => 2,
        }
    }
}

/// Why there is no verdict, though nothing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Undecided {
    Stopped(StopReason),
    OutOfMemory,
    GaveUp,
    /// An untrusted solver said unsatisfiable, and the time ran out before that was confirmed.
    Unconfirmed,
    /// The solver was in time, and the check of its proof was not.
    Unchecked,
}

impl fmt::Display for Undecided {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Stopped(StopReason::OutOfTime) => "the time limit was reached",
            Self::Stopped(StopReason::Requested) => "interrupted",
            Self::OutOfMemory => "the memory limit was reached",
            Self::Unchecked => "the proof was not checked within --check-timeout",
            Self::GaveUp => "the solver gave up",
            Self::Unconfirmed => {
                "the time limit was reached before a solver's refutation was confirmed; --trust takes its word"
            }
        })
    }
}
