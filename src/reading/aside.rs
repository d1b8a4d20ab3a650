//! Sets remarks and titles aside from the lines that hold instances.

use super::lines::{before_remark, tidy};
use super::words::{self, is_spelt_number};
use super::{Line, Notes};
use crate::base::error::Error;
use crate::base::wording::quoted;

/// A line that is only a remark is left out, and so separates nothing.
pub fn without_remarks<'a>(lines: &[Line<'a>], marks: &[&str], notes: &mut Notes) -> Vec<Line<'a>> {
    let content = |line: &Line<'a>| {
        let kept = Line { text: before_remark(line.text, marks), ..*line };
        if kept.text.len() < line.text.len() && kept.text.trim_matches([' ', '\t', '"']).is_empty()
        {
            notes.pass_over(line, "a remark");
            return None;
        }
        Some(kept)
    };
    lines.iter().filter_map(content).collect()
}

/// Takes lines of prose as titles where an instance may be a mere number. Returns those that may
/// have meant one: a number in words, or a title with a number that another title follows.
pub fn among_numbers(prose: &[Line], noun: &str, notes: &mut Notes) -> Vec<(usize, Error)> {
    let mut faults = Vec::new();
    for (at, line) in prose.iter().enumerate() {
        let (text, words) = (quoted(tidy(line.text)), words::of(line.text));
        let has_a_number =
            line.text.contains(char::is_numeric) || words.clone().any(is_spelt_number);
        if words.clone().all(is_spelt_number) {
            faults.push((line.number, line.fault(format!("write {text} in digits"))));
        } else if has_a_number && at + 1 < prose.len() {
            faults.push((
                line.number,
                line.fault(format!("no {noun} follows {text}; a remark begins with #")),
            ));
        } else {
            notes.title(line);
        }
    }
    faults
}
