//! `PUZZLE INPUT`: a file, standard input, or the instance itself.

use std::ffi::{OsStr, OsString};
use std::io::{self, BufRead, IsTerminal};
use std::ops::RangeInclusive;
use std::path::Path;

use super::output::remark;
use super::puzzle_options::puzzle_parser;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::units::parse_range;
use crate::base::wording::quoted;
use crate::base::{files, text};
use crate::cnf::dimacs::{self, Parsed};
use crate::cnf::{self, Cnf};
use crate::puzzles::{Instance, Listed, Options, PuzzleDefinition};

#[derive(clap::Args)]
pub(super) struct Input {
    /// The kind of puzzle
    #[arg(value_parser = puzzle_parser(), ignore_case = true)]
    pub(super) puzzle: &'static PuzzleDefinition,
    /// A file, `-` for standard input, or the instance itself
    input: OsString,
    /// Take only these instances of a collection, counted from 1: `3,7-9`
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = parse_range)]
    select: Vec<RangeInclusive<usize>>,
}

/// An argument's text, and the name of the file or stream that it came from, if any.
pub(super) struct Sourced {
    pub(super) text: String,
    source: Option<String>,
}

impl Sourced {
    pub(super) fn read(argument: &OsStr, puzzle: Option<&PuzzleDefinition>) -> Result<Self> {
        let path = Path::new(argument);
        let (text, source) = if argument == "-" || path.exists() {
            let (stream, name) = open(path)?;
            let text = match puzzle {
                Some(puzzle) => puzzle.text_of(stream),
                None => text::read(stream),
            };
            (text.map_err(|error| error.at(&name))?, Some(name))
        } else {
            (text::clean(&argument.to_string_lossy()), None)
        };
        Ok(Self { text, source })
    }

    /// A mistyped `graph.col` is a well-formed formula, and `my graph.col` a graph.
    fn looks_like_a_file_name(&self) -> bool {
        let is_name = |stem: &str| {
            stem.ends_with(char::is_alphanumeric)
                && stem.chars().all(|mark| mark.is_alphanumeric() || " ./_-~".contains(mark))
        };
        let is_ending = |ending: &str| {
            (1..=5).contains(&ending.len())
                && ending
                    .chars()
                    .all(|mark| mark.is_ascii_lowercase() && (mark != 'x' || ending.len() > 1))
        };
        self.source.is_none()
            && self.text.rsplit_once('.').is_some_and(|(stem, ending)| {
                is_name(stem) && stem.contains(char::is_alphabetic) && is_ending(ending)
            })
    }

    /// For a fault that is more likely in the text than in a file's name.
    pub(super) fn locate_unless_inline(&self, error: Error) -> Error {
        if self.source.is_some() || self.looks_like_a_file_name() {
            self.locate(error, "a valid solution")
        } else {
            error
        }
    }

    /// Says where a fault is. A lone argument may have been meant as a file, so that is said too.
    pub(super) fn locate(&self, error: Error, meant: &str) -> Error {
        match &self.source {
            _ if error.kind() == ErrorKind::Usage => error,
            Some(name) => error.at(name),
            None => error
                .at(format_args!("{} is neither an existing file nor {meant}", quoted(&self.text))),
        }
    }
}

/// Opens a file, or standard input for `-`, and gives its name for messages.
pub(super) fn open(path: &Path) -> Result<(Box<dyn BufRead>, String)> {
    if path != Path::new("-") {
        return Ok((files::open(path)?, path.display().to_string()));
    }
    if io::stdin().is_terminal() {
        remark("note", "reading standard input; end it with Ctrl-D");
    }
    Ok((files::decompressed(io::stdin().lock())?, "standard input".to_owned()))
}

/// The clauses of a formula, without its names.
pub(super) fn clauses(path: &Path) -> Result<Cnf> {
    let (source, name) = open(path)?;
    let Parsed { cnf, warnings } = dimacs::read(source).map_err(|error| error.at(&name))?;
    cnf::ensure_room_for_variables(cnf.variables()).map_err(|error| error.at(&name))?;
    warnings.iter().for_each(|warning| remark("warning", format_args!("{name}: {warning}")));
    Ok(cnf)
}

impl Input {
    /// The selected instances in the file's order, and whether the file has more than one.
    pub(super) fn collection(&self, options: &Options) -> Result<(Vec<Listed>, bool)> {
        options.check_for(self.puzzle)?;
        let sourced = Sourced::read(&self.input, Some(self.puzzle))?;
        let locate =
            |error| sourced.locate(error, &format!("a valid {} instance", self.puzzle.name));
        if sourced.looks_like_a_file_name() {
            return Err(locate(Error::input("it looks like the name of a file")));
        }
        let file = sourced.source.as_ref().map(|_| Path::new(&self.input));
        let mut listed =
            Instance::list(self.puzzle, &sourced.text, file, options).map_err(locate)?;
        let total = listed.len();
        Listed::select(&mut listed, &self.select).map_err(|error| error.at("--select"))?;
        for warning in listed
            .iter()
            .filter_map(|entry| entry.instance.as_ref().ok())
            .flat_map(|instance| &instance.warnings)
        {
            remark("warning", warning);
        }
        let located = listed
            .into_iter()
            .map(|entry| Listed { instance: entry.instance.map_err(locate), ..entry });
        Ok((located.collect(), total > 1))
    }

    pub(super) fn single(&self, options: &Options) -> Result<Instance> {
        match <[_; 1]>::try_from(self.collection(options)?.0) {
            Ok([only]) => only.instance,
            Err(many) => Err(Error::usage(format!(
                "the input has {} instances; pick one with --select",
                many.len()
            ))),
        }
    }
}
