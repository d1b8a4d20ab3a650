//! Layers of `solvers.yaml`, and which of them may choose what runs.

mod checker;
mod definition;
mod proof_format;
mod template;
mod translator;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{env, fmt};

pub(super) use checker::CheckerDefinition;
use definition::program_of;
pub(super) use definition::{Dialect, SolverDefinition, VersionProbe, compile};
use itertools::Itertools;
pub(crate) use proof_format::ProofFormat;
use serde::Deserialize;
use serde::de::IgnoredAny;
pub(super) use template::{Placeholder, Template};
pub(super) use translator::TranslatorDefinition;

use super::builtin::Builtin;
use super::program::Program;
use super::{Checker, Solver};
use crate::base::error::{Error, Result};
use crate::base::wording::{printable, quoted, unknown_name};
use crate::base::{text, yaml};
use crate::cnf::{Format, Hint};

const SHIPPED: &str = include_str!("../../../solvers.yaml");
const FILE_NAME: &str = "solvers.yaml";

/// The solvers, checkers and translators of all the configuration files.
pub(crate) struct Config {
    /// Later layers override earlier ones.
    layers: Vec<Layer>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
struct File {
    default: Option<String>,
    solvers: BTreeMap<String, SolverDefinition>,
    checkers: BTreeMap<String, CheckerDefinition>,
    translators: BTreeMap<String, TranslatorDefinition>,
}

/// The keys that each solver has been given.
#[derive(Deserialize)]
struct Keys {
    solvers: BTreeMap<String, BTreeMap<String, IgnoredAny>>,
}

struct Layer {
    source: Source,
    file: File,
}

/// Where a definition comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Shipped,
    /// The user's own folder, or a file that they named.
    Chosen(PathBuf),
    /// `./solvers.yaml`, which may be a stranger's: it runs only what is asked for by name.
    WorkingFolder,
}

impl Source {
    fn folder(&self) -> &Path {
        match self {
            Self::Chosen(path) => path.parent().unwrap_or(Path::new("")),
            Self::Shipped | Self::WorkingFolder => Path::new(""),
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shipped => write!(out, "shipped"),
            Self::Chosen(path) => write!(out, "{}", path.display()),
            Self::WorkingFolder => write!(out, "./{FILE_NAME}"),
        }
    }
}

impl Config {
    pub(crate) fn shipped() -> Self {
        let mut file: File =
            yaml::parse(SHIPPED).expect("a test validates the shipped definitions");
        // Set here and not in the file, so that a user's copy of an entry is not trusted too.
        file.solvers.values_mut().for_each(|definition| definition.trusted = true);
        Self { layers: vec![Layer { source: Source::Shipped, file }] }
    }

    /// The shipped definitions, then the user's, then the working folder's, then `named`.
    pub(crate) fn load(named: Option<&Path>) -> Result<Self> {
        let mut config = Self::shipped();
        if let Some(path) = user_file().filter(|path| path.is_file()) {
            config.add(&text::read_file(&path)?, Source::Chosen(path))?;
        }
        if Path::new(FILE_NAME).is_file() {
            let text = text::read_file(Path::new(FILE_NAME))?;
            // In this project's own folder, `./solvers.yaml` is the shipped file.
            if text != SHIPPED {
                config.add(&text, Source::WorkingFolder)?;
            }
        }
        if let Some(path) = named {
            config.add(&text::read_file(path)?, Source::Chosen(path.to_owned()))?;
        }
        Ok(config)
    }

    fn add(&mut self, text: &str, source: Source) -> Result<()> {
        let file = yaml::parse::<Option<File>>(text).map_err(|error| error.at(&source))?;
        let mut file = file.unwrap_or_default();
        self.inherit(&mut file, text, &source).map_err(|error| error.at(&source))?;
        self.layers.push(Layer { source, file });
        let Layer { source, file } = &self.layers[self.layers.len() - 1];
        self.validate(file).map_err(|error| error.at(source))
    }

