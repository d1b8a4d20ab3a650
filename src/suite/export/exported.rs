//! A formula that has been written, and what is known of it.

use crate::base::error::{Error, Result};
use crate::suite::cases::Case;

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

/// The seconds that each took, or none if its limit came first.
#[derive(Clone, Copy)]
pub(super) struct Calibrated {
    pub(super) baseline: Option<f64>,
    pub(super) solver: Option<f64>,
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
