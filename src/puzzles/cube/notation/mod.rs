//! Reads moves in the notation of the World Cube Association, with cubers' brackets.
//!
//! ```text
//! sequence = { move | group [ count ] [ "'" ] }
//! group    = "(" sequence ")" | "[" inside "]"
//! inside   = sequence | sequence "," sequence | sequence ":" inside
//! ```

mod grammar;
mod moves;

use std::sync::LazyLock;

use itertools::Itertools;
pub(super) use moves::{Layers, Move};
use regex::Regex;

use super::Size;
use puzzlesat::Result;
use puzzlesat::reading::lines::{REMARKS, before_remark};

/// Reads moves, spaced or not, up to a `#` or `//` on each line.
pub(super) fn parse(text: &str, size: Size) -> Result<Vec<Move>> {
    let mut lines = text.lines().map(|line| unlisted(without_length(without_remark(line))));
    grammar::expand(&lines.join("\n"), size)
}

pub(super) fn without_remark(line: &str) -> &str {
    before_remark(line, REMARKS)
}

/// Kociemba's programs end a line with its length in some metrics, such as `(20f*)`.
fn without_length(line: &str) -> &str {
    static LENGTH: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#"^\([0-9]+[fqs]\*?(, ?[0-9]+[fqs]\*?)*\)[\s,;"]*$"#).expect("it is valid")
    });
    line.rfind('(').filter(|&at| LENGTH.is_match(&line[at..])).map_or(line, |at| &line[..at])
}

/// A program's list has brackets that make no commutator, and in Python quotes that are no primes.
fn unlisted(line: &str) -> String {
    let item = |item: &str| {
        let core = item.trim_matches([' ', '\t', '[', ']', '(', ')']);
        let inside = core.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
        match inside {
            Some(inside) => format!("\"{inside}\""),
            None => {
                let opened = item.trim_start_matches([' ', '\t', '[', '(']);
                let item = if opened.starts_with('"') { opened } else { item };
                let closed = item.trim_end_matches([' ', '\t', ']', ')']);
                if closed.ends_with('"') { closed } else { item }.to_owned()
            }
        }
    };
    line.split(',').map(item).join(",")
}
