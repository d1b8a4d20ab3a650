//! Any formula under the supervisor, for programs that use the library.

use super::deciding::{Decider, Portfolio, Subject};
use super::types::{Run, RunResult, Settings};
use crate::base::error::Result;
use crate::cnf::{Formula, Model};
use crate::solver::Verdict;

/// What came of solving a [`Formula`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The verdict.
    pub result: RunResult,
    /// If the formula is satisfiable, a model that has been checked against every clause.
    pub model: Option<Model>,
    /// Why there is no verdict.
    pub message: Option<String>,
    /// Whether [`Settings::certify`] was set, and the model or the proof has been checked.
    pub certified: bool,
    /// Each solver call, in the order in which they ended.
    pub runs: Vec<Run>,
}

impl Formula {
    /// Solves it with the solvers, limits and certification of `settings`, as `run` does.
    /// So a lone solver's refutation is its own word, and that of a race is confirmed.
    /// What they say about a puzzle's answers, such as `bound`, is ignored.
    ///
    /// An error is about the settings. A solver that fails gives [`RunResult::Error`].
    pub fn solve(&self, settings: &Settings) -> Result<Outcome> {
        let portfolio = Portfolio::new(settings)?.reporting();
        let decider = Decider::new(&portfolio);
        let stop = settings.stop.child(settings.timeout);
        let verdict = decider.decide(&Subject::Hinted(&self.cnf, self.hint), &stop);
        let (result, message) = RunResult::of(&verdict);
        let certified = settings.certifies() && message.is_none();
        let model = if let Ok(Verdict::Satisfiable(model)) = verdict { Some(model) } else { None };
        Ok(Outcome { result, model, message, certified, runs: decider.into_runs() })
    }
}
