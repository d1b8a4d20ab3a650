//! A line that gives the size of what follows.

use itertools::Itertools;

use crate::reading::words;

/// The rows and columns of `3x4`, `3 x 4`, `Size: 3x4` or `n = 4`, which can be nothing else.
pub(crate) fn stated(text: &str) -> Option<[usize; 2]> {
    let words = text.split([':', '=']).flat_map(words::of).take(6).collect_vec();
    let is_label = |word: &str| ["size", "n"].iter().any(|label| label.eq_ignore_ascii_case(word));
    let is_labelled = is_label(words.first()?);
    let by = ['x', 'X', '×'];
    let (rows, columns) = match words[is_labelled.into()..] {
        [size] => size.split_once(by).or(is_labelled.then_some((size, size)))?,
        // Without a label, `3 x 4` may be a row with a blank.
        [rows, mark, columns] if mark == "×" || (is_labelled && mark == "x") => (rows, columns),
        _ => return None,
    };
    Some([number(rows)?, number(columns)?])
}

/// The rows and columns of `4` or `3 4`, which the puzzle must tell from a short row.
pub(crate) fn bare(text: &str) -> Option<[usize; 2]> {
    let short = |word: &str| number(word).filter(|&number| number > 0 && word.len() <= 2);
    match words::of(text).take(3).collect_vec()[..] {
        [side] => Some([short(side)?; 2]),
        [rows, columns] => Some([short(rows)?, short(columns)?]),
        _ => None,
    }
}

/// One that is too large to hold is still past every limit.
fn number(word: &str) -> Option<usize> {
    let is_digits = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    is_digits.then(|| word.parse().unwrap_or(usize::MAX))
}
