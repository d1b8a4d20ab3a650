//! A finished run, checked against all that is known of its instance.

use super::score::Measured;
use super::trial::Trial;
use crate::suite::record::Record;

/// A run of at least this many seconds was starved if it got less than this share of a core.
const STARVED: (f64, f64) = (1.0, 0.7);

pub(super) struct Row<'a> {
    pub(super) trial: Trial<'a>,
    pub(super) record: Record,
    pub(super) family: String,
    /// Whether there is an answer, by what was known before the run.
    pub(super) expected: Option<bool>,
    /// Whether there is an answer, by all the evidence including the runs.
    pub(super) has_answer: Option<bool>,
    /// Whether it denies, without a checked proof, an answer that exists.
    pub(super) is_contradicted: bool,
    /// Whether there is any disagreement about its instance.
    pub(super) is_disputed: bool,
}

impl Row<'_> {
    /// Whether its file could not be read, which is no contender's fault.
    pub(super) fn is_unreadable(&self) -> bool {
        self.record.is_error()
            && self.record.solver_calls == 0
            && self.trial.job.case.instance().is_none()
    }

    pub(super) fn is_starved(&self) -> bool {
        let Record { seconds, cpu_seconds, .. } = self.record;
        seconds >= STARVED.0 && cpu_seconds < STARVED.1 * seconds
    }

    /// Whether its solver got hints. Results of earlier releases show that only by their flags.
    pub(super) fn is_hinted(&self) -> bool {
        let job = &self.trial.job;
        let takes_hints = job.solver.as_ref().is_some_and(|solver| solver.takes_hints);
        let has_hints = || job.case.instance().is_some() || job.case.sidecar_with_hints().is_some();
        self.record
            .hinted
            .unwrap_or_else(|| takes_hints && !job.method.has("no-hints") && has_hints())
    }

    pub(super) fn measured(&self) -> Measured<'_> {
        let Record { status, is_settled, message, seconds, cpu_seconds, statistics, .. } =
            &self.record;
        Measured {
            status,
            is_settled: *is_settled,
            is_contradicted: self.is_contradicted,
            message: message.as_deref().unwrap_or_default(),
            seconds: *seconds,
            cpu_seconds: *cpu_seconds,
            timeout: self.trial.job.limits.timeout.as_secs_f64(),
            statistics,
        }
    }
}
