//! A solver that has been found: its identity, the hints that it takes, and its supervised run.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::OnceLock;

use itertools::Itertools;

use super::config::{Placeholder, ProofFormat, SolverDefinition, Template};
use super::listener::Listener;
use super::output::with_last_words;
use super::process::{self, Ending, Usage};
use super::program::Program;
use super::statistics::Statistics;
use super::{Call, CallFiles, Finished, Verdict, judgement, version};
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::base::wording::printable;
use crate::cnf::{Cnf, Format, Hint, dimacs};

/// A definition whose executable has been found.
#[derive(Clone, Debug)]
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
        let added: Result<Vec<_>, _> = arguments.iter().cloned().map(Template::try_from).collect();
        let added = added.map_err(|cause| Error::usage(cause).at(printable(&name)))?;
        Ok(Self { name, definition: self.definition.giving_way_to(&added), added, ..self })
    }

    fn uses(&self, placeholder: Placeholder) -> bool {
        self.definition.uses(placeholder) || self.added.iter().any(|it| it.has(placeholder))
    }

    /// Refuses a solver that fails with the arguments that came with its name, on any formula.
    pub(crate) fn try_arguments(&self) -> Result<()> {
        let refusal = (!self.added.is_empty()).then(|| self.refusal(&[], None)).flatten();
        refusal.map_or(Ok(()), |error| {
            Err(Error::usage(format!(
                "{error}; that was on one clause, so are its arguments right?"
            )))
        })
    }

    /// Whether some hint would give it an option.
    pub(crate) fn takes_hints(&self) -> bool {
        [Hint::Plain, Hint::Ordered].iter().any(|&hint| !self.hints(hint).is_empty())
    }

    pub(crate) fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// Its name, with any arguments that the user added.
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
        let SolverDefinition { command, seed, threads, proof, lrat, plain, .. } = &self.definition;
        // Saved runs have no checker, so `lrat` matters to them only where there is no `proof`.
        let proof = if proof.is_empty() { lrat } else { proof };
        let always = [&command[1..], &self.added].concat();
        let options = [&always, seed, threads, proof, plain, self.hints(Hint::Ordered)]
            .map(|templates| templates.iter().map(Template::outline).collect_vec());
        // An argument may be a script or an archive, of which the executable is only the interpreter.
        let files = options[0].iter().map(Path::new).filter(|path| path.is_file());
        let files: Vec<_> = files.flat_map(version::checksum).collect();
        serde_json::json!([executable, self.version(), options, files]).to_string()
    }

    /// Whether its refutations count without confirmation.
    pub(crate) fn is_trusted(&self) -> bool {
        self.definition.trusted || matches!(self.program, Program::Builtin(_))
    }

    /// Whether it may run a program that its [fingerprint](Self::fingerprint) does not cover: it
    /// begins with `#!`, or it has an argument that could name one, as `python3` and `env` do.
    pub(crate) fn is_a_script(&self) -> bool {
        let Program::External(path) = &self.program else { return false };
        let mut start = [0; 2];
        let _ = File::open(path).and_then(|mut file| file.read_exact(&mut start));
        let is_an_operand = |word: &Template| {
            let is_a_name = |text: &str| !text.starts_with('-') && text.parse::<f64>().is_err();
            word.as_text().is_some_and(is_a_name) || word.outline().contains(' ')
        };
        start == *b"#!" || self.definition.command[1..].iter().chain(&self.added).any(is_an_operand)
    }

    /// The format in which it gets a formula. Any format can hold clauses alone.
    pub(crate) fn format_for(&self, format: Format) -> Result<Format> {
        self.definition.format_for(format).ok_or_else(|| {
            Error::usage(format!(
                "solver {} does not read {}; if it does, add `{}` to its `reads` in solvers.yaml",
                printable(&self.name),
                format.name(),
                format.ending()
            ))
        })
    }

    pub(crate) fn gives_proofs(&self) -> bool {
        self.uses(Placeholder::Proof) || !self.definition.lrat.is_empty()
    }

    /// DRAT, unless it has only `lrat`, or was named with the option that `lrat` begins with.
    pub(super) fn own_proof_format(&self) -> ProofFormat {
        let is_asked = |option| {
            let mut values = self.added.iter().filter_map(|it| it.as_text()?.strip_prefix(option));
            values.any(|value| matches!(value, "" | "=1" | "=true"))
        };
        match self.definition.lrat.first() {
            Some(_) if !self.uses(Placeholder::Proof) => ProofFormat::Lrat,
            Some(first) if first.as_text().is_some_and(is_asked) => ProofFormat::Lrat,
            _ => ProofFormat::Drat,
        }
    }

    /// Fails with the reason if the solver cannot write proofs in this format.
    pub(super) fn can_write(&self, format: ProofFormat) -> Result<(), String> {
        let lacks = |key| Err(format!("it has no `{key}` entry in solvers.yaml"));
        match format {
            ProofFormat::Drat if !self.uses(Placeholder::Proof) => lacks("proof"),
            ProofFormat::Drat if self.own_proof_format() == format => Ok(()),
            ProofFormat::Drat => Err("its arguments ask for LRAT".to_owned()),
            ProofFormat::Lrat if self.definition.lrat.is_empty() => lacks("lrat"),
            ProofFormat::Lrat => self.refusal(&[], Some(format)).map_or(Ok(()), |error| {
                Err(format!("version {} was tried, and {error}", printable(self.version())))
            }),
        }
    }

    pub(crate) fn proof_formats(&self) -> Vec<ProofFormat> {
        let formats = [ProofFormat::Drat, ProofFormat::Lrat].into_iter();
        formats.filter(|&format| self.can_write(format).is_ok()).collect()
    }

    /// Whether, as a resident, it keeps its clauses and what it has learnt from them.
    pub(crate) fn is_incremental(&self) -> bool {
        self.program.is_incremental()
    }

    pub(crate) fn takes_seeds(&self) -> bool {
        self.uses(Placeholder::Seed)
    }

    pub(crate) fn takes_threads(&self) -> bool {
        self.uses(Placeholder::Threads)
    }

    /// The arguments that it gets for a formula with this hint.
    pub(crate) fn hints_shown(&self, hint: Hint) -> Vec<String> {
        self.hints(hint).iter().map(Template::outline).collect()
    }

    fn hints(&self, hint: Hint) -> &[Template] {
        let SolverDefinition { plain, ordered, .. } = &self.definition;
        let ordered = ordered.as_ref().filter(|ordered| {
            let is_taken = || ordered.is_for(self.version()) && self.takes(&ordered.arguments);
            hint == Hint::Ordered && *self.takes_ordered.get_or_init(is_taken)
        });
        match (hint, ordered) {
            (Hint::None, _) => &[],
            (_, Some(ordered)) => &ordered.arguments,
            _ if *self.takes_plain.get_or_init(|| self.takes(plain)) => plain,
            _ => &[],
        }
    }

    fn takes(&self, hints: &[Template]) -> bool {
        hints.is_empty() || self.refusal(hints, None).is_none()
    }

    /// Options come and go between releases and builds, and may clash with those that the user
    /// added. Where that may be so, the solver is tried with them on a formula of one clause.
    fn refusal(&self, hints: &[Template], proof: Option<ProofFormat>) -> Option<Error> {
        if !self.definition.try_hints && self.added.is_empty() {
            return None;
        }
        let folder = tempfile::Builder::new().prefix("puzzlesat-").tempdir().ok()?;
        let (cnf, stem) = (Cnf::from_clauses([[1]]), folder.path().join("trial"));
        let scratch = folder.path().to_owned();
        let files = CallFiles { cnf: stem.with_extension("cnf"), stem, scratch, keeps_logs: false };
        dimacs::write(&mut File::create(&files.cnf).ok()?, &cnf, &[]).ok()?;
        let call = Call {
            cnf: &cnf,
            files: &files,
            seed: 0,
            threads: 1,
            proof,
            hint: Hint::None,
            memory_limit: None,
            echo: None,
        };
        self.run_with(hints, &call, &Stop::new().child(Some(version::PATIENCE))).verdict.err()
    }

    /// Its arguments without the formula, if it can be resident with them.
    pub(super) fn resident_arguments(&self, hint: Hint, seed: u32) -> Option<Vec<OsString>> {
        if !self.program.can_reside_with(&[]) {
            return None;
        }
        let templates = self.definition.arguments(self.hints(hint), &self.added, seed, None);
        let options = templates.filter(|it| !it.has(Placeholder::Cnf)).collect_vec();
        let needs_more = |it: &&Template| it.as_text().is_none() && !it.has(Placeholder::Seed);
        let arguments = options.iter().map(|it| it.fill(|_| seed.to_string().into())).collect_vec();
        (!options.iter().any(needs_more) && self.program.can_reside_with(&arguments))
            .then_some(arguments)
    }

    pub(crate) fn run(&self, call: &Call, stop: &Stop) -> Finished {
        self.run_with(self.hints(call.hint), call, stop)
    }

    /// Writes the formula again if the solver does not read the file that is there.
    fn rewritten(&self, Call { cnf, files, .. }: &Call) -> Result<Option<CallFiles>> {
        let format = self.format_for(cnf.format())?;
        if format == cnf.format() {
            return Ok(None);
        }
        let path = files.stem.with_added_extension(format.ending());
        let written = File::create(&path).and_then(|mut file| cnf.write_as(format, &mut file, &[]));
        written.map_err(|cause| Error::io("write", &path, &cause))?;
        Ok(Some(CallFiles { cnf: path, ..(*files).clone() }))
    }

    fn run_with(&self, hints: &[Template], call: &Call, stop: &Stop) -> Finished {
        let rewritten = self.rewritten(call);
        let call =
            &Call { files: rewritten.iter().flatten().next().unwrap_or(call.files), ..*call };
        let templates = self.definition.arguments(hints, &self.added, call.seed, call.proof);
        let arguments = templates.map(|it| it.fill(|hole| call.value_of(hole))).collect_vec();
        let mut listener = Listener::new(self.definition.output, call);
        let mut usage = Usage::default();
        let command = rewritten.clone().and_then(|_| self.command(&arguments, call));
        let verdict = command.and_then(|command| {
            listener.open_logs(call.files)?;
            let ended =
                process::supervise(command, call.memory_limit, stop, &mut |stream, bytes| {
                    listener.take(stream, bytes)
                });
            let (ending, used) = ended
                .map_err(|cause| Error::solver(format!("cannot run {}: {cause}", self.binary())))?;
            usage = used;
            let written = call.proof_folder().join("proof.out");
            if call.proof.is_some()
                && written.exists()
                && fs::rename(&written, call.proof_file()).is_err()
            {
                fs::copy(&written, call.proof_file())?;
            }
            self.judge(&mut listener, ending, call)
        });
        let output = [listener.stdout.both_ends(), listener.stderr.both_ends()];
        Finished {
            verdict: verdict.map_err(|error| {
                self.blame(with_last_words(&error, &listener.stdout, &listener.stderr))
            }),
            arguments: arguments.iter().map(|it| it.to_string_lossy().into_owned()).collect(),
            usage,
            statistics: self.statistics.found_in(&output),
            output,
        }
    }

    pub(crate) fn blame(&self, fault: impl std::fmt::Display) -> Error {
        Error::solver(format!("solver {} failed: {fault}", printable(&self.name)))
    }

    fn command(&self, arguments: &[OsString], call: &Call) -> Result<Command> {
        let files = call.files;
        let stdin = match self.uses(Placeholder::Cnf) {
            true => Stdio::null(),
            false => File::open(&files.cnf)
                .map_err(|cause| Error::io("read", &files.cnf, &cause))?
                .into(),
        };
        let mut command = self.program.command(arguments)?;
        command.stdin(stdin).env("TMPDIR", &files.scratch);
        // A competition's `run.sh` expects to start in its own folder.
        if let (Program::External(path), true) =
            (&self.program, self.uses(Placeholder::ProofFolder))
        {
            fs::create_dir_all(call.proof_folder())?;
            command.current_dir(path.parent().unwrap_or(path));
        }
        Ok(command)
    }

    fn judge(&self, listener: &mut Listener, ending: Ending, call: &Call) -> Result<Verdict> {
        let code = match judgement::exit_code(ending)? {
            Ok(code) => code,
            Err(undecided) => return Ok(Verdict::Undecided(undecided)),
        };
        listener.finish(&call.files.result())?;
        judgement::judge(listener, code, &self.definition, call.cnf)
    }
}
