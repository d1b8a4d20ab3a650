//! A spreadsheet with a column of scrambles or facelets, such as csTimer's CSV.

use super::events::{Export, entry};
use super::text;
use crate::puzzles::cube::{Position, Size};
use puzzlesat::Error;
use puzzlesat::reading::table::Table;
use puzzlesat::reading::{Entries, Entry, Format, Line, Notes, Role};

pub(super) const FORMAT: Format<Position, Option<Size>> = Format {
    name: "table",
    about: "CSV or TSV with a column headed Scramble, Facelets or State",
    endings: &[],
    role: Role::Signed(|lines| find(lines).is_some()),
    read,
};

/// Of several such columns, the one that comes first here is read.
const HEADINGS: &[&str] =
    &["facelets", "faceletsurfdlb", "scramble", "scrambles", "state", "cube", "moves", "algorithm"];

/// A title may have a comma too, but then no row has as many cells.
fn find<'a>(lines: &'a [Line<'a>]) -> Option<Table<'a>> {
    Table::find(lines, |it| {
        let is_title = |line: &Line| {
            line.is_empty() || line.text.starts_with('#') || text::is_title(line.text)
        };
        !it.is_spaced()
            && it.column(HEADINGS).is_some()
            && it.keys.len() > 1
            && it.above.iter().all(is_title)
            && it.glance(it.below()).take(2).any(|row| row.len() >= it.keys.len())
    })
}

fn read(lines: &[Line], &size: &Option<Size>, notes: &mut Notes) -> Entries<Position> {
    let table = find(lines).ok_or_else(|| {
        Error::input("expected a row of headings, with `Scramble` or `Facelets` above the cubes")
    })?;
    let mut found = Export::default();
    for (line, cells) in table.rows(notes).into_iter().filter(|it| !table.repeats_headings(&it.1)) {
        let cells = match cells {
            Ok(cells) => cells,
            Err(error) => {
                found.entries.push(Entry::new(line, Err(error)));
                continue;
            }
        };
        let cell = |keys| table.column(keys).map(|column| &*cells[column]);
        let Some(own) = found.size_for(cell(&["event", "eventid"]), size) else { continue };
        let (cube, _) = text::in_one_piece(cell(HEADINGS).unwrap_or_default(), own, notes);
        found.entries.push(entry(line, cube, size).titled(cell(&["name", "title"])));
    }
    Ok(found.finish(notes))
}
