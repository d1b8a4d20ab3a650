//! Decides the formulas of one instance, and keeps the record of the portfolio's members.

use std::sync::{Mutex, MutexGuard, PoisonError};

use itertools::Itertools;

use super::contest::{Attempt, Contest};
use super::member::{Lease, Member};
use super::workspace::Workspace;
use super::{Portfolio, Subject};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::stop::Stop;
use crate::base::wording::printable;
use crate::search::types::{Run, RunResult};
use crate::solver::{Answered, Undecided, Verdict};

const ADVICE: &str = "try `puzzlesat solvers --check`";

/// The portfolio's work on one instance.
pub(crate) struct Decider<'a> {
    pub(super) portfolio: &'a Portfolio,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// The members that have not failed, the last winner first.
    active: Vec<usize>,
    failures: Vec<Error>,
    /// Each run with the index of its member, unless a built-in solver made it on the portfolio's behalf.
    runs: Vec<(Option<usize>, Run)>,
    /// A failure of the machine, such as a full disk, which is not held against any member.
    outage: Option<Error>,
    /// Whether the time has run out on the confirmation of a refutation.
    has_unconfirmed: bool,
}

impl State {
    fn leave_out(&mut self, member: Option<usize>, error: Error) {
        if self.active.extract_if(.., |other| Some(*other) == member).count() > 0 {
            self.failures.push(error);
        }
    }

    fn failure(&self) -> Error {
        self.outage.clone().unwrap_or_else(|| Error::solver(self.failures.iter().join("; ")))
    }
}

impl<'a> Decider<'a> {
    pub(crate) fn new(portfolio: &'a Portfolio) -> Self {
        let state = State { active: (0..portfolio.members.len()).collect(), ..State::default() };
        Self { portfolio, state: Mutex::new(state) }
    }

    pub(super) fn formulas_at_once(&self) -> usize {
        self.portfolio.formulas_at_once()
    }

    pub(super) fn members(&self) -> usize {
        self.portfolio.members.len()
    }

    /// Records runs that the same portfolio has made elsewhere: on a node, or in a resident solver.
    pub(super) fn adopt(&self, runs: impl IntoIterator<Item = Run>) {
        let member_of = |run: &Run| {
            let mut members = self.portfolio.members.iter();
            members.position(|it| it.solver.name() == run.solver && it.seed == run.seed)
        };
        self.state().runs.extend(runs.into_iter().map(|run| (member_of(&run), run)));
    }

    /// Records a run as part of an earlier one like it, since there may be hundreds in a second.
    pub(super) fn tally(&self, run: Run) {
        let mut state = self.state();
        if let Some((_, like)) = state.runs.iter_mut().rfind(|(_, other)| other.is_like(&run)) {
            return like.absorb(run);
        }
        drop(state);
        self.adopt([run]);
    }

    pub(crate) fn has_unconfirmed(&self) -> bool {
        self.state().has_unconfirmed
    }

    pub(crate) fn outage(&self) -> Option<Error> {
        self.state().outage.clone()
    }

    pub(crate) fn into_runs(self) -> Vec<Run> {
        self.state().runs.drain(..).map(|(_, run)| run).collect()
    }

    /// Leaves out the members whose refutations have turned out false. An error if none remains.
    pub(crate) fn exclude(&self, is_false: impl Fn(&Run) -> bool) -> Result<()> {
        let state = &mut *self.state();
        let (before, mut runs) = (state.active.len(), std::mem::take(&mut state.runs));
        for (member, run) in &mut runs {
            if run.result == RunResult::Unsatisfiable && is_false(run) {
                let error = Error::solver(format!(
                    "solver {} failed: it said unsatisfiable where an answer is known to exist; {ADVICE}",
                    printable(&run.solver)
                ));
                (run.result, run.message) = (RunResult::Error, Some(error.to_string()));
                // A built-in solver that works for the portfolio cannot be left out.
                state.failures.extend(member.is_none().then(|| error.clone()));
                state.leave_out(*member, error);
            }
        }
        state.runs = runs;
        if state.active.is_empty() || state.active.len() == before {
            Err(state.failure())
        } else {
            Ok(())
        }
    }

    /// A refutation that would count is a trusted solver's, or has been confirmed.
    ///
    /// An error means that every member has failed; one that fails alone is only left out.
    pub(crate) fn decide(&self, subject: &Subject, stop: &Stop) -> Result<Verdict> {
        self.decide_with(subject, subject.can_prove(), stop)
    }

    /// See [`Portfolio::core`].
    pub(crate) fn core(&self, subject: &Subject, stop: &Stop) -> Option<Vec<bool>> {
        self.portfolio.core(subject, stop)
    }

    /// Takes any solver's word. Of many refutations, only the last need be [confirmed](Self::confirm).
    pub(crate) fn decide_unconfirmed(&self, subject: &Subject, stop: &Stop) -> Result<Verdict> {
        self.decide_with(subject, false, stop)
    }

