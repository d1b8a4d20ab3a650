//! Every input format, through the public library: what a writer here writes is read back, and
//! damage to one instance of a collection never costs another.

mod cube;
mod formula;
mod graphs;
mod grids;
mod logic;
mod sabr;
mod sokoban;
mod support;
