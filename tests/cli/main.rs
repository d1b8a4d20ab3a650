//! Drives the real binary, as its users do. One test program links faster than many.

mod configuration;
mod cubes;
mod misbehaving;
mod pictures;
mod pipeline;
mod processes;
mod proofs;
mod reading;
mod real_solvers;
mod sokoban;
mod solving;
mod splitting;
mod static_puzzles;
mod support;
