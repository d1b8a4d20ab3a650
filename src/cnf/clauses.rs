//! A plain list of clauses, as DIMACS has it.

use std::collections::BTreeMap;

use super::{Format, Weight};

/// The highest variable that is read or written, which is also about where Kissat's limit lies.
pub(crate) const MOST_VARIABLES: u32 = (1 << 28) - 1;

/// Clauses over the variables `1..=variables`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cnf {
    pub(super) variables: u32,
    pub(super) clause_count: usize,
    /// Every clause in turn, each ended by a zero.
    pub(super) literals: Vec<i32>,
    pub(super) format: Format,
    /// By position, for WCNF and OPB: what makes some of the clauses soft clauses or linear constraints.
    pub(super) weights: BTreeMap<usize, Weight>,
}

impl Cnf {
    pub(crate) fn from_clauses<C: AsRef<[i32]>>(clauses: impl IntoIterator<Item = C>) -> Self {
        let mut cnf = Self::default();
        clauses.into_iter().for_each(|clause| cnf.add_clause(clause.as_ref()));
        cnf
    }

    /// With at least this many variables, used or not.
    pub(crate) fn with_variables(self, variables: u32) -> Self {
        Self { variables: self.variables.max(variables), ..self }
    }

    /// Adds a literal to the last clause, or ends that clause with a zero.
    pub(super) fn push(&mut self, literal: i32) {
        self.variables = self.variables.max(literal.unsigned_abs());
        self.clause_count += usize::from(literal == 0);
        self.literals.push(literal);
    }

    pub(crate) fn add_clause(&mut self, clause: &[i32]) {
        clause.iter().chain(&[0]).for_each(|&literal| self.push(literal));
    }

    /// Keeps the first `count` clauses, and all the variables.
    pub(super) fn truncate(&mut self, count: usize) {
        let len = self.clauses().take(count).map(|clause| clause.len() + 1).sum();
        self.literals.truncate(len);
        self.clause_count = self.clause_count.min(count);
    }

    pub(crate) fn variables(&self) -> u32 {
        self.variables
    }

    pub(crate) fn clause_count(&self) -> usize {
        self.clause_count
    }

    /// Every clause in turn, each ended by a zero.
    pub(crate) fn literals(&self) -> &[i32] {
        &self.literals
    }

    /// Those of the further clauses, if this formula is `start` with more over the same variables.
    pub(crate) fn literals_after(&self, start: &Self) -> Option<&[i32]> {
        self.literals
            .strip_prefix(&start.literals[..])
            .filter(|_| self.variables == start.variables)
    }

    pub(crate) fn clauses(&self) -> impl Iterator<Item = &[i32]> {
        self.literals.split(|&literal| literal == 0).take(self.clause_count)
    }

    /// Each clause, after the place where it starts among the [`literals`](Self::literals).
    pub(crate) fn placed_clauses(&self) -> impl Iterator<Item = (u32, &[i32])> {
        self.clauses().scan(0, |next, clause| {
            Some((std::mem::replace(next, *next + clause.len() as u32 + 1), clause))
        })
    }
}
