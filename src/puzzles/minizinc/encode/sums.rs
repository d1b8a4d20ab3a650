//! Sums in the order encoding, as a tree of subtotals: Tamura et al., *Compiling finite linear CSP
//! into SAT*, with only the values that can arise and can matter.

use itertools::{Itertools, iproduct};

use super::super::domain::Number;
use super::encoder::Encoder;
use super::forms::View;
use puzzlesat::formula::Lit;

/// Ascending values, each with the literal that says that it is reached.
pub(super) struct Unary(Vec<(Number, Lit)>);

impl Unary {
    fn at_least(&self, value: Number) -> Lit {
        self.0.get(self.0.partition_point(|it| it.0 < value)).map_or(Lit::FALSE, |it| it.1)
    }

    pub(super) fn negated(&self) -> Self {
        Self(self.0.iter().rev().map(|&(value, _)| (-value, !self.at_least(value + 1))).collect())
    }
}

/// A part of a sum, before it has literals.
pub(super) struct Tree {
    values: Vec<Number>,
    /// The least and the greatest that it can be. `values` may stop short of them.
    bounds: [Number; 2],
    parts: Result<Box<[Tree; 2]>, View>,
}

/// How far a part of a sum can be from its least, and from its greatest, before that alone decides.
#[derive(Clone, Copy)]
pub(super) struct Slack(pub(super) [Number; 2]);

impl Slack {
    fn clamp(self, value: Number, [lowest, highest]: [Number; 2]) -> Number {
        value.min(lowest + self.0[0]).max(highest - self.0[1])
    }
}

impl Encoder<'_> {
    /// The two halves of a sum of several terms. None if they would take more clauses than the budget has left.
    pub(super) fn halves(
        &self,
        terms: &[View],
        slack: Slack,
        budget: &mut usize,
    ) -> Option<[Tree; 2]> {
        let is_last_large =
            self.size(terms[terms.len() - 1]) > 2 * self.size(terms[terms.len() - 2]);
        let (left, right) =
            terms.split_at(if is_last_large { terms.len() - 1 } else { terms.len() / 2 });
        Some([self.tree(left, slack, budget)?, self.tree(right, slack, budget)?])
    }

    fn tree(&self, terms: &[View], slack: Slack, budget: &mut usize) -> Option<Tree> {
        let (values, bounds, parts) = match *terms {
            [only] => (self.values(only), self.bounds(only), Err(only)),
            _ => {
                let [left, right] = self.halves(terms, slack, budget)?;
                *budget = budget.checked_sub(left.values.len() * right.values.len())?;
                let sums =
                    iproduct!(&left.values, &right.values).map(|(a, b)| a + b).sorted_unstable();
                (
                    sums.collect(),
                    [0, 1].map(|end| left.bounds[end] + right.bounds[end]),
                    Ok([left, right].into()),
                )
            }
        };
        Some(Tree {
            values: values.into_iter().map(|it| slack.clamp(it, bounds)).dedup().collect(),
            bounds,
            parts,
        })
    }

    /// `pushes` says whether the subtotals are pushed up, and whether down.
    pub(super) fn unary(&mut self, tree: Tree, slack: Slack, pushes: [bool; 2]) -> Unary {
        let Tree { values, bounds, parts } = tree;
        let [left, right] = match parts {
            Ok(parts) => parts.map(|part| self.unary(part, slack, pushes)),
            Err(term) => {
                let reached = values.iter().enumerate().map(|(at, &it)| {
                    (it, if at == 0 { Lit::TRUE } else { self.at_least(term, it) })
                });
                return Unary(reached.collect());
            }
        };
        let meaning =
            "A part of a sum has reached the value that is `position` steps above its least.";
        let thresholds = self.rule().helpers("subtotal", meaning, values.len() - 1);
        thresholds
            .iter()
            .tuple_windows()
            .for_each(|(&lower, &higher)| self.clause([!higher, lower]));
        let sum =
            Unary(values.into_iter().zip([Lit::TRUE].into_iter().chain(thresholds)).collect());
        if pushes[0] {
            self.push_up([&left, &right, &sum], |it| slack.clamp(it, bounds));
        }
        if pushes[1] {
            self.push_up([&left.negated(), &right.negated(), &sum.negated()], |it| {
                -slack.clamp(-it, bounds)
            });
        }
        sum
    }

    fn push_up(&mut self, [left, right, sum]: [&Unary; 3], clamp: impl Fn(Number) -> Number) {
        for &(a, has_a) in &left.0 {
            let steps = right.0.iter().map(|&(b, has_b)| (has_b, sum.at_least(clamp(a + b))));
            for (has_b, has_sum) in steps.dedup_by(|first, second| first.1 == second.1) {
                self.clause([!has_a, !has_b, has_sum]);
            }
        }
    }

    /// If the condition holds, the two add up to at most the limit.
    pub(super) fn limit_pair(&mut self, condition: Lit, [left, right]: &[Unary; 2], limit: Number) {
        let steps =
            left.0.iter().map(|&(value, reached)| (reached, right.at_least(limit - value + 1)));
        for (reached, too_much) in steps.dedup_by(|first, second| first.1 == second.1) {
            self.clause([!condition, !reached, !too_much]);
        }
    }
}
