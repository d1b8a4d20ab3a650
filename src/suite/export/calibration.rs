//! Measures which formulas are interesting: too hard for a baseline, and within a solver's reach.

use std::num::NonZeroUsize;
use std::path::Path;

use itertools::{Itertools, iproduct};

use super::exported::{Calibrated, Exported};
use crate::base::error::{Error, Result};
use crate::suite::cases::Case;
use crate::suite::file::Calibration;
use crate::suite::job::{Job, Limits};
use crate::suite::method::Method;
use crate::suite::pinned::Pinned;
use crate::suite::runner::Runner;

/// The baseline and the solver.
pub(super) type Judges = [(Pinned, Limits); 2];

pub(super) fn judges(rule: &Calibration, runner: &mut Runner) -> Result<Judges> {
    let limits = |timeout| Limits { timeout, memory: None, cores: NonZeroUsize::MIN };
    Ok([
        (runner.solver(Some(&rule.baseline))?, limits(rule.baseline_timeout.0)),
        (runner.solver(rule.solver.as_deref())?, limits(rule.timeout.0)),
    ])
}

/// Runs both on the files as they were written. A verdict must be the expected one, or becomes it.
pub(super) fn calibrate(
    exported: &mut [Exported],
    folder: &Path,
    judges: &Judges,
    runner: &mut Runner,
) -> Result<()> {
    let cases: Vec<Case> =
        exported.iter().map(|it| Case::of_dimacs(&folder.join(&it.file))).try_collect()?;
    let jobs = iproduct!(&cases, judges).map(|(case, (solver, limits))| Job {
        case,
        bound: None,
        method: Method::usual(),
        solver: Some(solver.clone()),
        seed: 0,
        limits: *limits,
    });
    let records = runner.run_all("calibrating", &jobs.collect_vec())?;
    for (formula, records) in exported.iter_mut().zip(records.chunks(2)) {
        for (record, (solver, _)) in records.iter().zip(judges) {
            if record.is_error() {
                return Err(
                    Error::solver(record.message.clone().unwrap_or_default()).at(&formula.file)
                );
            }
            if !record.is_settled {
                continue;
            }
            let is_satisfiable = record.status == "satisfiable";
            let found = format!(
                "{} by {}",
                if is_satisfiable { "a checked model" } else { "refuted" },
                solver.name
            );
            formula.expect(Some((is_satisfiable, found)))?;
        }
        let [baseline, solver] =
            [0, 1].map(|judge| records[judge].is_settled.then_some(records[judge].seconds));
        formula.calibrated = Some(Calibrated { baseline, solver });
    }
    Ok(())
}
