//! A model read by name, which is all that a decoder sees.
//!
//! Decoders never see variable numbers or run an encoder, so a sidecar goes on decoding after
//! the encoder that wrote it has changed.

use std::str::FromStr;

use super::Model;
use super::symbols::Symbols;
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;

/// The true variables of a model, by family.
pub(crate) struct Facts<'a> {
    symbols: &'a Symbols,
    model: &'a Model,
}

/// The index of one true variable, as the sidecar shows it.
pub(crate) struct Fact {
    labels: Vec<String>,
}

impl<'a> Facts<'a> {
    pub(crate) fn new(symbols: &'a Symbols, model: &'a Model) -> Self {
        Self { symbols, model }
    }

    /// The true variables of a family. One whose entries were all constant has none.
    pub(crate) fn of(&self, family: &str) -> impl Iterator<Item = Fact> {
        let family = self.symbols.family_named(family);
        self.model
            .literals()
            .map(|literal| self.symbols.as_named(literal))
            .filter(move |&literal| literal > 0 && Some(self.symbols.family_of(literal)) == family)
            .map(|variable| Fact {
                labels: self.symbols.labels(variable).map(Into::into).collect(),
            })
    }
}

impl Fact {
    /// The label on one axis, as a number or a name.
    pub(crate) fn get<T: FromStr>(&self, axis: usize) -> Result<T> {
        self.labels.get(axis).and_then(|label| label.parse().ok()).ok_or_else(|| {
            let index = quoted(&self.labels.join(","));
            Error::input(format!("the sidecar names a variable with the impossible index {index}"))
        })
    }
}
