//! One solver on one formula: its command line, its supervised run, and the judgement of it.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

use regex::bytes::Regex;

use super::config::{Placeholder, SolverDefinition, Template, compile};
use super::listener::Listener;
use super::output::Tail;
use super::process::{self, Ending, Usage};
use super::program::Program;
use super::{Verdict, verdict, version};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::stop::Stop;
use crate::base::wording::printable;
use crate::cnf::{Cnf, Manner};

/// A definition whose executable has been found.
#[derive(Debug)]
pub(crate) struct Solver {
    name: String,
    definition: SolverDefinition,
    program: Program,
    statistics: Vec<(String, Regex)>,
    version: OnceLock<String>,
    takes_ordered: OnceLock<bool>,
}

/// What one run is given.
pub(crate) struct Call<'a> {
    pub(crate) cnf: &'a Cnf,
    pub(crate) files: &'a CallFiles,
    /// Zero leaves the solver its own default, which matters since MiniSat refuses a zero.
    pub(crate) seed: u32,
    pub(crate) threads: usize,
    pub(crate) wants_proof: bool,
    pub(crate) manner: Manner,
    pub(crate) memory_limit: Option<u64>,
}

/// Where one run reads and writes.
pub(crate) struct CallFiles {
    /// The formula, as strict DIMACS.
    pub(crate) cnf: PathBuf,
    /// The run's files are named by this path and an ending.
    pub(crate) stem: PathBuf,
    /// Becomes the solver's `TMPDIR`, so that its own temporary files go when it does.
    pub(crate) scratch: PathBuf,
    pub(crate) keeps_logs: bool,
}

impl CallFiles {
    pub(crate) fn proof(&self) -> PathBuf {
        self.stem.with_added_extension("drat")
    }

    fn result(&self) -> PathBuf {
        self.stem.with_added_extension("result")
    }
}

/// How one run ended.
pub(crate) struct Finished {
    pub(crate) verdict: Result<Verdict>,
    pub(crate) usage: Usage,
    /// Only those that the solver printed.
    pub(crate) statistics: BTreeMap<String, u64>,
}

