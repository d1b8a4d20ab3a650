//! Formulas: named variables and rules, gadgets, DIMACS and the sidecar. Knows no puzzle or solver.

mod builder;
mod clauses;
pub(crate) mod dimacs;
mod facts;
mod formula;
mod gadgets;
mod limits;
mod literal;
mod model;
pub(crate) mod parts;
mod propagation;
mod readable;
mod residue;
mod shuffle;
pub(crate) mod sidecar;
pub(crate) mod stored;
mod symbols;
mod table;
#[cfg(test)]
pub(crate) mod testing;

pub(crate) use builder::{Builder, Rule};
pub(crate) use clauses::{Cnf, MOST_VARIABLES};
pub(crate) use facts::Facts;
pub(crate) use formula::{Comments, Formula, Manner};
pub(crate) use gadgets::{AtMostOne, Integer};
pub(crate) use limits::ensure_fits;
pub(crate) use literal::Lit;
pub(crate) use model::Model;
pub(crate) use propagation::Propagator;
pub(crate) use readable::{Readable, RuleIndex};
pub(crate) use residue::Residue;
pub(crate) use symbols::{Axis, Symbols};
pub(crate) use table::{Entry, Table};
