//! One run of a benchmark, and the name under which its result is saved.

use std::num::NonZeroUsize;
use std::time::Duration;

use super::cases::Case;
use super::method::Method;
use super::pinned::Pinned;
use crate::base::wording::digest;

#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub(super) timeout: Duration,
    pub(super) memory: Option<u64>,
    pub(super) cores: NonZeroUsize,
}

#[derive(Clone)]
pub(super) struct Job<'a> {
    pub(super) case: &'a Case,
    pub(super) bound: Option<i64>,
    pub(super) method: Method,
    pub(super) solver: Option<Pinned>,
    pub(super) seed: u32,
    pub(super) limits: Limits,
    /// Whether an untrusted solver's refutation is confirmed. Runs that are timed leave this off.
    pub(super) confirms: bool,
}

impl Job<'_> {
    /// Stored results are found by this, so it must never change for the same job.
    pub(super) fn key(&self) -> String {
        let Self { case, bound, method: Method { engine, flags }, solver, seed, limits, .. } = self;
        let solver = solver.as_ref().map(|solver| &solver.fingerprint);
        let limits = (limits.timeout.as_secs_f64(), limits.memory, limits.cores);
        let mut parts =
            serde_json::json!([case.identity, bound, engine, flags, solver, seed, limits]);
        if self.method.has("hints") {
            parts = serde_json::json!([parts, case.sidecar_checksum()]);
        }
        if self.confirms {
            parts = serde_json::json!([parts, "confirmed"]);
        }
        digest(parts.to_string())
    }
}
