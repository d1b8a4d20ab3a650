//! The filled grid, with a column for each position.

use std::collections::HashMap;

use super::Riddle;
use crate::pictures::{Cell, Colour, Frame};
use crate::puzzles::Answer;

pub(super) fn frame(riddle: &Riddle, answer: &Answer) -> Frame {
    let rows: HashMap<String, Vec<String>> = answer.structured();
    let mut cells = vec![Cell::default()];
    cells.extend((1..=riddle.positions()).map(|position| Cell::written(position, Colour::DARK)));
    for category in &riddle.categories {
        cells.push(Cell::written(&category.name, Colour::DARK));
        cells.extend(rows[&category.name].iter().enumerate().map(|(position, value)| {
            Cell::written(value, [Colour::PAPER, Colour::SHADE][position % 2])
        }));
    }
    Frame::grid("", riddle.positions() + 1, cells, None)
}
