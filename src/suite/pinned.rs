//! A solver as it is now. Its results count only for as long as it stays so.

use serde::{Deserialize, Serialize};

use crate::base::error::Result;
use crate::base::wording::digest;
use crate::solver::Config;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Pinned {
    pub(super) name: String,
    pub(super) fingerprint: String,
}

impl Pinned {
    pub(super) fn find(config: &Config, name: Option<&str>) -> Result<Self> {
        let solver = name.map_or_else(|| config.default_solver(), |name| config.solver(name))?;
        Ok(Self { name: solver.name().to_owned(), fingerprint: digest(solver.fingerprint()) })
    }
}
