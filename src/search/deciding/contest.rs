//! The runs of solvers on one formula: a race or a cross-check, and any referee's run after it.

use std::thread;
use std::time::Duration;

use itertools::Itertools;

use super::member::Member;
use super::workspace::Workspace;
use super::{Portfolio, Subject};
use crate::base::clock::Stopwatch;
use crate::base::error::Result;
use crate::base::stop::{Stop, StopReason};
use crate::base::wording::printable;
use crate::solver::{self, Call, Checker, Finished, Undecided, Verdict};

/// With more members than jobs they take turns, each round twice as long as the last.
const FIRST_TURN: Duration = Duration::from_millis(500);

pub(super) struct Contest<'a> {
    pub(super) portfolio: &'a Portfolio,
    pub(super) subject: &'a Subject<'a>,
    pub(super) workspace: Workspace,
    /// Whether an untrusted solver's refutation needs its proof, or a trusted solver's word.
    pub(super) confirms: bool,
    pub(super) attempts: Vec<Attempt<'a>>,
}

pub(super) struct Attempt<'a> {
    pub(super) member: &'a Member,
    pub(super) finished: Finished,
    pub(super) checked_by: Option<String>,
    pub(super) check: Option<Check>,
}

/// What the check of a proof took.
pub(super) struct Check {
    pub(super) wall: Duration,
    pub(super) own_cpu: Duration,
    pub(super) bytes: u64,
}

impl Attempt<'_> {
    pub(super) fn has_model(&self) -> bool {
        matches!(self.finished.verdict, Ok(Verdict::Satisfiable(_)))
    }

    pub(super) fn refutes(&self) -> bool {
        self.finished.verdict == Ok(Verdict::Unsatisfiable)
    }
}

