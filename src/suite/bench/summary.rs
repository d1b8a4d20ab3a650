//! For each family, how its contenders fared: Edixhoven's table 7.1, with PAR-2 and the virtual best.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::line::{Line, Score};
use super::row::{Row, verdict};
use super::trial::Question;
use crate::base::wording::counted;

pub(crate) struct Table {
    /// None for all the families together.
    pub(crate) family: Option<String>,
    /// One for each contender, and then one for the virtual best if there are several.
    pub(crate) lines: Vec<Line>,
    pub(super) subjects: BTreeMap<Question, Subject>,
    /// The different time limits, in seconds.
    pub(super) limits: Vec<f64>,
}

/// The name and verdict of one instance, bound and seed.
pub(super) struct Subject {
    pub(super) name: String,
    pub(super) has_answer: Option<bool>,
    pub(super) is_disputed: bool,
}

/// Families that have the same contenders also get a table together.
pub(super) fn tables(rows: &[Row]) -> Vec<Table> {
    let rows = rows.iter().filter(|row| !row.is_unreadable()).collect_vec();
    let of_family = |family: &str| {
        let own = rows.iter().copied().filter(|row| row.trial.family == family);
        Table::new(Some(family), &own.collect_vec())
    };
    let mut tables = rows.iter().map(|row| row.trial.family).unique().map(of_family).collect_vec();
    let contenders = |table: &Table| {
        table.lines.iter().map(|line| line.contender.clone()).sorted().collect_vec()
    };
    if tables.len() > 1 && tables.iter().map(contenders).all_equal() {
        tables.push(Table::new(None, &rows));
    }
    tables
}

impl Table {
    fn new(family: Option<&str>, rows: &[&Row]) -> Self {
        let outcome = |row: &&Row| (row.trial.question(), row.outcome());
        let line = |contender: String| {
            let own = rows.iter().filter(|row| row.trial.contender() == contender).collect_vec();
            let arguments = own.iter().flat_map(|row| &row.record.arguments).unique().cloned();
            Line {
                contradicted: own.iter().filter(|row| row.is_contradicted).count(),
                arguments: arguments.collect(),
                ..Line::new(contender, own.into_iter().map(outcome).collect())
            }
        };
        let mut lines =
            rows.iter().map(|row| row.trial.contender()).unique().map(line).collect_vec();
        if lines.len() > 1 {
            lines.push(Line::virtual_best(&lines));
        }
        let has_seeds = !rows.iter().map(|row| row.trial.job.seed).all_equal();
        let subject = |&&Row { ref trial, has_answer, is_disputed, .. }: &&Row| {
            let parts = [
                family.is_none().then(|| trial.family.to_owned()),
                Some(trial.job.case.name.clone()),
                trial.job.bound.map(|bound| format!("bound {bound}")),
                has_seeds.then(|| format!("seed {}", trial.job.seed)),
            ];
            let name = parts.into_iter().flatten().filter(|part| !part.is_empty()).join(", ");
            (trial.question(), Subject { name, has_answer, is_disputed })
        };
        let limits = rows.iter().map(|row| row.trial.job.limits.timeout).sorted().dedup();
        Self {
            family: family.map(str::to_owned),
            lines,
            subjects: rows.iter().map(subject).collect(),
            limits: limits.map(|limit| limit.as_secs_f64()).collect(),
        }
    }

    pub(crate) fn title(&self) -> &str {
        self.family.as_deref().unwrap_or("all families")
    }

    /// The lines without the virtual best.
    pub(super) fn contenders(&self) -> &[Line] {
        &self.lines[..(self.lines.len() - 1).max(1)]
    }

    /// The verdicts that are shown apart: both, unless one of them never occurs.
    pub(super) fn verdicts(&self) -> &'static [bool] {
        let occurs = |verdict| self.subjects.values().any(|it| it.has_answer == Some(verdict));
        if occurs(true) && occurs(false) { &[true, false] } else { &[] }
    }

    /// Such as `12 instances: 7 SAT, 4 UNSAT, 1 UNKNOWN`.
    pub(super) fn census(&self) -> String {
        let unseeded =
            self.subjects.iter().unique_by(|((instance, bound, _), _)| (instance, bound));
        let counts = unseeded.map(|(_, subject)| subject.has_answer).counts();
        let parts = [Some(true), Some(false), None]
            .into_iter()
            .filter_map(|kind| Some(format!("{} {}", counts.get(&kind)?, verdict(kind))));
        format!("{}: {}", counted(counts.values().sum::<usize>(), "instance"), parts.format(", "))
    }

    /// The heading, and a row for each line.
    pub(crate) fn cells(&self) -> Vec<Vec<String>> {
        let has_wrong = self.lines.iter().any(|line| line.contradicted > 0);
        let columns = |line: &Line| {
            let time =
                |seconds: Option<f64>| seconds.map_or("-".to_owned(), |it| format!("{it:.3}"));
            let solved = |score: &Score| format!("{}/{}", score.solved, score.runs);
            let mut columns = vec![
                (self.title(), line.contender.clone()),
                ("solved", solved(&line.score)),
                ("PAR-2", time(Some(line.score.par2))),
                ("total", time(Some(line.total))),
                ("mean", time(line.mean)),
                ("deviation", time(line.deviation)),
            ];
            if !self.verdicts().is_empty() {
                columns.extend([
                    ("SAT", solved(&line.satisfiable)),
                    ("SAT PAR-2", time(Some(line.satisfiable.par2))),
                    ("UNSAT", solved(&line.unsatisfiable)),
                    ("UNSAT PAR-2", time(Some(line.unsatisfiable.par2))),
                ]);
            }
            columns.extend(has_wrong.then(|| ("wrong", line.contradicted.to_string())));
            columns.into_iter()
        };
        let heading = columns(&self.lines[0]).map(|(name, _)| name.to_owned()).collect();
        let rows = self.lines.iter().map(|line| columns(line).map(|(_, cell)| cell).collect());
        [heading].into_iter().chain(rows).collect()
    }
}
