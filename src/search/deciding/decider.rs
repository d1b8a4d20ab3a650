//! Decides one formula with a portfolio. The first checked verdict wins.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use itertools::Itertools;

use super::workspace::Workspace;
use super::{Portfolio, Subject};
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::search::types::{Run, RunResult};
use crate::solver::{Call, Finished, Undecided, Verdict};

/// With more members than jobs they take turns, each round twice as long as the last.
const FIRST_TURN: Duration = Duration::from_millis(500);

/// The portfolio's work on one instance.
pub(crate) struct Decider<'a> {
    portfolio: &'a Portfolio,
    state: Mutex<State>,
}

struct State {
    /// The members that have not failed, the last winner first.
    field: Vec<usize>,
    failures: Vec<Error>,
    /// Each with its member.
    runs: Vec<(usize, Run)>,
}

impl<'a> Decider<'a> {
    pub(crate) fn new(portfolio: &'a Portfolio) -> Self {
        let state = State {
            field: (0..portfolio.members.len()).collect(),
            failures: Vec::new(),
            runs: Vec::new(),
        };
        Self { portfolio, state: Mutex::new(state) }
    }

    pub(super) fn formulas_at_once(&self) -> usize {
        self.portfolio.formulas_at_once()
    }

    pub(super) fn members(&self) -> usize {
        self.portfolio.members.len()
    }

    /// Records runs that the same portfolio has made in another process.
    pub(super) fn adopt(&self, runs: impl Iterator<Item = Run>) {
        let member_of = |run: &Run| {
            let mut members = self.portfolio.members.iter();
            members.position(|it| it.solver.name() == run.solver && it.seed == run.seed)
        };
        self.state().runs.extend(runs.map(|run| (member_of(&run).unwrap_or(0), run)));
    }

    /// Whether formulas are kept, or their refutations checked.
    pub(super) fn leaves_evidence(&self) -> bool {
        self.portfolio.archive.is_some() || self.portfolio.checker.is_some()
    }

    pub(crate) fn into_runs(self) -> Vec<Run> {
        self.state().runs.drain(..).map(|(_, run)| run).collect()
    }

    /// Leaves out the members whose refutations have turned out false. An error if none remains.
    pub(crate) fn disown(&self, is_false: impl Fn(&Run) -> bool) -> Result<()> {
        let State { field, failures, runs } = &mut *self.state();
        let before = field.len();
        for (member, run) in runs
            .iter_mut()
            .filter(|(_, run)| run.result == RunResult::Unsatisfiable && is_false(run))
        {
            let error = self.blame(*member, "it said unsatisfiable where an answer is known to exist; try `puzzlesat solvers --check`, or --certify");
            (run.result, run.message) = (RunResult::Error, Some(error.to_string()));
            failures.extend(field.contains(member).then_some(error));
            field.retain(|other| other != member);
        }
        if field.is_empty() || field.len() == before {
            Err(Error::solver(failures.iter().join("; ")))
        } else {
            Ok(())
        }
    }

    /// An error means that every member has failed; one that fails alone is only left out.
    pub(crate) fn decide(&self, subject: &Subject, stop: &Stop) -> Result<Verdict> {
        let stopped = || stop.reason().map(|reason| Verdict::Undecided(Undecided::Stopped(reason)));
        let workspace = match Workspace::new(subject, self.portfolio.archive.as_ref(), stop) {
            Ok(workspace) => workspace,
            Err(error) => return stopped().ok_or(error),
        };
        let mut waiting = self.state().field.clone();
        let (mut turn, mut attempts, mut gave_up) = (FIRST_TURN, 0, None);
        while !waiting.is_empty() {
            let patience = (waiting.len() > self.portfolio.jobs).then_some(turn);
            for heat in std::mem::take(&mut waiting).chunks(self.portfolio.jobs) {
                if let Some(verdict) = stopped() {
                    return Ok(verdict);
                }
                for (member, verdict) in
                    self.heat(heat, attempts, subject, &workspace, &stop.child(patience))
                {
                    match verdict {
                        Verdict::Undecided(Undecided::Stopped(_)) => waiting.push(member),
                        Verdict::Undecided(_) => gave_up = Some(verdict),
                        decided => {
                            self.state().field.sort_by_key(|&other| other != member);
                            return Ok(decided);
                        }
                    }
                }
                attempts += heat.len();
            }
            turn = turn.saturating_mul(2);
        }
        gave_up.ok_or_else(|| Error::solver(self.state().failures.iter().join("; ")))
    }

