//! How one contender fared on one family.

use std::collections::BTreeMap;

use itertools::Itertools;
use serde::Serialize;

use super::row::Outcome;
use super::trial::Question;

/// Times are in seconds. The total, mean and deviation are over the solved runs only.
#[derive(Serialize)]
pub(crate) struct Line {
    pub(crate) contender: String,
    #[serde(flatten)]
    pub(super) score: Score,
    pub(super) total: f64,
    pub(super) mean: Option<f64>,
    pub(super) deviation: Option<f64>,
    pub(super) satisfiable: Score,
    pub(super) unsatisfiable: Score,
    pub(super) contradicted: usize,
    /// Each different list of arguments that its solver was given.
    pub(super) arguments: Vec<Vec<String>>,
    #[serde(skip)]
    pub(super) outcomes: BTreeMap<Question, Outcome>,
}

#[derive(Serialize)]
pub(super) struct Score {
    pub(super) runs: usize,
    pub(super) solved: usize,
    pub(super) par2: f64,
}

impl Line {
    /// As in a competition, a contender that was wrong is out, unless they all were.
    pub(super) fn virtual_best(lines: &[Self]) -> Self {
        let has_sound = lines.iter().any(|line| line.contradicted == 0);
        let eligible = lines.iter().filter(|line| line.contradicted == 0 || !has_sound);
        let outcomes = eligible.flat_map(|line| line.outcomes.clone()).into_grouping_map();
        let best = outcomes.min_by(|_, a, b| a.charged.total_cmp(&b.charged));
        Self::new("virtual best".to_owned(), best.into_iter().collect())
    }

    pub(super) fn new(contender: String, outcomes: BTreeMap<Question, Outcome>) -> Self {
        let times =
            outcomes.values().filter(|it| it.is_solved()).map(|it| it.charged).collect_vec();
        let (solved, total) = (times.len(), times.iter().fold(0.0, |sum, time| sum + time));
        let mean = (solved > 0).then(|| total / solved as f64);
        let squares = |mean: f64| times.iter().map(|time| (time - mean).powi(2)).sum::<f64>();
        let apart =
            |verdict| Score::of(outcomes.values().filter(|it| it.has_answer == Some(verdict)));
        Self {
            contender,
            score: Score::of(outcomes.values()),
            total,
            mean,
            deviation: mean
                .filter(|_| solved > 1)
                .map(|mean| (squares(mean) / (solved - 1) as f64).sqrt()),
            satisfiable: apart(true),
            unsatisfiable: apart(false),
            contradicted: 0,
            arguments: Vec::new(),
            outcomes,
        }
    }
}

impl Score {
    fn of<'a>(outcomes: impl Iterator<Item = &'a Outcome>) -> Self {
        outcomes.fold(Self { runs: 0, solved: 0, par2: 0.0 }, |score, outcome| Self {
            runs: score.runs + 1,
            solved: score.solved + usize::from(outcome.is_solved()),
            par2: score.par2 + outcome.charged,
        })
    }
}
