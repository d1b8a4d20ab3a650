//! Decides a formula that a puzzle has made for a purpose of its own.

use std::time::Duration;

use crate::base::stop::Stop;
use crate::cnf::Formula;
use crate::cnf::sidecar::Question;
use crate::puzzles::{Halt, Reply};
use crate::search::deciding::{Decider, Subject};
use crate::solver::Verdict;

/// Its refutation proves nothing about a whole instance.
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
