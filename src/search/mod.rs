//! Chooses which formulas to solve and with what, and reports the outcome. Knows no particular puzzle.
//!
//! Each of `types`, `deciding`, `questions` and `bounds` imports only from those before it.

mod bounds;
mod deciding;
mod encoded;
mod formulas;
mod named_values;
mod questions;
mod replays;
pub(crate) mod shrink;
mod types;

pub(crate) use bounds::{Progress, solve};
pub(crate) use deciding::{Decider, PART, Portfolio, Subject, Traced, solve_part};
pub use encoded::Encoded;
pub(crate) use encoded::Purpose;
pub use formulas::Outcome;
pub(crate) use named_values::{NamedValues, named_values};
pub(crate) use questions::{
    Backbone, Conflict, Cutoff, Explanation, Models, Round, backbone, explain, generate, self_test,
};
pub(crate) use types::{Cluster, FLAGS, Flag, Flags, Scope, Value};
pub use types::{Engine, Report, Run, RunResult, Settings, Status};
