//! Solves a sliding puzzle through the library, and then goes through the pipeline by hand:
//! `cargo run --release --example pipeline -- cadical`

use std::error::Error;
use std::process::Command;

use puzzlesat::{Encoded, Instance, Options, Settings};

fn main() -> Result<(), Box<dyn Error>> {
    let instance = Instance::parse("sliding", "8 1 3 / 4 0 2 / 7 6 5", &Options::new())?;
    let report = instance.solve(&Settings::default())?;
    let answer = report.answer.ok_or("there is no answer")?;
    println!("{}: {}", report.status, answer.text());

    let Some(solver) = std::env::args_os().nth(1) else {
        println!("name a SAT solver to encode, solve and decode step by step");
        return Ok(());
    };
    let folder = tempfile::tempdir()?;
    let cnf = folder.path().join("board.cnf");
    instance.encode(answer.cost())?.save(&cnf)?;
    let output = Command::new(solver).arg(&cnf).output()?;
    // From here on only the two files are needed, so this could be another program.
    let decoded = Encoded::open(&cnf)?.decode(&output.stdout[..])?;
    println!("decoded: {}", decoded.answer.ok_or("the solver found no model")?.text());
    Ok(())
}
