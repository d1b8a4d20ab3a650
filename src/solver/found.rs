//! A solver that has been found: who it is, the hints that it takes, and its supervised run.

use std::ffi::OsString;
use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::OnceLock;

use itertools::Itertools;

use super::config::{Placeholder, SolverDefinition, Template};
use super::listener::Listener;
use super::output::with_last_words;
use super::process::{self, Ending, Usage};
use super::program::Program;
use super::statistics::Statistics;
use super::{Call, CallFiles, Finished, Verdict, judgement, version};
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::base::wording::printable;
use crate::cnf::{Cnf, Manner, dimacs};

/// A definition whose executable has been found.
#[derive(Debug)]
pub(crate) struct Solver {
    name: String,
    bare_name: String,
    /// The arguments that came with its name.
    added: Vec<Template>,
    definition: SolverDefinition,
    pub(super) program: Program,
    statistics: Statistics,
    version: OnceLock<String>,
    takes_ordered: OnceLock<bool>,
    takes_plain: OnceLock<bool>,
}

impl Solver {
    pub(super) fn new(name: &str, definition: SolverDefinition, program: Program) -> Result<Self> {
        Ok(Self {
            name: name.to_owned(),
            bare_name: name.to_owned(),
            added: Vec::new(),
            statistics: Statistics::new(&definition.statistics)?,
            definition,
            program,
            version: OnceLock::new(),
            takes_ordered: OnceLock::new(),
            takes_plain: OnceLock::new(),
        })
    }

    /// The same solver with more arguments, under a name that tells it from the one without.
    pub(super) fn with_arguments(self, name: String, arguments: &[String]) -> Result<Self> {
        if matches!(self.program, Program::Library(_)) && !arguments.is_empty() {
            let name = printable(&self.name);
            return Err(Error::usage(format!(
                "solver {name} is a library, and takes no arguments"
            )));
        }
        Ok(Self { name, added: arguments.iter().map(|it| Template::text(it)).collect(), ..self })
    }

