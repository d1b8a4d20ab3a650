//! One call of one solver.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::base::error::Error;
use crate::solver::Verdict;

/// One call of one solver.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// The bound of its formula.
    pub bound: Option<i64>,
    /// The leg of a first answer that it was for; none for a formula of the whole instance.
    #[serde(rename = "stage")]
    pub leg: Option<String>,
    /// The name of the solver.
    pub solver: String,
    /// The path of its executable, or `builtin:NAME`.
    pub binary: String,
    /// The version that the solver reports.
    pub version: String,
    /// The arguments after the executable.
    #[serde(default)]
    pub arguments: Vec<String>,
    /// Whether it was one question to a process that answers many, and so had no file to name.
    #[serde(default)]
    pub resident: bool,
    /// How many calls it stands for. A resident's questions about a leg that lists thousands of
    /// formulas are summed, for each bound and result, with the size of the largest.
    #[serde(default = "one")]
    pub calls: usize,
    /// Zero is the solver's own default.
    pub seed: u32,
    /// Its verdict.
    pub result: RunResult,
    /// Why there is no verdict.
    pub message: Option<String>,
    /// The checker that accepted its proof.
    pub checked_by: Option<String>,
    /// The wall time that the check of its proof took.
    #[serde(default)]
    pub check_seconds: Option<f64>,
    /// The size of that proof.
    #[serde(default)]
    pub proof_bytes: Option<u64>,
    /// The part of this process's CPU time that went into the check.
    #[serde(skip)]
    pub(crate) own_check_seconds: f64,
    /// What it printed, if that is kept.
    #[serde(skip)]
    pub(crate) output: [Vec<u8>; 2],
    /// Whether it got options from its formula's hints.
    #[serde(skip)]
    pub(crate) is_hinted: bool,
    /// The number of variables in its formula.
    pub variables: u32,
    /// The number of clauses in its formula.
    pub clauses: usize,
    /// Wall time.
    pub seconds: f64,
    /// CPU time, over all its processes and threads.
    pub cpu_seconds: f64,
    /// Peak memory, over all its processes.
    pub peak_memory_bytes: u64,
    /// The figures that the solver gave, such as `conflicts`.
    #[serde(serialize_with = "crate::solver::serialize_statistics")]
    pub statistics: BTreeMap<String, f64>,
}

fn one() -> usize {
    1
}

impl Run {
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        (self.bound, self.result, self.resident) == (other.bound, other.result, other.resident)
            && (&self.leg, &self.solver, &self.message)
                == (&other.leg, &other.solver, &other.message)
    }

    pub(crate) fn absorb(&mut self, other: Self) {
        self.calls += other.calls;
        self.seconds += other.seconds;
        self.cpu_seconds += other.cpu_seconds;
        self.peak_memory_bytes = self.peak_memory_bytes.max(other.peak_memory_bytes);
        (self.clauses, self.variables) =
            (self.clauses, self.variables).max((other.clauses, other.variables));
        for (name, count) in other.statistics {
            *self.statistics.entry(name).or_default() += count;
        }
    }
}

/// What a solver made of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum RunResult {
    /// With a model that has been checked.
    Satisfiable,
    /// On the solver's word, unless its proof was checked.
    Unsatisfiable,
    /// A limit came first.
    Unknown,
    /// The solver crashed, or what it said does not check.
    Error,
}

impl RunResult {
    /// The result, with the cause if there is no verdict.
    pub(crate) fn of(verdict: &Result<Verdict, Error>) -> (Self, Option<String>) {
        match verdict {
            Ok(Verdict::Satisfiable(_)) => (Self::Satisfiable, None),
            Ok(Verdict::Unsatisfiable) => (Self::Unsatisfiable, None),
            Ok(Verdict::Undecided(reason)) => (Self::Unknown, Some(reason.to_string())),
            Err(error) => (Self::Error, Some(error.to_string())),
        }
    }
}
