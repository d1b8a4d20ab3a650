//! Checks whatever a status rests on besides the encoding and the proofs of its refutations.

use super::encoding::formula_in_time;
use crate::base::error::Error;
use crate::base::stop::Stop;
use crate::puzzles::{Claim, Halt, Instance};
use crate::search::deciding::{Decider, Subject};
use crate::search::types::{Report, Status};
use crate::solver::Verdict;

/// A claim of a shortcut that no checked refutation covers.
#[derive(Clone, Copy)]
pub(super) struct Unchecked {
    /// The claim for the shortcut's own check. None if the shortcut is part of an encoder.
    pub(super) claim: Option<Claim>,
    /// A rank whose refutation would prove the claim too. None if no single formula would.
    pub(super) rank: Option<u32>,
}

/// A status that cannot be certified in time is kept, and names the shortcut that it rests on.
pub(super) fn certify(
    report: Report,
    unchecked: Option<Unchecked>,
    instance: &Instance,
    decider: &Decider,
    stop: &Stop,
) -> Report {
    let checked = match report.status {
        Status::Unknown | Status::Error => return report,
        _ => unchecked.map_or(Ok(()), |unchecked| check(unchecked, instance, decider, stop)),
    };
    match checked {
        Ok(()) => Report { certified: true, ..report },
        Err(Halt::Stopped(limit)) => {
            let causes = report.message.iter().map(|cause| format!("{cause}; "));
            let message = causes.chain([format!("it is not certified: {limit}")]).collect();
            Report { message: Some(message), ..report }
        }
        Err(halt) => {
            let message = Some(Error::from(halt).to_string());
            Report { status: Status::Error, message, proved_by: None, proved_bound: None, ..report }
        }
    }
}

fn check(
    unchecked: Unchecked,
    instance: &Instance,
    decider: &Decider,
    stop: &Stop,
) -> Result<(), Halt> {
    let witnessed = unchecked.claim.and_then(|claim| instance.shortcuts()?.confirms(claim, stop));
    let holds = match (witnessed, unchecked.rank) {
        (Some(holds), _) => holds,
        (None, Some(rank)) => is_refuted(&instance.without_preprocessing()?, rank, decider, stop)?,
        (None, None) => {
            return Err(Halt::Stopped(
                "its shortcut has no check, or the check met a limit".to_owned(),
            ));
        }
    };
    let fault =
        "a shortcut's claim has failed its check; please report this with the command that you ran";
    if holds { Ok(()) } else { Err(Error::solver(fault).into()) }
}

fn is_refuted(whole: &Instance, rank: u32, decider: &Decider, stop: &Stop) -> Result<bool, Halt> {
    let (question, formula) = (whole.question(rank), formula_in_time(whole, rank, stop)?);
    let subject = Subject::Ours { question: &question, formula: &formula, is_relied_on: true };
    match decider.decide(&subject, stop)? {
        Verdict::Satisfiable(_) => Ok(false),
        Verdict::Unsatisfiable => Ok(true),
        Verdict::Undecided(reason) => Err(Halt::Stopped(reason.to_string())),
    }
}
