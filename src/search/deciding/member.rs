//! A solver with a seed, and its resident processes.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::Subject;
use crate::base::stop::Stop;
use crate::cnf::Hint;
use crate::search::types::{Run, RunResult};
use crate::solver::{Answered, Finished, Resident, Solver};

pub(super) struct Member {
    pub(super) solver: Arc<Solver>,
    pub(super) seed: u32,
    /// Idle resident processes, each with the hint that its options are for. They end when the portfolio does.
    idle: Mutex<Vec<(Hint, Resident)>>,
}

impl Member {
    pub(super) fn new(solver: Arc<Solver>, seed: u32) -> Self {
        Self { solver, seed, idle: Mutex::default() }
    }

    /// None if the solver cannot be resident.
    pub(super) fn lease(&self, hint: Hint, memory_limit: Option<u64>) -> Option<Lease<'_>> {
        let rested = self.idle().extract_if(.., |(own, _)| *own == hint).next();
        let resident = match rested {
            Some((_, resident)) => resident,
            None => Resident::new(&self.solver, hint, self.seed, memory_limit)?,
        };
        Some(Lease { member: self, hint, resident: Some(resident) })
    }

    pub(super) fn record(&self, subject: &Subject, hint: Hint, finished: &Finished) -> Run {
        let (result, message) = RunResult::of(&finished.verdict);
        Run {
            bound: subject.question().and_then(|question| question.bound),
            leg: subject.question().and_then(|question| question.leg.clone()),
            solver: self.solver.name().to_owned(),
            binary: self.solver.binary(),
            version: self.solver.version().to_owned(),
            arguments: finished.arguments.clone(),
            resident: false,
            calls: 1,
            seed: self.seed,
            result,
            message,
            checked_by: None,
            check_seconds: None,
            proof_bytes: None,
            own_check_seconds: 0.0,
            output: Default::default(),
            is_hinted: !self.solver.hints_shown(hint).is_empty(),
            variables: subject.cnf().variables(),
            clauses: subject.cnf().clause_count(),
            seconds: finished.usage.wall.as_secs_f64(),
            cpu_seconds: finished.usage.cpu.as_secs_f64(),
            peak_memory_bytes: finished.usage.peak_memory,
            statistics: finished.statistics.clone(),
        }
    }

    fn idle(&self) -> MutexGuard<'_, Vec<(Hint, Resident)>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The sole use of a resident solver, which forgets its clauses when it is handed back.
pub(super) struct Lease<'a> {
    pub(super) member: &'a Member,
    hint: Hint,
    resident: Option<Resident>,
}

impl Lease<'_> {
    pub(super) fn ask(
        &mut self,
        subject: &Subject,
        assumptions: &[i32],
        most_conflicts: Option<i32>,
        stop: &Stop,
    ) -> (Answered, Run) {
        let resident = self.resident.as_mut().expect("it is handed back only at the end");
        let answered = resident.ask(subject.cnf(), assumptions, most_conflicts, stop);
        let run =
            Run { resident: true, ..self.member.record(subject, self.hint, &answered.finished) };
        (answered, run)
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        if let Some(mut resident) = self.resident.take() {
            resident.forget();
            self.member.idle().push((self.hint, resident));
        }
    }
}
