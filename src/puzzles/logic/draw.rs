//! The filled grid, with a column for each position.

use super::Riddle;
use puzzlesat::picture::{Cell, Colour, Frame};

pub(super) fn frame(riddle: &Riddle, rows: &[Vec<&str>]) -> Frame {
    let mut cells = vec![Cell::default()];
    cells.extend((1..=riddle.positions()).map(|position| Cell::written(position, Colour::DARK)));
    for (category, row) in riddle.categories.iter().zip(rows) {
        cells.push(Cell::written(&category.name, Colour::DARK));
        cells.extend(row.iter().enumerate().map(|(position, value)| {
            Cell::written(value, [Colour::PAPER, Colour::SHADE][position % 2])
        }));
    }
    Frame::grid("", riddle.positions() + 1, cells)
}
