//! Questions that take several formulas to answer, other than the search for the best cost.

mod backbone;
mod cutoff;
mod explain;
mod generator;
mod induction;
mod leg;
mod listing;
mod models;
mod self_test;

pub(crate) use backbone::{Backbone, backbone};
pub(crate) use cutoff::Cutoff;
pub(crate) use explain::{Conflict, Explanation, Round, explain};
pub(crate) use generator::generate;
pub(super) use induction::{Finding, INVARIANT, Induction};
pub(super) use leg::{ask, list};
pub(super) use listing::add_listing;
pub(crate) use models::Models;
pub(crate) use self_test::self_test;
