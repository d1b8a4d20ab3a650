//! Reads boards: a side, a list of columns or a drawing.

mod columns;
mod drawing;
mod list;
mod matrix;
mod side;

use itertools::Itertools;

use super::Board;
use crate::base::error::Result;
use crate::base::wording::counted;
use crate::reading::{Reader, Remarks, titles, words};

pub(super) const READER: Reader<Board, ()> = Reader {
    noun: "board",
    remarks: Remarks::USUAL,
    is_title: titles::is_prose,
    formats: &[list::FORMAT, drawing::FORMAT, matrix::FORMAT, columns::FORMAT, side::FORMAT],
    is_same: Board::eq,
    describe: |board| {
        let queens = counted(board.queens.iter().flatten().count(), "queen");
        format!("a side of {} and {queens}", board.queens.len())
    },
};

/// A drawing, or a list of columns over any number of lines. A lone 1 is a queen and not a side.
pub(super) fn solution(text: &str) -> Result<Board> {
    let lines = READER.remarks.lines(text);
    let words = lines.iter().flat_map(|line| words::of(line.content)).collect_vec();
    let is_listed = words.iter().all(|word| word.starts_with(|mark: char| mark.is_ascii_digit()));
    let is_matrix = words.len() > 1 && words.iter().all(|word| ["0", "1"].contains(word));
    if is_listed && !is_matrix { columns::board(&words) } else { READER.read_one(text, &()) }
}