    /// With any arguments that came with it.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Its configured name or its path.
    pub(crate) fn bare_name(&self) -> &str {
        &self.bare_name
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
            Program::External(path) | Program::Library(path) => {
                version::checksum(path).unwrap_or_default()
            }
            Program::Builtin(_) => self.binary(),
        };
        let SolverDefinition { command, seed, threads, proof, plain, .. } = &self.definition;
        let always = [&command[1..], &self.added].concat();
        let options = [&always, seed, threads, proof, plain, self.hints(Manner::Ordered)]
            .map(|templates| templates.iter().map(Template::outline).collect_vec());
        // An argument may be a script or an archive, of which the executable is only the interpreter.
        let files = options[0].iter().map(Path::new).filter(|path| path.is_file());
        let files: Vec<_> = files.flat_map(version::checksum).collect();
        serde_json::json!([executable, self.version(), options, files]).to_string()
    }

    pub(crate) fn gives_proofs(&self) -> bool {
        self.definition.uses(Placeholder::Proof)
    }

    /// Whether, as a resident, it keeps its clauses and what it has learnt from them.
    pub(crate) fn is_incremental(&self) -> bool {
        self.program.is_incremental()
    }

    pub(crate) fn takes_seeds(&self) -> bool {
        self.definition.uses(Placeholder::Seed)
    }

    pub(crate) fn takes_threads(&self) -> bool {
        self.definition.uses(Placeholder::Threads)
    }

    /// The arguments that it gets for a formula of this manner.
    pub(crate) fn hints_shown(&self, manner: Manner) -> Vec<String> {
        self.hints(manner).iter().map(Template::outline).collect()
    }

    fn hints(&self, manner: Manner) -> &[Template] {
        let SolverDefinition { plain, ordered, .. } = &self.definition;
        let ordered = ordered.as_ref().filter(|ordered| {
            let is_taken = || ordered.is_for(self.version()) && self.takes(&ordered.arguments);
            manner == Manner::Ordered && *self.takes_ordered.get_or_init(is_taken)
        });
        match (manner, ordered) {
            (Manner::Usual, _) => &[],
            (_, Some(ordered)) => &ordered.arguments,
            _ if *self.takes_plain.get_or_init(|| self.takes(plain)) => plain,
            _ => &[],
        }
    }

    /// Options come and go between releases and builds, and may clash with those that the user
    /// added. Where either is feared, the solver is asked: it gets them with a formula of one clause.
    fn takes(&self, hints: &[Template]) -> bool {
        let trial = || -> Result<bool> {
            let folder = tempfile::Builder::new().prefix("puzzlesat-").tempdir()?;
            let (cnf, stem) = (Cnf::from_clauses([[1]]), folder.path().join("trial"));
            let scratch = folder.path().to_owned();
            let files =
                CallFiles { cnf: stem.with_extension("cnf"), stem, scratch, keeps_logs: false };
            dimacs::write(&mut File::create(&files.cnf)?, &cnf, &[])?;
            let call = Call {
                cnf: &cnf,
                files: &files,
                seed: 0,
                threads: 1,
                wants_proof: false,
                manner: Manner::Usual,
                memory_limit: None,
                echo: None,
            };
            let stop = Stop::new().child(Some(version::PATIENCE));
            Ok(self.run_with(hints, &call, &stop).verdict.is_ok())
        };
        let is_in_doubt = self.definition.try_hints || !self.added.is_empty();
        hints.is_empty() || !is_in_doubt || trial().unwrap_or(true)
    }

    /// Its arguments without the formula, if it can be resident with them.
    pub(super) fn resident_arguments(&self, manner: Manner, seed: u32) -> Option<Vec<OsString>> {
        if !self.program.can_reside_with(&[]) {
            return None;
        }
        let templates = self.definition.arguments(self.hints(manner), &self.added, seed, false);
        let options = templates.filter(|it| !it.has(Placeholder::Cnf)).collect_vec();
        let needs_more = |it: &&Template| it.as_text().is_none() && !it.has(Placeholder::Seed);
        let arguments = options.iter().map(|it| it.fill(|_| seed.to_string().into())).collect_vec();
        (!options.iter().any(needs_more) && self.program.can_reside_with(&arguments))
            .then_some(arguments)
    }

    pub(crate) fn run(&self, call: &Call, stop: &Stop) -> Finished {
        self.run_with(self.hints(call.manner), call, stop)
    }

    fn run_with(&self, hints: &[Template], call: &Call, stop: &Stop) -> Finished {
        let templates = self.definition.arguments(hints, &self.added, call.seed, call.wants_proof);
        let arguments = templates.map(|it| it.fill(|hole| call.value_of(hole))).collect_vec();
        let mut listener = Listener::new(self.definition.output, call);
        let mut usage = Usage::default();
        let verdict = self.command(&arguments, call.files).and_then(|command| {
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
        Finished {
            verdict: verdict.map_err(|error| {
                self.blame(with_last_words(&error, &listener.stdout, &listener.stderr))
            }),
            arguments: arguments.iter().map(|it| it.to_string_lossy().into_owned()).collect(),
            usage,
            statistics: self
                .statistics
                .found_in(&[listener.stdout.bytes(), listener.stderr.bytes()]),
        }
    }

    pub(crate) fn blame(&self, fault: impl std::fmt::Display) -> Error {
        Error::solver(format!("solver {} failed: {fault}", printable(&self.name)))
    }

    fn command(&self, arguments: &[OsString], files: &CallFiles) -> Result<Command> {
        let stdin = match self.definition.formula_at() {
            Some(_) => Stdio::null(),
            None => File::open(&files.cnf)
                .map_err(|cause| Error::io("read", &files.cnf, &cause))?
                .into(),
        };
        let mut command = self.program.command(arguments)?;
        command.stdin(stdin).env("TMPDIR", &files.scratch);
        Ok(command)
    }

    fn judge(&self, listener: &mut Listener, ending: Ending, call: &Call) -> Result<Verdict> {
        let code = match judgement::exit_code(ending)? {
            Ok(code) => code,
            Err(undecided) => return Ok(Verdict::Undecided(undecided)),
        };
        listener.finish(&call.files.result())?;
        judgement::judge(&listener.transcript, code, &self.definition, call.cnf)
    }
}
