//! For each family, how its contenders fared: their ranks, PAR-2, wins, and the virtual best.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::line::{Line, Tally};
use super::row::Row;
use super::score::{Outcome, Score, Verdict};
use super::trial::Question;
use crate::base::wording::counted;

pub(crate) struct Table {
    /// None for all the families together.
    pub(crate) family: Option<String>,
    /// One for each contender as they were given, and then one for the virtual best if there are several.
    pub(crate) lines: Vec<Line>,
    pub(super) subjects: BTreeMap<Question, Subject>,
    pub(super) score: Score,
    /// The different time limits, in seconds. A statistic has none.
    pub(super) limits: Vec<f64>,
}

/// The name and verdict of one instance, bound and seed.
pub(super) struct Subject {
    pub(super) name: String,
    pub(super) has_answer: Option<bool>,
    pub(super) is_disputed: bool,
}

/// Families that have the same contenders also get a table together.
pub(super) fn tables(rows: &[Row], score: &Score) -> Vec<Table> {
    let rows = rows.iter().filter(|row| !row.is_unreadable()).collect_vec();
    let mut by_family = rows.iter().copied().into_group_map_by(|row| &row.family);
    let of_family = |family| Some(Table::of_rows(Some(family), &by_family.remove(family)?, score));
    let mut tables = rows.iter().map(|row| &row.family).filter_map(of_family).collect_vec();
    let contenders = |table: &Table| {
        table.lines.iter().map(|line| line.contender.clone()).sorted().collect_vec()
    };
    if tables.len() > 1 && tables.iter().map(contenders).all_equal() {
        tables.push(Table::of_rows(None, &rows, score));
    }
    tables
}

impl Table {
    fn of_rows(family: Option<&String>, rows: &[&Row], score: &Score) -> Self {
        let has_seeds = !rows.iter().map(|row| row.trial.job.seed).all_equal();
        let subject = |&&Row { ref trial, family: ref own, has_answer, is_disputed, .. }: &&Row| {
            let name = &trial.job.case.name;
            let is_told = family.is_some() || name.starts_with(&format!("{own}/"));
            let parts = [
                (!is_told).then(|| own.clone()),
                Some(name.clone()),
                trial.job.bound.map(|bound| format!("bound {bound}")),
                has_seeds.then(|| format!("seed {}", trial.job.seed)),
            ];
            let name = parts.into_iter().flatten().filter(|part| !part.is_empty()).join(", ");
            (trial.question(), Subject { name, has_answer, is_disputed })
        };
        let subjects = rows.iter().unique_by(|row| row.trial.question()).map(subject).collect();
        let outcomes = score.outcomes(&rows.iter().map(|row| row.measured()).collect_vec());
        let mut runs =
            rows.iter().zip(outcomes).into_group_map_by(|(row, _)| row.trial.contender());
        let line = |contender: String| {
            let own = runs.remove(&contender)?;
            let outcomes = own.iter().map(|(row, outcome)| (row.trial.question(), *outcome));
            let arguments = own.iter().flat_map(|(row, _)| &row.record.arguments).unique().cloned();
            Some(Line {
                hints: own.iter().any(|(row, _)| row.is_hinted()),
                arguments: arguments.collect(),
                ..Line::new(contender, outcomes.collect(), &subjects)
            })
        };
        let lines = rows.iter().map(|row| row.trial.contender()).filter_map(line).collect();
        let limits = rows.iter().map(|row| row.trial.job.limits.timeout.as_secs_f64());
        Self::new(family.cloned(), lines, subjects, score, limits)
    }

    pub(super) fn new(
        family: Option<String>,
        lines: Vec<Line>,
        subjects: BTreeMap<Question, Subject>,
        score: &Score,
        limits: impl Iterator<Item = f64>,
    ) -> Self {
        let limits = limits.filter(|_| score.is_time()).sorted_by(f64::total_cmp).dedup().collect();
        let mut table = Self { family, lines, subjects, score: score.clone(), limits };
        if table.lines.len() > 1 {
            table.rank();
        }
        table
    }

