//! What a formula asks.

use std::collections::BTreeMap;
use std::fmt::{self, Display};

use serde::{Serialize, Serializer};

/// What a formula asks, in enough detail to rebuild the instance and judge a verdict.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Question {
    pub(crate) puzzle: String,
    pub(crate) title: Option<String>,
    /// The instance's place in its file, from 1.
    pub(crate) position: usize,
    /// The instance, as the puzzle's reader takes it.
    pub(crate) instance: String,
    pub(crate) encoding: String,
    pub(crate) options: BTreeMap<String, String>,
    pub(crate) bound: Option<i64>,
    /// Constraints that can lose answers. Under any of them a refutation proves nothing.
    pub(crate) restrictions: Vec<String>,
    /// Set if the formula is only one leg of a first answer.
    pub(crate) leg: Option<String>,
    /// What the user has done to the formula since, in order. After any a refutation proves nothing.
    pub(crate) changes: Vec<Change>,
}

impl Question {
    /// Whether the formula is the puzzle's whole question, and nothing else.
    pub(crate) fn is_whole(&self) -> bool {
        self.leg.is_none() && self.restrictions.is_empty() && self.changes.is_empty()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Change {
    pub(crate) verb: Verb,
    /// A literal, a clause, a rule, or what an editor did.
    pub(crate) what: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verb {
    Assume,
    Add,
    Without,
    Edit,
}

impl Verb {
    pub(super) const ALL: [Self; 4] = [Self::Assume, Self::Add, Self::Without, Self::Edit];

    /// As its flag has it.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Assume => "assume",
            Self::Add => "add",
            Self::Without => "without",
            Self::Edit => "edited",
        }
    }
}

impl Display for Change {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = if self.verb == Verb::Edit { ":" } else { "" };
        write!(out, "{}{mark} {}", self.verb.name(), self.what)
    }
}

/// `{"assume": "Q[1,1]"}`. Seals depend on it.
impl Serialize for Change {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map([(self.verb.name(), &self.what)])
    }
}
