//! One engine for puzzles of moves. State the rules as a [`Model`], and it derives the encoding,
//! the bounds and the first answers. [`Moves`] has an example.

mod analysis;
mod encode;
mod legs;
mod model;
mod pieces;
mod planner;
mod replay;
mod witness;

pub use model::{Fact, Model, Move};
pub use planner::{Moves, Planner};
