//! A row on each line: typed, drawn, or saved by a spreadsheet or data frame. This covers `.ss`,
//! the plain `.sdk` and Project Euler's file.

use super::{digits, line, marks, pencil};
use crate::puzzles::sudoku::{Grid, Layout};
use crate::reading::grid::square::{self, Style};
use crate::reading::grid::{self, Row, labels, size};
use crate::reading::{Claim, Entry, Fit, Format, Line, PassedOver};

pub(super) const STYLE: Style = Style { cells: marks::of, is_plausible, may_have_margins: true };

pub(super) const FORMAT: Format<Grid, Option<Layout>> = Format {
    name: "rows",
    about: "a row on each line, with or without rules and labels",
    endings: &["tsv"],
    recognise,
    read,
};

/// A 9×9 with an empty row and an empty column beside it is no 10×10.
fn is_plausible(rows: &[Row]) -> bool {
    let side = rows.len();
    let has_margins = || {
        let is_empty_column = |column: usize| rows.iter().all(|row| row.cells[column].is_empty());
        [0, 9].into_iter().any(is_empty_column) && (rows[0].is_empty() || rows[9].is_empty())
    };
    Layout::usual(side).is_some() && !(side == 10 && has_margins())
}

/// The rows and columns that a size line gives. `12 34` and `1|4` are rows.
pub(super) fn size_in(text: &str) -> Option<[usize; 2]> {
    let is_size = |&[rows, columns]: &[usize; 2]| rows == columns || rows.max(columns) < 10;
    let size = size::stated(text).or(size::bare(text)).filter(is_size)?;
    let is_row = grid::cells(text).contains(&"") || (marks::of(text).len() > 3 && size[0] > 25);
    (!is_row && !marks::is_title(text) && !text.contains(grid::is_bar)).then_some(size)
}

fn recognise(lines: &[Line], chosen: &Option<Layout>) -> Option<Claim> {
    let is_row = |lines: &[Line], before: &[Row]| {
        let text = lines[0].content;
        // Nothing else begins in the middle of a 9×9.
        if marks::plain(text, 9).is_some() && (!before.is_empty() && before.len() < 9) {
            return true;
        }
        let is_unfinished = before.last().is_some_and(|row| before.len() < row.cells.len());
        let is_wide = is_unfinished && before.last().is_some_and(|row| row.cells.len() >= 15);
        let is_header = || before.is_empty() && labels::is_header(&marks::of(text));
        (!marks::is_title(text) || is_header())
            && !line::is_long(text)
            && (is_wide || !line::is_four_by_four(lines, *chosen))
            && (is_unfinished || (size_in(text).is_none() && !pencil::is_grid(lines)))
            && !grid::list::opens(text)
    };
    let extent = STYLE.extent(lines, is_row);
    Fit::Likely.claims(extent).filter(|_| !pencil::is_grid(lines))
}

fn read(
    lines: &[Line],
    chosen: &Option<Layout>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Grid>> {
    let entries = digits::entries(STYLE.squares(&STYLE.rows(lines), passed_over), *chosen);
    if entries.is_empty() {
        passed_over.extend(square::spacers(lines));
    }
    entries
}
