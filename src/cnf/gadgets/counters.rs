//! The circuits that count literals, among which `--cardinality` chooses.

use itertools::{EitherOrBoth, Itertools, iproduct};

use crate::cnf::{Integer, Lit, Rule};

/// The ways to say that at most `k` of `n` literals are true. With all but the modulo totalizer,
/// `k` true literals make the others false by unit propagation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cardinality {
    /// `O(nk)` clauses. Sinz, *Towards an optimal CNF encoding of Boolean cardinality constraints*.
    Sequential,
    /// `O(nk)` clauses, and fewer helpers. Bailleux and Boufkhad, *Efficient CNF encoding of Boolean
    /// cardinality constraints*.
    Totalizer,
    /// `O(n√k)` clauses. Ogawa et al., *Modulo based CNF encoding of cardinality constraints and its
    /// application to MaxSAT solvers*.
    ModuloTotalizer,
    /// `O(n log² k)` clauses. Asín et al., *Cardinality networks: a theoretical and empirical study*.
    Network,
}

impl Cardinality {
    pub(crate) const NAMED: [(&str, Self); 4] = [
        ("sequential", Self::Sequential),
        ("totalizer", Self::Totalizer),
        ("modulo-totalizer", Self::ModuloTotalizer),
        ("network", Self::Network),
    ];
}

/// A count in two unary digits.
pub(super) struct Digits {
    high: Integer,
    low: Integer,
}

fn modulus_for(limit: usize) -> i64 {
    (limit as i64 + 1).isqrt().max(2)
}

