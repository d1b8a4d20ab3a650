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
pub struct Facts<'a> {
    symbols: &'a Symbols,
    model: &'a Model,
}

/// The index of one true variable, as the sidecar shows it.
pub struct Fact {
    labels: Vec<String>,
}

impl<'a> Facts<'a> {
    pub(crate) fn new(symbols: &'a Symbols, model: &'a Model) -> Self {
        Self { symbols, model }
    }

    /// The true variables of a family; a name that no family has gives none.
    /// They come in the order of their numbers, which
    /// shuffling changes, so sort them if the order matters.
    pub fn of(&self, family: &str) -> impl Iterator<Item = Fact> {
        let family = self.symbols.family_named(family);
        self.model
            .literals()
            .take(self.symbols.variables.len())
            .map(|literal| self.symbols.as_named(literal))
            .filter(move |&literal| literal > 0 && Some(self.symbols.family_of(literal)) == family)
            .map(|variable| Fact {
                labels: self.symbols.labels(variable).map(Into::into).collect(),
            })
    }
}

impl Fact {
    /// The label on one axis, counted from 0, as a number or a name. It is the label that the
    /// [`Axis`](super::Axis) shows, and not the index in code.
    pub fn get<T: FromStr>(&self, axis: usize) -> Result<T> {
        self.labels.get(axis).and_then(|label| label.parse().ok()).ok_or_else(|| {
            let (index, wanted) = (quoted(&self.labels.join(",")), std::any::type_name::<T>());
            let wanted = wanted.rsplit("::").next().unwrap_or(wanted);
            Error::input(format!(
                "a variable has the impossible index {index}, with no {wanted} on axis {axis}"
            ))
        })
    }
}
