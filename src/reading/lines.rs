//! Numbered lines, and what a remark or a title looks like.

use crate::base::error::Error;

/// The marks that begin a remark in most puzzles.
pub const REMARKS: &[&str] = &["#", "//"];

/// A line that knows its place.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    /// Without the line break.
    pub text: &'a str,
}

impl Line<'_> {
    /// Whether it has nothing but white space.
    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// Whether it is blank, or a spreadsheet's row without a value.
    pub fn is_empty(&self) -> bool {
        self.text.bytes().all(|mark| b" \t,;\"".contains(&mark))
    }

    /// An error at this line.
    pub fn fault(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).at_line(self.number)
    }
}

/// The lines of a text.
pub fn of(text: &str) -> Vec<Line<'_>> {
    (1..).zip(text.lines()).map(|(number, text)| Line { number, text }).collect()
}

/// The lines as one text, in which they keep their numbers.
pub fn joined(lines: &[Line]) -> String {
    let (mut text, mut at) = (String::new(), 1);
    for line in lines {
        text.extend(std::iter::repeat_n('\n', line.number - at));
        text.push_str(line.text);
        at = line.number;
    }
    text
}

/// What stands before the first of these marks. An address or a spreadsheet's error is no remark.
pub fn before_remark<'a>(text: &'a str, marks: &[&str]) -> &'a str {
    let is_remark = |&at: &usize| {
        !["http:", "https:"].iter().any(|it| text[..at].ends_with(it))
            && !is_spreadsheet_error(&text[at..])
    };
    let starts =
        marks.iter().filter_map(|mark| text.match_indices(mark).map(|it| it.0).find(is_remark));
    &text[..starts.min().unwrap_or(text.len())]
}

/// Whether the text begins with `#N/A` or the like.
pub fn is_spreadsheet_error(text: &str) -> bool {
    const ERRORS: [&str; 7] = ["#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];
    ERRORS.iter().any(|error| text.starts_with(error))
}

/// Whether a line among rows of numbers is words.
pub fn is_prose(text: &str) -> bool {
    let text = text.trim_start_matches([' ', '\t', '"', '*', '=', '-']);
    text.starts_with(char::is_alphabetic) && text.matches(char::is_alphabetic).nth(2).is_some()
}

/// A title without a closing colon, or the empty cells and quotes that a spreadsheet puts around it.
pub fn tidy(title: &str) -> &str {
    title.trim_matches([' ', '\t', ',', ';', '"']).trim_end_matches([':', ' '])
}
