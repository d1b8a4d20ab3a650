//! Cube-and-conquer: decides a formula part by part, on all the jobs.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use itertools::Itertools;

use super::{Decider, Subject};
use crate::base::error::Result;
use crate::base::stop::Stop;
use crate::cnf::sidecar::Question;
use crate::cnf::{Formula, Propagator, Residue};
use crate::search::types::Settings;
use crate::solver::{Undecided, Verdict};

/// How often a worker that has no part left looks whether the others are done.
const POLL: Duration = Duration::from_millis(2);

pub(crate) fn decide_in_parts(
    decider: &Decider,
    settings: &Settings,
    parts: &Parts,
    stop: &Stop,
) -> Result<Verdict> {
    if let Some(cluster) = &settings.cluster {
        let added = (0..parts.count).map(|index| clauses_of(&parts.parts, index)).collect();
        return cluster.decide(decider, settings, (&parts.question, &parts.formula), added, stop);
    }
    let stop = stop.child(None);
    let work = || {
        let outcome = parts.work(decider, &stop);
        stop.request();
        outcome
    };
    let outcomes = thread::scope(|scope| {
        let workers = (0..decider.formulas_at_once().min(parts.count))
            .map(|_| scope.spawn(work))
            .collect_vec();
        workers
            .into_iter()
            .map(|worker| worker.join().expect("deciding does not panic"))
            .collect_vec()
    });
    // An error overrides every verdict except a model.
    let precedence = |outcome: &Result<Verdict>| match outcome {
        Ok(verdict) => (verdict.precedence(), true),
        Err(_) => (1, false),
    };
    outcomes.into_iter().min_by_key(precedence).expect("there is a part")
}

/// What a part adds to the formula: its assumptions, or for the last part the negation of each other one.
fn clauses_of(parts: &[Vec<i32>], index: usize) -> Vec<Vec<i32>> {
    match parts.get(index) {
        Some(part) => part.iter().map(|&literal| vec![literal]).collect(),
        None => parts.iter().map(|part| part.iter().map(|literal| -literal).collect()).collect(),
    }
}

/// A split formula. Workers may join and leave while it is being decided.
///
/// The last part holds the assignments that no other covers. A solver refutes it at once, and so a refutation, and
/// its certificate, do not rest on the splitting.
pub(crate) struct Parts {
    question: Question,
    pub(crate) formula: Formula,
    parts: Vec<Vec<i32>>,
    count: usize,
    /// Whether an untrusted solver's refutation is accepted, to be confirmed later.
    pub(crate) defers_confirmation: bool,
    queue: Mutex<Queue>,
}

struct Queue {
    waiting: VecDeque<usize>,
    /// The parts that have been refuted or given up.
    finished: usize,
    given_up: Option<Undecided>,
}

impl Parts {
    pub(crate) fn new(question: Question, formula: Formula, parts: Vec<Vec<i32>>) -> Self {
        // A part that assumes nothing is the whole formula, and needs no last part.
        let count = parts.len() + usize::from(parts.iter().all(|part| !part.is_empty()));
        let queue =
            Mutex::new(Queue { waiting: (0..count).collect(), finished: 0, given_up: None });
        Self { question, formula, parts, count, defers_confirmation: false, queue }
    }

    /// Takes parts until the formula is decided. If another worker finds a model, it waits to be stopped.
    pub(crate) fn work(&self, decider: &Decider, stop: &Stop) -> Result<Verdict> {
        // What is kept or certified must be the formula itself, and not our reduction of it.
        let mut propagator = (!decider.portfolio.leaves_evidence())
            .then(|| Propagator::new(&self.formula.cnf).ok())
            .flatten();
        loop {
            let mut queue = self.queue();
            if queue.finished == self.count {
                return Ok(queue.given_up.map_or(Verdict::Unsatisfiable, Verdict::Undecided));
            }
            if let Some(reason) = stop.reason() {
                return Ok(Verdict::Undecided(Undecided::Stopped(reason)));
            }
            let next = queue.waiting.pop_front();
            drop(queue);
            let Some(index) = next else {
                thread::sleep(POLL);
                continue;
            };
            let verdict = self.decide(index, propagator.as_mut(), decider, stop)?;
            let mut queue = self.queue();
            match verdict {
                Verdict::Satisfiable(_) => return Ok(verdict),
                Verdict::Unsatisfiable => queue.finished += 1,
                Verdict::Undecided(_) if stop.is_stopped() => {
                    queue.waiting.push_front(index);
                    return Ok(verdict);
                }
                // Another part may still have a model.
                Verdict::Undecided(reason) => {
                    queue.given_up = Some(reason);
                    queue.finished += 1;
                }
            }
        }
    }

