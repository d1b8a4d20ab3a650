//! Checks an LRAT proof in this process (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp,
//! "Efficient Certified RAT Verification").
//!
//! The formula's clauses are numbered from 1. A step gives a new clause, and hints: the clauses
//! that become unit, one after another, once its literals are false, until one is false too. If
//! none is, each negative hint names a clause with the negated first literal, and the hints after
//! it refute their resolvent.

use std::path::Path;

use hashbrown::{HashMap, HashSet};

use super::steps;
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::stop::Stop;
use crate::cnf::Cnf;
use crate::solver::{ProofFormat, Undecided};

pub(super) fn check(cnf: &Cnf, proof: &Path, stop: &Stop) -> Result<Result<(), Undecided>> {
    if cnf.clauses().any(<[i32]>::is_empty) {
        return Ok(Ok(()));
    }
    let (mut clauses, mut assignment) = (Clauses::default(), Assignment::default());
    (1..).zip(cnf.clauses()).for_each(|(number, clause)| clauses.add(number, clause.to_vec()));
    let mut outcome = None;
    steps::for_each(files::open(proof)?, ProofFormat::Lrat, |is_deletion, numbers| {
        if is_deletion {
            numbers.iter().for_each(|&number| clauses.delete(number));
            return Ok(true);
        }
        let Some((&[number, ref literals @ ..], [_, hints @ ..])) =
            numbers.iter().position(|&it| it == 0).map(|end| numbers.split_at(end))
        else {
            return Err(Error::input("a clause has the number 0"));
        };
        let fault = |fault| Error::input(format!("clause {number} {fault}"));
        if steps::is_far_beyond(cnf, literals) {
            return Err(fault("uses a variable far beyond the formula's"));
        }
        if number < 0 || clauses.by_number.contains_key(&number) {
            return Err(fault("has a number that is not free"));
        }
        let clause: Vec<_> = literals.iter().map(|&literal| literal as i32).collect();
        follows(&clause, hints, &clauses, &mut assignment).map_err(fault)?;
        assignment.undo_to(0);
        outcome = match clause.is_empty() {
            true => Some(Ok(())),
            false => stop.reason().map(|reason| Err(Undecided::Stopped(reason))),
        };
        clauses.add(number, clause);
        Ok(outcome.is_none())
    })?;
    outcome.ok_or_else(|| Error::input("it ends without reaching a contradiction"))
}

type Fault = &'static str;
const GAP: Fault = "does not follow";

fn follows(
    clause: &[i32],
    hints: &[i64],
    clauses: &Clauses,
    assignment: &mut Assignment,
) -> Result<(), Fault> {
    let (shared, cases) = hints.split_at(hints.iter().take_while(|&&hint| hint > 0).count());
    if assignment.refutes(clause.iter().copied(), shared, clauses)? {
        return Ok(());
    }
    let opposite = -*clause.first().ok_or(GAP)?;
    let others = |clause: &'_ [i32]| -> Vec<i32> {
        clause.iter().copied().filter(|&literal| literal != opposite).collect()
    };
    let (mut settled, start) = (HashSet::new(), assignment.trail.len());
    for case in cases.chunk_by(|_, &next| next > 0) {
        let candidate = clauses.get(-case[0])?;
        if !assignment.refutes(others(candidate), &case[1..], clauses)? {
            return Err(GAP);
        }
        assignment.undo_to(start);
        settled.extend(candidate.contains(&opposite).then_some(-case[0]));
    }
    // A RAT candidate whose resolvent is already satisfied needs no hint.
    let is_harmless = |(number, candidate): (&i64, &Vec<i32>)| {
        !candidate.contains(&opposite)
            || settled.contains(number)
            || others(candidate).into_iter().any(|literal| assignment.is_true(literal))
    };
    let are_all_named = settled.len() == clauses.containing(opposite);
    if are_all_named || clauses.by_number.iter().all(is_harmless) { Ok(()) } else { Err(GAP) }
}

/// The place of a literal in a table.
fn place(literal: i32) -> usize {
    2 * literal.unsigned_abs() as usize + usize::from(literal < 0)
}

fn entry<T: Clone + Default>(table: &mut Vec<T>, literal: i32) -> &mut T {
    table.resize(table.len().max(place(literal) + 1), T::default());
    &mut table[place(literal)]
}

