//! A grid under a line with its side or its box: `9`, `9x9`, `3` or `3 3`. Or a list of puzzles
//! under their count.

use super::{line, plain, rows};
use crate::puzzles::sudoku::{Grid, Layout};
use crate::reading::{Entry, Fit, Format, Line, PassedOver};

pub(super) const FORMAT: Format<Grid, Option<Layout>> = Format {
    name: "sized",
    about: "a grid under a line with its size",
    endings: &[],
    recognise: |lines, chosen| {
        let size = rows::size_in(lines[0].content);
        let count = count_in(&lines[0]);
        let grids =
            (size.is_some() || count.is_some()).then(|| plain::extent(&lines[1..], chosen))?;
        let is_count = grids.as_ref().is_some_and(|it| {
            Some(it.len()) == count && line::is_long(lines[1 + it.start].content)
        });
        (size.is_some() || is_count)
            .then(|| Fit::Likely.claims(1 + grids.map_or(0, |it| it.end)))?
    },
    read,
};

fn count_in(line: &Line) -> Option<usize> {
    line.content.trim().parse().ok()
}

fn read(
    lines: &[Line],
    chosen: &Option<Layout>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Grid>> {
    let first = &lines[0];
    let size @ [rows, columns] = rows::size_in(first.content).unwrap_or_default();
    let check = |grid: Grid| {
        let (side, of_box) = (grid.layout.side(), grid.layout.of_box);
        let cause = format!(
            "the size is {rows}x{columns}, but the grid is {side}x{side} with boxes of {of_box}"
        );
        if [[side; 2], of_box.extent()].contains(&size) {
            Ok(grid)
        } else {
            Err(first.fault(cause))
        }
    };
    let (entries, _) = plain::read(&lines[1..], chosen, passed_over);
    if count_in(first) == Some(entries.len()) {
        passed_over.push(PassedOver::new(first, "the count of the puzzles"));
        return entries;
    }
    if entries.is_empty() {
        let cause = format!("no grid follows the size {rows}x{columns}");
        return vec![Entry::new(first.number, Err(first.fault(cause)))];
    }
    entries.into_iter().map(|entry| entry.and_then(check)).collect()
}
