//! The tiles of a line, and the titles that are none.

use itertools::Itertools;

use puzzlesat::reading::grid::{self, Row, labels};
use puzzlesat::reading::{Line, words};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

/// The tile's number, with 0 for any mark of the blank.
pub(super) fn tile(word: &str) -> Result<usize> {
    let is_blank = word.chars().all(|mark| "_.-·".contains(mark))
        || ["x", "X", "b", "B", "*", "-1"].contains(&word)
        || words::is_missing(word);
    is_blank.then_some(0).or_else(|| words::whole_number(word)).ok_or_else(|| {
        let word = quoted(word);
        Error::input(format!(
            "{word} is not a tile; write numbers, with 0, _, x or . for the blank"
        ))
    })
}

/// The cells of a row. A small board may be written without spaces: `123456780`, or `123`.
pub(super) fn of(text: &str) -> Vec<&str> {
    let is_run = |word: &str| {
        (3..=9).contains(&word.len())
            && word.bytes().all(|byte| byte.is_ascii_digit() || b"_xX.".contains(&byte))
            && !word.ends_with(".0")
    };
    let cells = grid::cells(text);
    match cells.iter().filter(|cell| !cell.is_empty()).exactly_one() {
        Ok(word) if is_run(word) => grid::characters(word).collect(),
        _ => cells,
    }
}

/// A slash ends a row too, and `[4][ ][5]` has brackets around each tile.
pub(super) fn rows<'a>(line: &Line<'a>) -> Vec<Row<'a>> {
    let row = |cells| Row { line: line.number, cells };
    let bracketed = line.text.trim().strip_suffix(']').filter(|it| !it.contains(','));
    let tiles = bracketed.and_then(|it| {
        it.split(']').map(|it| words::of(it).at_most_one().ok()).collect::<Option<Vec<_>>>()
    });
    if let Some(tiles) = tiles.filter(|tiles| tiles.len() > 1) {
        return vec![row(tiles.into_iter().map(Option::unwrap_or_default).collect())];
    }
    line.text
        .split('/')
        .map(|it| row(labels::worded(it).unwrap_or_else(|| of(it))))
        .filter(|row| !row.is_empty())
        .collect()
}

/// Whether a line has a word, and fewer tiles than the smallest square. A number in words may be a tile.
pub(super) fn is_title(text: &str) -> bool {
    let is_word = |word: &str| {
        word.matches(char::is_alphabetic).count() > 1
            && word.matches(char::is_numeric).count() < 8
            && tile(word).is_err()
    };
    let is_tile = |word: &&str| tile(word).is_ok() || words::is_spelt_number(word);
    let (tiles, others): (Vec<_>, Vec<_>) = words::of(text).partition(is_tile);
    others.iter().any(|it| is_word(it))
        && tiles.len() <= others.len().min(3)
        && !tiles.iter().any(|it| it.len() > 7)
        && labels::worded(text).is_none()
}
