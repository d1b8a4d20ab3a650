//! Counting true literals.
//!
//! Both counters push upwards only: a threshold is true whenever that many literals are, and may
//! be true without cause. That is all that an upper limit needs, in half the clauses.

use crate::cnf::{Integer, Lit, Literals, Rule};

impl Rule<'_> {
    /// At most `limit` of the literals are true.
    pub fn at_most<K>(&mut self, literals: impl Literals<K>, limit: usize) {
        let literals = &*literals.listed();
        if limit < literals.len() {
            self.total(literals, limit);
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

    /// At most `limit` of the literals are true, by Sinz's sequential counter.
    ///
    /// Returns the count of each prefix, from the empty one to the whole list. Like the other
    /// counts that are returned, it is never too low but may be too high, so only limit it from above.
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
        let meaning = "A running total, which must be true if the first `group` amounts that its rule counts add up to at least `position`.";
        let mut sums = vec![Integer::new(0, &[])];
        for (index, term) in terms.into_iter().enumerate() {
            assert!(term.at_least(0) == Lit::TRUE, "a term of a running sum can be negative");
            let sum = self.add(&sums[index], &term, limit, "count", meaning);
            sums.push(sum);
        }
        sums
    }

    /// At most `limit` of the literals are true, by the totalizer of Bailleux and Boufkhad.
    ///
    /// Returns the count, which may be too high.
    pub fn total<K>(&mut self, literals: impl Literals<K>, limit: usize) -> Integer {
        let literals = &*literals.listed();
        if literals.len() <= limit.min(1) {
            return Integer::new(0, literals);
        }
        if limit == 0 {
            literals.iter().for_each(|&literal| self.clause([!literal]));
            return Integer::new(0, &[]);
        }
        let (left, right) = literals.split_at(literals.len() / 2);
        let (left, right) = (self.total(left, limit), self.total(right, limit));
        let meaning = "A subtotal for one part of a list that its rule counts, which must be true if at least `position` of that part are true.";
        self.add(&left, &right, limit, "sum", meaning)
    }

    fn add(
        &mut self,
        left: &Integer,
        right: &Integer,
        limit: usize,
        role: &str,
        meaning: &str,
    ) -> Integer {
        let highest = limit.min((left.highest() + right.highest()) as usize);
        let sum = Integer::new(0, &self.helpers(role, meaning, highest));
        for a in 0..=left.highest() {
            for b in 0..=right.highest().min(sum.highest() + 1 - a) {
                self.implies([left.at_least(a), right.at_least(b)], [sum.at_least(a + b)]);
            }
        }
        sum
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

    use super::*;
    use crate::cnf::testing::assert_means;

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

    #[test]
    fn a_count_can_be_limited_from_either_side() {
        for (len, limit) in iproduct!(0..=6, 0..=7) {
            assert_means(len, |rule, x| rule.at_most(x, limit), |x| count(x) <= limit);
            assert_means(len, |rule, x| rule.at_least(x, limit), |x| count(x) >= limit);
        }
    }

    #[test]
    fn a_total_can_be_limited() {
        for (len, limit, cap) in iproduct!(0..=7, 0..=8, 0..=7) {
            let constraint = |rule: &mut Rule, x: &[Lit]| {
                let total = rule.total(x, limit);
                rule.clause([total.at_most(cap as i64)]);
            };
            assert_means(len, constraint, |x| count(x) <= limit.min(cap));
        }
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
