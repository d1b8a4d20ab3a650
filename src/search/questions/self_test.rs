//! Tries a solver on tiny formulas of known status.

use std::time::Duration;

use itertools::{Itertools, iproduct};

use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::cnf::Cnf;
use crate::search::deciding::{Decider, Portfolio, Series, Subject};
use crate::search::types::Settings;
use crate::solver::{Checker, Solver, Verdict};

const PATIENCE: Duration = Duration::from_secs(5);

/// Runs the solver with its seed and proof options, where it has them.
pub(crate) fn self_test(solver: Solver, stop: &Stop) -> Result<()> {
    let mut formats = solver.proof_formats().into_iter();
    test(solver.clone(), formats.next().map(Checker::builtin), stop)?;
    formats.try_for_each(|format| {
        test(solver.clone(), Some(Checker::builtin(format)), stop)
            .map_err(|error| error.at(format_args!("with {format}")))
    })
}

fn test(solver: Solver, checker: Option<Checker>, stop: &Stop) -> Result<()> {
    let portfolio =
        Portfolio::of(vec![solver], checker, &Settings { seeds: vec![1], ..Settings::default() })?
            .reporting();
    let decider = Decider::new(&portfolio);
    let mut series = Series::new(&decider);
    for (name, cnf, assumptions, is_satisfiable) in [
        ("4 pigeons in 4 holes", pigeons(4, 4), &[][..], true),
        ("the same with two assumed in one hole", pigeons(4, 4), &[1, 5], false),
        ("the same once that is no longer assumed", pigeons(4, 4), &[], true),
        ("4 pigeons in 3 holes", pigeons(4, 3), &[], false),
        ("two opposite unit clauses", Cnf::from_clauses([[1], [-1]]), &[], false),
        ("the empty formula", Cnf::default(), &[], true),
    ] {
        let finding = series.ask(&Subject::Foreign(&cnf), assumptions, &stop.child(Some(PATIENCE)));
        let fault = match finding.map(|finding| finding.verdict) {
            Ok(Verdict::Unsatisfiable) if is_satisfiable => {
                "it said unsatisfiable, which is wrong".to_owned()
            }
            Ok(Verdict::Satisfiable(_) | Verdict::Unsatisfiable) => continue,
            Ok(Verdict::Undecided(reason)) => reason.to_string(),
            Err(error) => error.to_string(),
        };
        return Err(Error::solver(format!("on {name}: {fault}")));
    }
    Ok(())
}

fn pigeons(pigeons: i32, holes: i32) -> Cnf {
    let sits = |pigeon: i32, hole: i32| pigeon * holes + hole + 1;
    let housed = (0..pigeons).map(|pigeon| (0..holes).map(|hole| sits(pigeon, hole)).collect_vec());
    let apart = iproduct!(0..holes, (0..pigeons).array_combinations())
        .map(|(hole, [a, b])| vec![-sits(a, hole), -sits(b, hole)]);
    Cnf::from_clauses(housed.chain(apart))
}
