//! Takes away clauses, literals and unused variables for as long as a test holds. Knows no solver.

use std::ops::{ControlFlow, Range};

use itertools::Itertools;

use crate::cnf::Cnf;

/// Whether a formula is as good as the original. A break ends the reduction.
type Test<'a, B> = &'a mut dyn FnMut(&Cnf) -> ControlFlow<B, bool>;

/// Unless the test breaks off, it holds for no formula that is one step smaller than the result.
pub(super) fn reduce<B>(original: &Cnf, test: Test<B>) -> (Cnf, ControlFlow<B>) {
    let mut reduction = Reduction { best: original.clone(), test };
    let ending = reduction.finish();
    (reduction.best, ending)
}

struct Reduction<'a, B> {
    best: Cnf,
    test: Test<'a, B>,
}

impl<B> Reduction<'_, B> {
    /// Each step can make room for the others, so they are repeated until none gains.
    fn finish(&mut self) -> ControlFlow<B> {
        loop {
            let before = self.best.clone();
            self.remove(Cnf::clause_count, without_clauses)?;
            self.remove(|cnf| cnf.clauses().map(<[i32]>::len).sum(), without_literals)?;
            self.renumber()?;
            if self.best == before {
                return ControlFlow::Continue(());
            }
        }
    }

    fn adopt(&mut self, trial: Cnf) -> ControlFlow<B, bool> {
        let is_better = trial != self.best && (self.test)(&trial)?;
        if is_better {
            self.best = trial;
        }
        ControlFlow::Continue(is_better)
    }

    /// All at once, then by halves, and at last one by one. Going backwards keeps the places of
    /// those that are still to be tried.
    fn remove(
        &mut self,
        count: fn(&Cnf) -> usize,
        without: fn(&Cnf, Range<usize>) -> Cnf,
    ) -> ControlFlow<B> {
        let mut batch = count(&self.best);
        while batch > 0 {
            let all = count(&self.best);
            for start in (0..all).step_by(batch).rev() {
                self.adopt(without(&self.best, start..all.min(start + batch)))?;
            }
            batch = if batch == 1 { 0 } else { batch.min(count(&self.best)).div_ceil(2) };
        }
        ControlFlow::Continue(())
    }

    /// Closes the gaps between the variables. A bug may need a high number, so if they cannot all
    /// be closed, each is narrowed as far as it can be.
    fn renumber(&mut self) -> ControlFlow<B> {
        let used = self
            .best
            .clauses()
            .flatten()
            .map(|it| it.unsigned_abs())
            .sorted()
            .dedup()
            .collect_vec();
        let place = |variable| used.partition_point(|&other| other <= variable) as u32;
        if self.adopt(renamed(&self.best, used.len() as u32, place))? {
            return ControlFlow::Continue(());
        }
        let posts = [&[0], &used[..], &[self.best.variables() + 1]].concat();
        for (&above, &below) in posts.iter().rev().tuple_windows() {
            let mut gap = above - below - 1;
            let mut step = gap;
            while step > 0 {
                let lowered = |variable| if variable > below { variable - step } else { variable };
                if self.adopt(renamed(&self.best, self.best.variables() - step, lowered))? {
                    gap -= step;
                    step = step.min(gap);
                } else {
                    step /= 2;
                }
            }
        }
        ControlFlow::Continue(())
    }
}

fn without_clauses(cnf: &Cnf, gone: Range<usize>) -> Cnf {
    let kept = cnf.clauses().enumerate().filter(|(place, _)| !gone.contains(place));
    formula(cnf.variables(), kept.map(|(_, clause)| clause.to_vec()))
}

/// A clause keeps one literal. Solvers treat the empty clause apart, so it would show another bug.
fn without_literals(cnf: &Cnf, gone: Range<usize>) -> Cnf {
    let mut places = 0..;
    let shortened = cnf.clauses().map(|clause| {
        let numbered = clause.iter().zip(places.by_ref());
        let kept = numbered.filter(|(_, place)| !gone.contains(place)).map(|(&literal, _)| literal);
        match kept.collect_vec() {
            kept if kept.is_empty() => clause.iter().take(1).copied().collect(),
            kept => kept,
        }
    });
    formula(cnf.variables(), shortened)
}

fn renamed(cnf: &Cnf, variables: u32, name: impl Fn(u32) -> u32) -> Cnf {
    let rename = |literal: &i32| literal.signum() * name(literal.unsigned_abs()) as i32;
    formula(variables, cnf.clauses().map(|clause| clause.iter().map(rename).collect()))
}

/// Its header keeps the count of variables, used or not, since a bug may depend on that.
fn formula(variables: u32, clauses: impl Iterator<Item = Vec<i32>>) -> Cnf {
    Cnf::from_clauses(clauses).with_variables(variables)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn reduced(cnf: &Cnf, holds: impl Fn(&Cnf) -> bool) -> Cnf {
        reduce::<()>(cnf, &mut |trial| ControlFlow::Continue(holds(trial))).0
    }

    fn is_unsatisfiable(clauses: &[Vec<i32>]) -> bool {
        let holds = |values: i32, literal: i32| (values >> literal.abs() & 1 == 1) == (literal > 0);
        !(0..1 << 7).any(|values| clauses.iter().all(|it| it.iter().any(|&one| holds(values, one))))
    }

    #[test]
    fn no_clause_literal_or_variable_of_the_result_is_spare() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let listed = |cnf: &Cnf| cnf.clauses().map(<[i32]>::to_vec).collect_vec();
        // Without the second condition every result would be `1` and `-1`.
        let holds = |clauses: &[Vec<i32>]| {
            is_unsatisfiable(clauses) && clauses.iter().filter(|it| it.len() == 1).count() < 2
        };
        let mut reductions = 0;
        for _ in 0..30 {
            let mut literal = || random.random_range(1..=6) * if random.random() { 1 } else { -1 };
            let clauses = (0..45).map(|_| vec![literal(), literal(), literal()]).collect_vec();
            if !holds(&clauses) {
                continue;
            }
            let small = reduced(&Cnf::from_clauses(&clauses), |cnf| holds(&listed(cnf)));
            let (variables, small) = (small.variables(), listed(&small));
            assert!(holds(&small));
            assert_eq!(
                small.iter().flatten().map(|it| it.abs()).unique().count(),
                variables as usize
            );
            for (index, clause) in small.iter().enumerate() {
                assert!(!holds(&[&small[..index], &small[index + 1..]].concat()));
                for place in (0..clause.len()).filter(|_| clause.len() > 1) {
                    let mut shorter = small.clone();
                    shorter[index].remove(place);
                    assert!(!holds(&shorter));
                }
            }
            reductions += 1;
        }
        assert!(reductions >= 15, "{reductions}");
    }

    #[test]
    fn numbers_fall_as_far_as_the_bug_allows() {
        let cnf = formula(1_000_000, [vec![7, -900_000], vec![3]].into_iter());
        let high = reduced(&cnf, |cnf| cnf.clauses().flatten().any(|&literal| literal < -65_535));
        assert_eq!(high, Cnf::from_clauses([[-65_536]]));
        let header = reduced(&cnf, |cnf| cnf.variables() > 255);
        assert_eq!((header.variables(), header.clause_count()), (256, 0));
    }
}
