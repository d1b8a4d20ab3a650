//! A proof checker's keys in `solvers.yaml`.

use serde::Deserialize;

use super::definition::{compile, require, validate_program};
use super::proof_format::ProofFormat;
use super::template::{Placeholder, Template};
use crate::base::error::Result;

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(in crate::solver) struct CheckerDefinition {
    pub(in crate::solver) command: Vec<Template>,
    pub(in crate::solver) format: Option<ProofFormat>,
    #[serde(default = "usual_verified_line")]
    pub(in crate::solver) verified: String,
    #[serde(default)]
    pub(in crate::solver) verified_exit: ExitCodes,
    pub(in crate::solver) install: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(untagged, expecting = "an exit code, or a list of them")]
pub(in crate::solver) enum ExitCodes {
    One(u8),
    Several(Vec<u8>),
}

impl Default for ExitCodes {
    fn default() -> Self {
        Self::One(0)
    }
}

impl ExitCodes {
    pub(in crate::solver) fn include(&self, code: i32) -> bool {
        match self {
            Self::One(only) => i32::from(*only) == code,
            Self::Several(codes) => codes.iter().any(|&one| i32::from(one) == code),
        }
    }
}

/// VeriPB also verifies that a proof has `NO CONCLUSION`, or that a formula is `SATISFIABLE`.
fn usual_verified_line() -> String {
    r"^s VERIFIED( UNSAT(ISFIABLE)?)?[ \t]*$".to_owned()
}

impl CheckerDefinition {
    pub(super) fn validate(&self) -> Result<()> {
        validate_program(&self.command)?;
        require("command", &self.command, Placeholder::Cnf)?;
        require("command", &self.command, Placeholder::Proof)?;
        compile(&self.verified).map(drop)
    }
}
