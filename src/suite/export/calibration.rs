//! Measures which formulas are interesting: too hard for a baseline, and within a solver's reach.

use std::num::NonZeroUsize;
use std::path::Path;
use std::time::Duration;

use itertools::{Itertools, iproduct, izip};

use super::exported::{Calibrated, Evidence, Exported};
use crate::base::error::{Error, Result};
use crate::suite::cases::Case;
use crate::suite::file::Calibration;
use crate::suite::job::{Job, Limits};
use crate::suite::method::Method;
use crate::suite::pinned::Pinned;
use crate::suite::record::Record;
use crate::suite::runner::Runner;

#[derive(Clone)]
pub(super) struct Judges {
    pub(super) baseline: Judge,
    pub(super) solver: Judge,
}

#[derive(Clone)]
pub(super) struct Judge {
    pub(super) solver: Pinned,
    timeout: Duration,
}

impl Judges {
    /// `timeout` is the solver's limit. The baseline has the rule's.
    pub(super) fn new(rule: &Calibration, timeout: Duration, runner: &mut Runner) -> Result<Self> {
        let baseline = runner.solver(Some(&rule.baseline))?;
        Ok(Self {
            baseline: Judge { solver: baseline, timeout: rule.baseline_timeout.0 },
            solver: Judge { solver: runner.solver(rule.solver.as_deref())?, timeout },
        })
    }
}

impl Judge {
    pub(super) fn name(&self) -> &str {
        &self.solver.name
    }

    pub(super) fn fingerprint(&self) -> &str {
        &self.solver.fingerprint
    }

    /// Its run on a formula: on one core and without hints, as in a competition.
    pub(super) fn job<'a>(&self, formula: &'a Case) -> Job<'a> {
        Job {
            case: formula,
            bound: None,
            method: Method::usual().without_hints(),
            solver: Some(self.solver.clone()),
            seed: 0,
            limits: Limits {
                timeout: self.timeout,
                counts_cpu: false,
                check_timeout: self.timeout,
                memory: None,
                cores: NonZeroUsize::MIN,
            },
            confirms: false,
        }
    }

    /// What its run on `formula` shows. An untrusted refutation that nothing `known` bears out is
    /// confirmed in a run of its own.
    pub(super) fn finding(
        &self,
        record: &Record,
        formula: &Case,
        known: &Evidence,
        runner: &mut Runner,
    ) -> Result<Evidence> {
        let (name, message) = (self.name(), record.message.clone().unwrap_or_default());
        match record.status.as_str() {
            "error" => Err(Error::solver(message)),
            "satisfiable" => Ok(Some((true, format!("a checked model by {name}")))),
            _ if !record.is_settled => Ok(None),
            _ if self.solver.is_trusted || known.is_some() => {
                Ok(Some((false, format!("refuted by {name}"))))
            }
            _ => {
                let job = Job { confirms: true, ..self.job(formula) };
                let second = runner.run_all("confirming", &[job])?.remove(0);
                let message = second.message.unwrap_or_default();
                match second.status.as_str() {
                    "unsatisfiable" => {
                        Ok(Some((false, format!("refuted by {name}, and confirmed"))))
                    }
                    "satisfiable" => Err(Error::solver(format!(
                        "DISAGREEMENT: refuted by {name}, against: a checked model"
                    ))),
                    _ => {
                        runner.note_once(format!("a verdict of {name} is left unknown: {message}"));
                        Ok(None)
                    }
                }
            }
        }
    }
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
    let judges = [&judges.baseline, &judges.solver];
    let jobs = iproduct!(&cases, judges).map(|(case, judge)| judge.job(case));
    let records = runner.run_all("calibrating", &jobs.collect_vec())?;
    for (formula, case, records) in izip!(exported, &cases, records.chunks(2)) {
        for (record, judge) in
            records.iter().zip(judges).sorted_by_key(|it| !it.1.solver.is_trusted)
        {
            let finding = judge.finding(record, case, &formula.expected, runner);
            formula.expect(finding.map_err(|error| error.at(&formula.file))?)?;
        }
        let [baseline, solver] =
            [0, 1].map(|judge| records[judge].is_settled.then_some(records[judge].seconds));
        formula.calibrated = Some(Calibrated { baseline, solver });
    }
    Ok(())
}
