//! Reads boards, and any goal that stands beside them. A size from the options holds for all.

mod board;
mod goals;
mod list;
mod text;
mod tiles;

pub(super) use goals::Posed;

use super::Shape;
use puzzlesat::Result;
use puzzlesat::reading::grid::Row;
use puzzlesat::reading::{Line, Reader};

pub(super) const READER: Reader<Posed, Option<Shape>> = Reader::new(
    "board",
    &[
        text::ROWS,
        text::ROWS.form("sized", "boards under a line with their size"),
        text::ROWS
            .form("labelled", "a board on each line after its name or number, as in Korf's list"),
        text::ROWS.form("before-goal", "a board above one that is called its goal"),
        list::FORMAT,
    ],
    stored,
);

fn stored(lines: &[Line], size: &Option<Shape>) -> Result<Posed> {
    let cells = lines.iter().flat_map(|line| line.text.split_whitespace()).collect();
    Ok((board::of(&[Row { line: 1, cells }], *size)?, None))
}
