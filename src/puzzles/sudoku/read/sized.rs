//! A grid under a line with its side or its box: `9`, `9x9`, `3` or `3 3`.

use super::{plain, rows};
use crate::puzzles::sudoku::{Grid, Layout};
use crate::reading::{Entry, Fit, Format, Line, PassedOver};

pub(super) const FORMAT: Format<Grid, Option<Layout>> = Format {
    name: "sized",
    about: "a grid under a line with its size",
    endings: &[],
    recognise: |lines, chosen| {
        rows::size_in(lines[0].content)?;
        Fit::Likely.claims(1 + plain::extent(&lines[1..], chosen).map_or(0, |range| range.end))
    },
    read,
};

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
    if entries.is_empty() {
        let cause = format!("no grid follows the size {rows}x{columns}");
        return vec![Entry::new(first.number, Err(first.fault(cause)))];
    }
    entries.into_iter().map(|entry| entry.and_then(check)).collect()
}