    /// Completes the definitions that have `like`: from the same file, or else from an earlier one.
    fn inherit(&self, file: &mut File, text: &str, source: &Source) -> Result<()> {
        let heirs = |file: &File| {
            let likes =
                file.solvers.iter().map(|(name, it)| Some((name.clone(), it.like.clone()?)));
            likes.flatten().collect::<BTreeMap<_, _>>()
        };
        while let waiting = heirs(file)
            && let Some((first, _)) = waiting.first_key_value()
        {
            let is_ready =
                |(name, like): &(&String, &String)| name == like || !waiting.contains_key(*like);
            let circle = || {
                Error::input(format!("the `like` of solver {} leads in a circle", quoted(first)))
            };
            let (name, like) = waiting.iter().find(is_ready).ok_or_else(circle)?;
            let heir = file.solvers.remove(name).expect("it is in the file");
            let base = file.solvers.get(like).map(|base| (base, source));
            let base = base.or(self.find(like, *source == Source::WorkingFolder));
            let in_heir = |error: Error| error.at(format_args!("solver {}", quoted(name)));
            let unknown = || Error::input(unknown_name("solver", like, self.solver_names()));
            let (base, home) = base.ok_or_else(unknown).map_err(in_heir)?;
            base.validate().map_err(in_heir)?;
            let given = &yaml::parse::<Keys>(text)?.solvers[name];
            let heir = heir.inheriting(base, home.folder(), |key| given.contains_key(key));
            file.solvers.insert(name.clone(), heir);
        }
        Ok(())
    }

    fn validate(&self, file: &File) -> Result<()> {
        let must_exist = |name: &String| match self.find(name, true) {
            Some(_) => Ok(()),
            None => Err(Error::input(unknown_name("solver", name, self.solver_names()))),
        };
        file.default.iter().try_for_each(must_exist).map_err(|error| error.at("default"))?;
        for (name, solver) in &file.solvers {
            let checked =
                solver.validate().and_then(|()| solver.fallback.iter().try_for_each(must_exist));
            checked.map_err(|error| error.at(format_args!("solver {}", quoted(name))))?;
        }
        for (name, checker) in &file.checkers {
            checker
                .validate()
                .map_err(|error| error.at(format_args!("checker {}", quoted(name))))?;
        }
        for (name, translator) in &file.translators {
            translator
                .validate()
                .map_err(|it| it.at(format_args!("translator {}", quoted(name))))?;
        }
        Ok(())
    }

    /// The layers, highest priority first.
    fn visible_layers(&self, asked_by_name: bool) -> impl Iterator<Item = &Layer> {
        self.layers
            .iter()
            .rev()
            .filter(move |layer| asked_by_name || layer.source != Source::WorkingFolder)
    }

    fn find(&self, name: &str, asked_by_name: bool) -> Option<(&SolverDefinition, &Source)> {
        self.visible_layers(asked_by_name)
            .find_map(|layer| Some((layer.file.solvers.get(name)?, &layer.source)))
    }

    pub(crate) fn solver_names(&self) -> BTreeSet<&str> {
        self.layers.iter().flat_map(|layer| layer.file.solvers.keys()).map(String::as_str).collect()
    }

    /// Where the solver of this name is defined, and how to install it.
    pub(crate) fn describe(&self, name: &str) -> Option<(&Source, Option<&str>)> {
        self.find(name, true).map(|(definition, source)| (source, definition.install.as_deref()))
    }

    pub(crate) fn default_name(&self) -> &str {
        let named = self.visible_layers(false).find_map(|layer| layer.file.default.as_deref());
        named.expect("the shipped definitions name a default")
    }

    /// A warning if `./solvers.yaml` tries to choose the default.
    pub(crate) fn ignored_default(&self) -> Option<String> {
        let layer = self.layers.iter().find(|layer| layer.source == Source::WorkingFolder)?;
        let name = layer.file.default.as_deref().filter(|name| *name != self.default_name())?;
        Some(format!(
            "{} cannot set the default solver; use --solver {}",
            layer.source,
            printable(name)
        ))
    }

    /// Whether the default solver is ours to choose, since the user has neither set nor redefined it.
    pub(crate) fn has_the_shipped_default(&self) -> bool {
        let is_silent = |layer: &Layer| {
            layer.file.default.is_none() && !layer.file.solvers.contains_key(self.default_name())
        };
        self.visible_layers(false).all(|layer| layer.source == Source::Shipped || is_silent(layer))
    }

    pub(crate) fn default_solver(&self) -> Result<Solver> {
        self.resolve(self.default_name(), false)
    }

    /// For WCNF and OPB, which no built-in solver reads: an installed solver that does. One that
    /// reads the format as it is comes first.
    pub(crate) fn default_for(&self, format: Format) -> Result<String> {
        let readers = self.solver_names().into_iter().filter_map(|name| {
            let (definition, _) = self.find(name, false)?;
            Some((definition.format_for(format)? != format, name))
        });
        let mut causes = Vec::new();
        for (_, name) in readers.sorted() {
            match self.resolve(name, false) {
                Ok(_) => return Ok(name.to_owned()),
                Err(missing) => causes.push(missing),
            }
        }
        let (format, causes) = (format.name(), causes.iter().format("; "));
        Err(Error::solver(format!("no solver for {format} is installed: {causes}")))
    }

