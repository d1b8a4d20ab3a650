//! What does the searching: SAT solvers, a baseline, or both in a race.

use std::fmt;
use std::str::FromStr;

use crate::base::error::{Error, Result};
use crate::base::wording::unknown_name;
use crate::puzzles::Algorithm;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Engine {
    #[default]
    Sat,
    Baseline(Algorithm),
    /// SAT against the puzzle's best baseline. Each gains by the other's answers and refutations.
    Race,
}

impl Engine {
    pub(crate) const NAMED: [(&str, Self); 6] = [
        ("sat", Self::Sat),
        ("dijkstra", Self::Baseline(Algorithm::Dijkstra)),
        ("astar", Self::Baseline(Algorithm::AStar)),
        ("idastar", Self::Baseline(Algorithm::IdaStar)),
        ("branch-and-bound", Self::Baseline(Algorithm::BranchAndBound)),
        ("race", Self::Race),
    ];

    pub(crate) fn uses_solvers(self) -> bool {
        !matches!(self, Self::Baseline(_))
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Self::NAMED
            .iter()
            .filter(|(_, it)| it == self)
            .try_for_each(|(name, _)| out.write_str(name))
    }
}

impl FromStr for Engine {
    type Err = Error;

    fn from_str(given: &str) -> Result<Self> {
        let found = Self::NAMED.iter().find(|(name, _)| name.eq_ignore_ascii_case(given));
        found.map(|&(_, engine)| engine).ok_or_else(|| {
            Error::usage(unknown_name("engine", given, Self::NAMED.map(|(name, _)| name)))
        })
    }
}
