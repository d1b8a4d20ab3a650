//! Checks the proof behind a refutation.

mod drat;
mod kernel;
mod lrat;
mod steps;
mod trace;
mod watches;

use std::fs::File;
use std::io;
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::process::Stdio;

use drat::Drat;
use kernel::{Kernel, Step};
use lrat::Lrat;
pub(crate) use trace::{Lemma, Trace};

use super::config::{CheckerDefinition, Placeholder, compile};
use super::output::Tail;
use super::program::Program;
use super::{Call, ProofFormat, Solver, Undecided, Verdict, judgement, process};
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::stop::{Stop, StopReason};
use crate::base::wording::printable;
use crate::cnf::Cnf;

/// Something that checks proofs. The default is built in, and reads either format.
#[derive(Debug, Default)]
pub(crate) struct Checker {
    /// The format that it reads. With none, it is given whatever the solver writes.
    format: Option<ProofFormat>,
    external: Option<External>,
}

#[derive(Debug)]
struct External {
    name: String,
    definition: CheckerDefinition,
    program: Program,
}

impl Checker {
    pub(super) const BUILTIN: [(&str, ProofFormat); 2] =
        [("builtin-drat", ProofFormat::Drat), ("builtin-lrat", ProofFormat::Lrat)];

    pub(crate) fn builtin(format: ProofFormat) -> Self {
        Self { format: Some(format), external: None }
    }

    pub(super) fn external(name: &str, definition: CheckerDefinition, program: Program) -> Self {
        let format = definition.format;
        Self { format, external: Some(External { name: name.to_owned(), definition, program }) }
    }

    pub(crate) fn reads_only(&self, format: ProofFormat) -> bool {
        self.format == Some(format)
    }

    /// The format in which this solver is to write for it.
    pub(crate) fn format_for(&self, solver: &Solver) -> ProofFormat {
        self.format.unwrap_or_else(|| solver.own_proof_format())
    }

    pub(crate) fn name_for(&self, solver: &Solver) -> &str {
        let builtin = || Self::BUILTIN[self.format_for(solver) as usize].0;
        self.external.as_ref().map_or_else(builtin, |external| &external.name)
    }

    /// Refuses a solver that cannot write what it reads.
    pub(crate) fn admit(&self, solver: &Solver) -> Result<()> {
        let (name, format) = (printable(solver.name()), self.format_for(solver));
        if !solver.gives_proofs() {
            return Err(Error::usage(format!(
                "solver {name} gives no proof, so it cannot certify or be profiled; use another, or give it a `proof` entry in solvers.yaml"
            )));
        }
        solver.can_write(format).map_err(|cause| {
            let checker = printable(self.name_for(solver));
            Error::usage(format!(
                "{checker} reads {format}, which solver {name} does not write: {cause}; builtin-cadical writes DRAT and LRAT"
            ))
        })
    }

    /// Unsatisfiable if the proof that `call` left holds, undecided at a limit, else an error.
    pub(crate) fn check(&self, solver: &Solver, call: &Call, stop: &Stop) -> Result<Verdict> {
        let proof = call.proof_file();
        if !proof.is_file() {
            return Err(Error::solver("it wrote no proof"));
        }
        blank_out_header(&proof)?;
        let checked = match &self.external {
            Some(external) => external.check(call, stop),
            None => follow(call.cnf, &proof, self.format_for(solver), stop, &mut |_| {})
                .and_then(End::verdict),
        };
        let name = self.name_for(solver);
        let rejected = |error| Error::solver(format!("{name} does not accept its proof: {error}"));
        checked.map_err(rejected)
    }
}

/// How far the steps of a proof lead, when each of them follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Refuted,
    Open,
    Stopped(StopReason),
}

impl End {
    /// That of a proof which is meant to be a refutation.
    pub(crate) fn verdict(self) -> Result<Verdict> {
        match self {
            Self::Refuted => Ok(Verdict::Unsatisfiable),
            Self::Stopped(reason) => Ok(Verdict::Undecided(Undecided::Stopped(reason))),
            Self::Open => Err(Error::input("it ends without reaching a contradiction")),
        }
    }
}

/// Checks the steps in turn, and lets each be seen.
fn follow(
    cnf: &Cnf,
    proof: &Path,
    format: ProofFormat,
    stop: &Stop,
    see: &mut dyn FnMut(Step),
) -> Result<End> {
    let (mut kernel, mut lrat) = (Kernel::new(cnf, see), Lrat::new(cnf));
    let mut drat =
        (format == ProofFormat::Drat).then(|| Drat::new(cnf, &mut kernel)).transpose()?;
    let (source, mut stopped) = (files::open(proof)?, None);
    if !kernel.is_refuted {
        steps::for_each(source, format, |is_deletion, numbers| {
            match &mut drat {
                Some(drat) => drat.take(&mut kernel, is_deletion, numbers)?,
                None => lrat.take(&mut kernel, is_deletion, numbers)?,
            }
            stopped = stop.reason();
            Ok(!kernel.is_refuted && stopped.is_none())
        })?;
    }
    Ok(if kernel.is_refuted { End::Refuted } else { stopped.map_or(End::Open, End::Stopped) })
}

#[cfg(test)]
fn verdict_on(clauses: &[&[i32]], proof: &str, format: ProofFormat) -> Result<()> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, proof).unwrap();
    let end = follow(&Cnf::from_clauses(clauses), file.path(), format, &Stop::new(), &mut |_| {})?;
    end.verdict().map(|verdict| assert_eq!(verdict, Verdict::Unsatisfiable))
}

/// PicoSAT opens with a `%` line, which drat-trim takes for a binary proof.
fn blank_out_header(proof: &Path) -> io::Result<()> {
    let mut start = [0; 512];
    let len = File::open(proof)?.read_at(&mut start, 0)?;
    match start[..len].iter().position(|&byte| byte == b'\n') {
        Some(end) if start[0] == b'%' => {
            File::options().write(true).open(proof)?.write_all_at(&vec![b' '; end], 0)
        }
        _ => Ok(()),
    }
}

impl External {
    fn check(&self, call: &Call, stop: &Stop) -> Result<Verdict> {
        let value_of = |placeholder| match placeholder {
            Placeholder::Proof => call.proof_file().into(),
            _ => call.files.cnf.clone().into(),
        };
        let arguments: Vec<_> =
            self.definition.command[1..].iter().map(|argument| argument.fill(value_of)).collect();
        let mut command = self.program.command(&arguments)?;
        command.stdin(Stdio::null()).env("TMPDIR", &call.files.scratch);
        let mut output = Tail::default();
        let (ending, _) = process::supervise(command, call.memory_limit, stop, &mut |_, bytes| {
            output.push(bytes)
        })?;
        let code = match judgement::exit_code(ending)? {
            Ok(code) => code,
            Err(undecided) => return Ok(Verdict::Undecided(undecided)),
        };
        if self.definition.verified_exit.include(code)
            && compile(&self.definition.verified)?.is_match(output.bytes())
        {
            return Ok(Verdict::Unsatisfiable);
        }
        let last_words = output.last_words().unwrap_or_default();
        Err(Error::solver(format!("it exited with code {code}, and its output ends: {last_words}")))
    }
}
