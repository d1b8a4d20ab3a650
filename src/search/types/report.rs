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

/// The name of SAT solvers in a report's evidence.
pub(crate) const SAT: &str = "sat";

/// The value of `found_by` for an answer from SAT, with or without the help of native tables.
pub(crate) fn searcher(has_tables: bool) -> &'static str {
    if has_tables { "sat+tables" } else { SAT }
}

/// The outcome of solving or decoding one instance. It holds all that `--json` prints.
///
/// ```
/// use puzzlesat::{Instance, Options, Settings};
///
/// let mut settings = Settings::default();
/// (settings.certify, settings.unique) = (true, true);
/// let triangle = Instance::parse("colouring", "a b\nb c\nc a", &Options::new())?;
/// let report = triangle.solve(&settings)?;
/// assert_eq!((report.found_by, report.proved_by), (Some("greedy"), Some("greedy-clique")));
/// assert!(report.certified && report.is_unique() == Some(true));
/// # Ok::<(), puzzlesat::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// What is known.
    pub status: Status,
    /// The best answer found, which has been replayed.
    pub answer: Option<Answer>,
    /// It has been proved that no answer is better than this cost.
    pub proved_bound: Option<i64>,
    /// Why there is no answer, or why the answer was not proved best.
    pub message: Option<String>,
    /// What found the answer: `sat`, `sat+tables`, an engine, or a shortcut such as `greedy`.
    pub found_by: Option<&'static str>,
    /// What ruled out all that is better: `sat`, an engine, or a shortcut such as `manhattan`.
    pub proved_by: Option<&'static str>,
    /// Whether [`Settings::certify`](crate::Settings::certify) was set, and all that the status
    /// rests on has been checked, the encoding apart.
    pub certified: bool,
    /// The name of the puzzle.
    pub puzzle: Option<&'static str>,
    /// The instance's title, if its file gives one.
    pub title: Option<String>,
    /// The instance's place in its file, from 1.
    pub position: Option<usize>,
    /// Wall time.
    pub seconds: f64,
    /// Each solver call, in the order in which they ended.
    pub runs: Vec<Run>,
    /// What was asked to do the searching.
    pub engine: Engine,
    /// The side of a race that finished it.
    pub won_by: Option<Engine>,
    /// How many nodes a native search visited.
    pub nodes: Option<u64>,
    pub(crate) read_as: Option<String>,
    pub(crate) costs: Costs,
    /// A failure of the machine during the search, such as a full disk.
    pub(crate) outage: Option<Error>,
    /// Present if more than one answer was asked for.
    pub(crate) listing: Option<Listing>,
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
            found_by: None,
            proved_by: None,
            certified: false,
            puzzle: None,
            costs: Costs::NONE,
            outage: None,
            listing: None,
            title: None,
            read_as: None,
            position: None,
            seconds: 0.0,
            runs: Vec::new(),
            engine: Engine::SAT,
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
        let costs = instance.costs();
        let proved_bound = costs.cost(proved);
        let is_optimal = answer.cost.is_some() && answer.cost == proved_bound;
        Self {
            answer: Some(answer),
            proved_bound,
            ..Self::about(instance, if is_optimal { Status::Optimal } else { Status::Solved })
        }
        .proved_by(costs.lowest_by)
    }

    /// Sets `proved_by`, which also marks a status that needed no proof, as for a solved puzzle.
    pub(crate) fn proved_by(self, prover: Option<&'static str>) -> Self {
        let is_proved = matches!(self.status, Status::Optimal | Status::Unsolvable);
        Self { proved_by: prover.or(is_proved.then_some("definition")), ..self }
    }

    fn about(instance: &Instance, status: Status) -> Self {
        Self {
            status,
            message: None,
            puzzle: Some(instance.puzzle.name),
            costs: instance.plain_costs(),
            title: instance.title.clone(),
            read_as: instance.read_as.clone(),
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

    /// Whether the answer is the only one. None unless that was asked for, and decided.
    pub fn is_unique(&self) -> Option<bool> {
        self.listing.as_ref()?.is_unique()
    }

    /// The different answers that were found: several only if they were asked for.
    pub fn answers(&self) -> &[Answer] {
        self.listing.as_ref().map_or(self.answer.as_slice(), |listing| &listing.answers)
    }

    /// Whether it has been proved that there are no answers but [these](Self::answers).
    pub fn all_listed(&self) -> bool {
        self.listing.as_ref().is_some_and(|listing| listing.is_complete)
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
            "solution": self.answer.as_ref().map(Answer::to_json),
            "message": self.message,
            "found_by": self.found_by,
            "proved_by": self.proved_by,
            "certified": self.certified,
            "seconds": self.seconds,
            "engine": self.engine.to_string(),
            "runs": self.runs,
        });
        if let Some(read_as) = &self.read_as {
            fields["read_as"] = read_as.as_str().into();
        }
        if self.engine == Engine::RACE {
            fields["won_by"] = self.won_by.map(|engine| engine.to_string()).into();
        }
        if self.engine != Engine::SAT {
            fields["nodes"] = self.nodes.into();
        }
        if let Some(moves) = self.answer.as_ref().and_then(Answer::moves) {
            fields["moves"] = moves.into();
        }
        if let Some(listing) = &self.listing {
            fields["unique"] = listing.is_unique().into();
        }
        if let Some(listing) = self.listing.as_ref().filter(|listing| listing.is_shown) {
            fields["solutions"] = listing.answers.iter().map(Answer::to_json).collect();
            fields["all_listed"] = listing.is_complete.into();
        }
        fields.to_string()
    }
}
