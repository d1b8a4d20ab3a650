//! The column of each row's queen, on one line.

use itertools::Itertools;

use super::{drawing, matrix, side};
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::puzzles::queens::Board;
use crate::reading::{Claim, Entry, Fit, Format, Line, grid, titles, words};

pub(super) const FORMAT: Format<Board, ()> = Format {
    name: "columns",
    about: "each row's queen's column from 1, or 0 for none",
    endings: &[],
    recognise,
    read: |lines, _, _| {
        let written = lines.iter().map(|line| (line, words::of(line.content).collect_vec()));
        written.filter(|(_, it)| !it.is_empty()).map(|(line, it)| entry(line.number, &it)).collect()
    },
};

fn recognise(lines: &[Line], _: &()) -> Option<Claim> {
    let text = lines[0].content;
    let is_other = titles::is_prose(text)
        || side::written(text).is_some()
        || drawing::is_drawn(text, false)
        || grid::list::opens(text);
    // Lines that are no matrix go together, so that their last few are not taken for one.
    (!is_other).then(|| Fit::Unlikely.claims(matrix::extent(lines).max(1)))?
}

pub(super) fn entry(line: usize, words: &[&str]) -> Entry<Board> {
    let board = board(words).map_err(|error| error.at_line(line));
    let warnings = Vec::from_iter(board.as_ref().ok().and_then(doubt).map(str::to_owned));
    Entry { warnings, ..Entry::new(line, board) }
}

/// Why the list may have been meant otherwise.
fn doubt(Board { queens }: &Board) -> Option<&'static str> {
    let (side, columns) = (queens.len(), queens.iter().flatten().copied().sorted().collect_vec());
    if side > 1 && columns.iter().copied().eq(0..side - 1) {
        return Some(
            "one row and the last column are empty; in a list, columns count from 1 and 0 is an empty row",
        );
    }
    (side.isqrt().pow(2) == side && columns.len() > 1 && columns.last() == Some(&0)).then_some(
        "every queen is in column 1; if these are a board's squares, write a row on each line",
    )
}

pub(super) fn board(words: &[&str]) -> Result<Board> {
    let side = words::order(&words.len().to_string(), side::LONGEST)?;
    let queen = |(row, word): (usize, &&str)| match words::whole_number(word) {
        Some(column) if column <= side => Ok(column.checked_sub(1)),
        _ if [".", "_"].contains(word) || grid::is_missing(word) => Ok(None),
        _ => Err(Error::input(format!(
            "row {row} has {}; write its queen's column from 1 to {side}, or 0 for none",
            quoted(word)
        ))),
    };
    Ok(Board { queens: (1..).zip(words).map(queen).collect::<Result<_>>()? })
}
