//! A square with 1 for a queen, and otherwise 0 or nothing.

use super::drawing;
use crate::base::error::Error;
use crate::puzzles::queens::Board;
use crate::reading::grid::square::Style;
use crate::reading::grid::{self, Row, labels};
use crate::reading::{Claim, Entry, Fit, Format, Line, PassedOver, titles, words};

const STYLE: Style = Style { cells: grid::cells, ..drawing::STYLE };

pub(super) const FORMAT: Format<Board, ()> = Format {
    name: "matrix",
    about: "rows of 0 and 1",
    endings: &[],
    recognise,
    read: |lines, _, passed_over| entries(&STYLE.rows(lines), passed_over),
};

fn is_one(cell: &str) -> bool {
    words::whole_number(cell) == Some(1)
}

fn is_zero(cell: &str) -> bool {
    words::whole_number(cell) == Some(0) || drawing::is_empty(cell)
}

fn strangers(cells: &[&str]) -> usize {
    cells.iter().filter(|it| !is_one(it) && !is_zero(it)).count()
}

/// How many lines are mostly 0 and 1, as are a matrix and lists of columns with few queens.
pub(super) fn extent(lines: &[Line]) -> usize {
    let is_row = |lines: &[Line], before: &[Row]| {
        let (text, cells) = (lines[0].content, grid::cells(lines[0].content));
        let is_mistyped = || {
            cells.iter().filter(|it| it.starts_with(['0', '1'])).count() > 1
                && !titles::is_prose(text)
        };
        let is_bits = match strangers(&cells) {
            0 => cells.len() > 1,
            // It may also be the row's label.
            1 => {
                is_mistyped()
                    || (cells.len() > 2
                        && words::whole_number(cells[0]).is_some_and(|it| it > 1)
                        && !before.is_empty())
            }
            _ => false,
        };
        !grid::list::opens(text) && (is_bits || (before.is_empty() && labels::is_header(&cells)))
    };
    if grid::is_rule(lines[0].content) { 0 } else { STYLE.extent(lines, is_row) }
}

/// Whether the rows make squares of 0 and 1, though a cell is mistyped or a row is missing.
pub(super) fn is_matrix(rows: &[Row]) -> bool {
    let is_bits = |rows: &[Row]| {
        let cells = || rows.iter().flat_map(|row| &row.cells);
        rows.iter().map(|row| strangers(&row.cells)).sum::<usize>() <= 1
            && cells().any(|it| is_one(it) || words::whole_number(it) == Some(0))
            && !cells().any(|it| drawing::is_queen(it))
    };
    let side = grid::usual_width(rows);
    let is_square = |rows: &[Row]| is_bits(rows) && rows.len() == grid::usual_width(rows);
    let is_whole = rows.len().is_multiple_of(side) || (side > 4 && rows.len() + 1 == side);
    rows.len() > 1
        && ((is_whole && is_bits(rows))
            || labels::strip(rows, is_square, &mut Vec::new()).is_some())
}

fn recognise(lines: &[Line], _: &()) -> Option<Claim> {
    let claim = Fit::Certain.claims(extent(lines))?;
    is_matrix(&STYLE.rows(&lines[..claim.lines])).then_some(claim)
}

pub(super) fn entries(rows: &[Row], passed_over: &mut Vec<PassedOver>) -> Vec<Entry<Board>> {
    let advise = |error: Error| match rows.iter().any(|row| strangers(&row.cells) > 0) {
        true => Error::new(
            error.kind(),
            format!("{error}; if these are lists of columns, add --input-format columns"),
        ),
        false => error,
    };
    let board = |rows: Vec<Row>| drawing::board(&rows, is_one, is_zero).map_err(advise);
    let squares = STYLE.squares(rows, passed_over).into_iter();
    squares.map(|(line, rows)| Entry::new(line, rows.and_then(board))).collect()
}
