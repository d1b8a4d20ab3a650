//! How one contender fared on one family.

use std::collections::BTreeMap;

use serde::Serialize;

use super::ratio::Ratio;
use super::score::{Outcome, Verdict};
use super::summary::Subject;
use super::trial::Question;

#[derive(Default, Serialize)]
pub(crate) struct Line {
    pub(crate) contender: String,
    /// Whether its solver got options from a formula's hints in any run.
    pub(super) hints: bool,
    #[serde(flatten)]
    pub(super) all: Tally,
    /// Over the solved runs.
    pub(super) total: f64,
    pub(super) timeouts: usize,
    pub(super) memouts: usize,
    /// By PAR-2, from 1. One that was wrong comes after all that were not.
    pub(super) rank: Option<usize>,
    /// The runs in which it was the best.
    pub(super) wins: Option<usize>,
    /// Its score over that of the contender of rank 1.
    pub(super) ratio: Option<f64>,
    pub(super) satisfiable: Tally,
    pub(super) unsatisfiable: Tally,
    pub(super) contradicted: usize,
    /// Each different list of arguments that its solver was given.
    pub(super) arguments: Vec<Vec<String>>,
    #[serde(skip)]
    pub(super) outcomes: BTreeMap<Question, Outcome>,
}

#[derive(Default, Serialize)]
pub(super) struct Tally {
    pub(super) runs: usize,
    pub(super) solved: usize,
    pub(super) par2: f64,
}

impl Line {
    pub(super) fn new(
        contender: String,
        outcomes: BTreeMap<Question, Outcome>,
        subjects: &BTreeMap<Question, Subject>,
    ) -> Self {
        let count = |verdict| outcomes.values().filter(|it| it.verdict == verdict).count();
        let apart = |has_answer| {
            let those =
                outcomes.iter().filter(|(it, _)| subjects[*it].has_answer == Some(has_answer));
            Tally::of(those.map(|(_, outcome)| outcome))
        };
        Self {
            contender,
            all: Tally::of(outcomes.values()),
            total: Tally::of(outcomes.values().filter(|it| it.is_solved())).par2,
            timeouts: count(Verdict::Timeout),
            memouts: count(Verdict::Memout),
            satisfiable: apart(true),
            unsatisfiable: apart(false),
            contradicted: count(Verdict::Wrong),
            outcomes,
            ..Self::default()
        }
    }

    /// Its name in tables and plots.
    pub(super) fn name(&self) -> String {
        format!("{}{}", self.contender, if self.hints { " +hints" } else { "" })
    }

    /// For each run that either has solved, its score over the other's.
    pub(super) fn against<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (Question, f64)> {
        let ratio = |(question, own): (&Question, &Outcome)| {
            Some((*question, own.against(other.outcomes.get(question)?)?))
        };
        self.outcomes.iter().filter_map(ratio)
    }

    pub(super) fn ratio_to(&self, other: &Self) -> Option<Ratio> {
        Ratio::of(self.against(other).map(|(_, ratio)| ratio))
    }
}

impl Tally {
    fn of<'a>(outcomes: impl Iterator<Item = &'a Outcome>) -> Self {
        outcomes.fold(Self::default(), |tally, outcome| Self {
            runs: tally.runs + 1,
            solved: tally.solved + usize::from(outcome.is_solved()),
            par2: tally.par2 + outcome.charged,
        })
    }
}
