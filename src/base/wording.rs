//! Pieces of messages.

use std::fmt::Display;

use itertools::Itertools;
use md5::{Digest, Md5};

/// `1 move`, `2 moves`, `2 pushes`.
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    if noun == "vertex" && count != "1" {
        return format!("{count} vertices");
    }
    let ending = match noun {
        _ if count == "1" => "",
        _ if ["s", "sh", "ch", "x"].iter().any(|it| noun.ends_with(it)) => "es",
        _ => "s",
    };
    format!("{count} {noun}{ending}")
}

/// A digest as it is usually printed.
pub(crate) fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).join("")
}

/// A name for some content: its MD5, in hexadecimal.
pub(crate) fn digest(content: impl AsRef<[u8]>) -> String {
    hexadecimal(&Md5::digest(content))
}

/// Whether a terminal would obey the character and not show it. Besides the controls proper, these
/// are the ones that reorder a line, break it or hide in it. Scripts need the joiners, which stay.
pub(crate) fn is_control(character: char) -> bool {
    character.is_control()
        || matches!(character,
            '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}' | '\u{feff}' | '\u{fff9}'..='\u{fffb}')
}

/// Someone else's text with its control characters escaped, so that it cannot drive a terminal.
pub(crate) fn printable(text: &str) -> String {
    if text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~')) {
        return text.to_owned();
    }
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if is_control(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// Someone else's text as part of a file's name.
pub(crate) fn file_safe(text: &str) -> String {
    text.chars()
        .take(60)
        .map(|mark| if mark.is_ascii_alphanumeric() { mark } else { '-' })
        .collect()
}

/// Someone else's text in backquotes, cut short if it is long.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("`{}…`", printable(&text[..cut])),
        None => format!("`{}`", printable(text)),
    }
}

/// Says that `given` is no known `what`, with the nearest name and all the others.
pub fn unknown_name<'a>(
    what: &str,
    given: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> String {
    const MOST_LISTED: usize = 40;
    let known: Vec<&str> = known.into_iter().collect();
    let lowered = given.to_lowercase();
    let nearest = known
        .iter()
        .map(|name| (strsim::damerau_levenshtein(&lowered, &name.to_lowercase()), name))
        .min()
        .filter(|(distance, name)| {
            *distance <= name.len().div_ceil(3).min(name.len().saturating_sub(1))
        });
    let guess = nearest.map_or(String::new(), |(_, name)| format!(" (did you mean `{name}`?)"));
    let choices = match known.as_slice() {
        [] => "there are none".to_owned(),
        names if names.len() > MOST_LISTED => {
            format!("choose from {}, …", names[..MOST_LISTED].iter().join(", "))
        }
        names => format!("choose from {}", names.iter().join(", ")),
    };
    format!("unknown {what} {}{guess}; {choices}", quoted(given))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_near_miss_gets_a_suggestion() {
        assert_eq!(
            unknown_name("goal", "snial", ["snail", "blank-last"]),
            "unknown goal `snial` (did you mean `snail`?); choose from snail, blank-last"
        );
        assert!(!unknown_name("goal", "xyz", ["snail"]).contains("did you mean"));
    }

    #[test]
    fn control_characters_are_escaped() {
        assert_eq!(quoted("a\x1b[2J\né"), "`a\\u{1b}[2J\\né`");
        assert_eq!(printable("a\u{202e}b\u{2066}"), "a\\u{202e}b\\u{2066}");
    }
}
