//! Why a question was left before its end. What had been proved until then still holds.

use std::fmt::{self, Display};

use crate::base::error::Error;
use crate::solver::Undecided;

pub(crate) enum Cutoff {
    Limit(Undecided),
    /// Such as a solver's crash, or a full disk.
    Failure(Error),
}

impl Cutoff {
    pub(crate) fn failure(&self) -> Option<&Error> {
        if let Self::Failure(error) = self { Some(error) } else { None }
    }
}

impl Display for Cutoff {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit(reason) => reason.fmt(out),
            Self::Failure(error) => error.fmt(out),
        }
    }
}