#[derive(Default)]
struct Clauses {
    /// No clause has a literal twice.
    by_number: HashMap<i64, Vec<i32>>,
    occurrences: Vec<usize>,
}

impl Clauses {
    fn add(&mut self, number: i64, mut clause: Vec<i32>) {
        clause.sort_unstable();
        clause.dedup();
        clause.iter().for_each(|&literal| *entry(&mut self.occurrences, literal) += 1);
        self.by_number.insert(number, clause);
    }

    fn delete(&mut self, number: i64) {
        for literal in self.by_number.remove(&number).unwrap_or_default() {
            self.occurrences[place(literal)] -= 1;
        }
    }

    fn get(&self, number: i64) -> Result<&[i32], Fault> {
        self.by_number.get(&number).map(Vec::as_slice).ok_or("rests on a clause that is not there")
    }

    fn containing(&self, literal: i32) -> usize {
        self.occurrences.get(place(literal)).copied().unwrap_or(0)
    }
}

#[derive(Default)]
struct Assignment {
    is_true: Vec<bool>,
    trail: Vec<i32>,
}

impl Assignment {
    fn is_true(&self, literal: i32) -> bool {
        self.is_true.get(place(literal)) == Some(&true)
    }

    fn set(&mut self, literal: i32) {
        if !std::mem::replace(entry(&mut self.is_true, literal), true) {
            self.trail.push(literal);
        }
    }

    fn undo_to(&mut self, len: usize) {
        self.trail.drain(len..).for_each(|literal| self.is_true[place(literal)] = false);
    }

    /// Makes the literals false and follows the hints. True if that ends in a conflict.
    fn refutes(
        &mut self,
        literals: impl IntoIterator<Item = i32>,
        hints: &[i64],
        clauses: &Clauses,
    ) -> Result<bool, Fault> {
        for literal in literals {
            if self.is_true(literal) {
                return Ok(true);
            }
            self.set(-literal);
        }
        for &hint in hints {
            let mut open = clauses.get(hint)?.iter().filter(|&&literal| !self.is_true(-literal));
            match (open.next(), open.next()) {
                (None, _) => return Ok(true),
                (Some(&unit), None) => self.set(unit),
                _ => return Err(GAP),
            }
        }
        Ok(false)
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    fn verdict(clauses: &[&[i32]], proof: &str) -> Result<Result<(), Undecided>> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, proof).unwrap();
        check(&Cnf::from_clauses(clauses), file.path(), &Stop::new())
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
            assert_eq!(verdict(&SQUARE, proof), Ok(Ok(())), "{proof}");
        }
        assert_eq!(verdict(&[&[1], &[]], ""), Ok(Ok(())));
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

    #[test]
    fn no_accepted_step_takes_away_the_last_model() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let mut signed = |most_numbers, highest: i32| {
            (0..random.random_range(1..=most_numbers))
                .map(|_| random.random_range(1..=highest) * [1, -1][random.random_range(0..2)])
                .collect_vec()
        };
        let (mut implied, mut not_implied) = (0, 0);
        for _ in 0..30_000 {
            let (mut clauses, lemma) = (Clauses::default(), signed(2, 3));
            (1..=5).for_each(|number| clauses.add(number, signed(3, 3)));
            clauses.delete(signed(1, 5)[0].into());
            let hints = signed(4, 5).into_iter().map(i64::from).collect_vec();
            let holds = |clause: &[i32], values: i32| {
                clause.iter().any(|it| (values >> (it.abs() - 1) & 1 == 1) == (*it > 0))
            };
            let (kept, lost): (Vec<_>, Vec<_>) = (0..8)
                .filter(|&values| clauses.by_number.values().all(|clause| holds(clause, values)))
                .partition(|&values| holds(&lemma, values));
            if follows(&lemma, &hints, &clauses, &mut Assignment::default()).is_ok() {
                assert!(lost.is_empty() || !kept.is_empty(), "{lemma:?} {hints:?}");
                *(if lost.is_empty() { &mut implied } else { &mut not_implied }) += 1;
            }
        }
        assert!(implied > 100 && not_implied > 100, "{implied} {not_implied}");
    }
}
