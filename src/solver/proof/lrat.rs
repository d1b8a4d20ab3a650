//! Hands the steps of an LRAT proof to the kernel. They have their hints, by the clauses' numbers.

use hashbrown::HashMap;

use super::kernel::{Kernel, MISSING, Slot};
use super::steps;
use crate::base::error::{Error, Result};
use crate::cnf::Cnf;

pub(super) struct Lrat<'a> {
    cnf: &'a Cnf,
    /// The lemmas by their numbers. The formula's clauses are in the slots of theirs.
    slots: HashMap<i64, Slot>,
    hints: Vec<i64>,
}

impl<'a> Lrat<'a> {
    pub(super) fn new(cnf: &'a Cnf) -> Self {
        Self { cnf, slots: HashMap::new(), hints: Vec::new() }
    }

    fn slot_of(&self, kernel: &Kernel, number: i64) -> Option<Slot> {
        let is_original = number <= self.cnf.clause_count() as i64;
        match is_original && kernel.clauses.get(number).is_ok() {
            true => Some(number as Slot),
            false => self.slots.get(&number).copied(),
        }
    }

    pub(super) fn take(
        &mut self,
        kernel: &mut Kernel,
        is_deletion: bool,
        numbers: &[i64],
    ) -> Result<()> {
        if is_deletion {
            for &number in numbers {
                let slot = self.slots.remove(&number).or_else(|| self.slot_of(kernel, number));
                slot.into_iter().for_each(|slot| kernel.clauses.delete(slot));
            }
            return Ok(());
        }
        let Some((&[number, ref literals @ ..], [_, hints @ ..])) =
            numbers.iter().position(|&it| it == 0).map(|end| numbers.split_at(end))
        else {
            return Err(Error::input("a clause has the number 0"));
        };
        let fault = |fault| Error::input(format!("clause {number} {fault}"));
        let clause = steps::clause(self.cnf, literals).map_err(fault)?;
        if number < 0 || self.slot_of(kernel, number).is_some() {
            return Err(fault("has a number that is not free"));
        }
        self.hints.clear();
        for &hint in hints {
            let slot = self.slot_of(kernel, hint.saturating_abs()).ok_or_else(|| fault(MISSING))?;
            self.hints.push(i64::from(slot) * hint.signum());
        }
        self.slots.insert(number, kernel.add(&clause, &self.hints, true).map_err(fault)?);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::ProofFormat;

    fn verdict(clauses: &[&[i32]], proof: &str) -> Result<()> {
        super::super::verdict_on(clauses, proof, ProofFormat::Lrat)
    }

    const SQUARE: [&[i32]; 4] = [&[1, 2], &[1, -2, 1], &[-1, 2], &[-1, -2]];

    #[test]
    fn a_sound_proof_is_accepted() {
        for proof in [
            "5 1 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n",
            // A definition, whose second half names its RAT candidate or does not.
            "5 3 -1 0 0\n6 -3 1 0 -5 0\n7 -3 1 0 0\n8 1 0 1 2 0\n9 0 8 3 4 0",
            "5 1 0 -3 1 -4 2 0\n6 0 5 3 4 0\n",
        ] {
            assert_eq!(verdict(&SQUARE, proof), Ok(()), "{proof}");
        }
        assert_eq!(verdict(&[&[1], &[]], ""), Ok(()));
    }

    #[test]
    fn a_gap_is_rejected() {
        for (proof, message) in [
            ("", "without reaching"),
            ("5 1 0 1 2 0\n6 0 5 3 4", "without reaching"),
            ("5 0 0\n", "clause 5 does not follow"),
            ("5 0 1 2 0\n", "clause 5 does not follow"),
            ("5 1 0 -3 1 0\n", "clause 5 does not follow"),
            ("5 1 0 -3 1 -3 1 0\n", "clause 5 does not follow"),
            ("4 d 2 0\n5 1 0 1 2 0\n", "clause 5 rests on a clause that is not there"),
            ("4 1 0 1 2 0\n", "not free"),
            ("0 0\n", "the number 0"),
            ("5 99999999999 0 0", "far beyond"),
        ] {
            let error = verdict(&SQUARE, proof).unwrap_err().to_string();
            assert!(error.contains(message), "{proof}: {error}");
        }
    }
}
