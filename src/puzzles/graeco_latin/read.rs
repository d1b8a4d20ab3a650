//! Reads the orders of squares.

use puzzlesat::reading::aside::{among_numbers, without_remarks};
use puzzlesat::reading::lines::{REMARKS, is_prose};
use puzzlesat::reading::{Entries, Entry, Format, Line, Notes, Reader, Role, words};

pub(super) const HIGHEST_ORDER: usize = 60;

pub(super) const READER: Reader<usize> = Reader::new(
    "order",
    &[Format {
        name: "orders",
        about: "numbers, any count to a line",
        endings: &[],
        role: Role::Plain(|_| true),
        read,
    }],
    |lines, _| words::order(lines.first().map_or("", |line| line.text), HIGHEST_ORDER),
);

fn read(lines: &[Line], _: &(), notes: &mut Notes) -> Entries<usize> {
    let mut lines = without_remarks(lines, REMARKS, notes);
    lines.retain(|line| !line.is_empty());
    let is_title = |line: &Line| is_prose(line.text) && words::size(line.text).is_none();
    let mut entries = Vec::new();
    for run in lines.chunk_by(|above, below| is_title(above) && is_title(below)) {
        let line = &run[0];
        let order = |word: &str| {
            Entry::new(
                line.number,
                words::order(word, HIGHEST_ORDER).map_err(|it| it.at_line(line.number)),
            )
        };
        match words::size(line.text) {
            _ if is_title(line) => entries.extend(
                among_numbers(run, "order", notes)
                    .into_iter()
                    .map(|(line, error)| Entry::new(line, Err(error))),
            ),
            Some([rows, columns]) if rows == columns => entries.push(order(&rows.to_string())),
            _ => entries.extend(words::of(line.text).map(order)),
        }
    }
    Ok(entries)
}
