//! Gives a formula to the suspect solver, and finds out whether it fails.

use std::time::{Duration, Instant};

use super::failure::Failure;
use crate::base::error::{ErrorKind, Result};
use crate::base::stop::Stop;
use crate::base::wording::printable;
use crate::cnf::{Cnf, Hint, Model};
use crate::search::deciding::{Decider, Portfolio, Subject};
use crate::solver::{Undecided, Verdict};

/// A smaller formula can be far harder. It gets at least this long, or ten times what the original took.
const LEAST_PATIENCE: Duration = Duration::from_secs(2);

pub(crate) struct Examiner<'a> {
    suspect: &'a Portfolio,
    /// Must certify, so that neither of its verdicts rests on its word.
    referee: &'a Portfolio,
    hint: Hint,
    stop: Stop,
    /// None until the original has been examined.
    patience: Option<Duration>,
    /// The referee's last model. It also satisfies any fewer clauses, which saves asking again.
    witness: Vec<Option<bool>>,
    pub(crate) trials: usize,
}

pub(super) enum Finding {
    Failure(Failure),
    /// The solver is right, and this says what shows it.
    Sound(&'static str),
    Undecided(&'static str, Undecided),
}

impl<'a> Examiner<'a> {
    pub(crate) fn new(
        suspect: &'a Portfolio,
        referee: &'a Portfolio,
        hint: Hint,
        stop: Stop,
    ) -> Self {
        Self { suspect, referee, hint, stop, patience: None, witness: Vec::new(), trials: 0 }
    }

    pub(super) fn stopped(&self) -> Option<Undecided> {
        self.stop.reason().map(Undecided::Stopped)
    }

    pub(super) fn examine(&mut self, cnf: &Cnf) -> Result<Finding> {
        let started = Instant::now();
        let finding = self.finding(cnf, &self.stop.child(self.patience));
        self.patience.get_or_insert(LEAST_PATIENCE.max(10 * started.elapsed()));
        self.trials += 1;
        finding
    }

    fn finding(&mut self, cnf: &Cnf, stop: &Stop) -> Result<Finding> {
        let decider = Decider::new(self.suspect);
        match decider.decide(&Subject::Hinted(cnf, self.hint), stop) {
            Ok(Verdict::Satisfiable(_)) => Ok(Finding::Sound("its model satisfies every clause")),
            Ok(Verdict::Unsatisfiable) => self.question_refutation(cnf, stop),
            Ok(Verdict::Undecided(reason)) => Ok(Finding::Undecided("the solver", reason)),
            Err(error) if error.kind() != ErrorKind::Solver => Err(error),
            Err(error) => {
                let failure = decider
                    .into_runs()
                    .pop()
                    .and_then(|run| Failure::of_run(&run.message?, &printable(&run.solver)));
                failure.map(Finding::Failure).ok_or(error)
            }
        }
    }

    fn question_refutation(&mut self, cnf: &Cnf, stop: &Stop) -> Result<Finding> {
        if Model::checked(cnf, &self.witness).is_ok() {
            return Ok(Finding::Failure(Failure::wrong_verdict()));
        }
        let verdict = Decider::new(self.referee).decide(&Subject::Foreign(cnf), stop);
        Ok(match verdict.map_err(|error| error.at("the referee"))? {
            Verdict::Satisfiable(model) => {
                self.witness = model.literals().map(|literal| Some(literal > 0)).collect();
                Finding::Failure(Failure::wrong_verdict())
            }
            Verdict::Unsatisfiable => Finding::Sound("a checked proof confirms its refutation"),
            Verdict::Undecided(reason) => Finding::Undecided("the referee", reason),
        })
    }
}
