//! One formula for many trials: a group's clauses hold only if a new variable, its selector, is true.

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use super::remainder::{Remainder, Standing, is_kept};
use super::rotation::Rotation;
use crate::base::error::Result;
use crate::base::stop::Stop;
use crate::cnf::Cnf;
use crate::search::deciding::{Series, Subject};
use crate::solver::{Undecided, Verdict};

pub(super) struct Trials<'a> {
    remainder: &'a Remainder,
    rotation: Rotation<'a>,
    with_selectors: Cnf,
    /// The groups that are still open, each with its selector.
    selectors: Vec<(usize, i32)>,
}

/// What comes of leaving groups out.
pub(super) enum Outcome {
    /// The rest cannot all hold. `unused` are the open groups on which the refutation did not rest,
    /// if that is known.
    Refuted {
        unused: Option<HashSet<usize>>,
    },
    /// There are values that violate these of the groups that were left out, and nothing else.
    Satisfied {
        violated: HashSet<usize>,
    },
    Undecided(Undecided),
}

impl<'a> Trials<'a> {
    /// Only the open ones among the `candidates` can be left out.
    pub(super) fn new(
        remainder: &'a Remainder,
        candidates: &[usize],
        standings: &[Standing],
    ) -> Self {
        // A refutation tends to rest on the first assumptions, so the first candidates come last.
        let open = candidates.iter().copied().rev().filter(|&it| standings[it] == Standing::Open);
        let selectors = open.zip(remainder.cnf.variables() as i32 + 1..).collect_vec();
        let selector_of: HashMap<usize, i32> = selectors.iter().copied().collect();
        let mut with_selectors = Cnf::default();
        for (clause, group) in remainder.cnf.clauses().zip(&remainder.group_of) {
            let off = group.and_then(|group| selector_of.get(&group)).map(|selector| -selector);
            with_selectors.add_clause(&[clause, off.as_slice()].concat());
        }
        Self { rotation: Rotation::new(remainder), remainder, with_selectors, selectors }
    }

    /// Marks the groups that a model shows to be needed.
    ///
    /// All that remains is unsatisfiable, so any model violates what is left out. If that is one
    /// clause, `may_negate` lets the solver be told so. It then finds a model far sooner, but its
    /// refutation may rest on that knowledge, and then says nothing of the other groups.
    pub(super) fn without(
        &mut self,
        left_out: &[usize],
        may_negate: bool,
        standings: &mut [Standing],
        series: &mut Series,
        stop: &Stop,
    ) -> Result<Outcome> {
        self.fix_settled_selectors(standings);
        let Self { remainder, selectors, .. } = &*self;
        let left_out: HashSet<usize> = left_out.iter().copied().collect();
        let is_left_out = |group: &Option<usize>| group.is_some_and(|it| left_out.contains(&it));
        let clauses = remainder.cnf.placed_clauses().zip(&remainder.group_of);
        let missing = clauses.filter(|(_, group)| is_left_out(group)).map(|it| it.0).collect_vec();
        let negation = match missing[..] {
            [(_, only)] if may_negate => only.iter().map(|it| -it).collect_vec(),
            _ => Vec::new(),
        };
        // The others are disabled, or a solver might try to satisfy them too.
        let set = selectors.iter().map(|(it, on)| if left_out.contains(it) { -on } else { *on });
        let assumptions = set.chain(negation).collect_vec();
        let finding = series.ask(&Subject::Foreign(&self.with_selectors), &assumptions, stop)?;
        Ok(match finding.verdict {
            Verdict::Undecided(reason) => Outcome::Undecided(reason),
            Verdict::Unsatisfiable => {
                let is_selector = |it: &i32| it.unsigned_abs() > remainder.cnf.variables();
                let failed: HashSet<i32> = finding.failed.into_iter().collect();
                let unused = selectors.iter().filter(|(_, on)| !failed.contains(on));
                let unused = unused.map(|&(group, _)| group).collect();
                Outcome::Refuted { unused: failed.iter().all(is_selector).then_some(unused) }
            }
            Verdict::Satisfiable(model) => {
                let is_violated = |clause: &[i32]| !clause.iter().any(|&it| model.holds(it));
                let starts =
                    missing.iter().filter(|it| is_violated(it.1)).map(|it| it.0).collect_vec();
                let violated = starts.iter().filter_map(|&it| self.rotation.group_of(it)).collect();
                self.rotation.mark_needed(&model, starts, standings, stop);
                Outcome::Satisfied { violated }
            }
        })
    }

    /// A unit clause costs the solver nothing in later trials, unlike an assumption.
    fn fix_settled_selectors(&mut self, standings: &[Standing]) {
        let is_settled = |(group, _): &mut (usize, i32)| standings[*group] != Standing::Open;
        for (group, on) in self.selectors.extract_if(.., is_settled) {
            self.with_selectors.add_clause(&[if is_kept(Some(group), standings) {
                on
            } else {
                -on
            }]);
        }
    }
}
