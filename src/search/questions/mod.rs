//! Questions that take several formulas to answer, other than the search for the best cost.

mod explain;
mod generator;
mod leg;
mod listing;
mod self_test;

pub(crate) use explain::{Explanation, explain};
pub(crate) use generator::generate;
pub(super) use leg::ask;
pub(super) use listing::add_listing;
pub(crate) use self_test::self_test;
