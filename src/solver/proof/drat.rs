//! Checks a DRAT proof in this process, with `dratify`.
//!
//! `dratify` keeps a propagated literal true after the clause that forced it has been deleted.
//! A RAT step on the opposite literal then passes unopposed, and "refutes" a satisfiable formula.
//! So a RAT step counts only if no clause that could oppose it has been deleted. Otherwise the
//! proof is checked again with every deletion ignored, which is slower and always sound.

use std::collections::HashSet;
use std::path::Path;

use super::steps;
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::stop::Stop;
use crate::cnf::Cnf;
use crate::solver::{ProofFormat, Undecided};

enum Pass {
    Verified,
    Stopped(Undecided),
    LeansOnDeletions,
}

pub(super) fn check(cnf: &Cnf, proof: &Path, stop: &Stop) -> Result<Result<(), Undecided>> {
    for applies_deletions in [true, false] {
        match pass(cnf, proof, applies_deletions, stop)? {
            Pass::Verified => return Ok(Ok(())),
            Pass::Stopped(undecided) => return Ok(Err(undecided)),
            Pass::LeansOnDeletions => {}
        }
    }
    unreachable!("a pass without deletions cannot lean on one")
}

fn pass(cnf: &Cnf, proof: &Path, applies_deletions: bool, stop: &Stop) -> Result<Pass> {
    let clauses: Vec<Vec<_>> = cnf
        .clauses()
        .map(|clause| coded_clause(clause.iter().map(|&literal| literal.into())))
        .collect();
    let mut checker = dratify::Checker::new(cnf.variables(), &clauses, true, applies_deletions);
    drop(clauses);
    let mut in_deleted_clauses = HashSet::new();
    let mut rat_steps = 0;
    // Checking no steps reports the state so far: `ok` once there is a conflict.
    let mut outcome = checker.check(&[]).ok.then_some(Pass::Verified);
    let mut number = 0;
    steps::for_each(files::open(proof)?, ProofFormat::Drat, |is_deletion, clause| {
        if outcome.is_some() {
            return Ok(false);
        }
        number += 1;
        if steps::is_far_beyond(cnf, clause) {
            return Err(Error::input(format!(
                "step {number} uses a variable far beyond the formula's"
            )));
        }
        let clause = coded_clause(clause.iter().copied());
        if !checker.check_step(is_deletion, &clause) {
            return Err(Error::input(format!("step {number} does not follow")));
        }
        if is_deletion {
            in_deleted_clauses.extend(clause.into_iter().filter(|_| applies_deletions));
            return Ok(true);
        }
        let state = checker.check(&[]);
        let was_rat = std::mem::replace(&mut rat_steps, state.rat_steps) != state.rat_steps;
        outcome = if was_rat && in_deleted_clauses.contains(&dratify::neg(clause[0])) {
            Some(Pass::LeansOnDeletions)
        } else if state.ok {
            Some(Pass::Verified)
        } else {
            stop.reason().map(|reason| Pass::Stopped(Undecided::Stopped(reason)))
        };
        Ok(true)
    })?;
    outcome.ok_or_else(|| Error::input("it ends without reaching a contradiction"))
}

/// Drops repeated literals, since they keep `dratify` from seeing that a clause is unit. The first
/// literal stays first, since a RAT step is on it.
fn coded_clause(literals: impl Iterator<Item = i64>) -> Vec<dratify::Lit> {
    let mut clause: Vec<_> = literals.map(coded).collect();
    if let Some(&first) = clause.first() {
        clause.sort_unstable_by_key(|&literal| (literal != first, literal));
        clause.dedup();
    }
    clause
}

fn coded(literal: i64) -> dratify::Lit {
    2 * (literal.unsigned_abs() as u32 - 1) + u32::from(literal < 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdict(clauses: &[&[i32]], proof: &str) -> Result<Result<(), Undecided>> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, proof).unwrap();
        check(&Cnf::from_clauses(clauses), file.path(), &Stop::new())
    }

    const SQUARE: [&[i32]; 4] = [&[1, 2], &[1, -2], &[-1, 2], &[-1, -2]];

    #[test]
    fn a_sound_proof_is_accepted() {
        assert_eq!(verdict(&SQUARE, "1 0\nd 1 2 0\n0\n"), Ok(Ok(())));
        assert_eq!(verdict(&SQUARE, "3 -1 0\n1 0\n"), Ok(Ok(())));
        assert_eq!(verdict(&[&[1], &[-1]], ""), Ok(Ok(())));
    }

    #[test]
    fn a_repeated_literal_counts_once() {
        assert_eq!(verdict(&[&[1, 2, 1], &[-1, -1], &[1, -2, -2]], "0\n"), Ok(Ok(())));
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
    fn deleting_a_reason_does_not_refute_a_satisfiable_formula() {
        let error = verdict(&[&[1], &[-1, 2]], "d -1 2 0\n-2 0\n0\n").unwrap_err();
        assert!(error.to_string().contains("step 2 does not follow"), "{error}");
    }
}
