//! One run of a benchmark, and the name under which its result is saved.

use std::num::NonZeroUsize;
use std::time::Duration;

use serde_json::json;

use super::cases::Case;
use super::method::Method;
use super::pinned::Pinned;
use crate::base::wording::digest;

#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub(super) timeout: Duration,
    /// Whether that is CPU time.
    pub(super) counts_cpu: bool,
    pub(super) check_timeout: Duration,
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
        self.digest(Some(self.limits.timeout.as_secs_f64()))
    }

    /// The same for all jobs that differ only in their time limit.
    pub(super) fn key_without_limit(&self) -> String {
        self.digest(None)
    }

    fn digest(&self, timeout: Option<f64>) -> String {
        let Self { case, bound, method, solver, seed, limits, .. } = self;
        let (engine, mut flags) = (&method.engine, method.flags.clone());
        // A file's run goes by whether its solver gets any hints, and not by the flag.
        let is_allowed =
            case.instance().is_none() && flags.remove("no-hints").is_none_or(|it| it != "true");
        let takes_hints = is_allowed && solver.as_ref().is_some_and(|solver| solver.takes_hints);
        let sidecar = takes_hints.then(|| case.sidecar_with_hints()).flatten();
        flags.extend(sidecar.map(|_| ("hints".to_owned(), "true".to_owned())));
        let solver = solver.as_ref().map(|solver| &solver.fingerprint);
        let counts_cpu = limits.counts_cpu && timeout.is_some();
        let limits = (timeout, limits.memory, limits.cores);
        let parts = json!([case.identity, bound, engine, flags, solver, seed, limits]);
        let further = [sidecar, self.confirms.then_some("confirmed"), counts_cpu.then_some("cpu")];
        digest(further.iter().flatten().fold(parts, |parts, it| json!([parts, it])).to_string())
    }
}
