//! Linear constraints, each in the cheapest of several ways that suits its terms.

use itertools::Itertools;

use super::super::domain::Number;
use super::circuits::{Columns, aligned};
use super::encoder::Encoder;
use super::forms::View;
use super::integers::MOST_BY_VALUE;
use super::sums::Slack;
use puzzlesat::formula::Lit;

/// Terms that are views of different variables, none constant, and what their sum is compared with.
pub(super) struct Linear {
    terms: Vec<View>,
    limit: Number,
    /// Of the sum.
    bounds: [Number; 2],
    /// Otherwise it is at most the limit.
    is_equation: bool,
}

fn gcd(a: Number, b: Number) -> Number {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

impl Encoder<'_> {
    /// The sum of the terms is at most 0, or is 0.
    pub(super) fn linear(
        &self,
        terms: impl IntoIterator<Item = View>,
        is_equation: bool,
    ) -> Linear {
        let terms = terms.into_iter().map(|it| self.resolved(it)).collect_vec();
        let limit = -terms.iter().map(|it| it.shift).sum::<Number>();
        let terms =
            terms.into_iter().filter(|it| !it.is_constant()).map(|it| View { shift: 0, ..it });
        let merge = |a: View, b: View| {
            if a.variable == b.variable {
                Ok(View { scale: a.scale + b.scale, ..a })
            } else {
                Err((a, b))
            }
        };
        let mut terms = terms
            .sorted_by_key(|it| it.variable)
            .coalesce(merge)
            .filter(|it| !it.is_constant())
            .collect_vec();
        let divisor = terms.iter().fold(0, |divisor, it| gcd(divisor, it.scale)).max(1);
        if is_equation && limit % divisor != 0 {
            return Linear { terms: Vec::new(), limit: 1, bounds: [0; 2], is_equation };
        }
        terms.iter_mut().for_each(|it| it.scale /= divisor);
        let bounds = [0, 1].map(|end| terms.iter().map(|&it| self.bounds(it)[end]).sum());
        Linear { terms, limit: limit.div_euclid(divisor), bounds, is_equation }
    }

    /// If the condition holds, the terms add up to at most 0.
    pub(super) fn require_at_most(
        &mut self,
        condition: Lit,
        terms: impl IntoIterator<Item = View>,
    ) {
        self.enforce(self.linear(terms, false), [condition, Lit::FALSE]);
    }

    pub(super) fn require_equal(&mut self, condition: Lit, terms: impl IntoIterator<Item = View>) {
        self.enforce(self.linear(terms, true), [condition, Lit::FALSE]);
    }

    /// The literal that says the same, if there is one.
    pub(super) fn as_literal(&mut self, linear: &Linear) -> Option<Lit> {
        let Linear { ref terms, limit, bounds: [lowest, highest], is_equation } = *linear;
        Some(match terms[..] {
            _ if limit < lowest || is_equation && limit > highest => Lit::FALSE,
            [] => Lit::TRUE,
            [only] if is_equation => self.equals(only, limit),
            [only] => self.at_most(only, limit),
            _ => return (!is_equation && limit >= highest).then_some(Lit::TRUE),
        })
    }

    /// It holds if the first literal does, and fails if the second does.
    pub(super) fn enforce(&mut self, mut linear: Linear, [holds, fails]: [Lit; 2]) {
        if [holds, fails] == [Lit::FALSE; 2] {
            return;
        }
        if let Some(literal) = self.as_literal(&linear) {
            self.clause([!holds, literal]);
            return self.clause([!fails, !literal]);
        }
        linear.terms.sort_by_key(|&it| (self.size(it), it.scale.abs()));
        let Linear { ref terms, limit, bounds: [lowest, highest], is_equation } = linear;
        let is_unary = !terms.iter().any(|&it| self.is_binary(it));
        let largest = self.size(terms[terms.len() - 1]);
        match terms[..] {
            _ if largest == 2 && self.of_literals(&linear, [holds, fails]) => return,
            [x, y]
                if is_equation && is_unary && (holds == Lit::FALSE || largest <= MOST_BY_VALUE) =>
            {
                return self.by_value([x, y], limit, [holds, fails]);
            }
            // As when two indices make one. Bounds would say little of it.
            [x, y, z]
                if is_equation
                    && is_unary
                    && holds == Lit::TRUE
                    && fails == Lit::FALSE
                    && self.has_distinct_sums(x, y, largest) =>
            {
                return self.tabulate([(-z).plus(limit), x, y], |a, b| Some(a + b));
            }
            _ => {}
        }
        // An equation fails when the sum is less, or more.
        let [less, more] = if is_equation && fails != Lit::FALSE {
            [self.helper(), self.helper()]
        } else {
            [Lit::FALSE, fails]
        };
        self.clause([!fails, less, more]);
        let at_least = if is_equation { holds } else { Lit::FALSE };
        let slack = Slack([limit + 1 - lowest, highest - limit + Number::from(is_equation)]);
        let budget = &mut self.clauses_for_a_sum.max(60 * terms.len());
        if let Some(halves) = is_unary.then(|| self.halves(terms, slack, budget)).flatten() {
            let pushes = [[holds, less], [at_least, more]].map(|it| it != [Lit::FALSE; 2]);
            let halves = halves.map(|half| self.unary(half, slack, pushes));
            let opposites = [halves[0].negated(), halves[1].negated()];
            self.limit_pair(holds, &halves, limit);
            self.limit_pair(less, &halves, limit - 1);
            self.limit_pair(at_least, &opposites, -limit);
            return self.limit_pair(more, &opposites, -limit - 1);
        }
        let [left, right] = self.sides(&linear);
        if is_equation {
            for [a, b] in aligned(&left, &right) {
                self.clause([!holds, !a, b]);
                self.clause([!holds, a, !b]);
            }
        } else {
            self.compare_bits(holds, &left, &right, false);
        }
        self.compare_bits(less, &left, &right, true);
        self.compare_bits(more, &right, &left, true);
    }

    fn has_distinct_sums(&self, x: View, y: View, results: Number) -> bool {
        self.size(x) * self.size(y) <= 2 * results
            && itertools::iproduct!(self.values(x), self.values(y)).map(|(a, b)| a + b).all_unique()
    }

    /// Clauses and counts over terms with two values each. False if it is neither.
    fn of_literals(&mut self, linear: &Linear, [holds, fails]: [Lit; 2]) -> bool {
        let Linear { ref terms, limit, bounds: [lowest, highest], is_equation } = *linear;
        let (weights, literals): (Vec<Number>, Vec<Lit>) =
            terms.iter().flat_map(|&it| self.weighted_literals(it)).unzip();
        let (lightest, room) = (weights.iter().copied().min().unwrap_or(1), limit - lowest);
        // It may fail only when all the literals are true, or hold only when all are false.
        let conjunction = match is_equation {
            false if highest - lightest <= limit => Some((true, [fails, holds])),
            _ if room == 0 || !is_equation && room < lightest => Some((false, [holds, fails])),
            _ => None,
        };
        if let Some((value, [all, not_all])) = conjunction {
            literals.iter().for_each(|it| self.clause([!all, it.is(value)]));
            self.clause(literals.iter().map(|it| it.is(!value)).chain([!not_all]));
            return true;
        }
        let is_count = weights.iter().all_equal() && (!is_equation || room % lightest == 0);
        if holds != Lit::TRUE
            || fails != Lit::FALSE
            || !is_count && !self.leaves_sums_to_the_builder
            || highest - lowest > 1 << 60
        {
            return false;
        }
        match (room / lightest, is_equation) {
            (1, true) if is_count => self.rule().exactly_one(&literals),
            (1, false) if is_count => self.rule().at_most_one(&literals),
            _ if !self.leaves_sums_to_the_builder => return false,
            _ => {
                for sign in [1, -1].into_iter().take(1 + usize::from(is_equation)) {
                    let terms =
                        weights.iter().map(|&it| sign * it as i64).zip(literals.iter().copied());
                    self.rule().linear(terms, sign * room as i64);
                }
            }
        }
        true
    }

    fn by_value(&mut self, [x, y]: [View; 2], limit: Number, [holds, fails]: [Lit; 2]) {
        for (own, other, fails) in [(x, y, fails), (y, x, Lit::FALSE)] {
            for value in self.values(own).into_iter().filter(|_| [holds, fails] != [Lit::FALSE; 2])
            {
                let (has, matches) = (self.equals(own, value), self.equals(other, limit - value));
                self.clause([!holds, !has, matches]);
                self.clause([!fails, !has, !matches]);
            }
        }
    }

    /// Two binary numbers that compare as the sum does with its limit.
    fn sides(&mut self, linear: &Linear) -> [Vec<Lit>; 2] {
        let (mut sides, mut excess) = ([Columns::default(), Columns::default()], -linear.limit);
        for &term in &linear.terms {
            if self.size(term) == 2 {
                let (weight, literal) = self.weighted_literals(term)[0];
                sides[0].add(&[literal], weight, 1);
                excess += self.bounds(term)[0];
            } else {
                let [lowest, highest] = self.bounds(View::of(term.variable));
                sides[usize::from(term.scale < 0)].add(
                    &self.bits(term.variable),
                    term.scale.abs(),
                    highest - lowest,
                );
                excess += term.scale * lowest;
            }
        }
        sides[usize::from(excess < 0)].add(&[Lit::TRUE], excess.abs(), 1);
        sides.map(|side| self.added(side))
    }
}
