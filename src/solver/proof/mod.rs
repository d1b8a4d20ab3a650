//! Checks the DRAT proof behind a refutation.

mod drat;
mod library;

use std::fs::File;
use std::io;
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::process::Stdio;

use super::config::{CheckerDefinition, Placeholder, compile};
use super::output::Tail;
use super::program::Program;
use super::{Call, Undecided, Verdict, judgement, process};
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;

/// Something that checks proofs. The default is the library that is linked in.
#[derive(Debug, Default)]
pub(crate) struct Checker {
    external: Option<External>,
}

#[derive(Debug)]
struct External {
    name: String,
    definition: CheckerDefinition,
    program: Program,
}

impl Checker {
    pub(super) fn external(name: &str, definition: CheckerDefinition, program: Program) -> Self {
        Self { external: Some(External { name: name.to_owned(), definition, program }) }
    }

    pub(crate) fn name(&self) -> &str {
        self.external.as_ref().map_or("dratify", |external| &external.name)
    }

    /// Unsatisfiable if the proof that `call` left holds, undecided at a limit, else an error.
    pub(crate) fn check(&self, call: &Call, stop: &Stop) -> Result<Verdict> {
        if !call.files.proof().is_file() {
            return Err(Error::solver("it wrote no proof"));
        }
        blank_out_header(&call.files.proof())?;
        let checked = match &self.external {
            None => library::check(call.cnf, &call.files.proof(), stop),
            Some(external) => external.check(call, stop),
        };
        let rejected =
            |error| Error::solver(format!("{} does not accept its proof: {error}", self.name()));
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
            Placeholder::Proof => call.files.proof().into(),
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
