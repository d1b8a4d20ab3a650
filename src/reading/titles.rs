//! The lines of prose between instances.

use super::{Entry, Line, PassedOver, words};
use crate::base::wording::quoted;

/// Whether a line among rows of numbers is words.
pub(crate) fn is_prose(line: &str) -> bool {
    words::of(line).next().is_some_and(|word| word.starts_with(char::is_alphabetic))
        && line.matches(char::is_alphabetic).count() > 2
}

/// Without the empty cells and quotes that a spreadsheet puts around it.
pub(crate) fn tidy(title: &str) -> String {
    title.trim_matches([' ', '\t', ',', ';', '"']).to_owned()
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
            [only] if only.title.is_none() => only.title = Some(tidy(line.content)),
            [] if next == usize::MAX => {
                let text = quoted(&tidy(line.content));
                let cause = format!("no {noun} follows {text}; a remark begins with #");
                entries.push(Entry::new(line.number, Err(line.fault(cause))));
            }
            _ => passed_over.push(PassedOver::new(line, "a heading")),
        }
    }
}
