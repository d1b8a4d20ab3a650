//! Brings anyone's formula into the form that the SAT Competition asks for.

use itertools::Itertools;

use super::{Cnf, Formula, RuleIndex};
use crate::base::error::Result;
use crate::base::wording::counted;

impl Formula {
    /// Without repeated or opposite literals in a clause, and with its last variable in use. Any
    /// variable may end up last if it `will_be_shuffled`. Returns what has changed, in words.
    pub(crate) fn made_strict(self, will_be_shuffled: bool) -> Result<(Self, Vec<String>)> {
        let Self { cnf: original, mut symbols, question, .. } = self;
        symbols.leave_unnamed_up_to(original.variables())?;
        symbols.spell_numbers();
        let rules = RuleIndex::new(&symbols);
        symbols.rules.iter_mut().for_each(|rule| rule.clauses.clear());
        let (mut cnf, mut repeating) = (Cnf::default(), 0);
        // For each variable, the last clause that had it, with its sign there.
        let mut seen = vec![0; original.variables() as usize + 1];
        for (number, clause) in (1_i64..).zip(original.clauses()) {
            let (mut kept, mut is_tautology) = (Vec::new(), false);
            for &literal in clause {
                let mark = number * i64::from(literal.signum());
                let before = std::mem::replace(&mut seen[literal.unsigned_abs() as usize], mark);
                is_tautology |= before == -mark;
                kept.extend((before != mark).then_some(literal));
            }
            if !is_tautology {
                repeating += usize::from(kept.len() < clause.len());
                cnf.add_clause(&kept);
                rules
                    .rule_of(number as usize)
                    .inspect(|&rule| symbols.rules[rule].add(cnf.clause_count()));
            }
        }
        symbols.rules.retain(|rule| !rule.clauses.is_empty());

        let mut numbers = vec![i32::from(!will_be_shuffled); cnf.variables() as usize + 1];
        cnf.literals.iter().for_each(|literal| numbers[literal.unsigned_abs() as usize] = 1);
        let used = (1..numbers.len()).filter(|&variable| numbers[variable] == 1).collect_vec();
        used.iter().zip(1..).for_each(|(&old, new)| numbers[old] = new);
        cnf.literals
            .iter_mut()
            .for_each(|it| *it = numbers[it.unsigned_abs() as usize] * it.signum());
        symbols.variables = used.iter().map(|&old| symbols.variables[old - 1]).collect();
        cnf.variables = used.len() as u32;

        let changes = [
            (
                original.clause_count() - cnf.clause_count(),
                "clause",
                "with opposite literals left out",
            ),
            (repeating, "clause", "rid of repeated literals"),
            (original.variables() as usize - used.len(), "unused variable", "left out"),
        ];
        let changes = changes.into_iter().filter(|it| it.0 > 0);
        let changes = changes.map(|(count, noun, fate)| format!("{} {fate}", counted(count, noun)));
        Ok((Self { cnf, symbols, question, ..Self::default() }, changes.collect()))
    }
}
