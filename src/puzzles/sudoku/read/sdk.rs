//! SadMan's `.sdk` with sections: after `[Puzzle]` may come what its player has done so far.

use super::plain;
use crate::puzzles::sudoku::{Grid, Layout};
use crate::reading::{Claim, Entry, Fit, Format, Line, PassedOver};

const PROGRESS: [&str; 4] = ["[State]", "[PencilMarks]", "[Colours]", "[Colors]"];

pub(super) const FORMAT: Format<Grid, Option<Layout>> = Format {
    name: "sdk",
    about: "SadMan's sections, of which [Puzzle] is read",
    endings: &[],
    recognise,
    read,
};

/// One slip is forgiven, or else a player's progress would pass for a puzzle with a title.
fn is_section(line: &Line, names: &[&str]) -> bool {
    let text = line.content.trim();
    let is_near =
        |name: &&str| strsim::levenshtein(&name.to_lowercase(), &text.to_lowercase()) <= 1;
    text.len() < 20 && text.contains(['[', ']']) && names.iter().any(is_near)
}

fn recognise(lines: &[Line], chosen: &Option<Layout>) -> Option<Claim> {
    if !is_section(&lines[0], &["[Puzzle]"]) {
        return None;
    }
    let mut end = 1 + plain::extent(&lines[1..], chosen).map_or(0, |range| range.end);
    let is_body = |line: &&Line| !line.is_blank() && !line.content.contains(['[', ']']);
    loop {
        let next = end + lines[end..].iter().take_while(|line| line.is_blank()).count();
        if !lines.get(next).is_some_and(|line| is_section(line, &PROGRESS)) {
            return Fit::Likely.claims(end);
        }
        end = next + 1 + lines[next + 1..].iter().take_while(is_body).count();
    }
}

fn read(
    lines: &[Line],
    chosen: &Option<Layout>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Grid>> {
    let (mut entries, progress) = plain::read(&lines[1..], chosen, passed_over);
    let written = progress.iter().filter(|line| !line.is_blank());
    passed_over.extend(written.map(|line| PassedOver::new(line, "a player's progress")));
    if entries.is_empty() {
        entries
            .push(Entry::new(lines[0].number, Err(lines[0].fault("no grid follows `[Puzzle]`"))));
    }
    entries
}
