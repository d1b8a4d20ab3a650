//! Numbered lines, and what a remark or a title looks like.

use crate::base::error::Error;

/// The marks that begin a remark in most puzzles.
pub(crate) const REMARKS: &[&str] = &["#", "//"];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    /// Counted from 1.
    pub(crate) number: usize,
    pub(crate) text: &'a str,
}

impl Line<'_> {
    pub(crate) fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// Whether it is blank, or a spreadsheet's row without a value.
    pub(crate) fn is_empty(&self) -> bool {
        self.text.bytes().all(|mark| b" \t,;\"".contains(&mark))
    }

    pub(crate) fn fault(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).at_line(self.number)
    }
}

pub(crate) fn of(text: &str) -> Vec<Line<'_>> {
    (1..).zip(text.lines()).map(|(number, text)| Line { number, text }).collect()
}

/// The lines as one text, in which they keep their numbers.
pub(crate) fn joined(lines: &[Line]) -> String {
    let (mut text, mut at) = (String::new(), 1);
    for line in lines {
        text.extend(std::iter::repeat_n('\n', line.number - at));
        text.push_str(line.text);
        at = line.number;
    }
    text
}

/// What stands before the first of these marks. An address or a spreadsheet's error is no remark.
pub(crate) fn before_remark<'a>(text: &'a str, marks: &[&str]) -> &'a str {
    let is_remark = |&at: &usize| {
        !["http:", "https:"].iter().any(|it| text[..at].ends_with(it))
            && !is_spreadsheet_error(&text[at..])
    };
    let starts =
        marks.iter().filter_map(|mark| text.match_indices(mark).map(|it| it.0).find(is_remark));
    &text[..starts.min().unwrap_or(text.len())]
}

/// Whether the text begins with `#N/A` or the like.
pub(crate) fn is_spreadsheet_error(text: &str) -> bool {
    const ERRORS: [&str; 7] = ["#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];
    ERRORS.iter().any(|error| text.starts_with(error))
}

/// Whether a line among rows of numbers is words.
pub(crate) fn is_prose(text: &str) -> bool {
    let text = text.trim_start_matches([' ', '\t', '"', '*', '=', '-']);
    text.starts_with(char::is_alphabetic) && text.matches(char::is_alphabetic).nth(2).is_some()
}

/// A title without a closing colon, or the empty cells and quotes that a spreadsheet puts around it.
pub(crate) fn tidy(title: &str) -> &str {
    title.trim_matches([' ', '\t', ',', ';', '"']).trim_end_matches([':', ' '])
}
