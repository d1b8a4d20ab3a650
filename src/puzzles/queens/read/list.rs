//! Columns, a matrix or a drawing as a list in JSON or in source code.

use itertools::Itertools;

use super::{columns, drawing, matrix};
use crate::puzzles::queens::Board;
use crate::reading::grid::{Row, list};
use crate::reading::{Entry, Fit, Format, Line, PassedOver};

pub(super) const FORMAT: Format<Board, ()> = Format {
    name: "list",
    about: list::ABOUT,
    endings: &[],
    recognise: |lines, _| Fit::Certain.claims(list::extent(lines)?),
    read,
};

fn read(lines: &[Line], _: &(), passed_over: &mut Vec<PassedOver>) -> Vec<Entry<Board>> {
    match list::blocks(lines, |_, _| false, passed_over) {
        Ok(blocks) => blocks.iter().flat_map(|block| entries(&block.rows, passed_over)).collect(),
        Err(error) => vec![Entry::new(lines[0].number, Err(error))],
    }
}

fn entries(rows: &[Row], passed_over: &mut Vec<PassedOver>) -> Vec<Entry<Board>> {
    if matrix::is_matrix(rows) {
        matrix::entries(rows, passed_over)
    } else if drawing::is_drawn(&rows[0].cells.join(" "), false) {
        drawing::entries(
            &rows.iter().map(|row| row.spread(drawing::cells)).collect_vec(),
            passed_over,
        )
    } else {
        rows.iter().map(|row| columns::entry(row.line, &row.cells)).collect()
    }
}
