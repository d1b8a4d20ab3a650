//! Assumes literals, adds clauses and drops rules.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::{Clauses, Opened};
use crate::base::error::{Error, Result};
use crate::base::wording::{quoted, unknown_name};
use crate::cnf::Cnf;
use crate::cnf::question::{Change, Verb};

pub(super) const ADDED: (&str, &str) = ("added", "This clause was added by hand.");
pub(super) const ASSUMED: (&str, &str) = ("assumed", "This literal was assumed by hand.");

/// As the user wrote them.
#[derive(Clone, Copy)]
pub(crate) struct Changes<'a> {
    pub(crate) assumed: &'a [String],
    pub(crate) added: &'a [String],
    pub(crate) without: &'a [String],
}

impl Changes<'_> {
    pub(crate) fn is_empty(self) -> bool {
        self.assumed.is_empty() && self.added.is_empty() && self.without.is_empty()
    }
}

impl Opened {
    /// Makes all the changes, once, and records them in the question.
    pub(crate) fn changed(mut self, changes: Changes) -> Result<Self> {
        if changes.is_empty() {
            return Ok(self);
        }
        self.ensure_plain("a change by hand")?;
        let dropped: Vec<usize> = changes
            .without
            .iter()
            .unique()
            .map(|name| self.rule_called(name).map_err(|error| error.at("--without")))
            .try_collect()?;
        let lookup = self.lookup();
        let assumptions: Vec<i32> = changes
            .assumed
            .iter()
            .map(|written| lookup.literal(written).map_err(|error| error.at("--assume")))
            .try_collect()?;
        let added: Vec<Vec<i32>> = changes
            .added
            .iter()
            .map(|written| lookup.clause(written).map_err(|error| error.at("--add")))
            .try_collect()?;
        let assumptions = assumptions.into_iter().unique().collect_vec();
        if let Some(variable) = assumptions.iter().map(|literal| literal.abs()).duplicates().next()
        {
            let name = self.names().variable(variable);
            return Err(Error::usage(format!("{name} is assumed both true and false")));
        }
        for (written, clause) in changes.added.iter().zip(&added) {
            if !clause.iter().map(|literal| literal.abs()).all_unique() {
                let message =
                    format!("--add: {} always holds, so it adds nothing", quoted(written));
                return Err(Error::usage(message));
            }
        }
        (self.added, self.assumptions) = (added, assumptions);
        self.record(&dropped);
        self.revise_rules(&dropped);
        if let Clauses::Held(cnf) = &mut self.clauses {
            if !dropped.is_empty() {
                let kept = (1..).zip(cnf.clauses()).filter(|&(at, _)| !self.gaps.contain(at));
                *cnf = Cnf::from_clauses(kept.map(|(_, it)| it)).with_variables(self.variables);
            }
            self.added.iter().for_each(|clause| cnf.add_clause(clause));
        }
        Ok(self)
    }

    /// Its position in `symbols.rules`.
    pub(crate) fn rule_called(&self, name: &str) -> Result<usize> {
        let names = || self.symbols.rules.iter().map(|rule| rule.name.as_str());
        names()
            .position(|known| known == name)
            .ok_or_else(|| Error::usage(unknown_name("rule", name, names())))
    }

    fn record(&mut self, dropped: &[usize]) {
        let (names, rules) = (self.names(), &self.symbols.rules);
        let changes = itertools::chain!(
            dropped.iter().map(|&rule| (Verb::Without, rules[rule].name.clone())),
            self.added.iter().map(|clause| (Verb::Add, names.clause(clause))),
            self.assumptions.iter().map(|&literal| (Verb::Assume, names.literal(literal))),
        );
        let changes = changes.map(|(verb, what)| Change { verb, what }).collect_vec();
        self.question.changes.extend(changes);
    }

    fn revise_rules(&mut self, dropped: &[usize]) {
        let rules = &mut self.symbols.rules;
        let ranges = dropped.iter().flat_map(|&rule| std::mem::take(&mut rules[rule].clauses));
        self.gaps = Gaps::new(ranges);
        let mut last = self.in_file;
        for (rule, count) in [(ADDED, self.added.len()), (ASSUMED, self.assumptions.len())] {
            let rule = self.own_rule(rule);
            (last + 1..=last + count).for_each(|number| self.symbols.rules[rule].add(number));
            last += count;
        }
        self.reindex();
    }
}

/// The numbers of the clauses that were dropped.
#[derive(Default)]
pub(super) struct Gaps {
    /// In order, each with how many clauses are gone up to its end.
    ranges: Vec<(RangeInclusive<usize>, usize)>,
}

impl Gaps {
    fn new(ranges: impl Iterator<Item = RangeInclusive<usize>>) -> Self {
        let mut gone = 0;
        let ranges = ranges.sorted_by_key(|range| *range.start()).map(|range| {
            gone += range.end() + 1 - range.start();
            (range, gone)
        });
        Self { ranges: ranges.collect() }
    }

    pub(super) fn contain(&self, number: usize) -> bool {
        let next = self.ranges.partition_point(|(range, _)| *range.end() < number);
        self.ranges.get(next).is_some_and(|(range, _)| range.contains(&number))
    }

    /// The number of the clause at this position, from 0, among those that are left.
    pub(super) fn number_of(&self, position: usize) -> usize {
        position + 1 + self.gone_in_the_first(|range, gone| range.end() - gone <= position)
    }

    /// The number that a clause gets once the gaps are closed.
    pub(super) fn closed(&self, number: usize) -> usize {
        number - self.gone_in_the_first(|range, _| *range.end() < number)
    }

    fn gone_in_the_first(&self, is_early: impl Fn(&RangeInclusive<usize>, usize) -> bool) -> usize {
        let early = self.ranges.partition_point(|(range, gone)| is_early(range, *gone));
        self.ranges[..early].last().map_or(0, |(_, gone)| *gone)
    }
}
