//! A solver with its fingerprint. Saved results are reused only while that stays the same.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::base::error::Result;
use crate::base::wording::digest;
use crate::solver::{Config, Statistics};

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Pinned {
    pub(super) name: String,
    pub(super) fingerprint: String,
    /// Whether the program behind it can change while its fingerprint stays.
    #[serde(skip)]
    pub(super) is_a_script: bool,
    #[serde(skip)]
    pub(super) is_trusted: bool,
    #[serde(skip)]
    pub(super) takes_hints: bool,
    #[serde(skip)]
    pub(super) statistics: Arc<Statistics>,
}

impl Pinned {
    pub(super) fn find(config: &Config, name: Option<&str>) -> Result<Self> {
        let solver = name.map_or_else(|| config.default_solver(), |name| config.solver(name))?;
        Ok(Self {
            name: solver.name().to_owned(),
            fingerprint: digest(solver.fingerprint()),
            is_a_script: solver.is_a_script(),
            is_trusted: solver.is_trusted(),
            takes_hints: solver.takes_hints(),
            statistics: Arc::new(solver.statistics().clone()),
        })
    }

    /// Those of its statistics, by their names.
    pub(super) fn patterns(&self) -> impl Iterator<Item = (String, String)> {
        self.statistics.patterns().map(|(name, pattern)| (name.to_owned(), pattern.to_owned()))
    }
}
