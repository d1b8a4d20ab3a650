//! A grid with what QQWing prints after it: statistics, the count of solutions and the steps.

use super::plain;
use crate::puzzles::sudoku::{Grid, Layout};
use crate::reading::{Claim, Entry, Fit, Format, Line, PassedOver};

const NOTES: [&str; 6] = [
    "The solution to the puzzle",
    "solutions to the puzzle",
    "Puzzle has no solution",
    "Puzzle is not possible",
    ". Round: ",
    " milliseconds",
];

pub(super) const FORMAT: Format<Grid, Option<Layout>> = Format {
    name: "qqwing",
    about: "a grid with QQWing's statistics after it",
    endings: &[],
    recognise,
    read,
};

/// The last line, which also follows a table.
fn is_summary(line: &Line) -> bool {
    line.content.trim_end().ends_with(" seconds.")
        && [" generated in ", " solved in "].iter().any(|words| line.content.contains(words))
}

fn is_note(line: &Line) -> bool {
    let is_statistic = line.content.starts_with("Number of ") && line.content.contains(": ");
    is_statistic || is_summary(line) || NOTES.iter().any(|note| line.content.contains(note))
}

fn recognise(lines: &[Line], chosen: &Option<Layout>) -> Option<Claim> {
    if is_summary(&lines[0]) {
        return Fit::Certain.claims(1);
    }
    let end = plain::extent(lines, chosen)?.end;
    // Alone, a difficulty is more likely the title of the next grid.
    lines[end..].iter().find(|line| !line.is_blank()).filter(|line| is_note(line))?;
    let is_more =
        |it: &&Line| it.is_blank() || is_note(it) || it.content.starts_with("Difficulty: ");
    Fit::Likely.claims(end + lines[end..].iter().take_while(is_more).count())
}

fn read(
    lines: &[Line],
    chosen: &Option<Layout>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Grid>> {
    let (entries, notes) = plain::read(lines, chosen, passed_over);
    let written = notes.iter().filter(|line| !line.is_blank());
    passed_over.extend(written.map(|line| PassedOver::new(line, "a note of QQWing's")));
    entries
}