    /// Runs some members side by side, and returns the verdicts of those that did not fail.
    fn heat(
        &self,
        members: &[usize],
        attempts: usize,
        subject: &Subject,
        workspace: &Workspace,
        stop: &Stop,
    ) -> Vec<(usize, Verdict)> {
        let run = |(offset, &member): (usize, &usize)| {
            let finished = self.run(member, attempts + offset, subject, workspace, stop);
            if matches!(finished.verdict, Ok(Verdict::Satisfiable(_) | Verdict::Unsatisfiable)) {
                stop.request();
            }
            finished
        };
        let finishes: Vec<Finished> = thread::scope(|scope| {
            let others = members
                .iter()
                .enumerate()
                .skip(1)
                .map(|entry| scope.spawn(move || run(entry)))
                .collect_vec();
            let first = run((0, &members[0]));
            [first]
                .into_iter()
                .chain(
                    others.into_iter().map(|thread| thread.join().expect("a run does not panic")),
                )
                .collect()
        });
        let has_model =
            finishes.iter().any(|finished| matches!(finished.verdict, Ok(Verdict::Satisfiable(_))));
        let mut verdicts = Vec::new();
        for (&member, mut finished) in members.iter().zip(finishes) {
            if has_model && finished.verdict == Ok(Verdict::Unsatisfiable) {
                finished.verdict =
                    Err(self
                        .blame(member, "it said unsatisfiable, but another solver found a model"));
            }
            let run = self.record(member, subject, &finished);
            let mut state = self.state();
            state.runs.push((member, run));
            match finished.verdict {
                Ok(verdict) => verdicts.push((member, verdict)),
                Err(error) if state.field.contains(&member) => {
                    state.field.retain(|&other| other != member);
                    state.failures.push(error);
                }
                Err(_) => {}
            }
        }
        verdicts
    }

    fn run(
        &self,
        index: usize,
        attempt: usize,
        subject: &Subject,
        workspace: &Workspace,
        stop: &Stop,
    ) -> Finished {
        let member = &self.portfolio.members[index];
        let checker = self.portfolio.checker.as_ref().filter(|_| subject.can_prove());
        let files = workspace.files(member.solver.bare_name(), attempt);
        let call = Call {
            cnf: subject.cnf(),
            files: &files,
            seed: member.seed,
            threads: self.portfolio.threads(),
            wants_proof: checker.is_some(),
            manner: self.portfolio.obeyed(subject.manner()),
            memory_limit: self.portfolio.memory_limit,
        };
        let mut finished = member.solver.run(&call, stop);
        match (checker, &finished.verdict) {
            (Some(checker), Ok(Verdict::Unsatisfiable)) => {
                finished.verdict =
                    checker.check(&call, stop).map_err(|error| self.blame(index, error));
            }
            // What a run wrote before it found a model or was stopped is no proof.
            (Some(_), _) => drop(std::fs::remove_file(files.proof())),
            (None, _) => {}
        }
        finished
    }

    fn blame(&self, member: usize, fault: impl std::fmt::Display) -> Error {
        self.portfolio.members[member].solver.blame(fault)
    }

    fn record(&self, member: usize, subject: &Subject, finished: &Finished) -> Run {
        let member = &self.portfolio.members[member];
        let (result, message) = RunResult::of(&finished.verdict);
        let checker = self
            .portfolio
            .checker
            .as_ref()
            .filter(|_| result == RunResult::Unsatisfiable && subject.can_prove());
        Run {
            bound: subject.question().and_then(|question| question.bound),
            leg: subject.question().and_then(|question| question.leg.clone()),
            solver: member.solver.name().to_owned(),
            binary: member.solver.binary(),
            version: member.solver.version().to_owned(),
            arguments: finished.arguments.clone(),
            seed: member.seed,
            result,
            message,
            checked_by: checker.map(|checker| checker.name().to_owned()),
            variables: subject.cnf().variables(),
            clauses: subject.cnf().clause_count(),
            seconds: finished.usage.wall.as_secs_f64(),
            cpu_seconds: finished.usage.cpu.as_secs_f64(),
            peak_memory_bytes: finished.usage.peak_memory,
            statistics: finished.statistics.clone(),
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
