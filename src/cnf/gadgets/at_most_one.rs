//! At most one of some literals is true.

use itertools::Itertools;

use crate::cnf::{Lit, Literals, Rule};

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
}

impl AtMostOne {
    pub(crate) const NAMED: [(&str, Self); 4] = [
        ("pairwise", Self::Pairwise),
        ("sequential", Self::Sequential),
        ("commander", Self::Commander),
        ("product", Self::Product),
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
        self.at_most_one_by(self.builder.at_most_one.unwrap_or(method), literals);
    }

    /// The same whatever `--at-most-one` says, as a paper's encoding needs.
    pub fn at_most_one_by<K>(&mut self, method: AtMostOne, literals: impl Literals<K>) {
        let literals = literals.one_by_one().filter(|&literal| literal != Lit::FALSE).collect_vec();
        match method {
            _ if literals.len() <= 2 => self.pairwise(&literals),
            AtMostOne::Pairwise => self.pairwise(&literals),
            AtMostOne::Sequential => self.sequential(&literals),
            AtMostOne::Commander => self.commander(&literals),
            AtMostOne::Product => self.product(&literals),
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
        let seen = self.helpers("seen", meaning, literals.len() - 1);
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
        let commanders = self.helpers("commander", meaning, literals.len().div_ceil(SQUAD));
        for (squad, &commander) in literals.chunks(SQUAD).zip(&commanders) {
            self.pairwise(squad);
            self.define_or(commander, squad);
        }
        self.commander(&commanders);
    }

    fn product(&mut self, literals: &[Lit]) {
        let height = (literals.len() - 1).isqrt() + 1;
        let width = literals.len().div_ceil(height);
        let rows = self.helpers(
            "row",
            "A list of which at most one may be true is laid out as a grid, and the true one, if any, is in this row.",
            height,
        );
        let columns = self.helpers(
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
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cnf::testing::{assert_means, build};

    #[test]
    fn every_method_agrees_with_counting() {
        for (_, method) in AtMostOne::NAMED {
            for len in 0..=10 {
                assert_means(
                    len,
                    |rule, x| rule.at_most_one_by(method, x),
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
                |rule, x| rule.at_most_one_by(method, &with_constants(x)),
                |x| x == [false, true, false],
            );
            assert_means(2, |rule, x| rule.at_most_one_by(method, &[x[0], x[1], x[0]]), |x| !x[0]);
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
    fn sizes_match_the_papers() {
        let clauses = |method| build(20, |rule, x| rule.at_most_one_by(method, x)).clause_count();
        assert_eq!(clauses(AtMostOne::Pairwise), 190);
        assert_eq!(clauses(AtMostOne::Sequential), 3 * 20 - 4);
        assert_eq!(clauses(AtMostOne::Product), 56);
    }
}
