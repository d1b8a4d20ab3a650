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
    let may_count_from_0 = board.as_ref().is_ok_and(|Board { queens }| {
        queens.len() > 1 && queens.iter().flatten().sorted().copied().eq(0..queens.len() - 1)
    });
    let warning = "one row and the last column are empty; in a list, columns count from 1 and 0 is an empty row";
    let warnings = Vec::from_iter(may_count_from_0.then(|| warning.to_owned()));
    Entry { warnings, ..Entry::new(line, board) }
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
