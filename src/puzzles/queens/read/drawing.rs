//! A board drawn with `Q`, or a spreadsheet with `Q` and empty cells.

use itertools::Itertools;

use super::side;
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::puzzles::queens::Board;
use crate::reading::grid::square::Style;
use crate::reading::grid::{self, Row, labels};
use crate::reading::{Entry, Fit, Format, Line, PassedOver, words};

const QUEENS: [&str; 4] = ["Q", "q", "♛", "♕"];
const EMPTY: [&str; 4] = [".", "-", "_", "·"];

const LABELLED_ROWS_SEARCHED: usize = 20;

pub(super) const STYLE: Style = Style { cells, is_plausible: |_| true, may_have_margins: false };

pub(super) const FORMAT: Format<Board, ()> = Format {
    name: "drawing",
    about: "rows of Q and . or empty cells",
    endings: &["tsv"],
    recognise: |lines, _| Fit::Likely.claims(STYLE.extent(lines, is_row)),
    read,
};

pub(super) fn is_queen(cell: &str) -> bool {
    QUEENS.contains(&cell)
}

pub(super) fn is_empty(cell: &str) -> bool {
    EMPTY.contains(&cell) || grid::is_missing(cell)
}

fn is_square(cell: &str) -> bool {
    is_queen(cell) || is_empty(cell)
}

pub(super) fn cells(text: &str) -> Vec<&str> {
    let spread = |cell| match grid::characters(cell).filter(|it| is_square(it)).count() {
        squares if squares > 0 && 2 * squares >= cell.chars().count() => {
            grid::characters(cell).collect()
        }
        _ => vec![cell],
    };
    grid::cells(text).into_iter().flat_map(spread).collect()
}

/// A row may have a label and one mistyped square. A list of columns may have dots too, so a
/// number is forgiven only among other rows.
pub(super) fn is_drawn(text: &str, is_among_rows: bool) -> bool {
    let cells = cells(text);
    let others = cells.iter().filter(|cell| !is_square(cell)).collect_vec();
    let has_a_queen = cells.iter().any(|cell| is_queen(cell));
    let is_a_list = others.iter().all(|cell| words::whole_number(cell).is_some()) && !has_a_queen;
    let is_short = others.iter().all(|cell| cell.chars().count() <= 3);
    others.is_empty()
        || (others.len() <= 2
            && 2 * others.len() < cells.len()
            && is_short
            && (is_among_rows || !is_a_list))
}

fn is_row(lines: &[Line], before: &[Row]) -> bool {
    let text = lines[0].content;
    let Some(first) = before.first() else {
        return !grid::list::opens(text)
            && (is_drawn(text, false)
                || is_header(lines)
                || is_labelled(lines)
                || is_mistyped(lines));
    };
    let is_unfinished =
        before.len() < first.cells.len() + usize::from(labels::is_header(&first.cells));
    !grid::list::opens(text) && is_drawn(text, is_unfinished)
}

/// `1 2 3 4` is a list of columns, unless the row under it has a label too.
fn is_header(lines: &[Line]) -> bool {
    let header = cells(lines[0].content);
    let is_labelled = |row: &Line| header[0] != "1" || cells(row.content).len() > header.len();
    labels::is_header(&header)
        && lines[1..]
            .iter()
            .find(|line| !grid::is_rule(line.content))
            .is_some_and(|row| !row.is_blank() && is_drawn(row.content, true) && is_labelled(row))
}

/// `1 . . .` is a list of columns, unless a row under it has both a label and a queen.
fn is_labelled(lines: &[Line]) -> bool {
    let rows = lines.iter().take_while(|line| !line.is_blank() && is_drawn(line.content, true));
    let mut rows = rows.map(|line| cells(line.content)).take(LABELLED_ROWS_SEARCHED);
    rows.any(|row| row.iter().any(|it| is_queen(it)) && !is_square(row[0]))
}

/// `,7,,` is a side, unless the board under it lacks just that row.
fn is_mistyped(lines: &[Line]) -> bool {
    let width = cells(lines[0].content).len();
    let is_a_row =
        |line: &&Line| cells(line.content).len() == width && is_drawn(line.content, false);
    let below = || lines[1..].iter().take(width).take_while(is_a_row);
    is_drawn(lines[0].content, true)
        && below().count() + 1 == width
        && below().any(|line| cells(line.content).into_iter().any(is_queen))
}

fn read(lines: &[Line], _: &(), passed_over: &mut Vec<PassedOver>) -> Vec<Entry<Board>> {
    let rows = STYLE.rows(lines);
    if rows.iter().all(Row::is_empty) {
        passed_over.extend(grid::square::spacers(lines));
        return Vec::new();
    }
    entries(&rows, passed_over)
}

pub(super) fn entries(rows: &[Row], passed_over: &mut Vec<PassedOver>) -> Vec<Entry<Board>> {
    let squares = STYLE.squares(rows, passed_over).into_iter();
    let board = |rows: Vec<Row>| board(&rows, is_queen, is_empty);
    squares.map(|(line, rows)| Entry::new(line, rows.and_then(board))).collect()
}

/// A square whose cells are each a queen or empty.
pub(super) fn board(
    rows: &[Row],
    is_queen: fn(&str) -> bool,
    is_empty: fn(&str) -> bool,
) -> Result<Board> {
    let queen = |(number, row): (usize, &Row)| {
        let fault = |cause| Error::input(format!("row {number} has {cause}")).at_line(row.line);
        if let Some(cell) = row.cells.iter().find(|it| !is_queen(it) && !is_empty(it)) {
            return Err(fault(format!("{}, which is no queen and no empty square", quoted(cell))));
        }
        let columns = row.cells.iter().positions(|cell| is_queen(cell));
        columns.at_most_one().map_err(|_| fault("more than one queen".to_owned()))
    };
    words::order(&rows.len().to_string(), side::LONGEST).map_err(|e| e.at_line(rows[0].line))?;
    Ok(Board { queens: (1..).zip(rows).map(queen).collect::<Result<_>>()? })
}
