//! The lines of prose between instances.

use super::words::{self, is_spelt_number};
use super::{Entry, Line, PassedOver};
use crate::base::error::Error;
use crate::base::wording::quoted;

/// Whether a line among rows of numbers is words.
pub(crate) fn is_prose(line: &str) -> bool {
    words::of(line).next().is_some_and(|word| word.starts_with(char::is_alphabetic))
        && line.matches(char::is_alphabetic).count() > 2
}

/// Where an instance may be a mere number, prose that may have meant one is an error: a number
/// in words, or a title with a number that another title follows.
pub(crate) fn may_mean_a_number(lines: &[Line]) -> bool {
    let text = lines[0].content;
    let next = || lines[1..].iter().find(|line| !line.is_blank());
    let has_a_number = text.contains(char::is_numeric) || words::of(text).any(is_spelt_number);
    is_prose(text)
        && next().is_some_and(|next| {
            words::of(text).all(is_spelt_number) || (has_a_number && is_prose(next.content))
        })
}

/// The error for a line that `may_mean_a_number`.
pub(crate) fn meant_a_number(line: &Line, noun: &str) -> Error {
    match words::of(line.content).all(is_spelt_number) {
        true => line.fault(format!("write {} in digits", quoted(&tidy(line.content)))),
        false => nothing_follows(line, noun),
    }
}

fn nothing_follows(title: &Line, noun: &str) -> Error {
    let text = quoted(&tidy(title.content));
    title.fault(format!("no {noun} follows {text}; a remark begins with #"))
}

/// Without a closing colon, or the empty cells and quotes that a spreadsheet puts around it.
pub(crate) fn tidy(title: &str) -> String {
    title.trim_matches([' ', '\t', ',', ';', '"']).trim_end_matches([':', ' ']).to_owned()
}

/// A line names the instance under it, unless several follow: then it is the collection's heading.
/// With nothing under it, it is more likely a mistyped instance, which must not be skipped.
pub(super) fn attach<T>(
    prose: &[Line],
    noun: &str,
    entries: &mut Vec<Entry<T>>,
    passed_over: &mut Vec<PassedOver>,
) {
    for (index, line) in prose.iter().enumerate() {
        let next = prose.get(index + 1).map_or(usize::MAX, |next| next.number);
        let [first, end] =
            [line.number, next].map(|number| entries.partition_point(|it| it.line < number));
        match &mut entries[first..end] {
            rows @ [_, ..] if line.content.contains("Unnamed: 0") => {
                let cause = "a data frame was saved with two indexes; save it with index=False";
                rows.iter_mut().for_each(|row| row.content = Err(line.fault(cause)));
            }
            [entry, others @ ..]
                if entry.title.is_none() && (others.is_empty() || entry.takes_a_heading) =>
            {
                entry.title = Some(tidy(line.content));
            }
            [] if next == usize::MAX => {
                entries.push(Entry::new(line.number, Err(nothing_follows(line, noun))));
            }
            _ => passed_over.push(PassedOver::new(line, "a heading")),
        }
    }
}
