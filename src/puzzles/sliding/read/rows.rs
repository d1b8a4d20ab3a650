//! Grids with a row on each line, and flat lists with a board on each line.

use itertools::Itertools;

use super::{board, labelled, splitting, tiles};
use crate::puzzles::sliding::{Board, Shape};
use crate::reading::grid::{self, Row, labels, list, size, square};
use crate::reading::{Claim, Entry, Fit, Format, Line, PassedOver};

pub(super) const FORMAT: Format<Board, Option<Shape>> = Format {
    name: "rows",
    about: "a row or a whole board on each line, typed, drawn or from a spreadsheet",
    endings: &[],
    recognise,
    read,
};

/// The size that the first line gives. `3 4` does so only over a board of that shape.
pub(super) fn size_at(lines: &[Line], size: Option<Shape>) -> Option<[usize; 2]> {
    let text = lines[0].content;
    // `1234x5786` is a board.
    if let Some(stated) = size::stated(text).filter(|_| tiles::of(text).len() != 9) {
        return Some(stated);
    }
    let is_one_column = size.is_some_and(|shape| shape.columns == 1);
    let bare @ [rows, columns] =
        size::bare(text).filter(|_| !is_one_column && !text.contains(grid::is_bar))?;
    let written = lines[1..].iter().take(4 * rows + 4).filter(|line| !grid::is_rule(line.content));
    let below = written.flat_map(|line| tiles::rows(line, line.content)).take(rows).collect_vec();
    let (width, own) = (below.first().map_or(0, |row| row.cells.len()), grid::cells(text));
    let is_sound = |rows_below: &[Row]| {
        Shape::new(rows, columns).is_ok_and(|shape| board::of(rows_below, Some(shape)).is_ok())
    };
    let is_size = match width {
        // A spreadsheet pads a size with empty cells, but they may also be a row's blank.
        _ if own.contains(&"") => width > 0 && is_sound(&below),
        _ if own.len() == 1 => true,
        0 => false,
        2 => rows > 1 && is_sound(&below),
        _ => {
            let has_the_shape = grid::usual_width(&below) == columns && below.len() == rows;
            let cells = below.iter().flat_map(|row| &row.cells);
            let too_high = cells.filter(|it| tiles::tile(it).is_ok_and(|it| it > rows * columns));
            (has_the_shape && too_high.count() <= 1) || is_sound(&below) || is_sound(&below[..1])
        }
    };
    is_size.then_some(bare)
}

fn recognise(lines: &[Line], size: &Option<Shape>) -> Option<Claim> {
    let (mut end, mut previous) = (0, 0);
    for (index, line) in lines.iter().enumerate() {
        let (text, rest) = (line.content, &lines[index..]);
        let width = tiles::of(text).len();
        if list::opens(text) {
            break;
        }
        if !line.is_blank() && !grid::is_rule(text) && width > 0 {
            // A short row between two others like it is no size.
            let is_inside = previous == width
                && (2..=3).contains(&width)
                && is_unfinished(&lines[..index], text);
            let is_other = (tiles::is_title(text) && !labels::is_header(&grid::cells(text)))
                || (!is_inside && size_at(rest, *size).is_some())
                || (previous <= 16 && labelled::parts(rest, *size).is_some());
            // A lone mark is more likely a mistyped size than a row of the board above it.
            let is_lone = width == 1 && size.is_none_or(|shape| shape.columns > 1);
            if is_other || (is_lone && end > 0) {
                break;
            }
            if is_lone {
                return Fit::Likely.claims(1);
            }
        }
        previous = width;
        end = if line.is_blank() { end } else { index + 1 };
    }
    Fit::Likely.claims(end)
}

/// Whether the lines end with an odd number of rows like this one: half a 2×2, or a third of a 3×3.
fn is_unfinished(lines: &[Line], text: &str) -> bool {
    let width = tiles::of(text).len();
    let above =
        lines.iter().rev().take(64).take_while(|line| tiles::of(line.content).len() == width);
    !above.count().is_multiple_of(width)
}

fn read(
    lines: &[Line],
    size: &Option<Shape>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Board>> {
    let is_gap = |line: &Line| {
        let is_empty =
            line.content.chars().all(|mark| mark.is_whitespace() || ",;\"".contains(mark));
        is_empty && !line.has_remark()
    };
    let paragraphs = lines.split(is_gap).map(rows_in).filter(|rows| !rows.is_empty()).collect_vec();
    if paragraphs.is_empty() {
        passed_over.extend(square::spacers(lines));
    }
    splitting::entries(&paragraphs, *size, passed_over)
}

fn rows_in<'a>(lines: &[Line<'a>]) -> Vec<Row<'a>> {
    let written = lines.iter().filter(|line| !grid::is_rule(line.content));
    written.flat_map(|line| tiles::rows(line, line.content)).collect()
}
