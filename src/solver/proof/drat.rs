//! Checks a DRAT proof in this process, with `dratify`.
//!
//! `dratify` keeps a propagated literal true after the clause that forced it has been deleted, as
//! drat-trim does. But it then lets a RAT step on the opposite literal pass unopposed, which
//! "refutes" a satisfiable formula. So if a RAT step comes after the deletion of a clause that could
//! oppose it, the proof is checked again, and that step's pivot must not be false already.

use std::collections::HashSet;
use std::path::Path;

use dratify::{Checker, Lit, neg};

use super::steps;
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::stop::Stop;
use crate::cnf::Cnf;
use crate::solver::{ProofFormat, Undecided};

/// Two variables of our own precede the formula's. This one is false from the start.
const FALSE: Lit = 0;
/// This one is in no clause, except for a moment in [`is_false`].
const PROBE: Lit = 2;
const OWN_VARIABLES: u32 = 2;

pub(super) fn check(cnf: &Cnf, proof: &Path, stop: &Stop) -> Result<Result<(), Undecided>> {
    Ok(match pass(cnf, proof, &[], stop)? {
        Ok(suspects) if !suspects.is_empty() => pass(cnf, proof, &suspects, stop)?.map(drop),
        outcome => outcome.map(drop),
    })
}

/// Looks at the pivots of the `suspects`. Returns the numbers of the steps that need such a look.
fn pass(
    cnf: &Cnf,
    proof: &Path,
    suspects: &[usize],
    stop: &Stop,
) -> Result<Result<Vec<usize>, Undecided>> {
    let clauses = cnf.clauses().map(|clause| coded_clause(clause.iter().map(|&it| it.into())));
    let clauses: Vec<_> = clauses.chain([vec![neg(FALSE)]]).collect();
    let mut checker = Checker::new(cnf.variables() + OWN_VARIABLES, &clauses, true, true);
    drop(clauses);
    let mut in_deleted_clauses = HashSet::new();
    let (mut rat_steps, mut found, mut number) = (0, Vec::new(), 0);
    // Checking no steps reports the state so far: `ok` once there is a conflict.
    let mut outcome = checker.check(&[]).ok.then_some(Ok(()));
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
        let is_opposed =
            suspects.binary_search(&number).is_ok() && is_false(&mut checker, clause[0]);
        if is_opposed || !checker.check_step(is_deletion, &clause) {
            return Err(Error::input(format!("step {number} does not follow")));
        }
        if is_deletion {
            in_deleted_clauses.extend(clause);
            return Ok(true);
        }
        let state = checker.check(&[]);
        let was_rat = std::mem::replace(&mut rat_steps, state.rat_steps) != state.rat_steps;
        if was_rat && in_deleted_clauses.contains(&neg(clause[0])) {
            found.push(number);
        }
        outcome = match state.ok {
            true => Some(Ok(())),
            false => stop.reason().map(|reason| Err(Undecided::Stopped(reason))),
        };
        Ok(true)
    })?;
    let outcome =
        outcome.ok_or_else(|| Error::input("it ends without reaching a contradiction"))?;
    Ok(outcome.map(|()| found))
}

/// Whether propagation has made the literal false, which `dratify` has no call to tell. If it has,
/// a clause of it and the probe makes the probe true for good. Nothing else can then imply the probe.
fn is_false(checker: &mut Checker, literal: Lit) -> bool {
    checker.check_step(false, &[PROBE, literal]);
    checker.check_step(true, &[PROBE, literal]);
    // With the probe for its pivot, this would be a RAT step in any case.
    checker.check_step(false, &[FALSE, PROBE])
}

/// Drops repeated literals, since they keep `dratify` from seeing that a clause is unit. The first
/// literal stays first, since a RAT step is on it.
fn coded_clause(literals: impl Iterator<Item = i64>) -> Vec<Lit> {
    let mut clause: Vec<_> = literals.map(coded).collect();
    if let Some(&first) = clause.first() {
        clause.sort_unstable_by_key(|&literal| (literal != first, literal));
        clause.dedup();
    }
    clause
}

fn coded(literal: i64) -> Lit {
    2 * (literal.unsigned_abs() as u32 - 1 + OWN_VARIABLES) + u32::from(literal < 0)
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
    fn a_rat_step_may_need_an_earlier_deletion() {
        let clauses = [&SQUARE[..], &[&[-3, 4]]].concat();
        assert_eq!(verdict(&clauses, "d -3 4 0\n3 0\n1 0\n0\n"), Ok(Ok(())));
        assert!(verdict(&clauses, "3 0\n1 0\n0\n").is_err());
    }

    #[test]
    fn deleting_a_reason_does_not_refute_a_satisfiable_formula() {
        let error = verdict(&[&[1], &[-1, 2]], "d -1 2 0\n-2 0\n0\n").unwrap_err();
        assert!(error.to_string().contains("step 2 does not follow"), "{error}");
    }
}
