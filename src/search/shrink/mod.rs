//! Reduces a formula on which a solver fails, by delta debugging, until nothing more can be taken.

mod examiner;
mod failure;
mod reduction;

use std::ops::ControlFlow;

pub(crate) use examiner::Examiner;
use examiner::Finding;
pub(crate) use failure::Failure;

use crate::base::error::{Error, Result};
use crate::cnf::Cnf;
use crate::solver::Undecided;

pub(crate) enum Outcome {
    /// The solver is right, and this says what shows it.
    Sound(&'static str),
    /// Who did not decide the original formula, and why.
    Undecided(&'static str, Undecided),
    Shrunk(Shrunk),
}

pub(crate) struct Shrunk {
    pub(crate) cnf: Cnf,
    /// As it shows on that formula.
    pub(crate) failure: Failure,
    /// Why it may not be minimal.
    pub(crate) doubt: Option<String>,
}

/// `improved` hears of the original formula once it fails, and then of each smaller one.
pub(crate) fn shrink(
    examiner: &mut Examiner,
    original: &Cnf,
    improved: &mut dyn FnMut(&Cnf) -> Result<()>,
) -> Result<Outcome> {
    let mut failure = match examiner.examine(original)? {
        Finding::Failure(failure) => failure,
        Finding::Sound(evidence) => return Ok(Outcome::Sound(evidence)),
        Finding::Undecided(who, reason) => return Ok(Outcome::Undecided(who, reason)),
    };
    improved(original)?;
    // Counts the formulas that were not decided since the last that failed.
    let mut undecided = 0;
    let mut fails = |trial: &Cnf| -> Result<bool> {
        match examiner.examine(trial)? {
            Finding::Failure(found) if found.is_like(&failure) => {
                (failure, undecided) = (found, 0);
                return improved(trial).map(|()| true);
            }
            Finding::Undecided(..) => undecided += 1,
            _ => {}
        }
        examiner.stopped().map_or(Ok(false), |reason| Err(Error::solver(reason.to_string())))
    };
    let (cnf, ending) = reduction::reduce(original, &mut |trial| match fails(trial) {
        Ok(fails) => ControlFlow::Continue(fails),
        Err(error) => ControlFlow::Break(error),
    });
    let doubt = match ending {
        ControlFlow::Break(error) => Some(error.to_string()),
        _ if undecided > 0 => Some("some smaller formulas were not decided in time".to_owned()),
        _ => match examiner.examine(&cnf)? {
            Finding::Sound(_) => Some("the solver does not fail on it every time".to_owned()),
            _ => None,
        },
    };
    Ok(Outcome::Shrunk(Shrunk { cnf, failure, doubt }))
}
