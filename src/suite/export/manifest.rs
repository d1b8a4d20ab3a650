//! `manifest.csv`, with a row for each formula.

use std::path::Path;

use itertools::Itertools;

use super::calibration::Calibrated;
use crate::base::error::{Error, Result};
use crate::suite::cases::Case;
use crate::suite::spreadsheet::{self, cell};

pub(super) struct Exported<'a> {
    pub(super) file: String,
    pub(super) hash: String,
    pub(super) variables: u32,
    pub(super) clauses: usize,
    pub(super) family: &'a str,
    pub(super) puzzle: &'static str,
    pub(super) case: &'a Case,
    pub(super) encoding: String,
    pub(super) bound: Option<u32>,
    pub(super) shuffle: Option<u64>,
    /// Whether it is satisfiable, and how that is known.
    pub(super) expected: Option<(bool, String)>,
    pub(super) calibrated: Option<Calibrated>,
}

impl Exported<'_> {
    pub(super) fn result(&self) -> &'static str {
        match self.expected {
            Some((true, _)) => "SAT",
            Some((false, _)) => "UNSAT",
            None => "UNKNOWN",
        }
    }

    /// Takes further evidence, which must agree with what there is.
    pub(super) fn expect(&mut self, evidence: Option<(bool, String)>) -> Result<()> {
        match (&self.expected, evidence) {
            (Some((expected, source)), Some((found, other))) if *expected != found => {
                Err(Error::solver(format!("DISAGREEMENT: {other}, against: {source}"))
                    .at(&self.file))
            }
            (_, evidence) => {
                self.expected = self.expected.take().or(evidence);
                Ok(())
            }
        }
    }

    pub(super) fn is_interesting(&self) -> Option<bool> {
        self.calibrated.map(|times| times.baseline.is_none() && times.solver.is_some())
    }
}

pub(super) fn write(path: &Path, exported: &[Exported]) -> Result<()> {
    let row = |it: &Exported| {
        let seconds =
            |time: Option<f64>| time.map_or("timeout".to_owned(), |time| format!("{time:.2}"));
        vec![
            ("file", it.file.clone()),
            ("hash", it.hash.clone()),
            ("variables", it.variables.to_string()),
            ("clauses", it.clauses.to_string()),
            ("family", it.family.to_owned()),
            ("puzzle", it.puzzle.to_owned()),
            ("instance", it.case.name.clone()),
            ("parameters", it.case.origin.clone()),
            ("encoding", it.encoding.clone()),
            ("bound", cell(it.bound)),
            ("shuffle", cell(it.shuffle)),
            ("expected", it.result().to_owned()),
            ("evidence", cell(it.expected.as_ref().map(|(_, source)| source))),
            ("baseline_seconds", cell(it.calibrated.map(|times| seconds(times.baseline)))),
            ("solver_seconds", cell(it.calibrated.map(|times| seconds(times.solver)))),
            ("interesting", cell(it.is_interesting())),
        ]
    };
    spreadsheet::write(path, &exported.iter().map(row).collect_vec())
}
