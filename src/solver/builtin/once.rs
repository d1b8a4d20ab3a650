//! Makes an ordinary solver of an engine: DIMACS in, `s` and `v` lines out.

use std::io::{self, Write};
use std::path::Path;

use super::engine::Engine;
use crate::base::error::Result;
use crate::cnf::dimacs;
use crate::solver::wire::{SATISFIABLE, UNSATISFIABLE};

/// Gives the engine the formula in a file or on standard input, and returns the number of variables.
pub(super) fn load(engine: &mut dyn Engine, file: Option<&Path>) -> Result<i32> {
    let parsed = match file {
        Some(path) => dimacs::read_file(path)?,
        None => dimacs::read(io::stdin().lock())?,
    };
    let variables = parsed.cnf.variables() as i32;
    engine.declare(variables);
    for clause in parsed.cnf.clauses() {
        engine.add(clause);
        engine.add(&[0]);
    }
    Ok(variables)
}

/// Prints the `s` and `v` lines, and returns `code`.
pub(super) fn print_verdict(
    out: impl Write,
    engine: &mut dyn Engine,
    code: i32,
    variables: i32,
) -> Result<i32> {
    let mut out = io::BufWriter::new(out);
    match code {
        SATISFIABLE => dimacs::write_satisfiable(&mut out, engine.model(code, variables))?,
        UNSATISFIABLE => writeln!(out, "s UNSATISFIABLE")?,
        _ => writeln!(out, "s UNKNOWN")?,
    }
    out.flush()?;
    Ok(code)
}
