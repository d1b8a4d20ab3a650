//! At most one of some literals is true.

use itertools::{Itertools, iproduct};

use crate::cnf::{Integer, Lit, Literals, Rule};

/// The ways to say that at most one of `n` literals is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AtMostOne {
    /// `n(n-1)/2` clauses and no helpers.
    Pairwise,
    /// `3n-4` clauses. Sinz, *Towards an optimal CNF encoding of Boolean cardinality constraints*.
    Sequential,
    /// About `3n` clauses. Klieber and Kwon, *Efficient CNF encoding for selecting 1 from N objects*.
    Commander,
    /// About `3n` clauses and `2√n` helpers: the 2-product as Chen states it in *Solving Rubik's
    /// Cube using SAT solvers*, pairwise over rows and columns.
    Product,
    /// About `n log n` clauses and `log n` helpers. Hölldobler and Nguyen, *On SAT-encodings of the
    /// at-most-one constraint*, with groups of two.
    Bimander,
    /// `4n` clauses, whose helpers the literals determine. Gent and Nightingale, *A new encoding of
    /// AllDifferent into SAT*.
    Ladder,
}

impl AtMostOne {
    pub(crate) const NAMED: [(&str, Self); 6] = [
        ("pairwise", Self::Pairwise),
        ("sequential", Self::Sequential),
        ("commander", Self::Commander),
        ("product", Self::Product),
        ("bimander", Self::Bimander),
        ("ladder", Self::Ladder),
    ];

    /// Helpers cost propagation steps, so short lists go without.
    fn for_length(len: usize) -> Self {
        if len <= 16 { Self::Pairwise } else { Self::Product }
    }
}

