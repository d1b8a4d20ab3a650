//! Where one board ends and the next begins, among rows that may be grids or flat lists.

use itertools::Itertools;

use super::board;
use super::tiles::tile;
use crate::puzzles::sliding::{Board, Shape};
use crate::reading::grid::{Row, labels, usual_width};
use crate::reading::{Entry, PassedOver};

/// The boards in rows that empty lines divide into paragraphs.
pub(super) fn entries(
    paragraphs: &[Vec<Row>],
    size: Option<Shape>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Board>> {
    let all = paragraphs.concat();
    if let Some(whole) = all.first().and_then(|_| board::of(&all, size).ok()) {
        return vec![Entry::new(all[0].line, Ok(whole))];
    }
    // Empty lines separate boards, unless there is one after every row.
    let paragraphs = if all.len() == paragraphs.len() { &[all][..] } else { paragraphs };
    let written = paragraphs.iter().filter(|rows| !rows.is_empty());
    written.flat_map(|rows| without_labels(rows, size, passed_over)).collect()
}

/// A row or column that counts up is labels only if the boards are sound without it, and not with.
fn without_labels(
    rows: &[Row],
    size: Option<Shape>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Board>> {
    let sound = |entries: &[Entry<Board>]| entries.iter().filter(|it| it.content.is_ok()).count();
    let as_written = boards(rows, size);
    if sound(&as_written) == as_written.len() {
        return as_written;
    }
    let fits = |rows: &[Row]| {
        let entries = boards(rows, size);
        let is_large = rows.iter().map(|row| row.cells.len()).sum::<usize>() >= 4;
        let is_better =
            sound(&entries) > sound(&as_written) && 2 * sound(&entries) >= entries.len();
        is_large && (is_better || sound(&entries) == entries.len())
    };
    labels::strip(rows, fits, passed_over).map_or(as_written, |rows| boards(&rows, size))
}

fn boards(rows: &[Row], size: Option<Shape>) -> Vec<Entry<Board>> {
    let entry = |rows: &[Row]| Entry::new(rows[0].line, board::of(rows, size));
    rows.chunks(rows_per_board(rows, size)).map(entry).collect()
}

/// Tells one board from flat lists and from stacked grids by how high the numbers go, which a
/// typing error hardly changes: so the error is reported for the board that was meant.
fn rows_per_board(rows: &[Row], size: Option<Shape>) -> usize {
    let mostly_whole = |height: usize| {
        let is_whole = |rows: &&[Row]| {
            let cells = rows.iter().flat_map(|row| &row.cells).collect_vec();
            let written = cells.iter().filter(|cell| !cell.is_empty()).count();
            let too_high = cells.iter().filter(|it| tile(it).is_ok_and(|it| it > cells.len()));
            match size {
                Some(shape) => written.abs_diff(shape.cells()) <= 1,
                None => written > 2 && too_high.count() <= usize::from(written >= 8),
            }
        };
        let whole = rows.chunks(height).filter(is_whole).count();
        2 * whole > rows.len().div_ceil(height)
    };
    let width = usual_width(rows);
    let stacked = size.map_or(width, |shape| shape.rows).max(1);
    let is_stack =
        rows.len() > stacked && rows.len().is_multiple_of(stacked) && mostly_whole(stacked);
    // Where one of two lists is cut up, neither is the majority.
    let are_flat_lists = || {
        let sound =
            rows.chunks(1).filter(|it| it[0].cells.len() > 8 && board::of(it, size).is_ok());
        !rows.iter().map(|row| row.cells.len()).all_equal() && 2 * sound.count() >= rows.len()
    };
    if board::of(rows, size).is_ok() {
        rows.len()
    } else if mostly_whole(1) || are_flat_lists() {
        1
    } else if is_stack {
        stacked
    } else {
        rows.len()
    }
}
