//! What each implied or symmetry rule is worth: the runs without it against those with it.

use std::collections::HashMap;

use itertools::Itertools;
use serde::Serialize;

use super::ratio::Ratio;
use super::row::Row;

pub(crate) struct Ablation {
    pub(crate) family: String,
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
    time: Option<Ratio>,
    /// Over the runs that both have solved.
    conflicts: Option<Ratio>,
}

pub(super) fn of(rows: &[Row]) -> Vec<Ablation> {
    let whole = rows.iter().map(|row| ((row.trial.question(), row.trial.contender()), row));
    let whole: HashMap<_, _> = whole.collect();
    let pairs = rows.iter().filter_map(|row| {
        let ablated = row.trial.ablated.as_ref()?;
        let with = *whole.get(&(row.trial.question(), ablated.contender.clone()))?;
        Some((
            (row.trial.family, &ablated.contender, &ablated.rule, ablated.kind.name()),
            [with, row],
        ))
    });
    let worths =
        pairs.into_group_map().into_iter().map(|((family, contender, rule, kind), pairs)| {
            let solved =
                |side: usize| pairs.iter().filter(|it| it[side].outcome().is_solved()).count();
            let outcomes = || pairs.iter().map(|pair| (pair, pair.map(Row::outcome)));
            let times = outcomes().filter_map(|(_, [with, without])| without.against(&with));
            let conflicts = outcomes().filter(|(_, both)| both.iter().all(|it| it.is_solved()));
            let conflicts = conflicts.filter_map(|(pair, _)| {
                let [with, without] = pair.map(|row| row.record.statistics.get("conflicts"));
                Some((without? + 1.0) / (with? + 1.0))
            });
            let worth = Worth {
                contender: contender.clone(),
                rule: rule.clone(),
                kind,
                runs: pairs.len(),
                solved_with: solved(0),
                solved_without: solved(1),
                time: Ratio::of(times),
                conflicts: Ratio::of(conflicts),
            };
            (family, worth)
        });
    let mut by_family = worths.into_group_map();
    let of_family = |family: &str| {
        let mut rules = by_family.remove(family)?;
        let time = |worth: &Worth| worth.time.map_or(1.0, |ratio| ratio.mean);
        rules.sort_by(|a, b| a.contender.cmp(&b.contender).then(time(b).total_cmp(&time(a))));
        Some(Ablation { family: family.to_owned(), rules })
    };
    rows.iter().map(|row| row.trial.family).unique().filter_map(of_family).collect()
}

impl Ablation {
    pub(crate) const LEGEND: &str = "each ratio is a geometric mean of the figure without the rule over that with it, with its 95% interval";

    /// The heading, and a row for each rule. The first three columns are names.
    pub(crate) fn cells(&self) -> Vec<Vec<String>> {
        let heading = [&self.family, "without", "kind", "solved", "with it", "time", "conflicts"];
        let ratio = |ratio: Option<Ratio>| ratio.map_or("-".to_owned(), |it| it.to_string());
        let row = |it: &Worth| {
            let solved =
                [it.solved_without, it.solved_with].map(|count| format!("{count}/{}", it.runs));
            let names = [&it.contender, &it.rule, it.kind].map(str::to_owned);
            itertools::chain!(names, solved, [it.time, it.conflicts].map(ratio)).collect()
        };
        [heading.map(str::to_owned).into()].into_iter().chain(self.rules.iter().map(row)).collect()
    }
}
