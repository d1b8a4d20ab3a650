//! The variables beside their values.

use serde_json::{Map, Value};

use puzzlesat::picture::{Cell, Colour, Frame};

pub(super) fn frame(values: &Map<String, Value>) -> Frame {
    let row = |(name, value): (&String, &Value)| {
        [
            Cell::written(name, Colour::PAPER),
            Cell::written(value, if value == true { Colour::GREEN } else { Colour::SHADE }),
        ]
    };
    Frame::grid("", 2, values.iter().flat_map(row))
}
