//! A formula that has been written, and what is known of it.

use super::outline::Outline;
use crate::base::error::{Error, Result};
use crate::suite::cases::Case;

/// Whether a formula is satisfiable, and how that is known.
pub(super) type Evidence = Option<(bool, String)>;

pub(super) struct Exported<'a> {
    pub(super) file: String,
    pub(super) hash: String,
    pub(super) variables: u32,
    pub(super) clauses: usize,
    pub(super) family: &'a str,
    pub(super) outline: Outline,
    pub(super) case: &'a Case,
    pub(super) encoding: String,
    pub(super) bound: Option<i64>,
    pub(super) shuffle: Option<u64>,
    pub(super) expected: Evidence,
    /// The least value of its objective.
    pub(super) optimum: Option<i64>,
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

    pub(super) fn expect(&mut self, further: Evidence) -> Result<()> {
        corroborate(&mut self.expected, further).map_err(|error| error.at(&self.file))
    }

    pub(super) fn is_interesting(&self) -> Option<bool> {
        self.calibrated.map(|times| times.baseline.is_none() && times.solver.is_some())
    }
}

/// Adds further evidence, which must agree with what there is.
pub(super) fn corroborate(evidence: &mut Evidence, further: Evidence) -> Result<()> {
    match (evidence.as_mut(), further) {
        (Some((expected, source)), Some((found, other))) if *expected != found => {
            return Err(Error::solver(format!("DISAGREEMENT: {other}, against: {source}")));
        }
        (Some((_, source)), Some((_, other))) if !source.contains(&other) => {
            *source += &format!("; {other}");
        }
        (None, further) => *evidence = further,
        _ => {}
    }
    Ok(())
}
