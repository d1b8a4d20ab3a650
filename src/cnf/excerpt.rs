//! Some of a formula's clauses, as a formula with the same variables, names and rules.

use super::question::{Change, Verb};
use super::{Cnf, Formula, RuleIndex};
use crate::base::wording::counted;

impl Formula {
    /// `positions` count from 0, and are in order. The result counts as changed by hand, so that it
    /// says nothing of its puzzle.
    pub(crate) fn into_core(mut self, (command, positions): (&str, &[usize])) -> Self {
        let index = RuleIndex::new(&self.symbols);
        self.symbols.rules.iter_mut().for_each(|rule| rule.clauses.clear());
        let mut core = Cnf::default().with_variables(self.cnf.variables());
        for (position, clause) in self.cnf.clauses().enumerate() {
            if positions.get(core.clause_count()) == Some(&position) {
                core.add_clause(clause);
                if let Some(rule) = index.rule_of(position + 1) {
                    self.symbols.rules[rule].add(core.clause_count());
                }
            }
        }
        self.symbols.rules.retain(|rule| !rule.clauses.is_empty());
        let all = counted(self.cnf.clause_count(), "clause");
        let what = format!("{command} kept {} of {all}", core.clause_count());
        self.question.changes.push(Change { verb: Verb::Edit, what });
        Self { cnf: core, ..self }
    }
}
