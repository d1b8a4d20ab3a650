//! Reads Sudokus, in a file for each format.

mod digits;
mod doubts;
mod line;
mod list;
mod marks;
mod opensudoku;
mod pencil;
mod plain;
mod qqwing;
mod rows;
mod sdk;
mod signs;
mod sized;
mod table;
mod variants;
mod with_variant;

use itertools::Itertools;

use super::rules::Variant;
use super::{Grid, Layout};
use crate::base::error::Result;
use crate::puzzles::Options;
use crate::reading::{Collection, Entry, Hints, Reader, Remarks};

/// The grids of a text, each with the rules that the text and the options give it.
pub(super) fn grids(text: &str, hints: Hints, options: &Options) -> Result<Collection<Grid>> {
    let chosen = Vec::from_iter(Variant::chosen(options)?);
    let Collection { mut entries, passed_over } =
        READER.read(text, &Layout::chosen(options)?, hints)?;
    signs::doubt_grids_before_loose_maps(&mut entries);
    let mut headings = passed_over.iter().filter(|it| it.taken_for == "a heading").peekable();
    let settled = |entry: Entry<Grid>| {
        let line = entry.line;
        let mut entry = entry.and_then(|grid| signs::settled(grid, &chosen, line));
        let above =
            headings.peeking_take_while(|it| it.line < line).map(|it| &it.text).collect_vec();
        if let Ok(grid) = &entry.content {
            let prose = above
                .into_iter()
                .chain(&entry.title)
                .filter_map(|it| doubts::about_prose(grid, it));
            entry.warnings.extend(prose.chain(doubts::about_cages(grid)));
        }
        entry
    };
    Ok(Collection { entries: entries.into_iter().map(settled).collect(), passed_over })
}

pub(super) const READER: Reader<Grid, Option<Layout>> = Reader {
    noun: "grid",
    remarks: Remarks::USUAL,
    is_title: marks::is_title,
    formats: &[
        qqwing::FORMAT,
        line::FORMAT,
        pencil::FORMAT,
        pencil::GIVENS_ONLY,
        rows::FORMAT,
        sized::FORMAT,
        list::FORMAT,
        table::FORMAT,
        sdk::FORMAT,
        opensudoku::FORMAT,
        with_variant::FORMAT,
    ],
    is_same: Grid::eq,
    describe: |grid| {
        let (side, givens) = (grid.layout.side(), grid.cells.iter().filter(|&&it| it > 0).count());
        format!("{side}x{side} with {givens} given")
    },
};
