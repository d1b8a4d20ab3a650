//! The side of an empty board: `8`, `8x8` or `n = 8`.

use itertools::Itertools;

use crate::base::error::Result;
use crate::puzzles::queens::Board;
use crate::reading::grid::{is_rule, size};
use crate::reading::{Entry, Fit, Format, Line, titles, words};

pub(super) const LONGEST: usize = 2000;

pub(super) const FORMAT: Format<Board, ()> = Format {
    name: "side",
    about: "the side of an empty board",
    endings: &[],
    recognise: |lines, _| {
        let is_side = written(lines[0].content).is_some() || titles::may_mean_a_number(lines);
        Fit::Unlikely.claims(is_side.into())
    },
    read: |lines, _, _| vec![Entry::new(lines[0].number, board(&lines[0]))],
};

/// The number, or what stands in its place.
pub(super) fn written(text: &str) -> Option<String> {
    if titles::is_prose(text) || is_rule(text) {
        return None;
    }
    match size::stated(text) {
        Some([rows, columns]) if rows == columns => Some(rows.to_string()),
        _ => words::of(text).exactly_one().ok().map(str::to_owned),
    }
}

fn board(line: &Line) -> Result<Board> {
    let word = written(line.content).ok_or_else(|| titles::meant_a_number(line, "board"))?;
    let side = words::order(&word, LONGEST).map_err(|error| error.at_line(line.number))?;
    Ok(Board { queens: vec![None; side] })
}
