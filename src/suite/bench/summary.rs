//! For each family, how its contenders fared: Edixhoven's table 7.1, with PAR-2 and the virtual best.

use std::collections::BTreeMap;

use itertools::Itertools;
use serde::Serialize;

use super::Row;

pub(super) const VIRTUAL_BEST: &str = "virtual best";

pub(crate) struct Table {
    /// None for all the families together.
    pub(crate) family: Option<String>,
    pub(crate) lines: Vec<Line>,
}

/// Times are in seconds. The last three are over the solved runs only.
#[derive(Serialize)]
pub(crate) struct Line {
    pub(crate) contender: String,
    runs: usize,
    solved: usize,
    par2: f64,
    total: f64,
    mean: Option<f64>,
    deviation: Option<f64>,
    #[serde(skip)]
    pub(super) outcomes: BTreeMap<Question, Outcome>,
}

/// An instance, a bound and a seed.
type Question = (usize, Option<u32>, u32);

#[derive(Clone, Copy)]
pub(super) struct Outcome {
    pub(super) is_solved: bool,
    /// Twice the limit if it is not.
    pub(super) charged: f64,
}

/// Families that have the same contenders also get a table together.
pub(super) fn tables(rows: &[Row]) -> Vec<Table> {
    let of_family = |family: &str| {
        Table::new(
            Some(family),
            &rows.iter().filter(|(trial, _)| trial.family == family).collect_vec(),
        )
    };
    let mut tables =
        rows.iter().map(|(trial, _)| trial.family).unique().map(of_family).collect_vec();
    let contenders = |table: &Table| {
        table.lines.iter().map(|line| line.contender.clone()).sorted().collect_vec()
    };
    if tables.len() > 1 && tables.iter().map(contenders).all_equal() {
        tables.push(Table::new(None, &rows.iter().collect_vec()));
    }
    tables
}

impl Table {
    fn new(family: Option<&str>, rows: &[&Row]) -> Self {
        let outcome = |(trial, record): &&Row| {
            let penalty = 2.0 * trial.job.limits.timeout.as_secs_f64();
            let charged = if record.is_settled { record.seconds } else { penalty };
            (
                (trial.instance, trial.job.bound, trial.job.seed),
                Outcome { is_solved: record.is_settled, charged },
            )
        };
        let line = |contender: String| {
            let own = rows
                .iter()
                .filter(|(trial, _)| trial.contender() == contender)
                .map(outcome)
                .collect();
            Line::new(contender, own)
        };
        let mut lines =
            rows.iter().map(|(trial, _)| trial.contender()).unique().map(line).collect_vec();
        if lines.len() > 1 {
            let best = rows
                .iter()
                .map(outcome)
                .into_grouping_map()
                .min_by(|_, a, b| a.charged.total_cmp(&b.charged));
            lines.push(Line::new(VIRTUAL_BEST.to_owned(), best.into_iter().collect()));
        }
        Self { family: family.map(str::to_owned), lines }
    }

    pub(crate) fn title(&self) -> &str {
        self.family.as_deref().unwrap_or("all families")
    }

    /// The heading, and a row for each contender.
    pub(crate) fn cells(&self) -> Vec<[String; 6]> {
        let time = |seconds: Option<f64>| seconds.map_or("-".to_owned(), |it| format!("{it:.3}"));
        let row = |line: &Line| {
            let solved = format!("{}/{}", line.solved, line.runs);
            [
                line.contender.clone(),
                solved,
                time(Some(line.par2)),
                time(Some(line.total)),
                time(line.mean),
                time(line.deviation),
            ]
        };
        let heading = [self.title(), "solved", "PAR-2", "total", "mean", "deviation"];
        [heading.map(str::to_owned)].into_iter().chain(self.lines.iter().map(row)).collect()
    }
}

impl Line {
    fn new(contender: String, outcomes: BTreeMap<Question, Outcome>) -> Self {
        let times = solved_times(&outcomes);
        let (solved, total) = (times.len(), times.iter().fold(0.0, |sum, time| sum + time));
        let mean = (solved > 0).then(|| total / solved as f64);
        let squares = |mean: f64| times.iter().map(|time| (time - mean).powi(2)).sum::<f64>();
        Self {
            contender,
            runs: outcomes.len(),
            solved,
            par2: outcomes.values().map(|outcome| outcome.charged).sum(),
            total,
            mean,
            deviation: mean
                .filter(|_| solved > 1)
                .map(|mean| (squares(mean) / (solved - 1) as f64).sqrt()),
            outcomes,
        }
    }
}

pub(super) fn solved_times(outcomes: &BTreeMap<Question, Outcome>) -> Vec<f64> {
    outcomes.values().filter(|outcome| outcome.is_solved).map(|outcome| outcome.charged).collect()
}
