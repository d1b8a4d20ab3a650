//! Options that belong to a puzzle, such as a goal or an encoding.

use std::collections::BTreeMap;

use super::{Encoding, Puzzle};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::wording::{quoted, unknown_name};
use crate::cnf::AtMostOne;

const ENCODING: &str = "encoding";
const INPUT_FORMAT: &str = "input-format";
const AT_MOST_ONE: &str = "at-most-one";

/// A puzzle's options, named as on the command line but without the dashes.
///
/// ```
/// let options = puzzlesat::Options::new().with("goal", "snail").with("encoding", "bright");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) values: BTreeMap<String, String>,
}

/// One option that a puzzle takes.
pub(crate) struct OptionSpec {
    pub(crate) name: &'static str,
    /// What the value is called in the help; none for a flag.
    pub(crate) value: Option<&'static str>,
    pub(crate) help: &'static str,
    pub(crate) scope: Scope,
}

/// What an option bears on, which decides the commands that have it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    /// How the text is written.
    Input,
    Instance,
    /// The choice of clauses, in any encoding.
    Formula,
    /// The clauses of the named encoding only.
    Encoding(&'static str),
    Generator,
    /// The searches of `--engine`.
    Baseline,
}

impl OptionSpec {
    /// The options that every puzzle has.
    pub(crate) const COMMON: [Self; 3] = [
        Self {
            name: INPUT_FORMAT,
            value: Some("NAME"),
            help: "The format of an input that could be read in two ways",
            scope: Scope::Input,
        },
        Self {
            name: ENCODING,
            value: Some("NAME"),
            help: "The encoding; the first of each puzzle is its default, and the others are papers'",
            scope: Scope::Formula,
        },
        Self {
            name: AT_MOST_ONE,
            value: Some("METHOD"),
            help: "How the default encoding says at-most-one: pairwise, sequential, commander or product",
            scope: Scope::Formula,
        },
    ];
}

impl Options {
    /// No options: every default applies.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets one option. A flag takes `"true"` or `"false"`.
    #[must_use]
    pub fn with(mut self, name: &str, value: impl ToString) -> Self {
        self.values.insert(name.to_owned(), value.to_string());
        self
    }

    pub(crate) fn flag(&self, name: &str) -> Result<bool> {
        Ok(self.choice(name, &[("true", true), ("false", false)])?.unwrap_or(false))
    }

    /// The option's value, read by `parse`. A bad one is wrong usage.
    pub(crate) fn parsed<T>(
        &self,
        name: &str,
        parse: impl FnOnce(&str) -> Result<T>,
    ) -> Result<Option<T>> {
        let parsed = self.values.get(name).map(|value| parse(value.trim())).transpose();
        parsed.map_err(|error| error.at(format_args!("--{name}")).with_kind(ErrorKind::Usage))
    }

    pub(crate) fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Result<Option<T>> {
        self.parsed(name, |given| {
            let found = choices.iter().find(|(choice, _)| choice.eq_ignore_ascii_case(given));
            let unknown = || {
                Error::usage(unknown_name(
                    "value",
                    given,
                    choices.iter().map(|(choice, _)| *choice),
                ))
            };
            found.map(|(_, value)| *value).ok_or_else(unknown)
        })
    }

    pub(crate) fn number(&self, name: &str, highest: u32) -> Result<Option<u32>> {
        self.parsed(name, |given| {
            let number = given.parse().ok().filter(|number| *number <= highest);
            number.ok_or_else(|| {
                Error::usage(format!(
                    "expected a number from 0 to {highest}, found {}",
                    quoted(given)
                ))
            })
        })
    }

    pub(super) fn input_format(&self) -> Option<&str> {
        self.values.get(INPUT_FORMAT).map(|name| name.trim())
    }

    pub(super) fn at_most_one(&self) -> Result<Option<AtMostOne>> {
        self.choice(AT_MOST_ONE, &AtMostOne::NAMED)
    }

    /// These with the others, which win.
    pub(crate) fn and(mut self, others: &Self) -> Self {
        self.values.extend(others.values.clone());
        self
    }

    /// Those that say what the instance is, and the rest.
    pub(crate) fn split_for(&self, puzzle: &Puzzle) -> (Self, Self) {
        let describes = |(name, _): &(String, String)| {
            name == INPUT_FORMAT
                || puzzle
                    .options
                    .iter()
                    .any(|spec| spec.name == name && spec.scope == Scope::Instance)
        };
        let (values, rest) = self.values.clone().into_iter().partition(describes);
        (Self { values }, Self { values: rest })
    }

    /// The options that shape the formula, other than the encoding itself.
    pub(super) fn shaping(&self, puzzle: &Puzzle) -> impl Iterator<Item = (String, String)> {
        let shapes = |name: &str| {
            name == AT_MOST_ONE
                || puzzle
                    .options
                    .iter()
                    .any(|spec| spec.name == name && matches!(spec.scope, Scope::Encoding(_)))
        };
        self.values.clone().into_iter().filter(move |(name, _)| shapes(name))
    }

    /// Refuses options that the puzzle or its encoding does not have, and returns that encoding.
    pub(crate) fn check_for(&self, puzzle: &'static Puzzle) -> Result<&'static Encoding> {
        let default = &puzzle.encodings[0];
        let named = puzzle.encodings.iter().map(|encoding| (encoding.name, encoding));
        let choices: Vec<_> = [("default", default)].into_iter().chain(named).collect();
        let encoding = self.choice(ENCODING, &choices)?.unwrap_or(default);
        let specs = || puzzle.options.iter().chain(&OptionSpec::COMMON);
        for name in self.values.keys() {
            let Some(spec) = specs().find(|spec| spec.name == name) else {
                let what = format!("{} option", puzzle.name);
                return Err(Error::usage(unknown_name(&what, name, specs().map(|spec| spec.name))));
            };
            if let Scope::Encoding(owner) = spec.scope
                && owner != encoding.name
            {
                return Err(Error::usage(format!("--{name} belongs to --encoding {owner}")));
            }
        }
        if self.at_most_one()?.is_some() && encoding.paper_schedule.is_some() {
            let paper = encoding.name;
            return Err(Error::usage(format!(
                "--{AT_MOST_ONE} would change {paper}, which stays as in its paper"
            )));
        }
        Ok(encoding)
    }
}
