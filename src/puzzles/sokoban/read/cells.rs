//! Reads the rows of one level, strictly.

use crate::puzzles::sokoban::{Level, run_length};
use puzzlesat::reading::{Entry, Line};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

const LONGEST_SIDE: usize = 1000;

/// The usual mark for one of those that files use.
fn standard(mark: char) -> Option<char> {
    "#@+$*. -_pPbB".find(mark).map(|at| char::from(b"#@+$*.   @+$*"[at]))
}

/// A line without its remark, or a spreadsheet's quotes.
pub(super) fn content(line: &str) -> &str {
    let text = line.split(';').next().unwrap_or_default().trim_end();
    text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text)
}

/// The level that has this place in its collection, counted from 0, and begins on this line.
pub(super) fn entry(
    index: usize,
    line: usize,
    title: Option<String>,
    rows: &[Line],
) -> Entry<Level> {
    let name = title.as_deref().map_or((index + 1).to_string(), quoted);
    let level =
        level(rows).map_err(|error| error.at(format_args!("level {name} from line {line}")));
    Entry { title, ..Entry::new(line, level) }
}

pub(super) fn level(written: &[Line]) -> Result<Level> {
    // Tabs have no width, so only those that indent every row can be passed over.
    let tabs = |line: &Line| line.text.len() - line.text.trim_start_matches('\t').len();
    let indent = written.iter().map(tabs).min().unwrap_or(0);
    let wall = if written.iter().any(|line| content(line.text).contains('#')) { '#' } else { 'W' };
    let is_plain = is_written_out(written, wall);
    let mut rows = Vec::new();
    for line in written {
        let text = &content(&line.text[indent..]).replace(wall, "#");
        let is_a_wall = text.contains('#')
            && text.trim().chars().all(|mark| mark == '#' || mark.is_ascii_digit());
        let expanded = match is_plain && !is_a_wall {
            true => text.to_owned(),
            false => run_length::expand(text, LONGEST_SIDE * LONGEST_SIDE)
                .map_err(|error| error.at_line(line.number))?,
        };
        for row in expanded.trim_end_matches('|').split('|') {
            if row.chars().count().max(rows.len() + 1) > LONGEST_SIDE {
                let cause = format!("it is past the limit of {LONGEST_SIDE} rows and columns");
                return Err(Error::too_large(cause));
            }
            rows.push(standard_row(row, rows.len() + 1)?);
        }
    }
    // In a text these could not be told from rules, and they are outside the wall.
    let matters = |row: &String| row.contains(['#', '@', '+', '$', '.']);
    let start = rows.iter().position(matters).unwrap_or(0);
    let end = rows.iter().rposition(matters).map_or(rows.len(), |last| last + 1);
    Level::new(&rows[start..end])
}

/// Whether long walls are spelt in full and floor is spaces. A digit is then a mistyped cell.
fn is_written_out(lines: &[Line], wall: char) -> bool {
    let rows = || lines.iter().map(|line| content(line.text));
    let has_walls = rows().any(|row| row.contains(wall));
    (!has_walls || rows().any(|row| row.contains(&String::from_iter([wall; 4]))))
        && !rows().any(|row| row.contains(['|', '-', '_']))
}

fn standard_row(row: &str, number: usize) -> Result<String> {
    let cell = |(mark, column): (char, usize)| {
        standard(mark).ok_or_else(|| {
            let mark = quoted(&mark.to_string());
            Error::input(format!(
                "{mark} at row {number}, column {column} is none of # @ + $ * . and floor"
            ))
        })
    };
    let row: String = row.chars().zip(1..).map(cell).collect::<Result<_>>()?;
    Ok(row.trim_end().to_owned())
}
