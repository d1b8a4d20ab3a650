//! Decides formulas: with a portfolio of solvers, as a series of questions, in parts, or on a cluster.

mod cluster;
mod contest;
mod decider;
mod member;
mod parts;
mod portfolio;
mod series;
mod subject;
mod tracing;
mod workspace;

pub(crate) use cluster::{PART, solve_part};
pub(crate) use decider::Decider;
pub(super) use parts::{Parts, decide_in_parts};
pub(crate) use portfolio::Portfolio;
pub(crate) use series::Series;
pub(crate) use subject::Subject;
pub(crate) use tracing::Traced;
