//! A formula under construction, with the rule that its clauses go under.

use std::collections::HashMap;

use super::super::names::Names;
use super::circuits::Gate;
use super::integers::Integer;
use super::plan::Plan;
use puzzlesat::formula::{Builder, Lit, Rule};

pub(super) struct Encoder<'a> {
    pub(super) builder: &'a mut Builder,
    pub(super) names: Names<'a>,
    pub(super) plan: Plan,
    /// The model's variables, and then the encoder's own.
    pub(super) integers: Vec<Integer>,
    pub(super) is_always_binary: bool,
    /// How many clauses a sum may take in the order encoding.
    pub(super) clauses_for_a_sum: usize,
    /// Whether sums of literals are to follow `--cardinality`, and stay whole in OPB.
    pub(super) leaves_sums_to_the_builder: bool,
    pub(super) open: OpenRule<'a>,
}

/// Rules share no gate, so that `explain` can do without any one.
#[derive(Default)]
pub(super) struct OpenRule<'a> {
    words: [&'a str; 2],
    pub(super) gates: HashMap<Gate, Lit>,
    spare_helpers: Vec<Lit>,
    /// Clauses for the builder, each ended by [`Lit::TRUE`]. Finding a rule for each would be slow.
    pending: Vec<Lit>,
    /// Of all rules so far.
    pub(super) clause_count: usize,
}

impl<'a> Encoder<'a> {
    /// With its name and meaning.
    pub(super) fn open(&mut self, words: [&'a str; 2]) {
        if words[0] != self.open.words[0] {
            self.flush();
            self.open =
                OpenRule { words, clause_count: self.open.clause_count, ..OpenRule::default() };
        }
    }

    pub(super) fn rule(&mut self) -> Rule<'_> {
        self.builder.rule(self.open.words[0], self.open.words[1])
    }

    pub(super) fn clause(&mut self, literals: impl IntoIterator<Item = Lit>) {
        let start = self.open.pending.len();
        self.open.pending.extend(literals);
        if self.open.pending[start..].contains(&Lit::TRUE) {
            return self.open.pending.truncate(start);
        }
        self.open.pending.push(Lit::TRUE);
        self.open.clause_count += 1;
        if start > 1 << 16 {
            self.flush();
        }
    }

    pub(super) fn flush(&mut self) {
        if let Some((_, clauses)) = self.open.pending.split_last() {
            let mut rule = self.builder.rule(self.open.words[0], self.open.words[1]);
            clauses.split(|&it| it == Lit::TRUE).for_each(|clause| rule.clause(clause));
        }
        self.open.pending.clear();
    }

    /// Those that stay unused never reach the formula.
    pub(super) fn helper(&mut self) -> Lit {
        if self.open.spare_helpers.is_empty() {
            let meaning = "The output of a gate in an adder or a comparison, or a case that a constraint may choose.";
            self.open.spare_helpers =
                self.rule().helpers("gate", meaning, 32).into_iter().rev().collect();
        }
        self.open.spare_helpers.pop().expect("there are some now")
    }
}
