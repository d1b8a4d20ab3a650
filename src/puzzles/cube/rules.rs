//! What counts as a solution: the goal, the moves allowed, and how they are counted.

use super::repertoire::Repertoire;
use super::{Goal, Metric, Size};
use puzzlesat::{Error, Options, Result};

#[derive(Clone, Debug)]
pub(super) struct Rules {
    pub(super) metric: Metric,
    pub(super) goal: Goal,
    /// None if any move may be made.
    pub(super) turns: Option<Repertoire>,
}

impl Rules {
    pub(super) fn chosen(options: &Options, size: Size) -> Result<Self> {
        let goal = options.get("goal").map(|given| Goal::parse(given, size));
        Ok(Self {
            metric: Metric::chosen(options)?,
            turns: options.parsed("turns", |given| Repertoire::parse(given, size))?,
            goal: goal.transpose().map_err(|error| error.at("--goal"))?.unwrap_or(Goal::Solved),
        })
    }

    /// Those from which they are chosen again.
    pub(super) fn options(&self) -> Options {
        let mut options = Options::new().with("metric", self.metric.name());
        if !matches!(self.goal, Goal::Solved) {
            options = options.with("goal", &self.goal);
        }
        self.turns.iter().fold(options, |options, turns| options.with("turns", turns))
    }

    /// The moves that a search has to consider.
    pub(super) fn repertoire(&self, size: Size) -> Repertoire {
        self.turns.clone().unwrap_or_else(|| Repertoire::usual(size, self.metric))
    }

    /// Refuses them for something that only knows how to solve a cube by turning its faces.
    pub(super) fn ensure_classic(&self, what: &str) -> Result<()> {
        let flag = match self {
            Self { turns: Some(_), .. } => "--turns",
            Self { metric: Metric::SliceTurns, .. } => "--metric stm",
            Self { goal: Goal::Solved, .. } => return Ok(()),
            _ => "--goal",
        };
        Err(Error::usage(format!("{what} does not take {flag}")))
    }
}