    /// The shipped default writes no LRAT, so it gives way if the checker needs that.
    pub(crate) fn default_solver_for(&self, checker: Option<&Checker>) -> Result<Solver> {
        let needs_lrat = checker.is_some_and(|checker| checker.reads_only(ProofFormat::Lrat));
        match needs_lrat && self.has_the_shipped_default() {
            true => self.resolve("builtin-cadical", false),
            false => self.default_solver(),
        }
    }

    /// The solver that the user asked for: a configured name or a path, and perhaps arguments.
    pub(crate) fn solver(&self, asked: &str) -> Result<Solver> {
        if self.find(asked, true).is_some() || (asked.contains('/') && Path::new(asked).exists()) {
            return self.bare_solver(asked);
        }
        let words = shell_words::split(asked)
            .map_err(|cause| Error::usage(format!("solver {}: {cause}", quoted(asked))))?;
        let Some((name, arguments)) = words.split_first() else { return self.bare_solver(asked) };
        let solver = self.bare_solver(name)?;
        // A fallback solver is shown under its own name.
        let name = asked.trim().replacen(name, solver.name(), 1);
        solver.with_arguments(name, arguments)
    }

    fn bare_solver(&self, name: &str) -> Result<Solver> {
        if self.find(name, true).is_some() {
            return self.resolve(name, true);
        }
        if !name.contains('/') {
            let remedy = match name.contains(',') {
                true => "; to name several, repeat --solver".to_owned(),
                false => {
                    format!("; or give the path of an executable, such as ./{}", printable(name))
                }
            };
            return Err(Error::usage(unknown_name("solver", name, self.solver_names()) + &remedy));
        }
        let definition = match name.ends_with(".so") || name.ends_with(".dylib") {
            true => SolverDefinition::of_library(name),
            false => SolverDefinition::plain(name),
        };
        find_solver(name, definition, Path::new(""))
    }

    /// For each shipped external solver that takes this hint: its program with the arguments for it.
    pub(crate) fn hinted_commands(hint: Hint) -> Vec<String> {
        let command = |definition: &SolverDefinition| {
            let hints = match (hint, &definition.ordered) {
                (Hint::None, _) => return None,
                (Hint::Ordered, Some(ordered)) => &ordered.arguments,
                _ => &definition.plain,
            };
            let words: Vec<_> =
                definition.command[..1].iter().chain(hints).map(Template::outline).collect();
            (words.len() > 1 && !words[0].starts_with(Builtin::PREFIX)).then(|| words.join(" "))
        };
        Self::shipped().layers[0].file.solvers.values().rev().filter_map(command).collect()
    }

    fn resolve(&self, name: &str, asked_by_name: bool) -> Result<Solver> {
        let unknown = |name| {
            Error::usage(format!(
                "solver {} is defined only in ./{FILE_NAME}; name it with --solver",
                quoted(name)
            ))
        };
        let (definition, source) = self.find(name, asked_by_name).ok_or_else(|| unknown(name))?;
        let located = |name, definition: &SolverDefinition, source: &Source| {
            find_solver(name, definition.completed(), source.folder())
                .map_err(|error| error.at(format_args!("solver {}", quoted(name))))
        };
        located(name, definition, source).or_else(|missing| {
            let fallback = definition.fallback.as_deref().ok_or(missing)?;
            let (definition, source) =
                self.find(fallback, false).ok_or_else(|| unknown(fallback))?;
            located(fallback, definition, source)
        })
    }

    /// The proof checker that the user asked for.
    pub(crate) fn checker(&self, name: &str) -> Result<Checker> {
        let found = self
            .visible_layers(true)
            .find_map(|layer| Some((layer.file.checkers.get(name)?, &layer.source)));
        if let Some(&(_, format)) =
            Checker::BUILTIN.iter().find(|it| found.is_none() && it.0 == name)
        {
            return Ok(Checker::builtin(format));
        }
        let (definition, source) = found.ok_or_else(|| {
            let defined = self.layers.iter().flat_map(|layer| layer.file.checkers.keys());
            let known: BTreeSet<_> =
                defined.map(String::as_str).chain(Checker::BUILTIN.map(|it| it.0)).collect();
            Error::usage(unknown_name("checker", name, known))
        })?;
        let program = Program::locate(&program_of(&definition.command, source.folder()))
            .map_err(|error| with_remedy(error, definition.install.as_deref()))
            .map_err(|error| error.at(format_args!("checker {}", quoted(name))))?;
        Ok(Checker::external(name, definition.clone(), program))
    }

