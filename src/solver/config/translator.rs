//! A translator's keys in `solvers.yaml`.

use serde::Deserialize;

use super::definition::{compile, validate_program};
use super::template::Template;
use crate::base::error::{Error, Result};

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::solver) struct TranslatorDefinition {
    /// The puzzle's own arguments follow it.
    pub(in crate::solver) command: Vec<Template>,
    /// What an interpreter prints when the translator is not installed in it.
    pub(in crate::solver) missing: Option<String>,
    pub(in crate::solver) install: Option<String>,
}

impl TranslatorDefinition {
    pub(super) fn validate(&self) -> Result<()> {
        validate_program(&self.command)?;
        if self.command.iter().any(|argument| argument.as_text().is_none()) {
            return Err(Error::input("its command takes no placeholders"));
        }
        self.missing.iter().try_for_each(|pattern| compile(pattern).map(drop))
    }
}
