//! Checks the puzzles against breadth-first search, through the public library. This program is
//! not `puzzlesat`, so it also shows that the built-in solvers run in someone else's executable.

mod cube;
mod cube_goals;
mod graphs;
mod logic;
mod minizinc;
mod moves;
mod parsers;
mod sabr;
mod sliding;
mod sokoban;
mod sudoku;
mod twisty;

use std::num::NonZeroUsize;

use puzzlesat::{Instance, Report, Settings};
use rand::SeedableRng;

fn random(seed: u64) -> rand_chacha::ChaCha8Rng {
    rand_chacha::ChaCha8Rng::seed_from_u64(seed)
}

fn one_job(bound: Option<u32>) -> Settings {
    let mut settings = Settings::default();
    settings.jobs = Some(NonZeroUsize::MIN);
    settings.bound = bound.map(i64::from);
    settings
}

/// With all its answers, if it has any.
fn listed(instance: &Instance) -> Report {
    let mut settings = one_job(None);
    (settings.count, settings.timeout) = (NonZeroUsize::new(100_000), None);
    let report = instance.solve(&settings).unwrap();
    assert_eq!(report.all_listed(), report.answer.is_some(), "{instance:?}: {report:?}");
    report
}

fn cost(report: &Report) -> Option<u32> {
    report.answer.as_ref().and_then(|answer| answer.cost()?.try_into().ok())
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
