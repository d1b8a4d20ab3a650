//! Cube-and-conquer: decides a formula part by part, on all the jobs.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use itertools::Itertools;

use super::{Race, Subject};
use crate::base::error::Result;
use crate::base::stop::Stop;
use crate::cnf::sidecar::Question;
use crate::cnf::{Formula, cubes};
use crate::solver::Verdict;

/// The last part is all that no cube covers. A solver refutes it at once, and so a refutation, and
/// its certificate, do not rest on the splitting.
pub(super) fn decide(
    race: &Race,
    question: &Question,
    formula: &Formula,
    depth: usize,
    stop: &Stop,
) -> Result<Verdict> {
    let cubes = cubes::split(formula, depth)?;
    let part = |index: usize| match cubes.get(index) {
        Some(cube) => formula.with_rule(
            "cube",
            "This part of a split formula assumes these choices.",
            cube.iter().map(|&literal| vec![literal]),
        ),
        None => {
            let excluded = cubes.iter().map(|cube| cube.iter().map(|literal| -literal).collect());
            formula.with_rule(
                "no-cube",
                "This part of a split formula is all that the other parts leave.",
                excluded,
            )
        }
    };
    // An empty cube is the whole formula, and leaves nothing.
    let parts = cubes.len() + usize::from(cubes.iter().all(|cube| !cube.is_empty()));
    let (next, stop) = (AtomicUsize::new(0), stop.child(None));
    let work = || {
        let mut outcome = Ok(Verdict::Unsatisfiable);
        while let index = next.fetch_add(1, Ordering::Relaxed)
            && index < parts
        {
            let mut question = question.clone();
            let is_relied_on = question.restrictions.is_empty();
            question.restrictions.push(format!("part-{}-of-{parts}", index + 1));
            match race.decide(
                &Subject::Ours { question: &question, formula: &part(index), is_relied_on },
                &stop,
            ) {
                Ok(Verdict::Unsatisfiable) => {}
                // Another part may still have a model.
                undecided @ Ok(Verdict::Undecided(_)) if !stop.is_stopped() => outcome = undecided,
                last => {
                    stop.request();
                    return last;
                }
            }
        }
        outcome
    };
    let outcomes = thread::scope(|scope| {
        let workers =
            (0..race.formulas_at_once().min(parts)).map(|_| scope.spawn(work)).collect_vec();
        workers
            .into_iter()
            .map(|worker| worker.join().expect("a race does not panic"))
            .collect_vec()
    });
    let precedence = |outcome: &Result<Verdict>| match outcome {
        Ok(Verdict::Satisfiable(_)) => 0,
        Err(_) => 1,
        Ok(Verdict::Undecided(_)) => 2,
        Ok(Verdict::Unsatisfiable) => 3,
    };
    outcomes.into_iter().min_by_key(precedence).expect("there is a part")
}
