//! A finished run, checked against all that is known of its instance.

use super::trial::Trial;
use crate::base::stop::StopReason;
use crate::solver::Undecided;
use crate::suite::record::Record;

/// In seconds. Starting a process takes about as long, so shorter times say nothing.
const SHORTEST_TIME: f64 = 0.001;

pub(super) struct Row<'a> {
    pub(super) trial: Trial<'a>,
    pub(super) record: Record,
    /// Whether there is an answer, by what was known before the run.
    pub(super) expected: Option<bool>,
    /// Whether there is an answer, by all the evidence including the runs.
    pub(super) has_answer: Option<bool>,
    /// Whether it denies, without a checked proof, an answer that exists.
    pub(super) is_contradicted: bool,
    /// Whether there is any disagreement about its instance.
    pub(super) is_disputed: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Outcome {
    /// Why it does not count as solved, in a word.
    pub(super) shortfall: Option<&'static str>,
    /// Its time, or twice the limit if it is unsolved, as in PAR-2.
    pub(super) charged: f64,
    pub(super) has_answer: Option<bool>,
}

impl Row<'_> {
    /// Whether its file could not be read, which is no contender's fault.
    pub(super) fn is_unreadable(&self) -> bool {
        self.record.is_error()
            && self.record.solver_calls == 0
            && self.trial.job.case.instance().is_none()
    }

    pub(super) fn outcome(&self) -> Outcome {
        let ended_by = |cause: Undecided| {
            self.record.message.as_ref().is_some_and(|it| it.contains(&cause.to_string()))
        };
        let causes = [
            (self.is_contradicted, "wrong"),
            (self.record.is_error(), "error"),
            (ended_by(Undecided::Stopped(StopReason::OutOfTime)), "timeout"),
            (ended_by(Undecided::OutOfMemory), "memory"),
        ];
        let cause =
            causes.into_iter().find(|&(holds, _)| holds).map_or("unknown", |(_, word)| word);
        let shortfall = (self.is_contradicted || !self.record.is_settled).then_some(cause);
        let penalty = 2.0 * self.trial.job.limits.timeout.as_secs_f64();
        let charged = if shortfall.is_none() { self.record.seconds } else { penalty };
        Outcome { shortfall, charged, has_answer: self.has_answer }
    }
}

impl Outcome {
    pub(super) fn is_solved(&self) -> bool {
        self.shortfall.is_none()
    }

    /// How many times more it is charged than another. None if neither is solved.
    pub(super) fn against(&self, other: &Self) -> Option<f64> {
        let [own, others] = [self, other].map(|it| it.charged.max(SHORTEST_TIME));
        (self.is_solved() || other.is_solved()).then(|| own / others)
    }
}

/// The word for a verdict in a manifest.
pub(super) fn verdict(has_answer: Option<bool>) -> &'static str {
    match has_answer {
        Some(true) => "SAT",
        Some(false) => "UNSAT",
        None => "UNKNOWN",
    }
}
