//! The table with a row for each instance and a column for each contender.

use itertools::Itertools;

use crate::suite::bench::row::{Outcome, verdict};
use crate::suite::bench::summary::{Subject, Table};

pub(super) struct Entry<'a> {
    pub(super) subject: &'a Subject,
    /// None where a contender has no run.
    pub(super) outcomes: Vec<Option<Outcome>>,
    /// The place of the fastest that was never wrong, if there are several.
    pub(super) fastest: Option<usize>,
}

pub(super) fn headings(table: &Table) -> impl Iterator<Item = &str> {
    ["instance", "verdict"].into_iter().chain(table.contenders().iter().map(|it| &*it.contender))
}

pub(super) fn entries(table: &Table) -> impl Iterator<Item = Entry<'_>> {
    table.subjects.iter().map(|(question, subject)| {
        let lines = table.contenders().iter();
        let outcomes = lines.map(|line| line.outcomes.get(question).copied()).collect_vec();
        let sound = (0..outcomes.len()).filter(|&place| table.lines[place].contradicted == 0);
        let solved = sound
            .filter_map(|place| Some((place, outcomes[place].filter(Outcome::is_solved)?.charged)));
        let fastest = solved.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|_| outcomes.len() > 1);
        Entry { subject, fastest: fastest.map(|(place, _)| place), outcomes }
    })
}

impl Entry<'_> {
    pub(super) fn verdict(&self) -> String {
        let mark = if self.subject.is_disputed { ", disputed" } else { "" };
        format!("{}{mark}", verdict(self.subject.has_answer))
    }
}

/// The time, or the word for why there is none.
pub(super) fn cell(outcome: Option<Outcome>) -> String {
    outcome.map_or("-".to_owned(), |outcome| {
        outcome.shortfall.map_or_else(|| format!("{:.3}", outcome.charged), str::to_owned)
    })
}
