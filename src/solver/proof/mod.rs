//! Checks the proof behind a refutation.

mod drat;
mod lrat;
mod steps;

use std::fs::File;
use std::io;
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::process::Stdio;

use super::config::{CheckerDefinition, Placeholder, compile};
use super::output::Tail;
use super::program::Program;
use super::{Call, ProofFormat, Solver, Undecided, Verdict, judgement, process};
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::base::wording::printable;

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
    pub(super) const BUILTIN_LRAT: &str = "builtin-lrat";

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
        match (&self.external, self.format_for(solver)) {
            (Some(external), _) => &external.name,
            (None, ProofFormat::Drat) => "dratify",
            (None, ProofFormat::Lrat) => Self::BUILTIN_LRAT,
        }
    }

    /// Refuses a solver that cannot write what it reads.
    pub(crate) fn admit(&self, solver: &Solver) -> Result<()> {
        let (name, format) = (printable(solver.name()), self.format_for(solver));
        if !solver.gives_proofs() {
            return Err(Error::usage(format!(
                "solver {name} gives no proof, so it cannot certify; use another, or give it a `proof` entry in solvers.yaml"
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
        let checked = match (&self.external, self.format_for(solver)) {
            (Some(external), _) => external.check(call, stop),
            (None, ProofFormat::Drat) => drat::check(call.cnf, &proof, stop),
            (None, ProofFormat::Lrat) => lrat::check(call.cnf, &proof, stop),
        };
        let name = self.name_for(solver);
        let rejected = |error| Error::solver(format!("{name} does not accept its proof: {error}"));
        Ok(checked.map_err(rejected)?.map_or_else(Verdict::Undecided, |()| Verdict::Unsatisfiable))
    }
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
    fn check(&self, call: &Call, stop: &Stop) -> Result<Result<(), Undecided>> {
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
            Err(undecided) => return Ok(Err(undecided)),
        };
        if self.definition.verified_exit.include(code)
            && compile(&self.definition.verified)?.is_match(output.bytes())
        {
            return Ok(Ok(()));
        }
        let last_words = output.last_words().unwrap_or_default();
        Err(Error::solver(format!("it exited with code {code}, and its output ends: {last_words}")))
    }
}
