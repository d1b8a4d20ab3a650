//! The search over bounds, for the best answer and the proof that it is best.

mod baseline;
mod certify;
mod common;
mod conclusion;
mod encoding;
mod frontier;
mod invariant_search;
mod plan;
mod search;
mod solve;
mod worker;

pub(crate) use search::Progress;
pub(crate) use solve::solve;
