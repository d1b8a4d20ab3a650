//! WCNF and OPB: clauses of which some have weights.

use serde::Deserialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Format {
    #[default]
    Cnf,
    Wcnf,
    Opb,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Weight {
    /// The clause may be false, and then adds this to the objective.
    Soft(i64),
    /// The coefficients of the true literals add up to at least the degree, or to exactly that.
    Linear { coefficients: Vec<i64>, degree: i64, is_exact: bool },
}
