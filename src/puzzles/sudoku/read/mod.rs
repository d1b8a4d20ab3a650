//! Reads Sudokus, in a file for each format.

mod digits;
mod line;
mod list;
mod marks;
mod opensudoku;
mod pencil;
mod plain;
mod qqwing;
mod rows;
mod sdk;
mod sized;
mod table;
mod variants;
mod with_variant;

use super::{Grid, Layout};
use crate::reading::{Reader, Remarks};

pub(super) const READER: Reader<Grid, Option<Layout>> = Reader {
    noun: "grid",
    remarks: Remarks::USUAL,
    is_title: marks::is_title,
    formats: &[
        qqwing::FORMAT,
        line::FORMAT,
        pencil::FORMAT,
        pencil::GIVENS_ONLY,
        rows::FORMAT,
        sized::FORMAT,
        list::FORMAT,
        table::FORMAT,
        sdk::FORMAT,
        opensudoku::FORMAT,
        with_variant::FORMAT,
    ],
    is_same: Grid::eq,
    describe: |grid| {
        let (side, givens) = (grid.layout.side(), grid.cells.iter().filter(|&&it| it > 0).count());
        format!("{side}x{side} with {givens} given")
    },
};
