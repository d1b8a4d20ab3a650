//! Carries out one task of a plan.

use std::sync::mpsc::Sender;
use std::time::Duration;

use super::baseline;
use super::common::Common;
use super::encoding::{formula_in_time, internal_error};
use super::invariant_search::InvariantSearch;
use super::plan::{Event, Task};
use crate::base::clock::Stopwatch;
use crate::base::error::Error;
use crate::base::stop::Stop;
use crate::cnf::sidecar::Question;
use crate::cnf::{Builder, Facts, Formula, Hint, parts};
use crate::puzzles::{Answer, Halt, Instance, Legs, Oracle, Reach, Reply, Team};
use crate::search::deciding::{Decider, Parts, Subject, decide_in_parts};
use crate::search::questions::{ask, list};
use crate::search::types::{SAT, Settings, searcher};
use crate::solver::{Undecided, Verdict};

/// After a refutation this slow, the next will take long enough to pay for being split.
const LONG_PROBE: Duration = Duration::from_millis(500);
/// Parts differ much in size, so it takes this many for the cores to finish together.
const PARTS_FOR_EACH_CORE: usize = 8;

pub(super) struct Worker<'a, 'search> {
    pub(super) task: Task,
    pub(super) instance: &'a Instance,
    pub(super) settings: &'a Settings,
    pub(super) decider: &'a Decider<'a>,
    pub(super) common: &'a Common,
    pub(super) invariant_search: &'a InvariantSearch<'search>,
    /// How many workers may share a probe's formula.
    pub(super) sharers: usize,
    /// Whether no other task can run beside it.
    pub(super) is_alone: bool,
    /// Whether its refutation may wait to be confirmed until it is known to matter.
    pub(super) defers_confirmation: bool,
    pub(super) stop: Stop,
    pub(super) events: Sender<(Task, Event)>,
}

impl Worker<'_, '_> {
    pub(super) fn work(&self) {
        let work = || match (self.task, self.instance.legs()) {
            (Task::Probe(bound) | Task::Help(bound, _), _)
                if self.common.shared(bound).is_some() =>
            {
                self.help(bound)
            }
            (Task::Probe(bound), _) => self.probe(bound),
            (Task::FirstAnswer(strategy), Some(legs)) => legs.first_answer(strategy, self),
            (Task::Improve(_), Some(legs)) => self.improve(legs),
            (Task::Invariant, _) => {
                let size = self.invariant_search.finish(&self.stop)?;
                size.inspect(|&clauses| self.tell(Event::Unsolvable(clauses)));
                Ok(())
            }
            (Task::Baseline, _) => {
                baseline::run(self.instance, self.settings, &self.stop, &|event| self.tell(event))
            }
            _ => Ok(()),
        };
        // The search waits for this event, so even a bug must send it.
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
        self.tell(Event::Ended(outcome.unwrap_or_else(|_| Err(internal_error()))));
    }

    fn tell(&self, event: Event) {
        if let Event::Answered(answer, _) = &event {
            self.common.consider(self.instance.costs().rank_of(answer), answer);
        }
        // The search holds the receiver until every worker has ended.
        let _ = self.events.send((self.task, event));
    }

    fn improve(&self, legs: &dyn Legs) -> Result<(), Halt> {
        loop {
            if let Some(reason) = self.stop.reason() {
                return Err(Halt::Stopped(Undecided::Stopped(reason).to_string()));
            }
            if !legs.improve(self.common.next_attempt(), self)? {
                return Ok(());
            }
        }
    }

    /// Halts the task if an invariant shows that there is no answer.
    fn look_for_an_invariant(&self) -> Result<(), Halt> {
        if self.common.best().is_none()
            && let Some(clauses) = self.invariant_search.catch_up(&self.stop)?
        {
            self.tell(Event::Unsolvable(clauses));
            return Err(Halt::Stopped("there is no answer".to_owned()));
        }
        Ok(())
    }

