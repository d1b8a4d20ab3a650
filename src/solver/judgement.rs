//! Checks a solver's verdict against its exit code and the formula.

use nix::sys::signal::Signal;

use super::config::SolverDefinition;
use super::listener::Listener;
use super::process::Ending;
use super::{Undecided, Verdict};
use crate::base::error::{Error, Result};
use crate::cnf::Cnf;

/// The exit code of a process that ended by itself, or the limit that ended it.
pub(super) fn exit_code(ending: Ending) -> Result<Result<i32, Undecided>> {
    match ending {
        Ending::Exited(code) => Ok(Ok(code)),
        Ending::Stopped(reason) => Ok(Err(Undecided::Stopped(reason))),
        Ending::OutOfMemory => Ok(Err(Undecided::OutOfMemory)),
        Ending::Signalled(number) => {
            let name = Signal::try_from(number)
                .map_or(format!("signal {number}"), |signal| signal.to_string());
            Err(Error::solver(format!("it crashed with {name}")))
        }
    }
}

pub(super) fn none_given(code: i32) -> Error {
    Error::solver(format!("it exited with code {code} and no verdict"))
}

/// Accepts a claim only if the exit code agrees and any model checks.
pub(super) fn judge(
    listener: &Listener,
    code: i32,
    definition: &SolverDefinition,
    cnf: &Cnf,
) -> Result<Verdict> {
    let Listener { transcript, stderr, .. } = listener;
    if transcript.claim().is_none() {
        // The competition's rules let a solver end without a verdict. One that also prints an error has failed.
        let is_calm = code == 0 && transcript.has_only_comments() && stderr.bytes().is_empty();
        return match is_calm || definition.unknown_exit.map(i32::from) == Some(code) {
            true => Ok(Verdict::Undecided(Undecided::GaveUp)),
            false => Err(none_given(code)),
        };
    }
    let verdict = transcript.verdict(cnf)?;
    let (said, agrees) = match verdict {
        // No exit code is prescribed, and Z3 has none. clasp's 30 says that the model is the only one.
        Verdict::Satisfiable(_) => ("satisfiable", [0, 10, 30].contains(&code)),
        Verdict::Unsatisfiable => {
            ("unsatisfiable", [0, definition.unsatisfiable_exit.into()].contains(&code))
        }
        // A shell reports its child's crash as 128 plus the signal.
        Verdict::Undecided(_) => ("that it does not know", code != 10 && code != 20 && code < 128),
    };
    if agrees {
        Ok(verdict)
    } else {
        Err(Error::solver(format!("it said {said} but exited with code {code}")))
    }
}
