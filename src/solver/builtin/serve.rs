//! The resident solver's own side: answers questions until its supervisor hangs up.

use std::ffi::OsStr;
use std::io::{self, BufReader, Write};
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;

use super::engine::Engine;
use crate::base::error::Result;
use crate::solver::process::own_rusage;
use crate::solver::wire::{Question, Reply, UNSATISFIABLE};

/// Questions and replies both use standard input, a socket, so the solver is free to print.
pub(super) fn serve<E: Engine>(new: impl Fn() -> E, options: &[&OsStr]) -> Result<i32> {
    let socket = UnixStream::from(io::stdin().as_fd().try_clone_to_owned()?);
    let mut questions = BufReader::with_capacity(1 << 16, &socket);
    let mut current = None;
    while let Some(question) = Question::read(&mut questions)? {
        current.take_if(|_| question.starts_afresh);
        let engine = match &mut current {
            Some(engine) => engine,
            None => {
                let engine = current.insert(new());
                options.iter().try_for_each(|option| engine.set(&option.to_string_lossy()))?;
                engine.declare(question.variables);
                engine
            }
        };
        (&socket).write_all(&answer(engine, question).to_bytes())?;
    }
    Ok(0)
}

fn answer(engine: &mut impl Engine, question: Question) -> Reply {
    let Question { variables, literals, mut assumptions, most_conflicts, .. } = question;
    let before = engine.counts();
    engine.add(&literals);
    drop(literals);
    let code = engine.solve(&assumptions, most_conflicts);
    let literals = if code == UNSATISFIABLE {
        assumptions.retain(|&assumption| engine.has_failed(assumption));
        assumptions
    } else {
        engine.model(code, variables)
    };
    let counts = engine.counts().zip(before);
    let counts = counts.map(|(after, before)| std::array::from_fn(|it| after[it] - before[it]));
    let usage = own_rusage();
    Reply { code, literals, counts, cpu: usage.cpu, peak_memory: usage.peak_memory }
}
