//! The same formula with its variables, signs, clauses and literals in a random order.

use itertools::Itertools;
use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

use super::{Cnf, Formula, RuleIndex};

impl Formula {
    /// The symbols follow, so that a model decodes and each clause keeps its rule.
    pub(crate) fn shuffled(self, random: &mut impl Rng) -> Self {
        let Self { cnf: original, mut symbols, .. } = self;
        let mut order = (0..symbols.variables.len()).collect_vec();
        order.shuffle(random);
        let mut renamed = vec![0; order.len()];
        let moved = (1..).zip(order).map(|(number, old)| {
            let (mut symbol, is_flipped) = (symbols.variables[old], random.random::<bool>());
            symbol.is_negated ^= is_flipped;
            renamed[old] = if is_flipped { -number } else { number };
            symbol
        });
        symbols.variables = moved.collect();

        let rules = RuleIndex::new(&symbols);
        symbols.rules.iter_mut().for_each(|rule| rule.clauses.clear());
        let mut clauses = (1..).zip(original.clauses()).collect_vec();
        clauses.shuffle(random);
        let mut cnf = Cnf { variables: original.variables, ..Cnf::default() };
        for (number, (old_number, clause)) in (1..).zip(clauses) {
            let start = cnf.literals.len();
            for &literal in clause {
                cnf.push(renamed[literal.unsigned_abs() as usize - 1] * literal.signum());
            }
            cnf.literals[start..].shuffle(random);
            cnf.push(0);
            if let Some(rule) = rules.rule_of(old_number) {
                symbols.rules[rule].clauses.push(number..=number);
            }
        }
        Self { cnf, symbols, ..Self::default() }
    }
}
