//! One benchmark against another: what an old build and a new one make of the same formulas.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use itertools::Itertools;
use serde::Serialize;

use super::earlier::{Run, read};
use super::faults::Fault;
use super::findings::Findings;
use super::line::Line;
use super::ratio::Ratio;
use super::score::{Outcome, Score};
use super::summary::{Subject, Table};
use super::{report, results};
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;

const SIDES: [&str; 2] = ["old", "new"];

pub(crate) struct Comparison {
    pub(crate) changes: Vec<Change>,
    /// What could not be compared, and what differs besides the builds.
    pub(crate) notes: Vec<String>,
    /// One for each change, with its old line and its new one.
    tables: Vec<Table>,
}

/// What has become of one contender. A run is an instance with a bound and a seed.
#[derive(Serialize)]
pub(crate) struct Change {
    pub(crate) contender: String,
    pub(crate) runs: usize,
    pub(crate) solved: [usize; 2],
    pub(crate) lost: Vec<String>,
    pub(crate) gained: Vec<String>,
    /// The runs in which the new one is better, and those in which it is worse.
    pub(crate) wins: usize,
    pub(crate) losses: usize,
    /// New over old: the geometric mean of the runs that either has solved.
    pub(crate) ratio: Option<f64>,
    /// At 95%, with each seed's mean as a sample.
    pub(crate) interval: Option<[f64; 2]>,
    pub(crate) seeds: usize,
    pub(crate) disagreements: Vec<String>,
}

impl Comparison {
    /// Each path is a folder of results or its table. Without `new`, `old` is compared with what it held before.
    pub(crate) fn of(old: &Path, new: Option<&Path>, score: &Score) -> Result<Self> {
        let previous = old.join(results::PREVIOUS);
        if new.is_none() && !previous.exists() {
            let cause = format!("{} holds no earlier results; name two folders", old.display());
            return Err(Error::usage(cause));
        }
        let paths = new.map_or([&previous, old], |new| [old, new]);
        let [old, new] = paths.map(|path| read(path, score));
        let sides = [old?, new?];
        let [mut old, mut new] =
            sides.each_ref().map(|it| it.iter().into_group_map_by(|run| run.contender()));
        let mut names =
            sides[1].iter().map(Run::contender).unique().map(|it| [it.clone(), it]).collect_vec();
        // Two builds need no label if each is alone.
        if let (Ok(only), [[before, _]]) = (old.keys().exactly_one(), &mut names[..]) {
            before.clone_from(only);
        }
        let mut comparison = Self { changes: Vec::new(), notes: Vec::new(), tables: Vec::new() };
        for [before, after] in names {
            if let Some(runs) = old.remove(&before) {
                let name = [&before, &after].into_iter().dedup().join(" -> ");
                comparison.add(name, [runs, new.remove(&after).unwrap_or_default()], score);
            }
        }
        let alone = SIDES.iter().zip([old, new]).flat_map(|(side, rest)| {
            rest.into_keys()
                .sorted()
                .map(move |it| format!("only the {side} results have {}", quoted(&it)))
        });
        comparison.notes.extend(alone);
        if comparison.changes.is_empty() {
            let hint =
                "give each build the same label, as in --solver mine=./build/solver".to_owned();
            let causes = comparison.notes.into_iter().chain([hint]).join("; ");
            return Err(Error::input(format!("no run is in both: {causes}")));
        }
        Ok(comparison)
    }