impl Solver {
    pub(super) fn new(name: &str, definition: SolverDefinition, program: Program) -> Result<Self> {
        let compiled = definition
            .statistics
            .iter()
            .map(|(name, pattern)| Ok((name.clone(), compile(pattern)?)));
        let statistics = compiled.collect::<Result<_>>()?;
        Ok(Self {
            name: name.to_owned(),
            definition,
            program,
            statistics,
            version: OnceLock::new(),
            takes_ordered: OnceLock::new(),
        })
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn binary(&self) -> String {
        self.program.shown()
    }

    /// Probed on first use.
    pub(crate) fn version(&self) -> &str {
        self.version.get_or_init(|| version::of(&self.program, self.definition.version.as_ref()))
    }

    /// Changes when its executable or its options do.
    pub(crate) fn fingerprint(&self) -> String {
        let executable = match &self.program {
            Program::External(path) => version::checksum(path).unwrap_or_default(),
            Program::Builtin(_) => self.binary(),
        };
        let SolverDefinition { command, seed, threads, proof, plain, .. } = &self.definition;
        let placeholder = |placeholder: Placeholder| format!("{placeholder:?}").into();
        let ordered = self.arguments_for(Manner::Ordered);
        let options = [&command[1..], seed, threads, proof, plain, ordered].map(|templates| {
            templates
                .iter()
                .map(|it| it.fill(placeholder).display().to_string())
                .collect::<Vec<_>>()
        });
        // An argument may be a script or an archive, of which the executable is only the interpreter.
        let files = options[0].iter().map(Path::new).filter(|path| path.is_file());
        let files: Vec<_> = files.flat_map(version::checksum).collect();
        serde_json::json!([executable, self.version(), options, files]).to_string()
    }

    pub(crate) fn gives_proofs(&self) -> bool {
        self.definition.uses(Placeholder::Proof)
    }

    pub(crate) fn takes_seeds(&self) -> bool {
        self.definition.uses(Placeholder::Seed)
    }

    pub(crate) fn takes_threads(&self) -> bool {
        self.definition.uses(Placeholder::Threads)
    }

    pub(crate) fn run(&self, call: &Call, stop: &Stop) -> Finished {
        let mut listener = Listener::new(self.definition.output, call.cnf);
        let mut usage = Usage::default();
        let verdict = self.command(call).and_then(|command| {
            listener.open_logs(call.files)?;
            let ended =
                process::supervise(command, call.memory_limit, stop, &mut |stream, bytes| {
                    listener.take(stream, bytes)
                });
            let (ending, used) = ended
                .map_err(|cause| Error::solver(format!("cannot run {}: {cause}", self.binary())))?;
            usage = used;
            self.judge(&mut listener, ending, call)
        });
        let explained = |error: Error| {
            let last_words =
                listener.stderr.last_words().map(|words| format!("; its stderr ends: {words}"));
            let last_words = last_words
                .or_else(|| Some(format!("; its output ends: {}", listener.stdout.last_words()?)));
            let message = format!(
                "solver {} failed: {error}{}",
                printable(&self.name),
                last_words.unwrap_or_default()
            );
            Error::new(ErrorKind::Solver, message)
        };
        Finished {
            verdict: verdict.map_err(explained),
            usage,
            statistics: self.statistics_in(&listener),
        }
    }

    fn arguments_for(&self, manner: Manner) -> &[Template] {
        match (manner, &self.definition.ordered) {
            (Manner::Usual, _) => &[],
            (Manner::Ordered, Some(ordered))
                if *self.takes_ordered.get_or_init(|| ordered.is_for(self.version())) =>
            {
                &ordered.arguments
            }
            (Manner::Plain | Manner::Ordered, _) => &self.definition.plain,
        }
    }

    /// Options go before the formula, except those for the proof, which go last.
    fn command(&self, call: &Call) -> Result<Command> {
        let SolverDefinition { command, seed, threads, proof, .. } = &self.definition;
        let formula_at = command.iter().position(|argument| argument.has(Placeholder::Cnf));
        let (before, after) = command[1..].split_at(formula_at.unwrap_or(command.len()) - 1);
        let seed = seed.iter().filter(|_| call.seed != 0);
        let tuning = self.arguments_for(call.manner);
        let proof = proof.iter().filter(|_| call.wants_proof);
        let value_of = |placeholder| -> OsString {
            match placeholder {
                Placeholder::Cnf => call.files.cnf.clone().into(),
                Placeholder::Result => call.files.result().into(),
                Placeholder::Proof => call.files.proof().into(),
                Placeholder::Seed => call.seed.to_string().into(),
                Placeholder::Threads => call.threads.to_string().into(),
            }
        };
        let templates =
            before.iter().chain(tuning).chain(seed).chain(threads).chain(after).chain(proof);
        let arguments: Vec<_> = templates.map(|argument| argument.fill(value_of)).collect();
        let stdin = match formula_at {
            Some(_) => Stdio::null(),
            None => File::open(&call.files.cnf)
                .map_err(|cause| Error::io("read", &call.files.cnf, &cause))?
                .into(),
        };
        let mut command = self.program.command(&arguments)?;
        command.stdin(stdin).env("TMPDIR", &call.files.scratch);
        Ok(command)
    }

    fn judge(&self, listener: &mut Listener, ending: Ending, call: &Call) -> Result<Verdict> {
        let code = match verdict::exit_code(ending)? {
            Ok(code) => code,
            Err(undecided) => return Ok(Verdict::Undecided(undecided)),
        };
        listener.finish(&call.files.result())?;
        verdict::judge(&listener.transcript, code, self.definition.unsatisfiable_exit, call.cnf)
    }

    fn statistics_in(&self, listener: &Listener) -> BTreeMap<String, u64> {
        let last_count = |pattern: &Regex, tail: &Tail| {
            let captured = pattern.captures_iter(tail.bytes()).last()?.get(1)?;
            count(str::from_utf8(captured.as_bytes()).ok()?)
        };
        let found = |(name, pattern): &(String, Regex)| {
            let count = last_count(pattern, &listener.stdout)
                .or_else(|| last_count(pattern, &listener.stderr));
            Some((name.clone(), count?))
        };
        self.statistics.iter().filter_map(found).collect()
    }
}

/// `1234`, or an abbreviation such as `34K`.
fn count(text: &str) -> Option<u64> {
    let scaled =
        [("K", 1e3), ("M", 1e6), ("G", 1e9), ("", 1.0)].into_iter().find_map(|(unit, scale)| {
            Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * scale)
        });
    text.parse().ok().or(scaled.map(|count| count.round() as u64))
}

#[cfg(test)]
mod tests {
    use super::count;

    #[test]
    fn counts_may_be_abbreviated() {
        let counts = ["007", "34K", "1.5M", "9007199254740993", "x"].map(count);
        assert_eq!(
            counts,
            [Some(7), Some(34_000), Some(1_500_000), Some(9_007_199_254_740_993), None]
        );
    }
}
