//! Reads Sudokus. A format finds grids and the signs of variants, and `scope` puts them together.

mod digits;
mod line;
mod list;
mod marks;
mod opensudoku;
mod pencil;
mod scope;
mod signs;
mod table;
mod text;

pub(super) use scope::Chosen;

use super::{Grid, Layout};
use puzzlesat::reading::{Line, Notes, Reader};
use puzzlesat::{Error, Result};

pub(super) const READER: Reader<Grid, Chosen> = Reader::new(
    "grid",
    &[
        text::ROWS,
        text::ROWS.form("line", "a puzzle on each line, as in .sdm"),
        text::ROWS.form("sized", "a grid under a line with its size"),
        text::ROWS.form(
            "variant",
            "a grid with a variant's name, a jigsaw's regions or a killer's cages",
        ),
        text::ROWS.form("sdk", "SadMan's sections, of which [Puzzle] is read"),
        text::ROWS.form("qqwing", "a grid with QQWing's statistics after it"),
        text::ROWS
            .form("pencil-marks", "each cell's candidates, as in .sdx; a single one is a given"),
        text::ROWS
            .form("pencil-givens", "the same, without regard to cells with several candidates"),
        opensudoku::FORMAT,
        list::FORMAT,
        table::FORMAT,
    ],
    stored,
);

fn stored(lines: &[Line], chosen: &Chosen) -> Result<Grid> {
    let entry = (text::ROWS.read)(lines, chosen, &mut Notes::default())?.into_iter().next();
    entry.ok_or_else(|| Error::input("there is no grid"))?.content
}

/// The cells of a filled grid.
pub(super) fn solution(text: &str, layout: Layout) -> Result<Vec<usize>> {
    let chosen = Chosen { layout: Some(layout), variants: Vec::new(), is_a_solution: true };
    Ok(READER.read_one(text, &chosen)?.cells)
}