    fn add(&mut self, contender: String, sides: [Vec<&Run>; 2], score: &Score) {
        // The tables of earlier releases have no hashes.
        let by_hash = sides.iter().all(|runs| runs.iter().any(|run| !run.cell("hash").is_empty()));
        let old: HashMap<_, _> = sides[0].iter().map(|&run| (run.question(by_hash), run)).collect();
        let new = sides[1].iter().unique_by(|run| run.question(by_hash)).collect_vec();
        let pairs = new
            .iter()
            .filter_map(|&&run| Some([*old.get(&run.question(by_hash))?, run]))
            .collect_vec();
        if let unmatched @ 1.. = old.len() + new.len() - 2 * pairs.len() {
            self.notes.push(format!(
                "{contender}: {unmatched} of the runs are on one side only, and are left out"
            ));
        }
        for column in ["timeout", "cores", "hints", "host"] {
            let cells = pairs.iter().map(|pair| pair.map(|run| run.cell(column)));
            if let Some([old, new]) =
                cells.into_iter().find(|[a, b]| a != b && !a.is_empty() && !b.is_empty())
            {
                self.notes
                    .push(format!("{contender}: `{column}` differs, being {old} and now {new}"));
            }
        }
        if *score == Score::Wall && pairs.iter().flatten().any(|run| run.cell("starved") == "true")
        {
            self.notes
                .push(format!("{contender}: some runs got much less than a core; try --score cpu"));
        }
        if pairs.is_empty() {
            return;
        }
        let seeds = pairs.iter().map(|[run, _]| run.cell("seed")).unique().collect_vec();
        let question = |at: usize| (at, None, 0);
        let outcomes =
            score.outcomes(&pairs.iter().flatten().map(|run| run.measured()).collect_vec());
        let both = outcomes.as_chunks::<2>().0;
        let subject = |(at, [old, new]): (usize, &[&Run; 2])| {
            let has_answer = both[at].iter().find_map(|it| it.verdict.has_answer());
            let (name, is_disputed) = (new.name(seeds.len() > 1), old.dispute_with(new).is_some());
            (question(at), Subject { name, has_answer, is_disputed })
        };
        let subjects: BTreeMap<_, _> = pairs.iter().enumerate().map(subject).collect();
        let [old, new] = [0, 1].map(|side| {
            let outcomes = both.iter().enumerate().map(|(at, it)| (question(at), it[side]));
            Line::new(SIDES[side].to_owned(), outcomes.collect(), &subjects)
        });
        let only = |side: usize| {
            let is_alone = |it: &[Outcome; 2]| it[side].is_solved() && !it[1 - side].is_solved();
            both.iter().positions(is_alone).map(|at| subjects[&question(at)].name.clone()).collect()
        };
        let ratios = new.against(&old).map(|((at, ..), ratio)| (pairs[at][0].cell("seed"), ratio));
        let ratios = ratios.collect_vec();
        let by_seed = ratios.iter().copied().into_group_map().into_values().filter_map(Ratio::of);
        let ratio = Ratio::of(by_seed.map(|ratio| ratio.mean).sorted_by(f64::total_cmp));
        let disputes = pairs.iter().zip(subjects.values()).filter_map(|([old, new], subject)| {
            Some(format!("{}: {}", subject.name, old.dispute_with(new)?))
        });
        self.changes.push(Change {
            contender: contender.clone(),
            runs: pairs.len(),
            solved: [old.all.solved, new.all.solved],
            lost: only(0),
            gained: only(1),
            wins: ratios.iter().filter(|(_, ratio)| *ratio < 1.0).count(),
            losses: ratios.iter().filter(|(_, ratio)| *ratio > 1.0).count(),
            ratio: ratio.map(|ratio| ratio.mean),
            interval: ratio.and_then(|ratio| ratio.interval),
            seeds: seeds.len(),
            disagreements: disputes.collect(),
        });
        let limits = pairs.iter().flatten().map(|run| run.measured().timeout);
        self.tables.push(Table::new(Some(contender), vec![old, new], subjects, score, limits));
    }

    /// The scatter plot of the first contender.
    pub(crate) fn plot(&self) -> String {
        report::scatter(&self.tables[0])
    }

    /// With a table and the plots for each contender, as in a benchmark's report.
    pub(crate) fn into_page(self) -> String {
        let disputes = self.changes.iter().flat_map(|it| &it.disagreements).map(Fault::plain);
        let (tables, warnings, disagreements) = (self.tables, self.notes, disputes.collect());
        let findings = Findings { tables, warnings, disagreements, ..Findings::default() };
        report::page("Old against new", &findings)
    }
}
