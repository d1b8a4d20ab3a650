//! The tiles of a line, and the prose that is none.

use itertools::Itertools;

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::reading::grid::{self, Row};
use crate::reading::{Line, words};

/// The tile's number, with 0 for any mark of the blank.
pub(super) fn tile(word: &str) -> Result<usize> {
    let is_blank = word.chars().all(|mark| "_.-·".contains(mark))
        || ["x", "X", "b", "B", "*", "-1"].contains(&word)
        || grid::is_missing(word);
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

/// A slash or a closing bracket ends a row too, but not the bracket in R's label `[1,]`.
pub(super) fn rows<'a>(line: &Line, text: &'a str) -> Vec<Row<'a>> {
    let is_labelled = text.contains(",]") && !text.trim_end().ends_with([']', ',']);
    let is_header = text.contains("[,1]");
    // `[4][ ][5]` has brackets around each tile.
    let bracketed = text.trim().strip_suffix(']').map(|inside| inside.split(']').map(words::of));
    let tiles =
        bracketed.and_then(|all| all.map(|it| it.at_most_one().ok()).collect::<Option<Vec<_>>>());
    if let Some(tiles) = tiles.filter(|tiles| tiles.len() > 1) {
        return vec![Row::new(line, tiles.into_iter().map(Option::unwrap_or_default).collect())];
    }
    let pieces = text.split(|mark| !is_labelled && !is_header && "/]})".contains(mark));
    pieces.map(|piece| Row::new(line, of(piece))).filter(|row| !row.is_empty()).collect()
}

/// Whether a line is mostly words. A number in words may be a tile that was spelt out.
pub(super) fn is_title(text: &str) -> bool {
    let words = words::of(text).collect_vec();
    let is_word = |word: &&str| {
        word.matches(char::is_alphabetic).count() > 1
            && (word.starts_with(char::is_alphabetic) || word.matches(char::is_numeric).count() < 4)
            && tile(word).is_err()
    };
    let tiles = words.iter().filter(|word| tile(word).is_ok() || words::is_spelt_number(word));
    words.iter().any(is_word)
        && !grid::list::may_be_damaged(text)
        && (words.len() == 1 || 2 * tiles.count() <= words.len())
}
