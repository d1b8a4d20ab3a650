//! One formula that a hunt tries.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::suite::export::exported::Evidence;
use crate::suite::file::Known;

/// The fields that are skipped come from its runs.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Candidate {
    pub(super) level: u32,
    pub(super) seed: u32,
    pub(super) bound: Option<i64>,
    /// What `solved-by` has found of its instance, and the seconds that this took.
    pub(super) known: Option<Known>,
    pub(super) settling: f64,
    pub(super) hash: String,
    pub(super) expected: Evidence,
    /// The solver's limit once it has run. It is part of that run's key, so a later `aim` keeps it.
    pub(super) limit: Option<Duration>,
    #[serde(skip)]
    pub(super) fault: Option<Fault>,
    #[serde(skip)]
    pub(super) found: Evidence,
    #[serde(skip)]
    pub(super) solver: Option<Timing>,
    #[serde(skip)]
    pub(super) baseline: Option<Timing>,
}

/// Why a candidate gets no times.
#[derive(Clone)]
pub(super) enum Fault {
    /// `solved-by` gave no bound for it.
    Unsettled(String),
    /// The generator refused or repeated itself, or a judge failed.
    Other(String),
}

#[derive(Clone, Copy, Deserialize)]
pub(super) struct Timing {
    pub(super) seconds: f64,
    pub(super) is_decided: bool,
}

impl Timing {
    pub(super) fn if_decided(self) -> Option<f64> {
        self.is_decided.then_some(self.seconds)
    }
}

impl Candidate {
    /// The time of both judges.
    pub(super) fn calibration(&self) -> f64 {
        self.solver.iter().chain(&self.baseline).fold(0.0, |sum, timing| sum + timing.seconds)
    }

    pub(super) fn seconds(&self) -> f64 {
        self.settling + self.calibration()
    }

    pub(super) fn is_satisfiable(&self) -> Option<bool> {
        Some(self.found.as_ref().or(self.expected.as_ref())?.0)
    }
}