    fn probe(&self, bound: u32) -> Result<(), Halt> {
        self.look_for_an_invariant()?;
        let formula = formula_in_time(self.instance, bound, &self.stop)?;
        let question = self.instance.question(bound);
        if let Some(depth @ 1..) = self.settings.split {
            let assumptions = parts::split(&formula, depth, &self.stop)?;
            let parts = Parts::new(question, formula, assumptions);
            let verdict = decide_in_parts(self.decider, self.settings, &parts, &self.stop)?;
            return self.report(verdict, &parts.formula, bound, false);
        }
        if self.is_worth_sharing(&formula, bound) {
            let assumptions =
                parts::split_into(&formula, PARTS_FOR_EACH_CORE * self.sharers, &self.stop)?;
            let mut parts = Parts::new(question, formula, assumptions);
            parts.defers_confirmation = self.defers_confirmation;
            self.common.share(bound, parts);
            return self.help(bound);
        }
        let (started, is_relied_on) = (Stopwatch::start(), question.restrictions.is_empty());
        let subject = Subject::Ours { question: &question, formula: &formula, is_relied_on };
        let verdict = match self.defers_confirmation {
            true => self.decider.decide_unconfirmed(&subject, &self.stop)?,
            false => self.decider.decide(&subject, &self.stop)?,
        };
        if verdict == Verdict::Unsatisfiable && started.elapsed() > LONG_PROBE {
            self.common.note_long_probe();
        }
        self.report(verdict, &formula, bound, self.defers_confirmation)
    }

    /// An ordered search takes the first moves in turn anyway, and so loses little by a split.
    /// Where costs are gradual it meets the same positions often, and each part would relearn them.
    fn is_worth_sharing(&self, formula: &Formula, bound: u32) -> bool {
        self.sharers > 1
            && formula.hint == Hint::Ordered
            && !self.instance.plain_costs().is_gradual
            && self.instance.legs().is_some_and(|legs| {
                self.common.has_long_probes() || legs.reach(bound) != Reach::Near
            })
    }

    fn help(&self, bound: u32) -> Result<(), Halt> {
        let Some(parts) = self.common.shared(bound) else { return Ok(()) };
        let verdict = parts.work(self.decider, &self.stop)?;
        self.report(verdict, &parts.formula, bound, parts.defers_confirmation)
    }

    fn report(
        &self,
        verdict: Verdict,
        formula: &Formula,
        bound: u32,
        defers_confirmation: bool,
    ) -> Result<(), Halt> {
        let shortcut = self.instance.decider_of(formula);
        let by = shortcut.unwrap_or(SAT);
        match verdict {
            Verdict::Satisfiable(model) => {
                let by = shortcut.unwrap_or(searcher(self.instance.is_solved_by_tables()));
                self.tell(Event::Answered(self.instance.answer_in(formula, &model, bound)?, by))
            }
            Verdict::Unsatisfiable if defers_confirmation => self.tell(Event::Claimed(bound, by)),
            Verdict::Unsatisfiable => self.tell(Event::Refuted(bound, by)),
            Verdict::Undecided(reason) => return Err(Halt::Stopped(reason.to_string())),
        }
        Ok(())
    }

    fn question(&self, leg: &str, bound: u32) -> Question {
        Question {
            leg: Some(leg.to_owned()),
            bound: Some(bound.into()),
            ..self.instance.question(0)
        }
    }
}

impl Oracle for Worker<'_, '_> {
    fn builder(&self) -> Builder {
        self.instance.builder()
    }

    fn ask(
        &self,
        leg: &str,
        bound: u32,
        formula: Formula,
        patience: Option<Duration>,
    ) -> Result<Reply, Halt> {
        self.look_for_an_invariant()?;
        ask(self.decider, &self.question(leg, bound), formula, patience, &self.stop)
    }

    fn stop(&self) -> &Stop {
        &self.stop
    }
}

impl Team for Worker<'_, '_> {
    fn list(
        &self,
        leg: &str,
        bound: u32,
        formula: Formula,
        each: &mut dyn FnMut(&Facts) -> Result<(), Error>,
    ) -> Result<(), Halt> {
        list(self.decider, self.question(leg, bound), formula, each, &self.stop)
    }

    fn best(&self) -> Answer {
        self.common.best().expect("improving starts after the first answer")
    }

    fn bound(&self) -> Option<u32> {
        self.instance.own_bound(self.settings.bound)
    }

    fn patience(&self) -> Option<Duration> {
        let share = self.settings.timeout.map_or(Duration::from_secs(10), |timeout| timeout / 8);
        (self.is_alone && !self.settings.any).then_some(share)
    }

    fn offer(&self, solution: &str) -> Result<(), Halt> {
        let is_improved_by_tables = matches!(self.task, Task::Improve(_))
            && self.instance.legs().is_some_and(Legs::improves_by_tables);
        let by = searcher(is_improved_by_tables || self.instance.is_solved_by_tables());
        let by = self.instance.legs().and_then(Legs::heuristic).unwrap_or(by);
        self.tell(Event::Answered(self.instance.replayed(solution)?, by));
        Ok(())
    }
}
