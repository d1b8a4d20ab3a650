//! Carries out one task of a plan.

use std::sync::mpsc::Sender;
use std::time::Duration;

use super::baseline;
use super::encoding::{formula_in_time, internal_error};
use super::plan::{Event, Task};
use crate::base::stop::Stop;
use crate::cnf::Formula;
use crate::cnf::sidecar::Question;
use crate::puzzles::{Answer, Halt, Instance, Oracle, Reply};
use crate::search::deciding::{Decider, Subject, decide_in_parts};
use crate::search::questions::ask;
use crate::search::types::{SAT, Settings};
use crate::solver::Verdict;

pub(super) struct Worker<'a> {
    pub(super) task: Task,
    pub(super) instance: &'a Instance,
    pub(super) settings: &'a Settings,
    pub(super) decider: &'a Decider<'a>,
    /// On how many decisions a probe splits its formula.
    pub(super) split: usize,
    pub(super) stop: Stop,
    pub(super) events: Sender<(Task, Event)>,
}

impl Worker<'_> {
    /// `best` is the answer to improve on.
    pub(super) fn work(&self, best: Option<Answer>) {
        let work = || match (self.task, self.instance.capabilities().legs, best) {
            (Task::Probe(bound), ..) => self.probe(bound),
            (Task::FirstAnswer(lane), Some(legs), _) => legs.first_answer(lane, self),
            (Task::Improve, Some(legs), Some(best)) => legs.improve(&best.text, self),
            (Task::Baseline, ..) => {
                baseline::run(self.instance, self.settings, &self.stop, &|event| self.tell(event))
            }
            _ => Ok(()),
        };
        // The search waits for this event, so even a bug must send it.
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
        self.tell(Event::Ended(outcome.unwrap_or_else(|_| Err(internal_error()))));
    }

    fn tell(&self, event: Event) {
        // The search holds the receiver until every worker has ended.
        let _ = self.events.send((self.task, event));
    }

    fn probe(&self, bound: u32) -> Result<(), Halt> {
        let formula = formula_in_time(self.instance, bound, &self.stop)?;
        let by = self.instance.decider_of(&formula).unwrap_or(SAT);
        let question = self.instance.question(bound);
        let is_relied_on = question.restrictions.is_empty();
        let verdict = match self.split {
            0 => self.decider.decide(
                &Subject::Ours { question: &question, formula: &formula, is_relied_on },
                &self.stop,
            )?,
            depth => decide_in_parts(
                self.decider,
                self.settings,
                &question,
                &formula,
                depth,
                &self.stop,
            )?,
        };
        match verdict {
            Verdict::Satisfiable(model) => {
                self.tell(Event::Answered(self.instance.answer_in(&formula, &model, bound)?, by))
            }
            Verdict::Unsatisfiable => self.tell(Event::Refuted(bound, by)),
            Verdict::Undecided(reason) => return Err(Halt::Stopped(reason.to_string())),
        }
        Ok(())
    }
}

impl Oracle for Worker<'_> {
    fn ask(
        &self,
        leg: &str,
        bound: u32,
        formula: Formula,
        patience: Option<Duration>,
    ) -> Result<Reply, Halt> {
        let question =
            Question { leg: Some(leg.to_owned()), bound: Some(bound), ..self.instance.question(0) };
        ask(self.decider, &question, formula, patience, &self.stop)
    }

    fn stop(&self) -> &Stop {
        &self.stop
    }

    fn offer(&self, solution: &str) -> Result<(), Halt> {
        self.tell(Event::Answered(self.instance.replayed(solution)?, SAT));
        Ok(())
    }
}