    /// A puzzle asks for it, and not the user, so `./solvers.yaml` has no say.
    pub(super) fn translator(&self, name: &str) -> Result<(TranslatorDefinition, Program)> {
        let found = self
            .visible_layers(false)
            .find_map(|layer| Some((layer.file.translators.get(name)?, &layer.source)));
        let (definition, source) = found.ok_or_else(|| {
            Error::usage(format!("{FILE_NAME} has no translator {}", quoted(name)))
        })?;
        let program = Program::locate(&program_of(&definition.command, source.folder()))
            .map_err(|error| with_remedy(error, definition.install.as_deref()))?;
        // It runs in a folder of its own.
        let program = match program {
            Program::External(path) => Program::External(std::path::absolute(path)?),
            other => other,
        };
        Ok((definition.clone(), program))
    }
}

fn find_solver(name: &str, definition: SolverDefinition, folder: &Path) -> Result<Solver> {
    let path = program_of(&definition.command, folder);
    let program = match &definition.library {
        // A library is not looked for on the `PATH`, so even a bare name is within the folder.
        Some(library) if !library.contains('/') => Program::locate_library(&folder.join(path)),
        Some(_) => Program::locate_library(&path),
        None => Program::locate(&path),
    };
    let program = program.map_err(|error| with_remedy(error, definition.install.as_deref()))?;
    Solver::new(name, definition, program)
}

pub(super) fn with_remedy(missing: Error, install: Option<&str>) -> Error {
    match install {
        Some(hint) => Error::solver(format!("{missing}; to install it: {}", printable(hint))),
        None => missing,
    }
}

fn user_file() -> Option<PathBuf> {
    let configured =
        env::var_os("XDG_CONFIG_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    let folder = configured.or_else(|| Some(env::home_dir()?.join(".config")))?;
    Some(folder.join("puzzlesat").join(FILE_NAME))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with(text: &str, source: Source) -> Result<Config> {
        let mut config = Config { layers: Vec::new() };
        config.add(SHIPPED, Source::Shipped).unwrap();
        config.add(text, source).map(|()| config)
    }

    #[test]
    fn mistakes_are_named() {
        for (entry, message) in [
            ("{comand: [x]}", "unknown field `comand`"),
            ("{command: [x, '{cfn}']}", "`{cfn}` (did you mean `{cnf}`?)"),
            ("{command: [x, {cnf}]}", "put quotes around"),
            ("{command: x -q}", "write a list"),
            ("{command: [x], library: x.so}", "takes the place of `command`"),
            ("{library: x.so, seed: ['{seed}']}", "takes the place of `command`"),
            ("{command: []}", "must begin with the program"),
            ("{command: [x], output: minisat}", "needs \"{result}\""),
            ("{command: [x], output: dimacs}", "unknown variant `dimacs`"),
            ("{command: [x], seed: [-s]}", "seed needs \"{seed}\""),
            ("{command: [x], lrat: [--lrat]}", "lrat needs \"{proof}\""),
            ("{command: [x], statistics: {n: '('}}", "not a regular expression"),
            ("{command: [x], statistics: {n: 'a'}}", "needs a (group)"),
            ("{like: kisat}", "did you mean `kissat`"),
            ("{like: yours}\n  yours: {like: mine}", "in a circle"),
            ("{executable: x}", "goes with `like`"),
            ("{command: [x], fallback: kisat}", "did you mean `kissat`"),
            ("{command: [x]}\n  mine: {command: [y]}", "duplicate entry"),
        ] {
            let error =
                with(&format!("solvers:\n  mine: {entry}"), Source::WorkingFolder).err().unwrap();
            assert!(error.to_string().contains(message), "{entry}: {error}");
        }
    }

    #[test]
    fn numbers_are_arguments_and_an_empty_file_is_fine() {
        let config =
            with("solvers: {mine: {command: [sh, -t, 4, 1.50]}}", Source::WorkingFolder).unwrap();
        let command = &config.find("mine", true).unwrap().0.command;
        assert_eq!((command[2].as_text(), command[3].as_text()), (Some("4"), Some("1.50")));
        assert!(with("# nothing yet\n", Source::WorkingFolder).is_ok());
    }

    #[test]
    fn a_missing_binary_falls_back_or_says_how_to_install() {
        let text = "solvers:\n  a: {command: [/no/such], fallback: builtin-cadical}\n  b: {command: [/no/such], install: buy it}";
        let config = with(text, Source::Chosen("f".into())).unwrap();
        assert_eq!(config.solver("a").unwrap().name(), "builtin-cadical");
        assert!(config.solver("b").err().unwrap().to_string().contains("to install it: buy it"));
    }
}
