//! What came of an instance. The JSON that scripts read is made from these types.

use std::fmt;

use serde::Serialize;

use super::{Engine, Run};
use crate::base::error::Error;
use crate::puzzles::{Answer, Costs, Instance};

/// What is known about an instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// There is an answer, and every better one has been refuted.
    Optimal,
    /// There is an answer, which has not been proved best.
    Solved,
    /// It has been proved that there is no answer, or none within the bound.
    Unsolvable,
    /// A limit came first, and there is no answer.
    Unknown,
    /// The input or a solver was at fault.
    Error,
}

impl fmt::Display for Status {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// The outcome of solving or decoding one instance.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// What is known.
    pub status: Status,
    /// The best answer found, which has been replayed.
    pub answer: Option<Answer>,
    /// The best cost that has not been refuted.
    pub proved_bound: Option<u32>,
    /// Why there is no answer, or why the answer was not proved best.
    pub message: Option<String>,
    pub(crate) puzzle: Option<&'static str>,
    pub(crate) costs: Costs,
    /// Present if more than one answer was asked for.
    pub(crate) listing: Option<Listing>,
    pub(crate) title: Option<String>,
    pub(crate) position: Option<usize>,
    pub(crate) seconds: f64,
    pub(crate) runs: Vec<Run>,
    pub(crate) engine: Engine,
    /// The side of a race that finished it.
    pub(crate) won_by: Option<Engine>,
    /// How many a baseline visited.
    pub(crate) nodes: Option<u64>,
}

/// The different answers that were found.
#[derive(Clone, Debug)]
pub(crate) struct Listing {
    pub(crate) answers: Vec<Answer>,
    /// Whether it has been proved that there are no others.
    pub(crate) is_complete: bool,
    /// Whether they were asked for, and not only the question of uniqueness.
    pub(crate) is_shown: bool,
}

impl Listing {
    /// None if that has not been decided.
    pub(crate) fn is_unique(&self) -> Option<bool> {
        (self.answers.len() > 1 || self.is_complete).then_some(self.answers.len() == 1)
    }
}

impl Report {
    /// An error that belongs to no instance that could be read.
    pub(crate) fn failure(error: &Error) -> Self {
        Self {
            status: Status::Error,
            answer: None,
            proved_bound: None,
            message: Some(error.to_string()),
            puzzle: None,
            costs: Costs::NONE,
            listing: None,
            title: None,
            position: None,
            seconds: 0.0,
            runs: Vec::new(),
            engine: Engine::Sat,
            won_by: None,
            nodes: None,
        }
    }

    pub(crate) fn without_answer(
        instance: &Instance,
        status: Status,
        message: impl ToString,
    ) -> Self {
        Self { message: Some(message.to_string()), ..Self::about(instance, status) }
    }

    /// An answer is optimal exactly when it meets the lowest rank that has not been refuted.
    pub(crate) fn with_answer(instance: &Instance, answer: Answer, proved: u32) -> Self {
        let proved_bound = instance.costs().cost(proved);
        let is_optimal = answer.cost.is_some() && answer.cost == proved_bound;
        Self {
            answer: Some(answer),
            proved_bound,
            ..Self::about(instance, if is_optimal { Status::Optimal } else { Status::Solved })
        }
    }

    fn about(instance: &Instance, status: Status) -> Self {
        Self {
            status,
            message: None,
            puzzle: Some(instance.puzzle.name),
            costs: instance.costs(),
            title: instance.title.clone(),
            position: Some(instance.position),
            ..Self::failure(&Error::input(""))
        }
    }

    /// Whether the search got what it was asked for.
    pub(crate) fn is_settled(&self) -> bool {
        match self.status {
            Status::Optimal | Status::Unsolvable => true,
            Status::Solved => self.message.is_none(),
            Status::Unknown | Status::Error => false,
        }
    }

    /// The report as one line of JSON, as `--json` prints it.
    pub fn to_json(&self) -> String {
        let instance = self.title.clone().map_or(self.position.into(), serde_json::Value::from);
        let mut fields = serde_json::json!({
            "puzzle": self.puzzle,
            "instance": instance,
            "status": self.status,
            "cost": self.answer.as_ref().and_then(Answer::cost),
            "proved_bound": self.proved_bound,
            "solution": self.answer.as_ref().map(|answer| &answer.value),
            "message": self.message,
            "seconds": self.seconds,
            "engine": self.engine.to_string(),
            "runs": self.runs,
        });
        if self.engine == Engine::Race {
            fields["won_by"] = self.won_by.map(|engine| engine.to_string()).into();
        }
        if self.engine != Engine::Sat {
            fields["nodes"] = self.nodes.into();
        }
        if let Some(moves) = self.answer.as_ref().and_then(|answer| answer.moves) {
            fields["moves"] = moves.into();
        }
        if let Some(listing) = &self.listing {
            fields["unique"] = listing.is_unique().into();
        }
        if let Some(listing) = self.listing.as_ref().filter(|listing| listing.is_shown) {
            fields["solutions"] =
                listing.answers.iter().map(|answer| answer.value.clone()).collect();
            fields["all_listed"] = listing.is_complete.into();
        }
        fields.to_string()
    }
}
