//! A solver's keys in `solvers.yaml`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use regex::bytes::{Regex, RegexBuilder};
use serde::Deserialize;

use super::proof_format::ProofFormat;
use super::template::{Placeholder, Template};
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::cnf::Format;

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(in crate::solver) struct SolverDefinition {
    /// The definition from which it takes every key that it does not give.
    pub(super) like: Option<String>,
    /// The program to run in place of that one's.
    executable: Option<String>,
    #[serde(default)]
    pub(in crate::solver) command: Vec<Template>,
    /// An IPASIR library, in place of a command.
    pub(super) library: Option<String>,
    #[serde(default = "only_cnf")]
    pub(in crate::solver) reads: Vec<Format>,
    #[serde(default)]
    pub(in crate::solver) output: Dialect,
    #[serde(default)]
    pub(in crate::solver) seed: Vec<Template>,
    #[serde(default)]
    pub(in crate::solver) threads: Vec<Template>,
    #[serde(default)]
    pub(in crate::solver) proof: Vec<Template>,
    /// In place of `proof`, when LRAT is wanted.
    #[serde(default)]
    pub(in crate::solver) lrat: Vec<Template>,
    #[serde(default)]
    pub(in crate::solver) plain: Vec<Template>,
    pub(in crate::solver) ordered: Option<OrderedSearch>,
    /// Whether to find out if this build takes `plain`, `ordered` and `lrat`, before it is given them.
    #[serde(default)]
    pub(in crate::solver) try_hints: bool,
    pub(in crate::solver) version: Option<VersionProbe>,
    #[serde(default)]
    pub(in crate::solver) statistics: BTreeMap<String, String>,
    #[serde(default = "usual_unsatisfiable_exit")]
    pub(in crate::solver) unsatisfiable_exit: u8,
    /// The exit code with which the solver gives up without printing a verdict.
    pub(in crate::solver) unknown_exit: Option<u8>,
    /// Whether its refutations count without confirmation.
    #[serde(default)]
    pub(in crate::solver) trusted: bool,
    pub(in crate::solver) fallback: Option<String>,
    pub(in crate::solver) install: Option<String>,
}

/// Where a solver puts its verdict and model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(in crate::solver) enum Dialect {
    /// `s` and `v` lines on standard output.
    #[default]
    Competition,
    /// `SAT` and a model, `UNSAT` or `INDET`, in the result file.
    Minisat,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::solver) struct OrderedSearch {
    pub(in crate::solver) arguments: Vec<Template>,
    /// A pattern for the solver versions that take these arguments.
    versions: Option<String>,
}

impl OrderedSearch {
    pub(in crate::solver) fn is_for(&self, version: &str) -> bool {
        let matches = |pattern| compile(pattern).is_ok_and(|it| it.is_match(version.as_bytes()));
        self.versions.as_deref().is_none_or(matches)
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::solver) struct VersionProbe {
    pub(in crate::solver) arguments: Vec<String>,
    pub(in crate::solver) pattern: Option<String>,
}

fn only_cnf() -> Vec<Format> {
    vec![Format::Cnf]
}

fn usual_unsatisfiable_exit() -> u8 {
    20
}

impl SolverDefinition {
    /// An executable that takes a formula as it is, and prints `s` and `v` lines.
    pub(super) fn plain(program: &str) -> Self {
        Self {
            command: vec![Template::text(program), Template::hole(Placeholder::Cnf)],
            like: None,
            executable: None,
            library: None,
            reads: vec![Format::Cnf, Format::Wcnf, Format::Opb],
            output: Dialect::Competition,
            seed: Vec::new(),
            threads: Vec::new(),
            proof: Vec::new(),
            lrat: Vec::new(),
            plain: Vec::new(),
            ordered: None,
            try_hints: false,
            version: None,
            statistics: BTreeMap::new(),
            unsatisfiable_exit: usual_unsatisfiable_exit(),
            unknown_exit: None,
            trusted: false,
            fallback: None,
            install: None,
        }
    }

    pub(super) fn of_library(path: &str) -> Self {
        Self { library: Some(path.to_owned()), reads: only_cnf(), ..Self::plain(path) }
    }

    /// With the keys of `base` that it has not `given`. Trust, a fallback and the way to install are
    /// about one program, so they are not passed on. `folder` is where the paths of `base` start.
    pub(super) fn inheriting(
        self,
        base: &Self,
        folder: &Path,
        given: impl Fn(&str) -> bool,
    ) -> Self {
        let mut merged = Self { like: None, executable: None, ..self.clone() };
        macro_rules! inherit {
            ($($field:ident)*) => {
                $(if !given(&stringify!($field).replace('_', "-")) {
                    merged.$field.clone_from(&base.$field);
                })*
            };
        }
        inherit!(reads output seed threads proof lrat plain ordered try_hints version statistics);
        inherit!(unsatisfiable_exit unknown_exit);
        if !given("command") && !given("library") {
            let own = || std::path::absolute(program_of(&base.completed().command, folder)).ok();
            let usual = base.completed().command[0].outline();
            let is_a_path = usual.contains('/') || base.library.is_some();
            let usual = own().filter(|_| is_a_path).map_or(usual, |it| it.display().to_string());
            merged.command.clone_from(&base.command);
            merged.library.clone_from(&base.library);
            merged.replace_program(usual);
        }
        self.executable.into_iter().for_each(|program| merged.replace_program(program));
        merged
    }

    fn replace_program(&mut self, program: String) {
        match self.command.first_mut() {
            Some(first) => *first = Template::text(&program),
            None => self.library = Some(program),
        }
    }

