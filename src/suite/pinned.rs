//! A solver with its fingerprint. Saved results are reused only while that stays the same.

use serde::{Deserialize, Serialize};

use crate::base::error::Result;
use crate::base::wording::digest;
use crate::solver::Config;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Pinned {
    pub(super) name: String,
    pub(super) fingerprint: String,
    /// Whether the program behind it can change while its fingerprint stays.
    #[serde(skip)]
    pub(super) is_a_script: bool,
    #[serde(skip)]
    pub(super) is_trusted: bool,
}

impl Pinned {
    pub(super) fn find(config: &Config, name: Option<&str>) -> Result<Self> {
        let solver = name.map_or_else(|| config.default_solver(), |name| config.solver(name))?;
        Ok(Self {
            name: solver.name().to_owned(),
            fingerprint: digest(solver.fingerprint()),
            is_a_script: solver.is_a_script(),
            is_trusted: solver.is_trusted(),
        })
    }
}
