//! Run-length notation, for rows and for solutions: `3#` is `###`, and `2(lR)` is `lRlR`.

use puzzlesat::{Error, Result};

/// Expands the text, to at most `limit` bytes.
pub(super) fn expand(text: &str, limit: usize) -> Result<String> {
    let too_long = || {
        Error::too_large(format!("with its counts expanded it is longer than the limit of {limit}"))
    };
    let mut expanded = String::new();
    // For each open bracket, where its content starts and how often it is to be repeated.
    let mut groups: Vec<(usize, usize)> = Vec::new();
    let mut count: Option<usize> = None;
    for mark in text.chars() {
        if let Some(digit) = mark.to_digit(10) {
            count = Some(count.unwrap_or(0) * 10 + digit as usize).filter(|&count| count <= limit);
            count.ok_or_else(too_long)?;
            continue;
        }
        let (start, times) = match (mark, count.take()) {
            (_, Some(0)) | (')', Some(_)) => {
                return Err(Error::input(
                    "a count must be above 0, and stand before what it repeats",
                ));
            }
            ('(', times) => {
                groups.push((expanded.len(), times.unwrap_or(1)));
                continue;
            }
            (')', None) => groups.pop().ok_or_else(|| Error::input("a `)` has no `(`"))?,
            (_, times) => {
                expanded.push(mark);
                (expanded.len() - mark.len_utf8(), times.unwrap_or(1))
            }
        };
        let end = expanded.len();
        if (end - start).saturating_mul(times) > limit - start.min(limit) {
            return Err(too_long());
        }
        (1..times).filter(|_| end > start).for_each(|_| expanded.extend_from_within(start..end));
    }
    match (count, groups.is_empty()) {
        (None, true) => Ok(expanded),
        (Some(_), _) => Err(Error::input("it ends in a count, with nothing to repeat")),
        (None, false) => Err(Error::input("a `(` has no `)`")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_and_groups_nest() {
        assert_eq!(expand("3#2(a2(bc))(d)11e", 99).unwrap(), "###abcbcabcbcdeeeeeeeeeee");
    }

    #[test]
    fn a_bomb_or_a_stray_bracket_is_refused() {
        for text in ["99999999999999999999999#", "9(9(9(9(#))))", "2(#", "#)", "#3", "0#"] {
            assert!(expand(text, 1000).is_err(), "{text}");
        }
    }
}