impl Rule<'_> {
    /// See [`Rule::total`].
    pub(super) fn count_by(
        &mut self,
        method: Cardinality,
        literals: &[Lit],
        limit: usize,
    ) -> Integer {
        if literals.len() <= limit.min(1) {
            return Integer::new(0, literals);
        }
        if limit == 0 {
            literals.iter().for_each(|&literal| self.clause([!literal]));
            return Integer::new(0, &[]);
        }
        match method {
            Cardinality::Sequential => self.running_count(literals, limit).remove(literals.len()),
            Cardinality::Totalizer => {
                let (left, right) = literals.split_at(literals.len() / 2);
                let [left, right] = [left, right].map(|half| self.count_by(method, half, limit));
                let meaning = "A subtotal, which must be true if at least `position` are true in this part of a list.";
                self.add(&left, &right, limit, "sum", meaning)
            }
            Cardinality::ModuloTotalizer => {
                let Digits { high, low } = self.modulo_totalizer(literals, limit);
                let meaning = "It must be true if at least `position` of this list are true.";
                let count = self.helpers_of(literals, "total", meaning, limit.min(literals.len()));
                for (value, &reached) in (1..).zip(&count) {
                    let (above, rest) = (value / modulus_for(limit), value % modulus_for(limit));
                    self.implies([high.at_least(above), low.at_least(rest)], [reached]);
                    self.implies([high.at_least(above + 1)], [reached]);
                }
                Integer::new(0, count)
            }
            Cardinality::Network => {
                let mut sorted = self.sorted(literals, limit + 1);
                sorted.drain(limit.min(sorted.len())..).for_each(|excess| self.clause([!excess]));
                Integer::new(0, sorted)
            }
        }
    }

    /// At most `limit` of the literals are true.
    pub(super) fn modulo_totalizer(&mut self, literals: &[Lit], limit: usize) -> Digits {
        let modulus = modulus_for(limit);
        let (above, rest) = (limit as i64 / modulus, limit as i64 % modulus);
        let count = self.digits(literals, modulus, above);
        self.implies([count.high.at_least(above)], [count.low.at_most(rest)]);
        count
    }

    /// The high digit is at most `most`.
    fn digits(&mut self, literals: &[Lit], modulus: i64, most: i64) -> Digits {
        if literals.len() <= 1 {
            return Digits { high: Integer::new(0, &[]), low: Integer::new(0, literals) };
        }
        let (left, right) = literals.split_at(literals.len() / 2);
        let [left, right] = [left, right].map(|half| self.digits(half, modulus, most));
        let len = literals.len() as i64;
        let mut digit = |role, highest: i64| {
            let meaning = format!(
                "This part of a list is counted in two digits, and its {role} digit is taken to be at least `position`."
            );
            Integer::new(0, self.helpers_of(literals, role, &meaning, highest as usize))
        };
        let high = digit("high", most.min(len / modulus));
        let low = digit("low", len.min(modulus - 1));
        let meaning =
            "Adding the low digits of the two halves of this part of a list gives a carry.";
        let can_carry = left.low.highest() + right.low.highest() >= modulus;
        let carry = if can_carry { self.helper_of(literals, "carry", meaning) } else { Lit::FALSE };
        for (a, b) in iproduct!(0..=left.low.highest(), 0..=right.low.highest()) {
            let both = [left.low.at_least(a), right.low.at_least(b)];
            self.implies(both, [low.at_least(a + b), carry]);
            self.implies(both, [low.at_least(a + b - modulus)]);
        }
        for (a, b) in iproduct!(0..=left.high.highest(), 0..=right.high.highest()) {
            let [a_reached, b_reached] = [left.high.at_least(a), right.high.at_least(b)];
            if a + b <= high.highest() + 1 {
                self.implies([a_reached, b_reached], [high.at_least(a + b)]);
            }
            if a + b <= high.highest() {
                self.implies([a_reached, b_reached, carry], [high.at_least(a + b + 1)]);
            }
        }
        Digits { high, low }
    }

    /// The first `kept` outputs of Batcher's odd-even merge sort, the true ones first.
    fn sorted(&mut self, literals: &[Lit], kept: usize) -> Vec<Lit> {
        if literals.len() <= 1 {
            return literals.to_vec();
        }
        let (left, right) = literals.split_at(literals.len() / 2);
        let [left, right] = [left, right].map(|half| self.sorted(half, kept));
        self.merged(literals, [&left, &right], kept)
    }

    fn merged(&mut self, of: &[Lit], lists: [&[Lit]; 2], kept: usize) -> Vec<Lit> {
        let mut merged = Vec::new();
        match lists.map(|list| &list[..kept.min(list.len())]) {
            [[], only] | [only, []] => merged.extend(only),
            [&[left], &[right]] => self.compare(of, [left, right], &mut merged, kept),
            lists => {
                let [odd, even] = [(0, kept / 2 + 1), (1, kept / 2)].map(|(first, kept)| {
                    let [left, right] =
                        lists.map(|it| it.iter().copied().skip(first).step_by(2).collect_vec());
                    self.merged(of, [&left, &right], kept)
                });
                merged.push(odd[0]);
                for pair in even.iter().zip_longest(&odd[1..]) {
                    match pair {
                        EitherOrBoth::Both(&a, &b) => self.compare(of, [a, b], &mut merged, kept),
                        EitherOrBoth::Left(last) | EitherOrBoth::Right(last) => merged.push(*last),
                    }
                }
            }
        }
        merged.truncate(kept);
        merged
    }

    /// Adds the greater and the lesser of two wires to `outputs`, as far as those are kept.
    fn compare(&mut self, of: &[Lit], inputs: [Lit; 2], outputs: &mut Vec<Lit>, kept: usize) {
        let meaning = "A comparator of the network that sorts this part of a list. Output 1 must be true if either input is, and output 2 if both are.";
        let wires = self.helpers_of(of, "wire", meaning, kept.saturating_sub(outputs.len()).min(2));
        for (&greater, input) in iproduct!(wires.first(), inputs) {
            self.implies([input], [greater]);
        }
        wires.iter().skip(1).for_each(|&lesser| self.implies(inputs, [lesser]));
        outputs.extend(wires);
    }
}
