//! The marks in a Sudoku's cells, and the prose that is none of them.

use itertools::Itertools;

use super::variants;
use crate::reading::grid::{self, is_bar, labels, list};
use crate::reading::words;

/// No row is longer, even with a label and a slip. So a line with more cells is a whole puzzle.
pub(super) const LONGEST_ROW: usize = 28;

/// Whether a cell is empty. `0` is too in most grids, but not in all.
pub(super) fn is_blank(mark: &str) -> bool {
    mark.chars().all(is_blank_sign) || ["-1", "-1.0"].contains(&mark) || grid::is_missing(mark)
}

/// A digit or a blank of a grid of up to 9×9.
pub(super) fn is_usual(mark: char) -> bool {
    mark.is_ascii_digit() || is_blank_sign(mark)
}

fn is_blank_sign(mark: char) -> bool {
    matches!(mark, '.' | '_' | 'x' | 'X' | '*' | '?' | '-' | '·')
}

/// The cells of a line that is so many digits and dots, with or without a space after each. Long
/// files are written so, and need none of the care that other lines do.
pub(super) fn plain(text: &str, count: usize) -> Option<impl Iterator<Item = &str>> {
    let text = text.trim_matches(' ');
    let step = [1, 2].into_iter().find(|step| text.len() == step * (count - 1) + 1)?;
    let fits = |(at, byte): (usize, u8)| match at % step {
        0 => byte.is_ascii_digit() || byte == b'.',
        _ => byte == b' ',
    };
    let cells = (0..text.len()).step_by(step).map(move |at| &text[at..=at]);
    text.bytes().enumerate().all(fits).then_some(cells)
}

/// One for each cell of a line, with or without spaces between them.
pub(super) fn of(text: &str) -> Vec<&str> {
    if let Some(cells) = plain(text, 9).or_else(|| plain(text, 81)) {
        return cells.collect();
    }
    let mut cells = spaced_out(text).unwrap_or_else(|| grid::cells(text));
    if text.contains(char::is_alphabetic) {
        if let Some(header) = labels::header_in(text) {
            return header;
        }
        cells.retain(|cell| !cell.eq_ignore_ascii_case("row"));
        if cells.len() >= 4 && labels::is_header(&cells) {
            return cells;
        }
    }
    // Pairs of cells stand together only in rows of a few such pairs.
    let longest = if cells.len() >= 9 || cells.contains(&"") { 2 } else { 1 };
    let is_one = |cell: &str| {
        let digits = cell.strip_suffix(".0").filter(|digits| digits.parse::<i8>().is_ok());
        digits.unwrap_or(cell).chars().count() <= longest
            || cell == "-1"
            || (cell.contains('+') && words::whole_number(cell).is_some())
            || grid::is_missing(cell)
    };
    if cells.len() >= 4 && 2 * cells.iter().filter(|cell| is_one(cell)).count() > cells.len() {
        return cells;
    }
    let is_label = |word: &str| {
        let number = word.strip_prefix(['r', 'R']).filter(|number| number.parse::<u8>().is_ok());
        number.is_some() || word.ends_with(':')
    };
    let (label, rest) = cells.split_at((cells.len() > 1 && is_label(cells[0])).into());
    label.iter().copied().chain(rest.iter().flat_map(|word| in_a_word(word))).collect()
}

/// Slashes may stand between its rows.
pub(super) fn in_a_word(word: &str) -> impl Iterator<Item = &str> {
    grid::characters(word).filter(|&mark| mark != "/")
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

/// Such as `2024-01-05`.
fn is_date(text: &str) -> bool {
    let shape = text.bytes().map(|byte| if byte.is_ascii_digit() { b'0' } else { byte });
    text.starts_with("20") && shape.eq(*b"0000-00-00")
}

/// Whether a line is words, a date or a number such as `12.`, and neither a row nor a puzzle with a few slips.
pub(super) fn is_title(text: &str) -> bool {
    let number = text.trim().strip_suffix(['.', ')', ':']);
    if is_date(text.trim()) || number.is_some_and(|it| it.len() < 3 && it.parse::<u8>().is_ok()) {
        return true;
    }
    if !text.contains(char::is_alphabetic) {
        return false;
    }
    if variants::is_a_cage(text) {
        return true;
    }
    let words = words::of(text).collect_vec();
    let letters = words.iter().filter(|word| !grid::is_missing(word)).flat_map(|word| word.chars());
    let letters = letters.filter(|mark| mark.is_alphabetic()).collect_vec();
    let strangers = letters.iter().filter(|mark| !"abcdefgxABCDEFGX".contains(**mark)).count();
    let is_row_of_letters = || {
        !letters.iter().any(|mark| mark.is_lowercase())
            && (15..=LONGEST_ROW).contains(&of(text).len())
            && letters.iter().all_unique()
    };
    let is_one_cell = |word: &&&str| word.len() == 1 && word.chars().all(is_usual);
    let is_cells = |word: &&str| {
        let cells = word.chars().filter(|mark| mark.is_ascii_digit() || *mark == '.').count();
        word.len() >= 15 && 4 * cells >= 3 * word.len()
    };
    strangers >= 2
        && text.matches(char::is_numeric).count() < 20
        && words.iter().filter(is_one_cell).count() <= words.len().max(8) / 2
        && !words.iter().any(is_cells)
        && !is_row_of_letters()
        && !list::may_be_damaged(text)
}