impl Rule<'_> {
    /// Exactly one of the literals is true.
    pub fn exactly_one<K>(&mut self, literals: impl Literals<K>) {
        let literals = &*literals.listed();
        self.clause(literals);
        self.at_most_one(literals);
    }

    /// At most one of the literals is true. The method suits their number, unless `--at-most-one`
    /// names one.
    pub fn at_most_one<K>(&mut self, literals: impl Literals<K>) {
        let literals = &*literals.listed();
        let possible = literals.iter().filter(|&&literal| literal != Lit::FALSE).count();
        self.at_most_one_preferring(AtMostOne::for_length(possible), literals);
    }

    /// At most one of the literals is true: by this method, unless `--at-most-one` names another.
    pub fn at_most_one_preferring<K>(&mut self, method: AtMostOne, literals: impl Literals<K>) {
        self.builder.has_at_most_one = true;
        let literals = literals.one_by_one().filter(|&literal| literal != Lit::FALSE).collect_vec();
        match self.builder.chosen_at_most_one().unwrap_or(method) {
            _ if literals.len() <= 2 => self.pairwise(&literals),
            _ if self.builder.keeps_sums() => self.linear(literals.iter().map(|&it| (1, it)), 1),
            AtMostOne::Pairwise => self.pairwise(&literals),
            AtMostOne::Sequential => self.sequential(&literals),
            AtMostOne::Commander => self.commander(&literals),
            AtMostOne::Product => self.product(&literals),
            AtMostOne::Bimander => self.bimander(&literals),
            AtMostOne::Ladder => self.ladder(&literals),
        }
    }

    fn pairwise(&mut self, literals: &[Lit]) {
        for (position, &first) in literals.iter().enumerate() {
            for &second in &literals[position + 1..] {
                self.clause([!first, !second]);
            }
        }
    }

    fn sequential(&mut self, literals: &[Lit]) {
        let meaning = "In a list of which at most one may be true, none after this position is. It must be true if one up to this position is.";
        let seen = self.helpers_of(literals, "seen", meaning, literals.len() - 1);
        for (position, &seen_here) in seen.iter().enumerate() {
            self.implies([literals[position]], [seen_here]);
            self.implies([seen_here], [!literals[position + 1]]);
            self.implies([seen_here], [seen.get(position + 1).copied().unwrap_or(Lit::TRUE)]);
        }
    }

    fn commander(&mut self, literals: &[Lit]) {
        const SQUAD: usize = 3;
        if literals.len() <= SQUAD {
            return self.pairwise(literals);
        }
        let meaning = "A list of which at most one may be true is cut into parts of up to three, and this part holds the true one.";
        let commanders =
            self.helpers_of(literals, "commander", meaning, literals.len().div_ceil(SQUAD));
        for (squad, &commander) in literals.chunks(SQUAD).zip(&commanders) {
            self.pairwise(squad);
            self.define_or(commander, squad);
        }
        self.commander(&commanders);
    }

    fn product(&mut self, literals: &[Lit]) {
        let height = (literals.len() - 1).isqrt() + 1;
        let width = literals.len().div_ceil(height);
        let rows = self.helpers_of(
            literals,
            "row",
            "A list of which at most one may be true is laid out as a grid, and the true one, if any, is in this row.",
            height,
        );
        let columns = self.helpers_of(
            literals,
            "column",
            "A list of which at most one may be true is laid out as a grid, and the true one, if any, is in this column.",
            width,
        );
        for (position, &literal) in literals.iter().enumerate() {
            self.implies([literal], [rows[position / width]]);
            self.implies([literal], [columns[position % width]]);
        }
        self.pairwise(&rows);
        self.pairwise(&columns);
    }

    fn bimander(&mut self, literals: &[Lit]) {
        let width = literals.len().div_ceil(2).next_power_of_two().ilog2() as usize;
        let meaning = "A list of which at most one may be true is cut into pairs. Of the number of the pair with the true one, from 0, this binary digit, the lowest first, is 1.";
        let bits = self.helpers_of(literals, "bit", meaning, width);
        for (number, pair) in literals.chunks(2).enumerate() {
            self.pairwise(pair);
            for (&literal, (place, bit)) in iproduct!(pair, bits.iter().enumerate()) {
                self.implies([literal], [bit.is(number >> place & 1 == 1)]);
            }
        }
    }

    fn ladder(&mut self, literals: &[Lit]) {
        let meaning = "In a list of which at most one may be true, the one at this position or a later one is.";
        let place = Integer::new(0, self.helpers_of(literals, "rung", meaning, literals.len()));
        self.ordered(&place);
        (1..).zip(literals).for_each(|(at, &literal)| self.define_and(literal, place.equals(at)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cnf::testing::{assert_means, assert_propagates, build};

    #[test]
    fn every_method_agrees_with_counting() {
        for (_, method) in AtMostOne::NAMED {
            for len in 0..=10 {
                assert_means(
                    len,
                    |rule, x| rule.at_most_one_preferring(method, x),
                    |x| x.iter().filter(|&&v| v).count() <= 1,
                );
            }
        }
    }

    #[test]
    fn constants_and_repeats_count_like_any_literal() {
        for (_, method) in AtMostOne::NAMED {
            let with_constants = |x: &[Lit]| [x[0], Lit::FALSE, Lit::TRUE, !x[1], x[2]];
            assert_means(
                3,
                |rule, x| rule.at_most_one_preferring(method, &with_constants(x)),
                |x| x == [false, true, false],
            );
            assert_means(
                2,
                |rule, x| rule.at_most_one_preferring(method, &[x[0], x[1], x[0]]),
                |x| !x[0],
            );
        }
    }

    #[test]
    fn exactly_one_agrees_with_counting() {
        for len in 0..=6 {
            assert_means(
                len,
                |rule, x| rule.exactly_one(x),
                |x| x.iter().filter(|&&v| v).count() == 1,
            );
        }
    }

    #[test]
    fn with_every_method_one_true_literal_propagates_to_all_others() {
        for ((_, method), len) in iproduct!(AtMostOne::NAMED, 2..=11) {
            assert_propagates(len, 1, |rule, x| rule.at_most_one_preferring(method, x));
        }
    }

    #[test]
    fn sizes_match_the_papers() {
        let clauses =
            |method| build(20, |rule, x| rule.at_most_one_preferring(method, x)).clause_count();
        assert_eq!(clauses(AtMostOne::Pairwise), 190);
        assert_eq!(clauses(AtMostOne::Sequential), 3 * 20 - 4);
        assert_eq!(clauses(AtMostOne::Product), 56);
    }
}
