//! Cardinality and linear constraints.
//!
//! Counts are pushed upwards only: a threshold is true whenever that many literals are, and may
//! be true without cause. That is all that an upper limit needs, in half the clauses.

use itertools::Itertools;

use crate::cnf::builder::normalised;
use crate::cnf::{Cardinality, Integer, Lit, Literals, Rule, Weight};

impl Rule<'_> {
    /// At most `limit` of the literals are true.
    pub fn at_most<K>(&mut self, literals: impl Literals<K>, limit: usize) {
        let (literals, method) = (&*literals.listed(), self.cardinality());
        match method {
            _ if limit >= literals.len() => {}
            _ if self.builder.keeps_sums() => {
                self.linear(literals.iter().map(|&it| (1, it)), limit as i64)
            }
            Cardinality::ModuloTotalizer => drop(self.modulo_totalizer(literals, limit)),
            _ => drop(self.count_by(method, literals, limit)),
        }
    }

    /// At least `count` of the literals are true.
    pub fn at_least<K>(&mut self, literals: impl Literals<K>, count: usize) {
        let opposites: Vec<Lit> = literals.one_by_one().map(|literal| !literal).collect();
        match opposites.len().checked_sub(count) {
            Some(limit) => self.at_most(&opposites, limit),
            None => self.clause([]),
        }
    }

    /// Exactly `count` of the literals are true.
    pub fn exactly<K>(&mut self, literals: impl Literals<K>, count: usize) {
        let literals = &*literals.listed();
        self.at_most(literals, count);
        self.at_least(literals, count);
    }

    /// The weights of the true literals add up to at most `limit`. Weights may be negative, and a
    /// variable may come more than once.
    pub fn linear(&mut self, terms: impl IntoIterator<Item = (i64, Lit)>, limit: i64) {
        self.builder.has_cardinality = true;
        let (constant, mut terms) = normalised(terms);
        let limit = limit - constant;
        if limit < 0 {
            return self.clause([]);
        }
        let too_heavy = terms.extract_if(.., |&mut (weight, _)| weight > limit).collect_vec();
        too_heavy.into_iter().for_each(|(_, literal)| self.clause([!literal]));
        let (weights, literals): (Vec<i64>, Vec<Lit>) = terms.into_iter().unzip();
        // So much weight must be among the false literals.
        let degree = weights.iter().sum::<i64>() - limit;
        let opposites = literals.iter().map(|&literal| !literal);
        if degree <= 0 {
            return;
        }
        if weights.iter().all(|&weight| weight >= degree) {
            self.clause(opposites);
        } else if self.builder.keeps_sums() {
            let weight = Weight::Linear { coefficients: weights, degree, is_exact: false };
            self.weighted(opposites, weight);
        } else if weights.iter().all_equal() {
            self.at_most(&literals, (limit / weights[0]) as usize);
        } else {
            self.watchdog(&weights, &literals, limit);
        }
    }

    /// Counts each binary digit of the weights, with the carries from the digit below. Bailleux,
    /// Boufkhad and Roussel, *New encodings of pseudo-Boolean constraints into CNF*.
    fn watchdog(&mut self, weights: &[i64], literals: &[Lit], limit: i64) {
        let highest = weights.iter().max().map_or(0, |weight| weight.ilog2());
        // With this added to both sides, the count of the highest digit alone decides.
        let tare = (-limit - 1).rem_euclid(1 << highest);
        let terms = weights.iter().zip(literals).chain([(&tare, &Lit::TRUE)]);
        let mut carries = Vec::new();
        for digit in 0..=highest {
            let ones = terms.clone().filter(|&(weight, _)| weight >> digit & 1 == 1);
            let ones = ones.map(|(_, &literal)| literal).chain(carries).collect_vec();
            let count = self.total(ones, ((limit + tare) >> digit) as usize);
            carries = (2..=count.highest()).step_by(2).map(|it| count.at_least(it)).collect();
        }
    }

    /// At most `limit` of the literals are true. Returns their count, which is never too low but
    /// may be too high, so only limit it from above.
    pub fn total<K>(&mut self, literals: impl Literals<K>, limit: usize) -> Integer {
        let method = self.cardinality();
        self.count_by(method, &literals.listed(), limit)
    }

    /// The same for each prefix, from the empty one to the whole list. Only Sinz's sequential
    /// counter has those, so `--cardinality` does not change it.
    pub fn running_count<K>(&mut self, literals: impl Literals<K>, limit: usize) -> Vec<Integer> {
        self.running_sum(literals.one_by_one().map(|literal| Integer::new(0, [literal])), limit)
    }

    /// The terms add up to at most `limit`. Returns the sum of each prefix, as
    /// [`running_count`](Self::running_count) does. It panics if a term can be negative.
    pub fn running_sum(
        &mut self,
        terms: impl IntoIterator<Item = Integer>,
        limit: usize,
    ) -> Vec<Integer> {
        let meaning = "A running total, which must be true if the amounts from the first to the last that are named add up to at least `position`.";
        let mut sums = vec![Integer::new(0, &[])];
        for (index, term) in terms.into_iter().enumerate() {
            assert!(term.at_least(0) == Lit::TRUE, "a term of a running sum can be negative");
            let sum = self.add(&sums[index], &term, limit, "count", meaning);
            sums.push(sum);
        }
        sums
    }

    pub(super) fn add(
        &mut self,
        left: &Integer,
        right: &Integer,
        limit: usize,
        role: &str,
        meaning: &str,
    ) -> Integer {
        let highest = limit.min((left.highest() + right.highest()) as usize);
        let of = [left, right].map(|it| it.at_least(it.lowest() + 1));
        let sum = Integer::new(0, &self.helpers_of(&of, role, meaning, highest));
        for a in 0..=left.highest() {
            for b in 0..=right.highest().min(sum.highest() + 1 - a) {
                self.implies([left.at_least(a), right.at_least(b)], [sum.at_least(a + b)]);
            }
        }
        sum
    }

    fn cardinality(&mut self) -> Cardinality {
        self.builder.has_cardinality = true;
        self.builder.chosen_cardinality().unwrap_or(Cardinality::Totalizer)
    }

    /// `left + right <= limit`.
    pub fn sum_at_most(&mut self, left: &Integer, right: &Integer, limit: i64) {
        let lowest = left.lowest();
        for value in lowest..=left.highest().min(limit + 1 - right.lowest()).max(lowest) {
            self.implies([left.at_least(value)], [right.at_most(limit - value)]);
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::cnf::testing::{assert_means, assert_propagates, build};

    fn count(values: &[bool]) -> usize {
        values.iter().filter(|&&value| value).count()
    }

    #[test]
    fn every_prefix_of_a_running_count_can_be_limited() {
        for (len, limit) in iproduct!(0..=5, 0..=6) {
            for (prefix, cap) in iproduct!(0..=len, 0..=len) {
                let constraint = |rule: &mut Rule, x: &[Lit]| {
                    let counts = rule.running_count(x, limit);
                    rule.clause([counts[prefix].at_most(cap as i64)]);
                };
                assert_means(len, constraint, |x| count(x) <= limit && count(&x[..prefix]) <= cap);
            }
        }
    }

    /// The constraint, as `--cardinality` would have it.
    fn by(method: Cardinality, rule: &mut Rule, constrain: impl FnOnce(&mut Rule)) {
        rule.builder.lowering.cardinality = Some(method);
        constrain(rule);
    }

    #[test]
    fn a_count_can_be_limited_from_either_side() {
        for ((_, method), len, limit) in iproduct!(Cardinality::NAMED, 0..=8, 0..=9) {
            let at_most = |rule: &mut Rule, x: &[Lit]| by(method, rule, |it| it.at_most(x, limit));
            assert_means(len, at_most, |x| count(x) <= limit);
            let at_least =
                |rule: &mut Rule, x: &[Lit]| by(method, rule, |it| it.at_least(x, limit));
            assert_means(len, at_least, |x| count(x) >= limit);
        }
    }

    #[test]
    fn a_full_count_propagates_except_by_the_modulo_totalizer() {
        let methods = [Cardinality::Sequential, Cardinality::Totalizer, Cardinality::Network];
        for (method, len, limit) in iproduct!(methods, 1..=10, 0..=9) {
            assert_propagates(len, limit, |rule, x| by(method, rule, |it| it.at_most(x, limit)));
        }
    }

    #[test]
    fn a_total_can_be_limited() {
        for ((_, method), len, limit, cap) in iproduct!(Cardinality::NAMED, 0..=7, 0..=8, 0..=7) {
            let constraint = |rule: &mut Rule, x: &[Lit]| {
                by(method, rule, |rule| {
                    let total = rule.total(x, limit);
                    rule.clause([total.at_most(cap as i64)]);
                })
            };
            assert_means(len, constraint, |x| count(x) <= limit.min(cap));
        }
    }

    #[test]
    fn linear_constraints_agree_with_arithmetic() {
        let (mut random, mut undecided) = (ChaCha8Rng::seed_from_u64(1), 0);
        for (_, (_, method)) in iproduct!(0..75, Cardinality::NAMED) {
            // Of the variables 0 to 5 and, as 6, the constant.
            let term =
                |_| (random.random_range(-20..=20), random.random_range(0..7), random.random());
            let terms: Vec<(i64, usize, bool)> = (0..7).map(term).collect();
            let limit = random.random_range(-25..=25);
            let constraint = |rule: &mut Rule, x: &[Lit]| {
                let literal = |at: usize| x.get(at).copied().unwrap_or(Lit::TRUE);
                let terms = terms.iter().map(|&(weight, at, sign)| (weight, literal(at).is(sign)));
                by(method, rule, |it| it.linear(terms, limit));
            };
            let holds = |x: &[bool]| {
                let held = terms.iter().filter(|(_, at, sign)| x.get(*at).unwrap_or(&true) == sign);
                held.map(|(weight, ..)| weight).sum::<i64>() <= limit
            };
            assert_means(6, constraint, holds);
            undecided += usize::from(build(6, constraint).variables() > 8);
        }
        assert!(undecided > 100, "only {undecided} needed a gadget");
    }

    #[test]
    fn a_running_sum_takes_larger_terms() {
        for limit in 0..=7 {
            let constraint = |rule: &mut Rule, x: &[Lit]| {
                let terms =
                    [&x[..3], &x[3..4], &x[4..]].map(|thresholds| Integer::new(0, thresholds));
                terms.iter().for_each(|term| rule.ordered(term));
                rule.running_sum(terms, limit);
            };
            let is_ordered = |thresholds: &[bool]| thresholds.is_sorted_by(|a, b| a >= b);
            assert_means(6, constraint, |x| {
                is_ordered(&x[..3]) && is_ordered(&x[4..]) && count(x) <= limit
            });
        }
    }

    #[test]
    fn two_counts_add_up() {
        for limit in 0..=6 {
            let constraint = |rule: &mut Rule, x: &[Lit]| {
                let (left, right) = (rule.total(&x[..3], 3), rule.total(&x[3..], 3));
                rule.sum_at_most(&left, &right, limit as i64);
            };
            assert_means(6, constraint, |x| count(x) <= limit);
        }
    }
}
