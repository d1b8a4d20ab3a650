//! The statistics that csTimer gives as text: a summary, and then a line for each solve.

use std::sync::LazyLock;

use regex::Regex;

use super::entry::{CubeFormat, entry};
use super::scramble;
use crate::puzzles::cube::{Position, Size};
use crate::reading::{Entry, Fit, Line, PassedOver};

pub(super) const FORMAT: CubeFormat = CubeFormat {
    name: "cstimer",
    about: "csTimer's statistics, with lines such as 1. 12.34   R U2 F'",
    endings: &[],
    recognise: |lines, _| {
        Fit::Certain.claims(if SOLVE.is_match(lines[0].text) { 1 } else { summary(lines)? })
    },
    read,
};

const LONGEST_SUMMARY: usize = 100;

/// A number; a time with its penalty, phases and comment, in brackets if no average counts it;
/// the scramble; and a date.
static SOLVE: LazyLock<Regex> = LazyLock::new(|| {
    let time = r"(?:DNF(?:\([0-9:.]+\))?|[0-9:]+\.[0-9]+\+?)(?:=[0-9:.+]+)?";
    let pattern =
        format!(r"^\s*(?:[0-9]+\.\s+)?\(?{time}(?:\[.*?\])?\)?(?:\s+|$)(.*?)(@(?:[0-9]|N/A).*)?$");
    Regex::new(&pattern).expect("it is valid")
});

/// In every language it begins with the program's name and a date, and ends in `Time List:`.
fn summary(lines: &[Line]) -> Option<usize> {
    let first = lines[0].content;
    if !first.contains("csTimer") || !first.contains(|mark: char| mark.is_ascii_digit()) {
        return None;
    }
    let is_no_cube = |line: &&Line| {
        !SOLVE.is_match(line.text) && scramble::position(line.content, None).is_err()
    };
    let mut summary = lines.iter().take(LONGEST_SUMMARY).take_while(is_no_cube);
    Some(1 + summary.position(|line| line.content.trim_end().ends_with([':', '：']))?)
}

fn read(
    lines: &[Line],
    &size: &Option<Size>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Position>> {
    // A comment may hold a `#`.
    let line = &lines[0];
    let Some(moves) = SOLVE.captures(line.text).and_then(|solve| solve.get(1)) else {
        let summary = lines.iter().filter(|line| !line.is_blank());
        passed_over.extend(summary.map(|line| PassedOver::new(line, "csTimer's summary")));
        return Vec::new();
    };
    let around = format!("{} {}", line.text[..moves.start()].trim(), &line.text[moves.end()..]);
    passed_over.push(PassedOver::new(&Line { text: &around, ..*line }, "a solve's time"));
    vec![entry(line.number, None, scramble::position(moves.as_str(), size), size)]
}