impl<'a> Contest<'a> {
    /// None if every member has failed.
    pub(super) fn hold(&mut self, active: &[&'a Member], stop: &Stop) -> Result<Option<Verdict>> {
        let verdict = match self.portfolio.cross_checks {
            true => self.cross_check(active, stop),
            false => self.race(active, stop),
        };
        match verdict {
            Some(Verdict::Unsatisfiable) => self.ask_referee(stop).map(Some),
            verdict => Ok(verdict),
        }
    }

    /// Confirms an unconfirmed refutation. `prover` runs again, now with its proof.
    pub(super) fn confirm(&mut self, prover: Option<&'a Member>, stop: &Stop) -> Result<Verdict> {
        match self.race(prover.as_slice(), stop) {
            Some(model @ Verdict::Satisfiable(_)) => Ok(model),
            _ => self.ask_referee(stop),
        }
    }

    /// Asks the referee, unless a refutation is already trusted or has a checked proof.
    fn ask_referee(&mut self, stop: &Stop) -> Result<Verdict> {
        if self.attempts.iter().any(|attempt| self.is_sure_refutation(attempt)) {
            return Ok(Verdict::Unsatisfiable);
        }
        let verdict = Verdict::stopped(stop).map_or_else(
            || {
                let attempt = self.run(self.portfolio.referee(), self.attempts.len(), stop, stop);
                self.attempts.push_mut(attempt).finished.verdict.clone()
            },
            Ok,
        );
        verdict.map(Verdict::of_a_confirmation)
    }

    fn is_sure_refutation(&self, attempt: &Attempt) -> bool {
        attempt.refutes() && (attempt.checked_by.is_some() || !self.doubts(attempt.member))
    }

    fn doubts(&self, member: &Member) -> bool {
        self.confirms && self.portfolio.doubts(member)
    }

    /// An untrusted refutation does not stop a trusted member, which would only have to start again.
    fn race(&mut self, active: &[&'a Member], stop: &Stop) -> Option<Verdict> {
        let has_trusted = active.iter().any(|member| !self.doubts(member));
        let wins = |contest: &Self, attempt: &Attempt| {
            attempt.has_model()
                || contest.is_sure_refutation(attempt)
                || (attempt.refutes() && !has_trusted)
        };
        let (mut waiting, mut turn) = (active.to_vec(), FIRST_TURN);
        'rounds: while !waiting.is_empty() {
            let patience = (waiting.len() > self.portfolio.jobs).then_some(turn);
            for batch in std::mem::take(&mut waiting).chunks(self.portfolio.jobs) {
                if stop.is_stopped() || self.attempts.iter().any(|it| wins(self, it)) {
                    waiting.extend(batch);
                    break 'rounds;
                }
                let attempts = self.side_by_side(batch, patience, stop, wins);
                let cut_off = attempts.iter().filter(|attempt| {
                    matches!(
                        attempt.finished.verdict,
                        Ok(Verdict::Undecided(Undecided::Stopped(_)))
                    )
                });
                waiting.extend(cut_off.map(|attempt| attempt.member));
                self.attempts.extend(attempts);
            }
            turn = turn.saturating_mul(2);
        }
        let rank = |verdict: &&Verdict| match verdict {
            Verdict::Satisfiable(_) => 3,
            Verdict::Unsatisfiable => 2,
            Verdict::Undecided(Undecided::Stopped(_)) => 0,
            Verdict::Undecided(_) => 1,
        };
        match self.verdicts().max_by_key(rank) {
            Some(decided) if rank(&decided) > 1 => Some(decided.clone()),
            _ if !waiting.is_empty() => Verdict::stopped(stop),
            gave_up => gave_up.filter(|it| rank(it) > 0).cloned(),
        }
    }

    /// Every member runs to its end. One model suffices, but a refutation needs them all.
    fn cross_check(&mut self, active: &[&'a Member], stop: &Stop) -> Option<Verdict> {
        for batch in active.chunks(self.portfolio.jobs) {
            let attempts = self.side_by_side(batch, None, stop, |_, _| false);
            self.attempts.extend(attempts);
        }
        self.verdicts().min_by_key(|verdict| verdict.precedence()).cloned()
    }

    fn verdicts(&self) -> impl Iterator<Item = &Verdict> {
        self.attempts.iter().flat_map(|attempt| &attempt.finished.verdict)
    }

    /// Runs some members side by side, until one of them `wins`.
    fn side_by_side(
        &self,
        members: &[&'a Member],
        patience: Option<Duration>,
        stop: &Stop,
        wins: impl Fn(&Self, &Attempt) -> bool + Sync,
    ) -> Vec<Attempt<'a>> {
        let batch = stop.child(None);
        let turn = batch.child(patience);
        let run = |(offset, &member): (usize, &&'a Member)| {
            let attempt = self.run(member, self.attempts.len() + offset, &turn, &batch);
            if wins(self, &attempt) {
                batch.request();
            }
            attempt
        };
        thread::scope(|scope| {
            let others = members.iter().enumerate().skip(1);
            let others = others.map(|entry| scope.spawn(move || run(entry))).collect_vec();
            let first = run((0, &members[0]));
            let others = others.into_iter().map(|it| it.join().expect("a run does not panic"));
            [first].into_iter().chain(others).collect()
        })
    }

    /// The solver has its `turn`, and the check of its proof may go on until `stop`.
    fn run(&self, member: &'a Member, number: usize, turn: &Stop, stop: &Stop) -> Attempt<'a> {
        let (Self { portfolio, subject, .. }, solver) = (self, &member.solver);
        let (required, builtin) = (portfolio.checker.as_ref(), Checker::default());
        let offered = (self.doubts(member) && solver.gives_proofs()).then_some(&builtin);
        let checker = required.or(offered).filter(|_| subject.can_prove());
        let files = self.workspace.files(solver.bare_name(), number);
        let echo = portfolio.echoes.then(|| match portfolio.members.len() {
            1 => String::new(),
            _ if member.seed == 0 => format!("[{}] ", printable(solver.name())),
            _ => format!("[{}, seed {}] ", printable(solver.name()), member.seed),
        });
        let call = Call {
            cnf: subject.cnf(),
            files: &files,
            seed: member.seed,
            threads: portfolio.threads(),
            proof: checker.map(|checker| checker.format_for(solver)),
            hint: portfolio.obeyed(subject.hint()),
            memory_limit: portfolio.memory_limit,
            echo: echo.as_deref(),
        };
        let mut attempt =
            Attempt { member, finished: solver.run(&call, turn), checked_by: None, check: None };
        let is_refuted = attempt.refutes();
        if let Some(checker) = checker.filter(|_| is_refuted) {
            let (watch, cpu) = (Stopwatch::start(), solver::own_usage().cpu);
            let check = |stop: &Stop| checker.check(solver, &call, stop);
            let checked = match portfolio.check_timeout.map(|limit| stop.excusing(limit, check)) {
                Some(Ok(Verdict::Undecided(Undecided::Stopped(StopReason::OutOfTime)))) => {
                    Ok(Verdict::Undecided(Undecided::Unchecked))
                }
                checked => checked.unwrap_or_else(|| check(stop)),
            };
            let (wall, own_cpu) = (watch.elapsed(), solver::own_usage().cpu - cpu);
            let bytes = call.proof_file().metadata().map(|proof| proof.len()).ok();
            attempt.check = bytes.map(|bytes| Check { wall, own_cpu, bytes });
            match checked {
                Ok(Verdict::Unsatisfiable) => {
                    attempt.checked_by = Some(checker.name_for(solver).to_owned());
                }
                unchecked if required.is_some() => {
                    attempt.finished.verdict = unchecked.map_err(|error| solver.blame(error));
                }
                // Its proofs may be for another checker, so a rejected one is left to the referee.
                _ => {}
            }
        }
        if let Err(error) = &mut attempt.finished.verdict
            && let Err(lack) = call.has_room()
        {
            *error = lack;
        }
        if checker.is_some() && !is_refuted {
            // What a run wrote before it found a model or was stopped is no proof.
            let _ = std::fs::remove_file(call.proof_file());
        }
        attempt
    }
}
