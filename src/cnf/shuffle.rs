//! The same formula with its variables, signs, clauses and literals in a random order.

use itertools::Itertools;
use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

use super::{Cnf, Format, Formula, RuleIndex, Weight};

impl Formula {
    /// The symbols follow, so that a model decodes and each clause keeps its rule.
    pub(crate) fn shuffled(self, random: &mut impl Rng) -> Self {
        let Self { cnf: original, mut symbols, distinguishing, cost_at_zero, .. } = self;
        let mut order = (0..symbols.variables.len()).collect_vec();
        order.shuffle(random);
        let mut renamed = vec![0; order.len()];
        let moved = (1..).zip(order).map(|(number, old)| {
            // In OPB another sign would shift the objective.
            let is_flipped = random.random::<bool>() && original.format != Format::Opb;
            let mut symbol = symbols.variables[old];
            symbol.is_negated ^= is_flipped;
            renamed[old] = if is_flipped { -number } else { number };
            symbol
        });
        symbols.variables = moved.collect();

        let rules = RuleIndex::new(&symbols);
        symbols.rules.iter_mut().for_each(|rule| rule.clauses.clear());
        let renamed =
            |literal: &i32| renamed[literal.unsigned_abs() as usize - 1] * literal.signum();
        let mut clauses = (1..).zip(original.weighted_clauses()).collect_vec();
        clauses.shuffle(random);
        clauses.sort_by_key(|(_, (_, weight))| matches!(weight, Some(Weight::Soft(_))));
        let Cnf { variables, format, .. } = original;
        let mut cnf = Cnf { variables, format, ..Cnf::default() };
        for (number, (old_number, (clause, weight))) in (1..).zip(clauses) {
            let start = cnf.literals.len();
            clause.iter().for_each(|literal| cnf.push(renamed(literal)));
            match weight {
                Some(weight) => drop(cnf.weights.insert(number - 1, weight.clone())),
                None => cnf.literals[start..].shuffle(random),
            }
            cnf.push(0);
            if let Some(rule) = rules.rule_of(old_number) {
                symbols.rules[rule].clauses.push(number..=number);
            }
        }
        let distinguishing = distinguishing.iter().map(renamed).collect();
        Self { cnf, symbols, distinguishing, cost_at_zero, ..Self::default() }
    }
}
