//! Turns what has been built into a formula, with its variables numbered.

use itertools::Itertools;

use super::{Builder, RuleDraft};
use crate::cnf::symbols::RuleSpan;
use crate::cnf::{Cnf, Format, Formula, Hint, Lit};

impl Builder {
    /// Puts the rules one after another, and drops the variables that no clause mentions.
    /// So the numbers of the variables are known only now, and those that were dropped are false.
    pub fn finish(self) -> Formula {
        self.finish_with_numbers().0
    }

    /// The formula, and what each literal of a variable has become in it: 0 if it was dropped.
    pub(crate) fn finish_with_numbers(mut self) -> (Formula, impl Fn(Lit) -> i32) {
        if let Some(contradiction) = self.contradiction {
            let meaning =
                "A rule that cannot hold, whatever the variables are, refutes the formula.";
            self.rule("no-contradiction", meaning).clause([!contradiction]);
        }
        let cost_at_zero = self.lower_cost();
        let mut literals = self.join_rules();
        let numbers = self.renumber(&mut literals);
        let (variables, format) = (self.symbols.variables.len() as u32, self.lowering.format);
        let mut cnf = Cnf { variables, format, literals, ..Cnf::default() };
        for draft in self.drafts.into_iter().filter(|draft| draft.clause_count > 0) {
            let clauses = vec![cnf.clause_count + 1..=cnf.clause_count + draft.clause_count];
            let first = cnf.clause_count;
            cnf.weights.extend(draft.weights.into_iter().map(|(at, weight)| (first + at, weight)));
            cnf.clause_count += draft.clause_count;
            let (name, meaning, kind) = (draft.name, draft.meaning, Some(draft.kind));
            self.symbols.rules.push(RuleSpan { name, meaning, kind, clauses });
        }
        let in_use = |choices: &Vec<Lit>| {
            choices
                .iter()
                .map(|choice| renumbered(&numbers, choice.0))
                .filter(|&choice| choice != 0)
                .collect()
        };
        let decisions = self.decisions.iter().map(in_use).collect();
        let formula = Formula {
            cnf,
            symbols: self.symbols,
            decisions,
            distinguishing: in_use(&self.distinguishing.unwrap_or_default()),
            hint: if format == Format::Cnf { self.hint } else { Hint::None },
            cost_at_zero,
            ..Formula::default()
        };
        (formula, move |literal: Lit| renumbered(&numbers, literal.0))
    }

    /// The literals of all rules. The largest lends its list, since fresh memory is slow to get.
    fn join_rules(&mut self) -> Vec<i32> {
        let take = |draft: &mut RuleDraft| std::mem::take(&mut draft.literals);
        let mut lists = self.drafts.iter_mut().map(take).collect_vec();
        let Some(largest) = lists.iter().map(Vec::len).position_max() else { return Vec::new() };
        let (mut all, mut start) = (std::mem::take(&mut lists[largest]), 0);
        let (before, len) = (lists[..largest].iter().map(Vec::len).sum::<usize>(), all.len());
        all.reserve_exact(lists.iter().map(Vec::len).sum());
        all.resize(before + len, 0);
        all.copy_within(..len, before);
        for list in lists.drain(..largest) {
            all[start..][..list.len()].copy_from_slice(&list);
            start += list.len();
        }
        lists.into_iter().for_each(|list| all.extend(list));
        all.shrink_to_fit();
        all
    }

    /// Forgets unused variables, puts the ordered ones last, and returns each old one's new number.
    fn renumber(&mut self, literals: &mut [i32]) -> Vec<i32> {
        let variables = &mut self.symbols.variables;
        let mut stays = vec![false; variables.len() + 1];
        literals.iter().for_each(|literal| stays[literal.unsigned_abs() as usize] = true);
        let ordered = self.order.iter().map(|literal| literal.0.unsigned_abs() as usize);
        let last = ordered.filter(|&old| std::mem::take(&mut stays[old])).collect_vec();
        let mut numbers = vec![0; stays.len()];
        let kept = (1..stays.len()).filter(|&old| stays[old]).chain(last.iter().rev().copied());
        kept.zip(1..).for_each(|(old, number)| numbers[old] = number);
        if !numbers.iter().copied().eq(0..numbers.len() as i32) {
            literals.iter_mut().for_each(|literal| *literal = renumbered(&numbers, *literal));
            let moved = last.iter().rev().map(|&old| variables[old - 1]).collect_vec();
            let mut stays = stays[1..].iter();
            variables.retain(|_| stays.next() == Some(&true));
            variables.extend(moved);
        }
        numbers
    }
}

fn renumbered(numbers: &[i32], literal: i32) -> i32 {
    let number = numbers[literal.unsigned_abs() as usize];
    if literal < 0 { number.wrapping_neg() } else { number }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cnf::{Axis, Entry};

    fn three_variables() -> (Builder, [Lit; 3]) {
        let mut builder = Builder::new();
        let x = builder.family("x", "", [Axis::numbered("i", 1, 3)]);
        (builder, [x[[0]], x[[1]], x[[2]]])
    }

    #[test]
    fn constants_repeats_and_tautologies_fold_away() {
        let (mut builder, [a, b, c]) = three_variables();
        let mut rule = builder.rule("r", "");
        rule.clause([a, Lit::TRUE]);
        rule.clause([a, b, !a]);
        rule.clause([a, Lit::FALSE, !b, a, c]);
        assert_eq!(builder.finish().cnf, Cnf::from_clauses([[1, -2, 3]]));
    }

    #[test]
    fn rules_stay_together_and_unused_variables_go() {
        let (mut builder, [a, _, c]) = three_variables();
        builder.rule("first", "").clause([a]);
        builder.rule("second", "").clause([c]);
        builder.rule("empty", "").clause([Lit::TRUE]);
        builder.rule("first", "").clause([!c]);
        let Formula { cnf, symbols, .. } = builder.finish();
        assert_eq!(cnf, Cnf::from_clauses([[1], [-2], [2]]));
        assert_eq!(symbols.labels(2).collect::<Vec<_>>(), ["3"]);
        let spans: Vec<_> =
            symbols.rules.iter().map(|rule| (&*rule.name, rule.clauses[0].clone())).collect();
        assert_eq!(spans, [("first", 1..=2), ("second", 3..=3)]);
    }

    #[test]
    fn the_first_variable_to_decide_gets_the_highest_number() {
        let (mut builder, [a, b, c]) = three_variables();
        builder.rule("r", "").clause([a, !b, c]);
        builder.prefer_order(&[a, Lit::TRUE, b, a]);
        let Formula { cnf, symbols, .. } = builder.finish();
        assert_eq!(cnf, Cnf::from_clauses([[3, -2, 1]]));
        assert_eq!(symbols.labels(3).collect::<Vec<_>>(), ["1"]);
    }

    #[test]
    fn the_empty_clause_becomes_two_opposite_units() {
        let (mut builder, _) = three_variables();
        builder.rule("r", "").clause([Lit::FALSE]);
        assert_eq!(builder.finish().cnf, Cnf::from_clauses([[1], [-1]]));
    }

    #[test]
    fn entries_may_be_constant_or_shared() {
        let axes = [Axis::numbered("i", 0, 2), Axis::named("j", ["a", "b"])];
        let table = Builder::new().family_with("x", "", axes, |index| match index {
            [0, 1] => Entry::Known(true),
            [1, 1] => Entry::Like([0, 0]),
            _ => Entry::Free,
        });
        assert_eq!(table.at([]), [Lit(1), Lit::TRUE, Lit(2), Lit(1)]);
        assert_eq!(table.at([1]), [Lit(2), Lit(1)]);
    }
}
