//! Lists and squares of numbers, as several puzzles write their solutions.

use itertools::Itertools;

use puzzlesat::reading::lines::{REMARKS, before_remark};
use puzzlesat::reading::words;
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

/// Every word of the text, which must all be numbers.
pub(super) fn all(text: &str) -> Result<Vec<usize>> {
    text.lines()
        .flat_map(|line| words::of(before_remark(line, REMARKS)))
        .map(|word| {
            word.parse()
                .map_err(|_| Error::input(format!("expected a number, found {}", quoted(word))))
        })
        .collect()
}

/// Numbers in columns, `side` to a row.
pub(super) fn square(numbers: &[usize], side: usize) -> String {
    let width = side.to_string().len();
    numbers
        .chunks(side)
        .map(|row| row.iter().map(|number| format!("{number:width$}")).join(" "))
        .join("\n")
}

pub(super) fn rows(numbers: &[usize], side: usize) -> Vec<Vec<usize>> {
    numbers.chunks(side).map(<[usize]>::to_vec).collect()
}
