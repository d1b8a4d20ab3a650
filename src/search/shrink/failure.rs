//! The ways in which a solver fails. A smaller formula counts only if it fails in the same way,
//! or the search would slip from the user's bug to another.

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Kind {
    /// A signal, or an exit without a verdict.
    Crash,
    WrongModel,
    /// It refutes a formula that has a model.
    WrongVerdict,
    WrongProof,
    /// Such as a verdict with the exit code of another.
    WrongOutput,
}

#[derive(Debug)]
pub(crate) struct Failure {
    pub(crate) kind: Kind,
    /// What happened, without the solver's name.
    pub(crate) message: String,
    /// The part of the message that does not depend on the formula.
    gist: String,
}

impl Failure {
    pub(super) fn wrong_verdict() -> Self {
        let message = "it says unsatisfiable, but the formula has a model, which was checked";
        Self { kind: Kind::WrongVerdict, message: message.to_owned(), gist: String::new() }
    }

    /// From the message of a run that ended in an error. None if the solver never began.
    pub(super) fn of_run(message: &str, solver: &str) -> Option<Self> {
        let message = message.strip_prefix(&format!("solver {solver} failed: ")).unwrap_or(message);
        let last_words = ["; its stderr ends", "; its output ends"].map(|it| message.find(it));
        let cause = &message[..last_words.into_iter().flatten().min().unwrap_or(message.len())];
        let cause = cause
            .split_once(": ")
            .filter(|(place, _)| place.starts_with("line "))
            .map_or(cause, |it| it.1);
        let up_to_details =
            cause.split(|mark: char| mark.is_ascii_digit() || "`:".contains(mark)).next();
        let (kind, gist) = match cause {
            _ if cause.starts_with("cannot ") => return None,
            _ if cause.contains("proof") => (Kind::WrongProof, up_to_details?),
            _ if cause.contains("model") => (Kind::WrongModel, up_to_details?),
            _ if cause.contains("crashed") || cause.contains("no verdict") => (Kind::Crash, cause),
            _ => (Kind::WrongOutput, cause),
        };
        Some(Self { kind, message: message.to_owned(), gist: gist.to_owned() })
    }

    pub(super) fn is_like(&self, other: &Self) -> bool {
        (self.kind, &self.gist) == (other.kind, &other.gist)
    }
}
