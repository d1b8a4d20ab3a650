//! The search over bounds, for the best answer and the proof that it is best.

mod baseline;
mod certify;
mod conclusion;
mod encoding;
mod frontier;
mod plan;
mod solve;
mod worker;

pub(crate) use solve::{Progress, solve};
