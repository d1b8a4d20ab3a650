//! What each implied or symmetry rule is worth: the runs without it against those with it.

use std::collections::HashMap;

use itertools::Itertools;
use serde::Serialize;

use super::line::Line;
use super::ratio::Ratio;
use super::row::Row;
use super::score::Outcome;
use super::summary::Table;
use super::trial::Ablated;

pub(crate) struct Ablation {
    pub(crate) family: String,
    score: String,
    /// For each contender, the most valuable first.
    pub(crate) rules: Vec<Worth>,
}

/// Each ratio is the figure without the rule over the figure with it.
#[derive(Serialize)]
pub(crate) struct Worth {
    contender: String,
    rule: String,
    kind: &'static str,
    runs: usize,
    solved_with: usize,
    solved_without: usize,
    /// Over the runs that either side has solved.
    score: Option<Ratio>,
    /// Over the runs that both have solved.
    conflicts: Option<Ratio>,
}

pub(super) fn of(rows: &[Row], tables: &[Table]) -> Vec<Ablation> {
    let conflicts = rows.iter().filter_map(|Row { trial, record, .. }| {
        Some(((trial.question(), trial.contender()), record.statistics.get("conflicts")? + 1.0))
    });
    let conflicts: HashMap<_, _> = conflicts.collect();
    let ablated =
        rows.iter().filter_map(|it| Some((it.trial.contender(), it.trial.ablated.as_ref()?)));
    let ablated: HashMap<_, _> = ablated.collect();
    let of_table = |table: &Table| {
        let worth = |without: &Line| {
            let Ablated { contender, rule, kind } = ablated.get(&without.contender)?;
            let with = table.lines.iter().find(|line| line.contender == *contender)?;
            let solved_with = without
                .outcomes
                .keys()
                .filter(|it| with.outcomes.get(it).is_some_and(Outcome::is_solved));
            let both = solved_with.clone().filter(|it| without.outcomes[it].is_solved());
            let count = |question, line: &Line| conflicts.get(&(question, line.contender.clone()));
            Some(Worth {
                contender: with.name(),
                rule: rule.clone(),
                kind: kind.name(),
                runs: without.all.runs,
                solved_with: solved_with.count(),
                solved_without: without.all.solved,
                score: without.ratio_to(with),
                conflicts: Ratio::of(
                    both.filter_map(|&it| Some(count(it, without)? / count(it, with)?)),
                ),
            })
        };
        let mut rules = table.lines.iter().filter_map(worth).collect_vec();
        let mean = |worth: &Worth| worth.score.map_or(1.0, |ratio| ratio.mean);
        rules.sort_by(|a, b| a.contender.cmp(&b.contender).then(mean(b).total_cmp(&mean(a))));
        let (family, score) = (table.family.clone()?, table.score.to_string());
        (!rules.is_empty()).then_some(Ablation { family, score, rules })
    };
    tables.iter().filter_map(of_table).collect()
}

impl Ablation {
    pub(crate) const LEGEND: &str = "each ratio is a geometric mean of the figure without the rule over that with it, with its 95% interval";

    /// The heading, and a row for each rule. The first three columns are names.
    pub(crate) fn cells(&self) -> Vec<Vec<String>> {
        let heading =
            [&self.family, "without", "kind", "solved", "with it", &self.score, "conflicts"];
        let ratio = |ratio: Option<Ratio>| ratio.map_or("-".to_owned(), |it| it.to_string());
        let row = |it: &Worth| {
            let solved =
                [it.solved_without, it.solved_with].map(|count| format!("{count}/{}", it.runs));
            let names = [&it.contender, &it.rule, it.kind].map(str::to_owned);
            itertools::chain!(names, solved, [it.score, it.conflicts].map(ratio)).collect()
        };
        [heading.map(str::to_owned).into()].into_iter().chain(self.rules.iter().map(row)).collect()
    }
}
