//! Cube-and-conquer: decides a formula part by part, on all the jobs.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use itertools::Itertools;

use super::{Decider, Subject};
use crate::base::error::Result;
use crate::base::stop::Stop;
use crate::cnf::sidecar::Question;
use crate::cnf::{Formula, Propagator, Residue, parts};
use crate::search::types::Settings;
use crate::solver::Verdict;

/// The last part is all that the others leave. A solver refutes it at once, and so a refutation, and
/// its certificate, do not rest on the splitting.
pub(crate) fn decide_in_parts(
    decider: &Decider,
    settings: &Settings,
    question: &Question,
    formula: &Formula,
    depth: usize,
    stop: &Stop,
) -> Result<Verdict> {
    let parts = parts::split(formula, depth)?;
    // A part that assumes nothing is the whole formula, and leaves nothing.
    let count = parts.len() + usize::from(parts.iter().all(|part| !part.is_empty()));
    if let Some(cluster) = &settings.cluster {
        let added = (0..count).map(|index| clauses_of(&parts, index)).collect();
        return cluster.decide(decider, settings, (question, formula), added, stop);
    }
    let shared = Parts {
        decider,
        question,
        formula,
        parts,
        count,
        next: AtomicUsize::new(0),
        stop: stop.child(None),
    };
    let outcomes = thread::scope(|scope| {
        let workers = (0..decider.formulas_at_once().min(count))
            .map(|_| scope.spawn(|| shared.work()))
            .collect_vec();
        workers
            .into_iter()
            .map(|worker| worker.join().expect("deciding does not panic"))
            .collect_vec()
    });
    // A failure yields only to a model.
    let precedence = |outcome: &Result<Verdict>| match outcome {
        Ok(verdict) => (verdict.precedence(), true),
        Err(_) => (1, false),
    };
    outcomes.into_iter().min_by_key(precedence).expect("there is a part")
}

/// What a part adds to the formula: its assumptions, or for the last the denial of all the others.
fn clauses_of(parts: &[Vec<i32>], index: usize) -> Vec<Vec<i32>> {
    match parts.get(index) {
        Some(part) => part.iter().map(|&literal| vec![literal]).collect(),
        None => parts.iter().map(|part| part.iter().map(|literal| -literal).collect()).collect(),
    }
}

struct Parts<'a> {
    decider: &'a Decider<'a>,
    question: &'a Question,
    formula: &'a Formula,
    parts: Vec<Vec<i32>>,
    count: usize,
    next: AtomicUsize,
    stop: Stop,
}

impl Parts<'_> {
    /// Takes parts until none is left or one settles the matter.
    fn work(&self) -> Result<Verdict> {
        // What is kept or certified must be the formula itself, and not our reduction of it.
        let mut propagator = (!self.decider.portfolio.leaves_evidence())
            .then(|| Propagator::new(&self.formula.cnf).ok())
            .flatten();
        let mut outcome = Ok(Verdict::Unsatisfiable);
        while let index = self.next.fetch_add(1, Ordering::Relaxed)
            && index < self.count
        {
            match self.decide(index, propagator.as_mut()) {
                Ok(Verdict::Unsatisfiable) => {}
                // Another part may still have a model.
                undecided @ Ok(Verdict::Undecided(_)) if !self.stop.is_stopped() => {
                    outcome = undecided
                }
                last => {
                    self.stop.request();
                    return last;
                }
            }
        }
        outcome
    }

    fn decide(&self, index: usize, propagator: Option<&mut Propagator>) -> Result<Verdict> {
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
            return self.solve(index, &formula.with_rule(name, meaning, clauses));
        };
        match self.solve(index, &formula.with_only(std::mem::take(&mut residue.cnf)))? {
            Verdict::Satisfiable(model) => {
                residue.completed(&model, &formula.cnf).map(Verdict::Satisfiable)
            }
            other => Ok(other),
        }
    }

    fn solve(&self, index: usize, part: &Formula) -> Result<Verdict> {
        let mut question = self.question.clone();
        let is_relied_on = question.restrictions.is_empty();
        question.restrictions.push(format!("part-{}-of-{}", index + 1, self.count));
        self.decider
            .decide(&Subject::Ours { question: &question, formula: part, is_relied_on }, &self.stop)
    }
}