    fn queue(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn decide(
        &self,
        index: usize,
        propagator: Option<&mut Propagator>,
        decider: &Decider,
        stop: &Stop,
    ) -> Result<Verdict> {
        let solve = |formula: &Formula| {
            let mut question = self.question.clone();
            let is_relied_on = question.restrictions.is_empty();
            question.restrictions.push(format!("part-{}-of-{}", index + 1, self.count));
            let subject = Subject::Ours { question: &question, formula, is_relied_on };
            match self.defers_confirmation {
                true => decider.decide_unconfirmed(&subject, stop),
                false => decider.decide(&subject, stop),
            }
        };
        let Self { formula, parts, .. } = self;
        let mut residue = None;
        if let (Some(part), Some(propagator)) = (parts.get(index), propagator) {
            propagator.supposing(part, |propagator| {
                residue = Some(Residue::of(&formula.cnf, propagator))
            });
        }
        let Some(mut residue) = residue else {
            let (name, meaning) = match parts.get(index) {
                Some(_) => ("part", "This part of a split formula assumes these choices."),
                None => (
                    "other-parts",
                    "This part of a split formula is all that the other parts leave.",
                ),
            };
            let clauses = clauses_of(parts, index).into_iter();
            return solve(&formula.with_rule(name, meaning, clauses));
        };
        match solve(&formula.with_only(std::mem::take(&mut residue.cnf)))? {
            Verdict::Satisfiable(model) => {
                residue.completed(&model, &formula.cnf).map(Verdict::Satisfiable)
            }
            other => Ok(other),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::os::unix::fs::PermissionsExt;

    use super::*;
    use crate::cnf::{Axis, Builder};
    use crate::search::deciding::Portfolio;

    #[test]
    fn a_part_that_one_worker_abandons_is_taken_by_the_next() {
        let folder = tempfile::tempdir().unwrap();
        let (script, marker) = (folder.path().join("sleeper"), folder.path().join("begun"));
        let body = format!("#!/bin/sh\n[ -f \"$1\" ] || exit 0\ntouch {marker:?}\nsleep 600\n");
        fs::write(&script, body).unwrap();
        fs::set_permissions(&script, fs::Permissions::from_mode(0o755)).unwrap();

        // Only the first part has a model.
        let mut builder = Builder::new();
        let x = builder.family("x", "", [Axis::numbered("i", 1, 3)]);
        let mut rule = builder.rule("r", "");
        for (second, third) in [(true, true), (true, false), (false, true), (false, false)] {
            rule.clause([x[[0]], x[[1]].is(second), x[[2]].is(third)]);
        }
        rule.clause([x[[1]], x[[2]]]);
        let parts = Parts::new(Question::default(), builder.finish(), vec![vec![1], vec![-1]]);

        let solvers = vec![script.display().to_string()];
        let sleeper = Portfolio::new(&Settings { solvers, ..Settings::default() }).unwrap();
        let stop = Stop::new();
        thread::scope(|scope| {
            let worker = scope.spawn(|| parts.work(&Decider::new(&sleeper), &stop));
            while !marker.exists() && !worker.is_finished() {
                thread::sleep(POLL);
            }
            stop.request();
            assert!(matches!(worker.join().unwrap(), Ok(Verdict::Undecided(_))));
        });
        let portfolio = Portfolio::new(&Settings::default()).unwrap();
        let verdict = parts.work(&Decider::new(&portfolio), &Stop::new());
        assert!(matches!(verdict, Ok(Verdict::Satisfiable(_))));
    }
}
