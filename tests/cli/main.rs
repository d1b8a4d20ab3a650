//! Drives the real binary, as its users do. One test program links faster than many.

mod benchmarks;
mod browser;
mod configuration;
mod cubes;
mod engines;
mod exports;
mod files_as_saved;
mod limits;
mod manual;
mod misbehaving;
mod pages;
mod pictures;
mod pipeline;
mod processes;
mod proofs;
mod reading;
mod real_solvers;
mod sabr;
mod slurm;
mod sokoban;
mod solving;
mod spin;
mod splitting;
mod static_puzzles;
mod stored;
mod support;
