//! Checks the puzzles against breadth-first search, through the public library. This program is
//! not `puzzlesat`, so it also shows that the built-in solvers run in someone else's executable.

mod cube;
mod graphs;
mod logic;
mod parsers;
mod sabr;
mod sliding;
mod sokoban;

use std::num::NonZeroUsize;

use puzzlesat::{Report, Settings};
use rand::SeedableRng;

fn random(seed: u64) -> rand_chacha::ChaCha8Rng {
    rand_chacha::ChaCha8Rng::seed_from_u64(seed)
}

fn one_job(bound: Option<u32>) -> Settings {
    let mut settings = Settings::default();
    settings.jobs = Some(NonZeroUsize::MIN);
    settings.bound = bound;
    settings
}

fn cost(report: &Report) -> Option<u32> {
    report.answer.as_ref().and_then(|answer| answer.cost())
}

fn is_satisfiable(dimacs: &[u8]) -> bool {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, dimacs).unwrap();
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_puzzlesat"))
        .arg("run")
        .arg(file.path())
        .output()
        .unwrap();
    assert!(matches!(output.status.code(), Some(10 | 20)));
    output.status.code() == Some(10)
}
