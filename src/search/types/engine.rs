//! What does the searching: SAT solvers, a baseline, or both in a race.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::base::error::{Error, Result};
use crate::base::wording::unknown_name;
use crate::puzzles::Algorithm;

/// What does the searching. It is parsed from, and shown as, a name that `--engine` takes.
///
/// ```
/// let mut settings = puzzlesat::Settings::default();
/// settings.engine = "idastar".parse()?;
/// # Ok::<(), puzzlesat::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Engine(pub(crate) Searcher);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Searcher {
    #[default]
    Sat,
    Baseline(Algorithm),
    /// SAT against the puzzle's best baseline. Each gains by the other's answers and refutations.
    Race,
}

impl Engine {
    pub(crate) const SAT: Self = Self(Searcher::Sat);
    pub(crate) const RACE: Self = Self(Searcher::Race);
    pub(crate) const NAMED: [(&str, Self); 6] = [
        ("sat", Self::SAT),
        ("dijkstra", Self::baseline(Algorithm::Dijkstra)),
        ("astar", Self::baseline(Algorithm::AStar)),
        ("idastar", Self::baseline(Algorithm::IdaStar)),
        ("branch-and-bound", Self::baseline(Algorithm::BranchAndBound)),
        ("race", Self::RACE),
    ];

    pub(crate) const fn baseline(algorithm: Algorithm) -> Self {
        Self(Searcher::Baseline(algorithm))
    }

    pub(crate) fn name(self) -> &'static str {
        Self::NAMED.iter().find(|(_, engine)| *engine == self).map_or("", |(name, _)| name)
    }

    pub(crate) fn uses_solvers(self) -> bool {
        !matches!(self.0, Searcher::Baseline(_))
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl Serialize for Engine {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for Engine {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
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
