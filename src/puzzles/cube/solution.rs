//! A move of a solution, which travels by its usual name.

use std::str::FromStr;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::notation::{self, Layers, Move};
use super::{Face, Size};

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub(super) struct Played(pub(super) Move);

pub(super) fn spell(moves: impl IntoIterator<Item = Move>) -> String {
    moves.into_iter().map(|it| String::from(Played(it))).join(" ")
}

impl From<Played> for String {
    fn from(Played(Move { face, layers, quarters }): Played) -> Self {
        // A slice or a rotation is named after one face of its axis.
        let about_axis = |names: [(Face, &str); 3]| {
            let (leader, name) =
                names.into_iter().find(|(it, _)| it.axis() == face.axis()).unwrap_or(names[0]);
            (name.to_owned(), if leader == face { quarters } else { 4 - quarters })
        };
        let (name, quarters) = match layers {
            Layers::Outer => (face.to_string(), quarters),
            Layers::Wide => (format!("{face}w"), quarters),
            Layers::Slice => about_axis([(Face::L, "M"), (Face::D, "E"), (Face::F, "S")]),
            Layers::All => about_axis([(Face::R, "x"), (Face::U, "y"), (Face::F, "z")]),
        };
        name + ["", "2", "'"][usize::from(quarters) - 1]
    }
}

impl TryFrom<String> for Played {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        name.parse()
    }
}

impl FromStr for Played {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match notation::parse(name, Size::Three).as_deref() {
            Ok(&[only]) => Ok(Self(only)),
            _ => Err(format!("`{name}` is not one move")),
        }
    }
}
