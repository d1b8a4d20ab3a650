//! Decides a formula that a puzzle has made for a purpose of its own.

use std::time::Duration;

use super::Models;
use crate::base::error::Error;
use crate::base::stop::Stop;
use crate::cnf::sidecar::Question;
use crate::cnf::{Facts, Formula};
use crate::puzzles::{Halt, Reply};
use crate::search::deciding::{Decider, Subject};
use crate::solver::Verdict;

/// A refutation of it proves nothing about a whole instance.
pub(crate) fn ask(
    decider: &Decider,
    question: &Question,
    formula: Formula,
    patience: Option<Duration>,
    stop: &Stop,
) -> Result<Reply, Halt> {
    match decider.decide(
        &Subject::Ours { question, formula: &formula, is_relied_on: false },
        &stop.child(patience),
    )? {
        Verdict::Satisfiable(model) => Ok(Reply::Satisfied(Box::new(formula), model)),
        Verdict::Unsatisfiable => Ok(Reply::Refuted),
        Verdict::Undecided(_) if patience.is_some() && !stop.is_stopped() => {
            Ok(Reply::OutOfPatience)
        }
        Verdict::Undecided(reason) => Err(Halt::Stopped(reason.to_string())),
    }
}

/// Shows `each` the models that differ in the formula's distinguishing literals.
pub(crate) fn list(
    decider: &Decider,
    question: Question,
    formula: Formula,
    each: &mut dyn FnMut(&Facts) -> Result<(), Error>,
    stop: &Stop,
) -> Result<(), Halt> {
    let mut models = Models::of_leg(decider, formula, question);
    loop {
        match models.another(stop)? {
            Verdict::Satisfiable(model) => each(&Facts::new(&models.formula().symbols, &model))?,
            Verdict::Unsatisfiable => return Ok(()),
            Verdict::Undecided(reason) => return Err(Halt::Stopped(reason.to_string())),
        }
    }
}