    /// Ranks the contenders, and adds the virtual best.
    fn rank(&mut self) {
        let lines = &mut self.lines;
        let standing = |at: &usize| (lines[*at].contradicted > 0, lines[*at].all.par2);
        let order = (0..lines.len())
            .sorted_by(|a, b| standing(a).partial_cmp(&standing(b)).expect("scores are numbers"));
        let order = order.collect_vec();
        for (rank, &at) in (1..).zip(&order) {
            let ratio = lines[at].ratio_to(&lines[order[0]]).map(|ratio| ratio.mean);
            (lines[at].rank, lines[at].wins, lines[at].ratio) = (Some(rank), Some(0), ratio);
        }
        let mut best = BTreeMap::new();
        for question in self.subjects.keys() {
            for (at, outcome) in best_of(lines, question) {
                lines[at].wins = lines[at].wins.map(|it| it + usize::from(outcome.is_solved()));
                best.insert(*question, outcome);
            }
        }
        let best = Line::new("virtual best".to_owned(), best, &self.subjects);
        let ratio = best.ratio_to(&lines[order[0]]).map(|ratio| ratio.mean);
        lines.push(Line { ratio, ..best });
    }

    /// The contenders that have won this run, if it had rivals.
    pub(super) fn winners(&self, question: &Question) -> Vec<usize> {
        let best = best_of(self.contenders(), question).into_iter();
        best.filter(|(_, it)| it.is_solved() && self.lines.len() > 1).map(|(at, _)| at).collect()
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
        let parts = [Some(true), Some(false), None].into_iter().filter_map(|kind| {
            Some(format!("{} {}", counts.get(&kind)?, Verdict::of(kind).word()))
        });
        format!("{}: {}", counted(counts.values().sum::<usize>(), "instance"), parts.format(", "))
    }

    /// The heading, and a row for each line in the order of their ranks. The best has a `*`.
    pub(crate) fn cells(&self) -> Vec<Vec<String>> {
        let any = |count: fn(&Line) -> usize| self.lines.iter().any(|line| count(line) > 0);
        let (has_rivals, are_apart) = (self.lines.len() > 1, !self.verdicts().is_empty());
        let columns = |line: &Line| {
            let solved = |tally: &Tally| format!("{}/{}", tally.solved, tally.runs);
            let par2 = |tally: &Tally| self.score.shown(tally.par2);
            let is_best = line.rank == Some(1) && line.contradicted == 0 && line.all.solved > 0;
            let columns = [
                (true, self.title(), line.name() + if is_best { " *" } else { "" }),
                (true, "solved", solved(&line.all)),
                (any(|it| it.timeouts), Verdict::Timeout.word(), line.timeouts.to_string()),
                (any(|it| it.memouts), Verdict::Memout.word(), line.memouts.to_string()),
                (any(|it| it.contradicted), Verdict::Wrong.word(), line.contradicted.to_string()),
                (true, "PAR-2", par2(&line.all)),
                (has_rivals, "wins", line.wins.map_or("-".to_owned(), |it| it.to_string())),
                (has_rivals, "ratio", line.ratio.map_or("-".to_owned(), |it| format!("{it:.2}"))),
                (are_apart, "SAT", solved(&line.satisfiable)),
                (are_apart, "SAT PAR-2", par2(&line.satisfiable)),
                (are_apart, "UNSAT", solved(&line.unsatisfiable)),
                (are_apart, "UNSAT PAR-2", par2(&line.unsatisfiable)),
            ];
            columns.into_iter().filter(|(is_shown, ..)| *is_shown)
        };
        let heading = columns(&self.lines[0]).map(|(_, name, _)| name.to_owned()).collect();
        let ranked = self.lines.iter().sorted_by_key(|line| line.rank.unwrap_or(usize::MAX));
        let rows = ranked.map(|line| columns(line).map(|(.., cell)| cell).collect());
        [heading].into_iter().chain(rows).collect()
    }
}

/// All that have the lowest score. As in a competition, one that was wrong is out, unless they all were.
fn best_of(lines: &[Line], question: &Question) -> Vec<(usize, Outcome)> {
    let has_sound = lines.iter().any(|line| line.contradicted == 0);
    let eligible = lines.iter().enumerate().filter(|(_, it)| it.contradicted == 0 || !has_sound);
    let outcomes = eligible.filter_map(|(at, line)| Some((at, *line.outcomes.get(question)?)));
    outcomes.min_set_by(|a, b| a.1.charged.total_cmp(&b.1.charged))
}