    /// Decides again a formula whose refutation is unconfirmed, and takes no untrusted solver's word.
    pub(crate) fn confirm(&self, subject: &Subject, stop: &Stop) -> Result<Verdict> {
        let verdict = self.contest(subject, true, stop, |contest, active| {
            let prover = active.iter().copied().find(|member| member.solver.gives_proofs());
            contest.confirm(prover, stop).map(Some)
        });
        verdict.map(Verdict::of_a_confirmation)
    }

    fn decide_with(&self, subject: &Subject, confirms: bool, stop: &Stop) -> Result<Verdict> {
        if self.portfolio.expects_many
            && let Some(mut resident) = self.portfolio.resident_for(subject)
        {
            let (answered, run) = resident.ask(subject, &[], None, stop);
            self.adopt([run]);
            return match confirms {
                true => self.confirm_resident(&resident, &answered, &mut None, subject, stop),
                false => answered.finished.verdict,
            };
        }
        self.contest(subject, confirms, stop, |contest, active| contest.hold(active, stop))
    }

    /// A resident's verdict. It writes no proof, so an untrusted one's refutation is put to a
    /// `referee`, with only the assumptions that it is said to rest on.
    pub(super) fn confirm_resident(
        &self,
        resident: &Lease,
        answered: &Answered,
        referee: &mut Option<Lease<'a>>,
        subject: &Subject,
        stop: &Stop,
    ) -> Result<Verdict> {
        let verdict = answered.finished.verdict.clone()?;
        let is_doubted = subject.can_prove() && self.portfolio.doubts(resident.member);
        if verdict != Verdict::Unsatisfiable || !is_doubted {
            return Ok(verdict);
        }
        let referee = referee.get_or_insert_with(|| self.portfolio.resident_referee(subject));
        let (second, run) = referee.ask(subject, &answered.failed, None, stop);
        self.tally(run);
        let verdict = second.finished.verdict?.of_a_confirmation();
        self.state().has_unconfirmed |= verdict == Verdict::Undecided(Undecided::Unconfirmed);
        match verdict {
            Verdict::Satisfiable(_) => Err(contradicted(resident.member, referee.member)),
            verdict => Ok(verdict),
        }
    }

    fn contest<'b>(
        &self,
        subject: &'b Subject,
        confirms: bool,
        stop: &Stop,
        hold: impl FnOnce(&mut Contest<'b>, &[&'b Member]) -> Result<Option<Verdict>>,
    ) -> Result<Verdict>
    where
        'a: 'b,
    {
        let portfolio = self.portfolio;
        let workspace = match Workspace::new(subject, portfolio.archive.as_ref(), stop) {
            Ok(workspace) => workspace,
            Err(error) => {
                let outage = || self.state().outage.insert(error).clone();
                return Verdict::stopped(stop).ok_or_else(outage);
            }
        };
        let active = self.state().active.iter().map(|&it| &portfolio.members[it]).collect_vec();
        let mut contest = Contest { portfolio, subject, workspace, confirms, attempts: Vec::new() };
        let verdict = hold(&mut contest, &active);
        self.record(subject, contest.attempts);
        let mut state = self.state();
        state.has_unconfirmed |= verdict == Ok(Some(Verdict::Undecided(Undecided::Unconfirmed)));
        verdict?.filter(|_| !state.active.is_empty()).ok_or_else(|| state.failure())
    }

    /// Leaves out the members that have failed, and puts the one that has won first.
    fn record(&self, subject: &Subject, attempts: Vec<Attempt>) {
        let finder = attempts.iter().find(|it| it.has_model()).map(|attempt| attempt.member);
        let mut state = self.state();
        for mut attempt in attempts {
            let Attempt { member, .. } = attempt;
            let place = self.portfolio.members.element_offset(member);
            if let Some(finder) = finder.filter(|_| attempt.refutes()) {
                attempt.finished.verdict = Err(contradicted(member, finder));
            }
            let Attempt { finished, checked_by, check, .. } = attempt;
            let run = member.record(subject, self.portfolio.obeyed(subject.hint()), &finished);
            let run = Run {
                checked_by,
                check_seconds: check.as_ref().map(|check| check.wall.as_secs_f64()),
                proof_bytes: check.as_ref().map(|check| check.bytes),
                own_check_seconds: check.map_or(0.0, |check| check.own_cpu.as_secs_f64()),
                output: if self.portfolio.keeps_output {
                    finished.output
                } else {
                    run.output.clone()
                },
                ..run
            };
            state.runs.push((place, run));
            match finished.verdict {
                Ok(Verdict::Undecided(_)) => {}
                Ok(_) => state.active.sort_by_key(|&other| Some(other) != place),
                Err(error) if error.kind() == ErrorKind::Io => state.outage = Some(error),
                Err(error) => state.leave_out(place, error),
            }
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn contradicted(refuter: &Member, finder: &Member) -> Error {
    let finder = printable(finder.solver.name());
    refuter.solver.blame(format!("it said unsatisfiable, but {finder} found a model; {ADVICE}"))
}
