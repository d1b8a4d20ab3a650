//! The variables beside their values.

use serde_json::{Map, Value};

use crate::pictures::{Cell, Colour, Frame};
use crate::puzzles::Answer;

pub(super) fn frame(answer: &Answer) -> Frame {
    let values: Map<String, Value> = answer.structured();
    let row = |(name, value): (String, Value)| {
        [
            Cell::written(name, Colour::PAPER),
            Cell::written(&value, if value == true { Colour::GREEN } else { Colour::SHADE }),
        ]
    };
    Frame::grid("", 2, values.into_iter().flat_map(row), None)
}
