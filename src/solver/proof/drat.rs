//! Finds the hints that a DRAT proof leaves out, by unit propagation, and hands its steps to the
//! kernel. A fault here can only make a sound proof fail.
//!
//! Whatever follows by propagation alone becomes a clause of one literal. As in drat-trim, such a
//! clause is never deleted.

use std::collections::VecDeque;

use hashbrown::HashTable;
use itertools::Itertools;

use super::kernel::{Fault, GAP, Kernel, Slot};
use super::steps;
use super::watches::Watches;
use crate::base::error::{Error, Result};
use crate::cnf::Cnf;

/// The clauses of a definition come together, so those that oppose a RAT step are looked for among
/// this many recent ones first.
const RECENT: usize = 4096;

pub(super) struct Drat<'a> {
    cnf: &'a Cnf,
    watches: Watches,
    /// The clauses of several literals, by their [`key`].
    by_key: HashTable<(u64, Slot)>,
    recent: VecDeque<Slot>,
    hints: Vec<i64>,
    steps: u64,
}

/// It is the same in any order. A collision would delete the wrong clause, which proves nothing false.
fn key(distinct: impl IntoIterator<Item = i32>) -> u64 {
    let mixed = |literal: i32| {
        let spread = (literal as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (spread ^ spread >> 32).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(29)
    };
    distinct.into_iter().map(mixed).fold(0, u64::wrapping_add)
}

impl<'a> Drat<'a> {
    pub(super) fn new(cnf: &'a Cnf, kernel: &mut Kernel) -> Result<Self> {
        let (watches, by_key, recent, hints) = Default::default();
        let mut this = Self { cnf, watches, by_key, recent, hints, steps: 0 };
        let mut slots = 1..=cnf.clause_count() as Slot;
        slots.try_for_each(|slot| this.adopt(kernel, slot)).map_err(Error::input)?;
        Ok(this)
    }

    pub(super) fn take(
        &mut self,
        kernel: &mut Kernel,
        is_deletion: bool,
        literals: &[i64],
    ) -> Result<()> {
        self.steps += 1;
        let taken = steps::clause(self.cnf, literals).and_then(|clause| match is_deletion {
            true => {
                self.delete(kernel, clause);
                Ok(())
            }
            false => self.add(kernel, &clause),
        });
        taken.map_err(|fault| Error::input(format!("step {} {fault}", self.steps)))
    }

    fn delete(&mut self, kernel: &mut Kernel, mut clause: Vec<i32>) {
        clause.sort_unstable();
        let key = key(clause.into_iter().dedup());
        if let Ok(entry) = self.by_key.find_entry(key, |it| it.0 == key) {
            let ((_, slot), _) = entry.remove();
            self.watches.forget(&mut kernel.clauses, slot);
            kernel.clauses.delete(slot);
        }
    }

    fn add(&mut self, kernel: &mut Kernel, clause: &[i32]) -> Result<(), Fault> {
        let Self { watches, hints, recent, .. } = self;
        hints.clear();
        if !watches.refute(&mut kernel.clauses, clause, hints) {
            let (opposite, clauses) = (-*clause.first().ok_or(GAP)?, &mut kernel.clauses);
            let opposes =
                |slot: &Slot| clauses.get((*slot).into()).is_ok_and(|it| it.contains(&opposite));
            let slots = recent.iter().copied().chain(1..=clauses.last_slot()).filter(opposes);
            for slot in slots.unique().take(clauses.containing(opposite)).collect_vec() {
                let others = clauses.get(slot.into())?.iter().filter(|&&it| it != opposite);
                let resolvent = clause.iter().chain(others).copied().collect_vec();
                hints.push(-i64::from(slot));
                watches.refute(clauses, &resolvent, hints).then_some(()).ok_or(GAP)?;
            }
        }
        let slot = kernel.add(clause, hints, true)?;
        recent.truncate(RECENT);
        recent.push_front(slot);
        self.adopt(kernel, slot)
    }

    /// Watches a clause that the kernel holds, and derives what follows from it by propagation.
    fn adopt(&mut self, kernel: &mut Kernel, slot: Slot) -> Result<(), Fault> {
        if kernel.is_refuted {
            return Ok(());
        }
        if let clause @ [_, _, ..] = kernel.clauses.get(slot.into())? {
            let key = key(clause.iter().copied());
            self.by_key.insert_unique(key, (key, slot), |it| it.0);
        }
        let (new, conflict) = self.watches.watch(&mut kernel.clauses, slot);
        for literal in new.into_iter().map(Some).chain(conflict.map(|_| None)) {
            let reason = literal.map_or(conflict.unwrap_or(0), |it| self.watches.reason(it));
            let others =
                kernel.clauses.get(reason.into())?.iter().filter(|&&it| Some(it) != literal);
            let hints = others.map(|&it| self.watches.reason(it)).chain([reason]);
            let hints = hints.map(i64::from).collect_vec();
            if hints.len() > 1 || literal.is_none() {
                let unit = kernel.add(literal.as_slice(), &hints, false)?;
                literal.into_iter().for_each(|literal| self.watches.set_reason(literal, unit));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::ProofFormat;

    fn verdict(clauses: &[&[i32]], proof: &str) -> Result<()> {
        super::super::verdict_on(clauses, proof, ProofFormat::Drat)
    }

    const SQUARE: [&[i32]; 4] = [&[1, 2], &[1, -2], &[-1, 2], &[-1, -2]];

    #[test]
    fn a_sound_proof_is_accepted() {
        assert_eq!(verdict(&SQUARE, "1 0\nd 1 2 0\n0\n"), Ok(()));
        assert_eq!(verdict(&SQUARE, "3 -1 0\n1 0\n"), Ok(()));
        assert_eq!(verdict(&[&[1], &[-1]], ""), Ok(()));
    }

    #[test]
    fn a_repeated_literal_counts_once() {
        assert_eq!(verdict(&[&[1, 2, 1], &[-1, -1], &[1, -2, -2]], "0\n"), Ok(()));
    }

    #[test]
    fn a_gap_is_rejected() {
        for (proof, message) in [
            ("", "without reaching"),
            ("0\n", "step 1 does not follow"),
            ("99999999999 0", "far beyond"),
        ] {
            assert!(verdict(&SQUARE, proof).unwrap_err().to_string().contains(message));
        }
    }

    #[test]
    fn a_rat_step_may_need_an_earlier_deletion() {
        let clauses = [&SQUARE[..], &[&[-3, 4]]].concat();
        assert_eq!(verdict(&clauses, "d -3 4 0\n3 0\n1 0\n0\n"), Ok(()));
        assert!(verdict(&clauses, "3 0\n1 0\n0\n").is_err());
    }

    #[test]
    fn deleting_a_reason_does_not_refute_a_satisfiable_formula() {
        let error = verdict(&[&[1], &[-1, 2]], "d -1 2 0\n-2 0\n0\n").unwrap_err();
        assert!(error.to_string().contains("step 2 does not follow"), "{error}");
    }

    /// The oracle is the definition: propagation by a plain loop, and each resolvent in turn.
    #[test]
    fn exactly_the_steps_that_are_rup_or_rat_are_accepted() {
        use rand::{RngExt, SeedableRng};
        fn fails(clauses: &[Vec<i32>], mut false_ones: Vec<i32>) -> bool {
            for clause in clauses.iter().cycle().take(8 * clauses.len()) {
                match clause.iter().unique().filter(|it| !false_ones.contains(it)).collect_vec()[..]
                {
                    [] => return true,
                    [unit] => false_ones.push(-unit),
                    _ => {}
                }
            }
            false_ones.iter().any(|it| false_ones.contains(&-it))
        }
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut clause = |lengths| {
            (0..random.random_range::<usize, std::ops::Range<usize>>(lengths))
                .map(|_| random.random_range(1..=6) * [1, -1][random.random_range(0..2)])
                .collect_vec()
        };
        let mut seen = [0; 3];
        for _ in 0..1500 {
            let mut clauses = (0..14).map(|_| clause(2..4)).collect_vec();
            let (cnf, mut see) = (Cnf::from_clauses(&clauses), |_: super::super::Step| {});
            let mut kernel = Kernel::new(&cnf, &mut see);
            let mut drat = Drat::new(&cnf, &mut kernel).unwrap();
            for _ in 0..10 {
                assert_eq!(kernel.is_refuted, fails(&clauses, Vec::new()), "{clauses:?}");
                if kernel.is_refuted {
                    break;
                }
                // A deletion takes away nothing that propagation has given.
                let units =
                    (-6..=6).filter(|&it| it != 0 && drat.watches.holds(it)).map(|it| vec![it]);
                clauses.extend(units.collect_vec());
                if let Some(at) = clauses.iter().position(|it| it.iter().unique().count() > 1) {
                    drat.delete(&mut kernel, clauses.remove(at));
                }
                let lemma = clause(1..4);
                let resolvent = |other: &Vec<i32>| {
                    lemma
                        .iter()
                        .chain(other.iter().filter(|&&it| it != -lemma[0]))
                        .copied()
                        .collect()
                };
                let is_rup = fails(&clauses, lemma.clone());
                let is_rat = clauses
                    .iter()
                    .filter(|it| it.contains(&-lemma[0]))
                    .all(|it| fails(&clauses, resolvent(it)));
                assert_eq!(
                    drat.add(&mut kernel, &lemma).is_ok(),
                    is_rup || is_rat,
                    "{clauses:?} {lemma:?}"
                );
                seen[if is_rup { 0 } else { 2 - usize::from(is_rat) }] += 1;
                clauses.extend((is_rup || is_rat).then_some(lemma));
            }
        }
        assert!(seen.iter().all(|&count| count > 500), "{seen:?}");
    }
}
