//! Boards as lists in JSON or in source code.

use itertools::Itertools;

use super::{labelled, splitting, tiles};
use crate::base::wording::quoted;
use crate::puzzles::sliding::{Board, Shape};
use crate::reading::grid::list::{self, Block};
use crate::reading::{Entry, Fit, Format, Line, PassedOver};

pub(super) const FORMAT: Format<Board, Option<Shape>> = Format {
    name: "list",
    about: list::ABOUT,
    endings: &[],
    recognise: |lines, _| Fit::Likely.claims(list::extent(lines)?),
    read,
};

pub(super) fn names_a_goal(name: &str) -> bool {
    ["goal", "target"].iter().any(|it| name.to_lowercase().starts_with(it))
}

fn read(
    lines: &[Line],
    size: &Option<Shape>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Board>> {
    let first = &lines[0];
    let is_board = |_: &str, text: &str| {
        text.split('/').flat_map(tiles::of).filter(|it| tiles::tile(it).is_ok()).unique().count()
            >= 8
    };
    let blocks = match list::blocks(lines, is_board, passed_over) {
        Ok(blocks) => blocks,
        Err(error) => return vec![Entry::new(first.number, Err(error))],
    };
    if let Some(name) = blocks
        .iter()
        .filter_map(|it| it.name)
        .find(|it| names_a_goal(it))
        .filter(|_| blocks.len() > 1)
    {
        let cause =
            format!("this holds a goal, {}; take it out, and give it with --goal", quoted(name));
        return vec![Entry::new(first.number, Err(first.fault(cause)))];
    }
    let are_told_apart = blocks.iter().map(|block| block.name).all_unique();
    let mut entries = |block: &Block| {
        let size = match block.size.map(|it| labelled::agreed(it, *size, first)).transpose() {
            Ok(shape) => shape.or(*size),
            Err(error) => return vec![Entry::new(block.rows[0].line, Err(error))],
        };
        let rows = block.rows.iter().map(|row| row.spread(tiles::of)).collect();
        let mut entries = splitting::entries(&[rows], size, passed_over);
        if let [only] = &mut entries[..] {
            only.title = block.name.filter(|_| are_told_apart).map(str::to_owned);
        }
        entries
    };
    blocks.iter().flat_map(&mut entries).collect()
}
