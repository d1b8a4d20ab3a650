//! One call of one solver.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::base::error::Error;
use crate::solver::Verdict;

/// One call of one solver.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Run {
    pub(crate) bound: Option<u32>,
    /// Null for a formula of the whole instance.
    #[serde(rename = "stage")]
    pub(crate) leg: Option<String>,
    pub(crate) solver: String,
    pub(crate) binary: String,
    pub(crate) version: String,
    /// All that followed the executable on its command line.
    #[serde(default)]
    pub(crate) arguments: Vec<String>,
    pub(crate) seed: u32,
    pub(crate) result: RunResult,
    pub(crate) message: Option<String>,
    pub(crate) checked_by: Option<String>,
    pub(crate) variables: u32,
    pub(crate) clauses: usize,
    pub(crate) seconds: f64,
    pub(crate) cpu_seconds: f64,
    pub(crate) peak_memory_bytes: u64,
    pub(crate) statistics: BTreeMap<String, u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum RunResult {
    Satisfiable,
    Unsatisfiable,
    Unknown,
    Error,
}

impl RunResult {
    /// With the cause, where there is no verdict.
    pub(crate) fn of(verdict: &Result<Verdict, Error>) -> (Self, Option<String>) {
        match verdict {
            Ok(Verdict::Satisfiable(_)) => (Self::Satisfiable, None),
            Ok(Verdict::Unsatisfiable) => (Self::Unsatisfiable, None),
            Ok(Verdict::Undecided(reason)) => (Self::Unknown, Some(reason.to_string())),
            Err(error) => (Self::Error, Some(error.to_string())),
        }
    }
}
