//! Lists and squares of numbers, and the titles between them, as several puzzles read and draw them.

use itertools::Itertools;

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;

/// A line without its `#` remark.
pub(super) fn content(line: &str) -> &str {
    line.split('#').next().unwrap_or_default().trim()
}

/// The words between spaces and the punctuation of lists and tables.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.lines()
        .flat_map(|line| {
            content(line).split(|mark: char| mark.is_whitespace() || ",;|[]()\"'".contains(mark))
        })
        .filter(|word| !word.is_empty())
}

/// Among lines of numbers.
pub(super) fn is_title(line: &str) -> bool {
    words(line).next().is_some_and(|word| word.starts_with(char::is_alphabetic))
        && line.matches(char::is_alphabetic).count() > 2
}

/// A title with nothing under it is more likely a mistyped instance, which must not be skipped.
pub(super) fn stray_title(title: &str, instance: &str) -> Error {
    Error::input(format!("no {instance} follows {}; a remark begins with #", quoted(title)))
}

/// Takes a title in place of the one before, which is an error if it may have meant a size.
pub(super) fn retitle<'a>(
    title: &mut Option<&'a str>,
    new: &'a str,
    instance: &str,
) -> Option<Error> {
    let old = title.replace(new).filter(|old| old.contains(char::is_numeric));
    old.map(|old| stray_title(old, instance))
}

/// Every word of the text, which must all be numbers.
pub(super) fn all(text: &str) -> Result<Vec<usize>> {
    words(text)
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

/// A line that is only the size of an instance, such as `8`.
pub(super) fn order(word: &str, highest: usize) -> Result<usize> {
    match word.parse::<u128>() {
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
