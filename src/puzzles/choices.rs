//! What the options choose of a puzzle: its instance, its encoding, and the shape of its formulas.

use std::path::Path;

use itertools::Itertools;

use super::options::{ENCODING, INPUT_FORMAT, NO_PREPROCESSING};
use super::{Encoding, OptionSpec, Options, PuzzleDefinition, Scope};
use crate::base::error::{Error, Result};
use crate::base::wording::unknown_name;

impl PuzzleDefinition {
    fn scope_of(&self, option: &str) -> Option<Scope> {
        let spec = self.options.iter().chain(&OptionSpec::COMMON).find(|it| it.name == option);
        spec.map(|spec| spec.scope)
    }
}

impl Options {
    /// The same, with the files that they name taken to be within `folder`.
    pub(crate) fn relative_to(self, folder: &Path, puzzle: &PuzzleDefinition) -> Self {
        self.with_files(puzzle, &|name| folder.join(name.trim()).display().to_string())
    }

    /// The same as others are to see them, without the folders of the user's machine.
    pub(crate) fn without_folders(self, puzzle: &PuzzleDefinition) -> Self {
        self.with_files(puzzle, &|name| name.rsplit('/').next().unwrap_or(name).to_owned())
    }

    fn with_files(mut self, puzzle: &PuzzleDefinition, renamed: &dyn Fn(&str) -> String) -> Self {
        for spec in &puzzle.options {
            match (self.values.get_mut(spec.name), spec.value) {
                (Some(value), Some("FILE")) => *value = renamed(value),
                (Some(value), Some("FILE...")) => *value = value.split(',').map(renamed).join(","),
                _ => {}
            }
        }
        self
    }

    /// Those that say what the instance is, and the rest.
    pub(crate) fn split_for(&self, puzzle: &PuzzleDefinition) -> (Self, Self) {
        let describes = |(name, _): &(String, String)| {
            matches!(puzzle.scope_of(name), Some(Scope::Input | Scope::Instance))
        };
        let (values, rest) = self.values.clone().into_iter().partition(describes);
        (Self { values }, Self { values: rest })
    }

    /// Those that an instance's canonical text still needs.
    pub(super) fn describing(&self, puzzle: &PuzzleDefinition) -> Self {
        let mut options = self.split_for(puzzle).0;
        options.values.remove(INPUT_FORMAT);
        options
    }

    /// The options that shape the formula, other than the encoding itself.
    pub(super) fn shaping(
        &self,
        puzzle: &PuzzleDefinition,
    ) -> impl Iterator<Item = (String, String)> {
        self.values.clone().into_iter().filter(|(name, _)| match puzzle.scope_of(name) {
            Some(Scope::Formula) => name != ENCODING,
            scope => matches!(scope, Some(Scope::Encoding(_) | Scope::Restriction(_))),
        })
    }

    /// The chosen constraints that can lose answers.
    pub(super) fn restrictions(&self, puzzle: &PuzzleDefinition) -> Vec<String> {
        let restricts = |(name, value): &(&String, &String)| {
            matches!(puzzle.scope_of(name), Some(Scope::Restriction(_)))
                && !value.trim().eq_ignore_ascii_case("false")
        };
        self.values.iter().filter(restricts).map(|(name, _)| name.clone()).collect()
    }

    /// Refuses options that the puzzle or its encoding does not have, and returns that encoding.
    pub(crate) fn check_for(&self, puzzle: &'static PuzzleDefinition) -> Result<&'static Encoding> {
        let encoding = self.encoding_of(puzzle)?;
        for name in self.values.keys() {
            match puzzle.scope_of(name) {
                None => {
                    let known = puzzle.options.iter().chain(&OptionSpec::COMMON).map(|it| it.name);
                    let what = format!("{} option", puzzle.name);
                    return Err(Error::usage(unknown_name(&what, name, known)));
                }
                Some(Scope::Encoding(owner) | Scope::Restriction(owner))
                    if owner != encoding.name =>
                {
                    return Err(Error::usage(format!("--{name} belongs to --encoding {owner}")));
                }
                Some(_) => {}
            }
        }
        self.lowering().map(|_| encoding)
    }

    pub(super) fn default_encoding(&self, puzzle: &'static PuzzleDefinition) -> &'static Encoding {
        let is_set =
            |(name, value)| self.get(name).is_some_and(|it| it.eq_ignore_ascii_case(value));
        let special = puzzle.encodings.iter().find(|it| it.needed_by.is_some_and(is_set));
        special.unwrap_or(&puzzle.encodings[0])
    }

    fn encoding_of(&self, puzzle: &'static PuzzleDefinition) -> Result<&'static Encoding> {
        let named = puzzle.encodings.iter().map(|encoding| (encoding.name, Some(encoding)));
        let choices: Vec<_> = [("default", None)].into_iter().chain(named).collect();
        let chosen = self.choice(ENCODING, &choices)?.flatten();
        let usual = self.default_encoding(puzzle);
        let encoding = chosen.unwrap_or(usual);
        let misfit = match (encoding.needed_by, usual.needed_by) {
            _ if encoding.name == usual.name => None,
            (Some((option, value)), _) => Some(format!("is for --{option} {value}")),
            (_, Some((option, value))) => Some(format!("is not for --{option} {value}")),
            (None, None) => None,
        };
        if let Some(misfit) = misfit {
            return Err(Error::usage(format!("--encoding {} {misfit}", encoding.name)));
        }
        let is_whole = self.flag(NO_PREPROCESSING)?;
        match encoding.without_preprocessing.filter(|&other| is_whole && other != encoding.name) {
            None => Ok(encoding),
            Some(other) if chosen.is_none() => {
                Ok(puzzle.encodings.iter().find(|it| it.name == other).unwrap_or(encoding))
            }
            Some(other) => Err(Error::usage(format!(
                "{} is built on preprocessing; with --{NO_PREPROCESSING} leave out --encoding, and {other} is used",
                encoding.name
            ))),
        }
    }
}