    /// For arguments that come with its name. Each of their placeholders takes the place of the
    /// definition's way to give that value.
    pub(in crate::solver) fn giving_way_to(mut self, added: &[Template]) -> Self {
        for (placeholder, own) in [
            (Placeholder::Seed, &mut self.seed),
            (Placeholder::Threads, &mut self.threads),
            (Placeholder::Proof, &mut self.proof),
            (Placeholder::Proof, &mut self.lrat),
        ] {
            own.retain(|_| !any_has(added, placeholder));
        }
        self
    }

    /// The definition with a `command` filled in if it names a library.
    pub(super) fn completed(&self) -> Self {
        let command = self.library.as_ref().map(|path| Self::plain(path).command);
        Self { command: command.unwrap_or_else(|| self.command.clone()), ..self.clone() }
    }

    /// Whether any of its arguments, `lrat` apart, has this placeholder.
    pub(in crate::solver) fn uses(&self, placeholder: Placeholder) -> bool {
        [&self.command, &self.seed, &self.threads, &self.proof]
            .into_iter()
            .any(|arguments| any_has(arguments, placeholder))
    }

    pub(in crate::solver) fn format_for(&self, format: Format) -> Option<Format> {
        let will_do = |own: &Format| format == Format::Cnf || own.ending() == format.ending();
        let reads = self.reads.iter().copied();
        reads.filter(will_do).min_by_key(|&own| own != format)
    }

    /// The formula's place in `command`. Without one it arrives on standard input.
    pub(in crate::solver) fn formula_at(&self) -> Option<usize> {
        self.command.iter().position(|argument| argument.has(Placeholder::Cnf))
    }

    /// Options go before the formula, except those for the proof, which go last. Those that the
    /// user has `added` come after ours, and so override them.
    pub(in crate::solver) fn arguments<'a>(
        &'a self,
        hints: &'a [Template],
        added: &'a [Template],
        seed: u32,
        proof: Option<ProofFormat>,
    ) -> impl Iterator<Item = &'a Template> {
        let (before, after) =
            self.command.split_at(self.formula_at().unwrap_or(self.command.len()));
        let after = &after[usize::from(any_has(added, Placeholder::Cnf)).min(after.len())..];
        let seed = if seed == 0 { &[] } else { &self.seed[..] };
        let proof = match proof {
            Some(ProofFormat::Drat) => &self.proof[..],
            Some(ProofFormat::Lrat) => &self.lrat,
            None => &[],
        };
        [&before[1..], hints, seed, &self.threads, added, after, proof].into_iter().flatten()
    }

    pub(super) fn validate(&self) -> Result<()> {
        if self.executable.is_some() {
            return Err(Error::input(
                "`executable` goes with `like`; by itself, write a `command`",
            ));
        }
        if let Some(library) = &self.library {
            let (fallback, install) = (self.fallback.clone(), self.install.clone());
            let statistics = self.statistics.clone();
            let allowed = Self {
                command: Vec::new(),
                fallback,
                install,
                statistics,
                trusted: self.trusted,
                ..Self::of_library(library)
            };
            if *self != allowed {
                return Err(Error::input(
                    "a library takes the place of `command` and its options; only `statistics`, `trusted`, `fallback` and `install` go with it",
                ));
            }
        } else {
            validate_program(&self.command)?;
        }
        for (key, arguments, placeholder) in [
            ("seed", &self.seed, Placeholder::Seed),
            ("threads", &self.threads, Placeholder::Threads),
            ("proof", &self.proof, Placeholder::Proof),
            ("lrat", &self.lrat, Placeholder::Proof),
        ] {
            if !arguments.is_empty() {
                require(key, arguments, placeholder)?;
            }
        }
        if self.reads.is_empty() {
            return Err(Error::input("`reads` names no format"));
        }
        if self.output == Dialect::Minisat {
            require("with `output: minisat`, command", &self.command, Placeholder::Result)?;
        }
        self.ordered.iter().flat_map(|it| &it.versions).try_for_each(|it| compile(it).map(drop))?;
        let version = self.version.iter().filter_map(|probe| probe.pattern.as_ref());
        for pattern in self.statistics.values().chain(version) {
            if compile(pattern)?.captures_len() < 2 {
                return Err(Error::input(format!(
                    "the pattern {} needs a (group) to capture",
                    quoted(pattern)
                )));
            }
        }
        Ok(())
    }
}

/// The program of a validated command. A relative path starts at its configuration's folder.
pub(super) fn program_of(command: &[Template], folder: &Path) -> PathBuf {
    let program = command[0].as_text().expect("a validated command begins with plain text");
    match (program.strip_prefix("~/"), std::env::home_dir()) {
        (Some(within_home), Some(home)) => home.join(within_home),
        _ if program.contains('/') => folder.join(program),
        _ => program.into(),
    }
}

/// Patterns match single lines of bytes.
pub(in crate::solver) fn compile(pattern: &str) -> Result<Regex> {
    RegexBuilder::new(pattern).multi_line(true).crlf(true).unicode(false).build().map_err(|cause| {
        let cause = cause.to_string();
        let cause = cause.lines().last().unwrap_or_default();
        Error::input(format!("{} is not a regular expression ({cause})", quoted(pattern)))
    })
}

fn any_has(arguments: &[Template], placeholder: Placeholder) -> bool {
    arguments.iter().any(|argument| argument.has(placeholder))
}

pub(super) fn require(key: &str, arguments: &[Template], placeholder: Placeholder) -> Result<()> {
    if any_has(arguments, placeholder) {
        return Ok(());
    }
    Err(Error::input(format!("{key} needs \"{}\" in one of its arguments", placeholder.name())))
}

pub(super) fn validate_program(command: &[Template]) -> Result<()> {
    match command.first().and_then(Template::as_text) {
        Some(program) if !program.is_empty() => Ok(()),
        _ => Err(Error::input("command must begin with the program to run")),
    }
}
