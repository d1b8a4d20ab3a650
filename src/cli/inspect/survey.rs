//! One pass over a formula, which counts its clauses and keeps none.

use std::ops::Deref;
use std::path::{Path, PathBuf};

use crate::base::error::Result;
use crate::cli::change_options::ChangeOptions;
use crate::cnf::dimacs::GbdHasher;
use crate::cnf::{Opened, Symbols};

/// A formula with the changes made, and its sizes.
pub(in crate::cli) struct Survey {
    pub(super) path: PathBuf,
    pub(in crate::cli) formula: Opened,
    pub(super) all: Lengths,
    pub(super) by_rule: Vec<Lengths>,
    pub(super) hash: String,
}

impl Deref for Survey {
    type Target = Opened;

    fn deref(&self) -> &Opened {
        &self.formula
    }
}

/// How many clauses there are of each length.
#[derive(Clone, Default)]
pub(super) struct Lengths {
    pub(super) clauses: usize,
    pub(super) literals: usize,
    pub(super) shortest: usize,
    pub(super) longest: usize,
    /// Of 1, 2 and 3 literals.
    pub(super) short: [usize; 3],
}

impl Lengths {
    fn add(&mut self, len: usize) {
        self.shortest = if self.clauses == 0 { len } else { self.shortest.min(len) };
        self.longest = self.longest.max(len);
        self.clauses += 1;
        self.literals += len;
        if let Some(count) = self.short.get_mut(len.wrapping_sub(1)) {
            *count += 1;
        }
    }
}

#[derive(Default)]
struct Tally {
    all: Lengths,
    by_rule: Vec<Lengths>,
}

impl Tally {
    fn add(&mut self, rule: Option<usize>, clause: &[i32]) {
        self.all.add(clause.len());
        if let Some(rule) = rule {
            self.by_rule.resize(self.by_rule.len().max(rule + 1), Lengths::default());
            self.by_rule[rule].add(clause.len());
        }
    }
}

impl Survey {
    /// Its sizes and hash cannot be relied on until it is [recounted](Self::recounted).
    pub(in crate::cli) fn of(path: &Path, changes: &ChangeOptions) -> Result<Self> {
        let mut tally = Tally::default();
        let formula = changes.stream(path, &mut |rule, clause| tally.add(rule, clause))?;
        let (Tally { all, by_rule }, hash) = (tally, formula.file_hash.clone());
        Ok(Self { path: path.to_owned(), formula, all, by_rule, hash })
    }

    /// With the sizes and hash of the formula as it was changed, which may take another pass.
    pub(super) fn recounted(self) -> Result<Self> {
        if !self.is_revised && self.all.clauses == self.last_number() {
            return Ok(self);
        }
        let (mut tally, mut hasher) = (Tally::default(), GbdHasher::default());
        self.each_clause(&mut |number, clause| {
            hasher.add(clause);
            tally.add(self.rule_of(number), clause);
            Ok(())
        })?;
        let hash = if self.weighted().is_some() { self.hash } else { hasher.finish() };
        Ok(Self { all: tally.all, by_rule: tally.by_rule, hash, ..self })
    }

    /// If the variables have names.
    pub(super) fn symbols(&self) -> Option<&Symbols> {
        self.names().0
    }

    pub(super) fn each_variable(&self) -> impl Iterator<Item = i32> + use<> {
        1..=self.variables as i32
    }

    /// By its number, or by its exact name.
    pub(super) fn variable_called(&self, name: &str) -> Option<i32> {
        let numbered =
            name.parse().ok().filter(|number| (1..=self.variables as i32).contains(number));
        numbered.or_else(|| {
            self.each_variable().find(|&variable| self.names().variable(variable) == name)
        })
    }
}
