//! The words and numbers of a line.

use itertools::Itertools;

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;

/// What stands between spaces and the punctuation of lists and tables.
pub fn of(line: &str) -> impl Iterator<Item = &str> + Clone {
    let divides = |mark: char| {
        mark.is_whitespace()
            || matches!(
                mark,
                ',' | ';' | '|' | '│' | '[' | ']' | '(' | ')' | '{' | '}' | '"' | '\''
            )
    };
    line.split(divides).filter(|word| !word.is_empty())
}

/// Whether it is a finite number, whole or not.
pub fn is_number(word: &str) -> bool {
    word.parse::<f64>().is_ok_and(f64::is_finite)
}

/// Spreadsheets and data frames write a whole number as `7.0`, and NumPy as `7.000e+00`.
pub fn whole_number(word: &str) -> Option<usize> {
    if word.contains('+') && word.contains(['e', 'E']) {
        let is_whole = |number: &f64| number.fract() == 0.0 && (0.0..1e9).contains(number);
        return word.parse().ok().filter(is_whole).map(|number| number as usize);
    }
    let (digits, fraction) = word.split_once('.').unwrap_or((word, "0"));
    let is_whole = !fraction.is_empty() && fraction.bytes().all(|digit| digit == b'0');
    digits.parse().ok().filter(|_| is_whole)
}

/// What programming languages and data frames write for an empty cell.
pub fn is_missing(cell: &str) -> bool {
    ["", "None", "null", "nil", "NaN", "NA", "<NA>"].iter().any(|it| it.eq_ignore_ascii_case(cell))
}

/// Such as `eight` or `Twenty-four`.
pub fn is_spelt_number(word: &str) -> bool {
    const NAMES: &str = "zero one two three four five six seven eight nine ten eleven twelve \
        thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty thirty forty fifty \
        sixty seventy eighty ninety hundred thousand";
    word.split('-').all(|part| NAMES.split(' ').any(|name| name.eq_ignore_ascii_case(part)))
}

/// The size of an instance, such as `8`.
pub fn order(word: &str, highest: usize) -> Result<usize> {
    match word.strip_suffix(".0").unwrap_or(word).parse::<u128>() {
        Ok(order) if order > highest as u128 => {
            Err(Error::too_large(format!("{order} is past the limit of {highest}")))
        }
        Ok(order) if order > 0 => Ok(order as usize),
        _ => Err(Error::input(format!(
            "expected a number from 1 to {highest}, found {}",
            quoted(word)
        ))),
    }
}

/// The rows and columns of `3x4`, `3 × 4`, `Size: 3x4` or `n = 4`.
pub fn size(text: &str) -> Option<[usize; 2]> {
    let words = text.split([':', '=']).flat_map(of).take(5).collect_vec();
    let is_labelled = ["size", "n"].contains(&&*words.first()?.to_lowercase());
    let (rows, columns) = match words[is_labelled.into()..] {
        [size] => size.split_once(['x', 'X', '×']).or(is_labelled.then_some((size, size)))?,
        // Without a label, `3 x 4` may be a row with a blank.
        [rows, mark, columns] if mark == "×" || (is_labelled && mark == "x") => (rows, columns),
        _ => return None,
    };
    Some([rows.parse().ok()?, columns.parse().ok()?])
}
