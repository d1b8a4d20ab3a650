//! XSB and `.sok` text: levels drawn in full or in run-length rows, with notes between them.

use std::collections::HashSet;
use std::ops::Range;

use super::kinds::{self, Kind};
use super::{boards, cells, titles};
use crate::puzzles::sokoban::Level;
use puzzlesat::reading::{Entry, Format, Line, Notes, Role};

pub(super) const FORMAT: Format<Level> = Format {
    name: "xsb",
    about: "rows of # @ + $ * . and floor, in full or run-length",
    endings: &["xsb", "sok", "sokoban", "lvl", "level"],
    role: Role::Plain(|_| true),
    read: |lines, _, notes| Ok(read(lines, notes)),
};

fn read(lines: &[Line], notes: &mut Notes) -> Vec<Entry<Level>> {
    let (lines, kinds) = boards::single_spaced(lines, &kinds::of_lines(lines));
    let boards = boards::find(&lines, &kinds);
    let titles = titles::of_boards(&lines, &kinds, &boards);
    let rows = boards.iter().flat_map(|board| &lines[board.clone()]).map(|line| line.number);
    let used: HashSet<usize> =
        rows.chain(titles.iter().flatten().flat_map(|title| title.lines.clone())).collect();
    for (line, &kind) in lines.iter().zip(&kinds) {
        if !line.is_blank() && !used.contains(&line.number) {
            notes.pass_over(line, taken_for(line.text.trim(), kind));
        }
    }
    let entry = |(index, (board, title)): (usize, (Range<usize>, Option<titles::Title>))| {
        let rows = &lines[board];
        cells::entry(index, rows[0].number, title.map(|title| title.text), rows)
    };
    boards.into_iter().zip(titles).enumerate().map(entry).collect()
}

fn taken_for(text: &str, kind: Kind) -> &'static str {
    let key = kinds::field(text).map(|(key, _)| key).unwrap_or_default();
    match kind {
        Kind::Comment => "a comment",
        _ if text.starts_with([';', ':']) => "a remark",
        _ if key.starts_with("solution") || kinds::is_steps(text) => "a stored solution",
        _ if !text.contains(char::is_alphanumeric) => "decoration",
        _ => "a note",
    }
}
