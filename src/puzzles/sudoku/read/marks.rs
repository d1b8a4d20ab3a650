//! The marks in a Sudoku's cells, and the titles that are none of them.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use puzzlesat::reading::grid::{self, characters, is_bar, labels};
use puzzlesat::reading::words::{self, is_missing, whole_number};

/// No row is longer, even with a label and a slip. So a line with more cells is a whole puzzle.
pub(super) const LONGEST_ROW: usize = 28;

/// Whether a cell is empty. `0` is too in most grids, but not in all.
pub(super) fn is_blank(mark: &str) -> bool {
    mark.chars().all(is_blank_sign)
        || ["-1", "-1.0"].contains(&mark)
        || (mark.len() > 1 && is_missing(mark))
}

pub(super) fn is_blank_sign(mark: char) -> bool {
    matches!(mark, '.' | '_' | 'x' | 'X' | '*' | '?' | '-' | '·')
}

/// A digit or a blank of a grid of up to 9×9.
pub(super) fn is_usual(mark: char) -> bool {
    mark.is_ascii_digit() || is_blank_sign(mark)
}

/// One for each cell of a line. They stand apart, or together in a word for each box or row.
pub(super) fn of(text: &str) -> Vec<&str> {
    if text.bytes().all(|mark| mark.is_ascii_digit() || mark == b'.') {
        return characters(text).collect();
    }
    let mut cells = spaced_out(text).unwrap_or_else(|| grid::cells(text));
    if text.contains(char::is_alphabetic) {
        cells = labels::worded(text).map_or(cells, |header| header);
        cells.retain(|cell| !cell.eq_ignore_ascii_case("row"));
    }
    let written = cells.iter().copied().filter(|it| !it.is_empty()).collect_vec();
    let is_one = |word: &str| {
        let is_label = word.ends_with(':')
            || word
                .strip_prefix(['r', 'R', 'c', 'C', 'V'])
                .is_some_and(|it| matches!(it.parse(), Ok(1..=25u8)));
        word == "-1"
            || is_missing(word)
            || is_label
            || word.contains(' ')
            || (word.contains('.')
                && (word.ends_with(".0") || word.contains('+'))
                && word.len() != 4
                && whole_number(word.trim_start_matches('-')).is_some())
    };
    let are_grouped = match written[..] {
        [only] if only.len() > 3 => true,
        _ => {
            written.len() == cells.len()
                && (written.len() <= 6
                    || written.iter().map(|it| it.len()).all_equal_value().is_ok_and(|it| it > 2)
                        && text.contains(['.', '0']))
        }
    };
    if !are_grouped || (written.len() > 1 && written.iter().all(|it| is_one(it))) {
        return cells;
    }
    let is_spread = |at: usize, word: &str| {
        !is_one(word) || (written.len() < 4 && (at > 0 || !word.contains(['r', 'R', ':'])))
    };
    let spread =
        |(at, word)| if is_spread(at, word) { in_a_word(word).collect() } else { vec![word] };
    written.iter().copied().enumerate().flat_map(spread).collect()
}

/// Slashes may stand between its rows.
pub(super) fn in_a_word(word: &str) -> impl Iterator<Item = &str> {
    characters(word).filter(|&mark| mark != "/")
}

/// `| 5 3   |   7   | 1     |`, where an empty cell is a space.
fn spaced_out(text: &str) -> Option<Vec<&str>> {
    let boxes = text.trim().strip_prefix(is_bar)?.strip_suffix(is_bar)?.split(is_bar).collect_vec();
    let length = boxes.iter().map(|it| it.len()).all_equal_value().ok()?;
    let is_spaced = |it: &&str| it.is_ascii() && it.bytes().step_by(2).all(|byte| byte == b' ');
    ([(2, 5), (2, 7), (3, 7)].contains(&(boxes.len(), length)) && boxes.iter().all(is_spaced)).then(
        || {
            boxes
                .iter()
                .flat_map(|it| grid::characters(it).skip(1).step_by(2))
                .map(str::trim)
                .collect()
        },
    )
}

/// Whether a line is words, a date or a number such as `12.`, and has no room for a puzzle.
/// A damaged row may pass, but its grid is then a row short.
pub(super) fn is_title(text: &str) -> bool {
    static NUMBER: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"\A(20\d\d-\d\d-\d\d|\d\d?[.):])\z").expect("it is valid"));
    if !text.contains(char::is_alphabetic) {
        return text.len() < 12 && NUMBER.is_match(text.trim());
    }
    let words = words::of(text).collect_vec();
    let is_a_word = |word: &&str| {
        let letters = word.chars().take_while(|it| it.is_alphabetic()).collect_vec();
        letters.len() > 1
            && !is_blank(word)
            && !word.eq_ignore_ascii_case("row")
            && !letters.iter().all_equal()
    };
    let has_a_puzzle =
        words.iter().any(|it| it.matches(is_usual).count() >= 15 && !it.contains("://"))
            || words.iter().filter(|it| it.len() == 1).count() >= 15;
    // The digits of a large grid and the regions of a jigsaw may be letters, up to as many as there are cells.
    let count = of(text).len();
    let are_cells = |first: u8| {
        words
            .iter()
            .flat_map(|it| it.chars())
            .all(|it| is_usual(it) || (it as usize).wrapping_sub(first.into()) < count.min(26))
    };
    let are_letters = (are_cells(b'a') || are_cells(b'A'))
        && (count < 13 && words.len() == 1
            || [16, 25, 81, 256, 625].contains(&count)
                && words.iter().map(|it| it.len()).all_equal());
    words.iter().any(is_a_word) && !has_a_puzzle && !are_letters && labels::worded(text).is_none()
}
