//! Options that belong to a puzzle, such as a goal or an encoding.

use std::collections::BTreeMap;

use crate::base::error::{Error, ErrorKind, Result};
use crate::base::wording::{quoted, unknown_name};
use crate::cnf::{AtMostOne, Cardinality, Lowering};

pub(super) const ENCODING: &str = "encoding";
pub(super) const INPUT_FORMAT: &str = "input-format";
pub(super) const AT_MOST_ONE: &str = "at-most-one";
pub(super) const CARDINALITY: &str = "cardinality";
pub(crate) const WITHOUT: &str = "without";
pub(super) const NO_PREPROCESSING: &str = "no-preprocessing";

/// A puzzle's options, named as on the command line but without the dashes.
///
/// ```
/// let options = puzzlesat::Options::new().with("goal", "snail").with("encoding", "bright");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) values: BTreeMap<String, String>,
}

/// One of a puzzle's [options](crate::PuzzleDefinition::options), which becomes a flag of its commands.
#[derive(Clone, Copy, Debug)]
pub struct OptionSpec {
    pub(crate) name: &'static str,
    /// None for a flag.
    pub(crate) value: Option<&'static str>,
    pub(crate) help: &'static str,
    pub(crate) scope: Scope,
}

/// What an option bears on, which decides the commands that have it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// How the text is written.
    Input,
    /// What the instance is. Sidecars record it.
    Instance,
    /// The choice of clauses, in any encoding.
    Formula,
    /// The clauses of the named encoding only.
    Encoding(&'static str),
    /// A constraint of the named encoding that can lose answers, so that a refutation proves nothing.
    Restriction(&'static str),
    /// What `generate` makes.
    Generator,
    /// The searches of `--engine`.
    Baseline,
}

impl Scope {
    pub(super) fn encoding(self) -> Option<&'static str> {
        if let Self::Encoding(name) | Self::Restriction(name) = self { Some(name) } else { None }
    }
}

impl OptionSpec {
    /// `--name VALUE`. If `value` ends in `...`, it may be repeated, and its values are joined by commas.
    /// If it is `FILE` or `FILE...`, a suite gives it relative to its own folder.
    pub const fn new(
        scope: Scope,
        name: &'static str,
        value: &'static str,
        help: &'static str,
    ) -> Self {
        Self { name, value: Some(value), help, scope }
    }

    /// `--name`, for [`Options::flag`].
    pub const fn flag(scope: Scope, name: &'static str, help: &'static str) -> Self {
        Self { name, value: None, help, scope }
    }

    /// The options that every puzzle has.
    pub(crate) const COMMON: [Self; 6] = [
        Self::new(
            Scope::Input,
            INPUT_FORMAT,
            "NAME",
            "The format of the input, where its content and its ending leave a doubt",
        ),
        Self::new(Scope::Formula, ENCODING, "NAME", "The encoding; the first is the default"),
        Self::new(
            Scope::Formula,
            AT_MOST_ONE,
            "METHOD",
            "How at-most-one becomes clauses: pairwise, sequential, commander, product, bimander or ladder",
        ),
        Self::new(
            Scope::Formula,
            CARDINALITY,
            "METHOD",
            "How counts become clauses: sequential, totalizer, modulo-totalizer or network",
        ),
        Self::new(
            Scope::Formula,
            WITHOUT,
            "RULE...",
            "Leave out a rule that is implied or breaks symmetry, as `inspect` shows; may be repeated",
        ),
        Self::flag(
            Scope::Formula,
            NO_PREPROCESSING,
            "Put the whole question to the solver: no greedy answer, reduction, computed bound or early verdict",
        ),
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

    /// The value of an option, if it is set.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.values.get(name).map(|value| value.trim())
    }

    /// Whether a flag is set.
    pub fn flag(&self, name: &str) -> Result<bool> {
        Ok(self.choice(name, &[("true", true), ("false", false)])?.unwrap_or(false))
    }

    /// The option's value, read by `parse`. A bad one is wrong usage.
    pub fn parsed<T>(
        &self,
        name: &str,
        parse: impl FnOnce(&str) -> Result<T>,
    ) -> Result<Option<T>> {
        let parsed = self.get(name).map(parse).transpose();
        parsed.map_err(|error| error.at(format_args!("--{name}")).with_kind(ErrorKind::Usage))
    }

    /// The option's value, as one of these names in any case. Another is wrong usage.
    pub fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Result<Option<T>> {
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

    /// The value of an option as a number from 0 to `highest`. Anything else is wrong usage.
    pub fn number(&self, name: &str, highest: u32) -> Result<Option<u32>> {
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

    pub(super) fn lowering(&self) -> Result<Lowering> {
        let without = self.get(WITHOUT).into_iter().flat_map(|names| names.split(','));
        Ok(Lowering {
            at_most_one: self.choice(AT_MOST_ONE, &AtMostOne::NAMED)?,
            cardinality: self.choice(CARDINALITY, &Cardinality::NAMED)?,
            without: without.map(|name| name.trim().to_owned()).collect(),
            ..Lowering::default()
        })
    }

    /// These with the others, which win.
    pub(crate) fn and(mut self, others: &Self) -> Self {
        self.values.extend(others.values.clone());
        self
    }
}
