//! Order-encoded integers, as in Tamura et al., *Compiling finite linear CSP into SAT*.

use itertools::Itertools;

use crate::cnf::{Lit, Literals, Rule};

/// An integer from `lowest` up, with a literal "at least v" for each higher value.
///
/// ```
/// use puzzlesat::formula::{Axis, Builder, Integer};
///
/// let mut builder = Builder::new();
/// let axes = [Axis::named("die", ["red", "blue"]), Axis::numbered("pips", 2, 5)];
/// let shows = builder.family("shows", "This die shows at least so many pips.", axes);
/// let [red, blue] = [0, 1].map(|die| Integer::new(1, shows.at([die])));
/// let mut rule = builder.rule("throw", "The dice differ, and add up to at most 3.");
/// [&red, &blue].into_iter().for_each(|die| rule.ordered(die));
/// rule.different(&red, &blue);
/// rule.sum_at_most(&red, &blue, 3);
///
/// let formula = builder.finish();
/// let model = formula.solve(&Default::default())?.model.unwrap();
/// // Each true threshold is one pip more than the lowest.
/// assert_eq!(formula.facts(&model).of("shows").count(), 1);
/// # Ok::<(), puzzlesat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Integer {
    lowest: i64,
    thresholds: Vec<Lit>,
}

impl Integer {
    /// `thresholds[i]` means "at least `lowest + 1 + i`". Some rule must call [`Rule::ordered`] on it.
    pub fn new<K>(lowest: i64, thresholds: impl Literals<K>) -> Self {
        Self { lowest, thresholds: thresholds.one_by_one().collect() }
    }

    /// The least value that it can have.
    pub fn lowest(&self) -> i64 {
        self.lowest
    }

    /// The greatest value that it can have.
    pub fn highest(&self) -> i64 {
        self.lowest + self.thresholds.len() as i64
    }

    /// The literal that says so, which is a constant outside its range.
    pub fn at_least(&self, value: i64) -> Lit {
        match usize::try_from(value - self.lowest - 1) {
            Ok(position) => self.thresholds.get(position).copied().unwrap_or(Lit::FALSE),
            Err(_) => Lit::TRUE,
        }
    }

    /// The literal that says so, which is a constant outside its range.
    pub fn at_most(&self, value: i64) -> Lit {
        !self.at_least(value + 1)
    }

    /// Two literals that both hold exactly at this value.
    pub fn equals(&self, value: i64) -> [Lit; 2] {
        [self.at_least(value), self.at_most(value)]
    }

    /// This integer plus a constant, over the same literals.
    pub fn plus(&self, constant: i64) -> Self {
        Self::new(self.lowest + constant, &self.thresholds)
    }
}

impl Rule<'_> {
    /// Each threshold implies the one below it, so that the literals describe one value.
    pub fn ordered(&mut self, integer: &Integer) {
        for (&lower, &higher) in integer.thresholds.iter().tuple_windows() {
            self.implies([higher], [lower]);
        }
    }

    /// If all the conditions hold, `left <= right`.
    pub fn at_most_if<K>(&mut self, conditions: impl Literals<K>, left: &Integer, right: &Integer) {
        let conditions = &*conditions.listed();
        for value in left.lowest..=left.highest().min(right.highest() + 1).max(left.lowest) {
            self.implies(
                conditions.iter().copied().chain([left.at_least(value)]),
                [right.at_least(value)],
            );
        }
    }

    /// If all the conditions hold, `left == right`.
    pub fn same_if<K>(&mut self, conditions: impl Literals<K>, left: &Integer, right: &Integer) {
        let conditions = &*conditions.listed();
        self.at_most_if(conditions, left, right);
        self.at_most_if(conditions, right, left);
    }

    /// `left != right`, as a choice between less and greater.
    pub fn different(&mut self, left: &Integer, right: &Integer) {
        let meaning = "Of a pair of numbers that must differ, the first (position 1) or the second (position 2) is the smaller.";
        let of = [left, right].map(|it| it.at_least(it.lowest + 1));
        let smaller = self.helpers_of(&of, "smaller", meaning, 2);
        self.clause(&smaller);
        self.at_most_if(&[smaller[0]], &left.plus(1), right);
        self.at_most_if(&[smaller[1]], &right.plus(1), left);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cnf::testing::assert_means;

    /// Compares a constraint on an integer of 4 values and one of 3 with arithmetic.
    fn assert_relation(
        constrain: impl Fn(&mut Rule, Lit, &Integer, &Integer),
        holds: impl Fn(bool, i64, i64) -> bool,
    ) {
        let value = |bits: &[bool]| {
            bits.is_sorted_by(|a, b| a >= b).then(|| bits.iter().filter(|&&bit| bit).count() as i64)
        };
        for lowest in -5..=5 {
            let constraint = |rule: &mut Rule, x: &[Lit]| {
                let (left, right) = (Integer::new(0, &x[1..4]), Integer::new(lowest, &x[4..]));
                rule.ordered(&left);
                rule.ordered(&right);
                constrain(rule, x[0], &left, &right);
            };
            assert_means(6, constraint, |x| {
                let values = value(&x[1..4]).zip(value(&x[4..]));
                values.is_some_and(|(left, right)| holds(x[0], left, right + lowest))
            });
        }
    }

    #[test]
    fn comparisons_agree_with_arithmetic() {
        assert_relation(|rule, c, a, b| rule.at_most_if(&[c], a, b), |c, a, b| !c || a <= b);
        assert_relation(
            |rule, c, a, b| rule.same_if(&[c], a, &b.plus(1)),
            |c, a, b| !c || a == b + 1,
        );
        assert_relation(|rule, _, a, b| rule.different(a, b), |_, a, b| a != b);
        assert_relation(|rule, c, _, b| rule.define_and(c, &b.equals(1)), |c, _, b| c == (b == 1));
    }
}
