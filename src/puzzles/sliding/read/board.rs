//! From rows to boards.

use itertools::Itertools;

use super::tiles::tile;
use crate::puzzles::sliding::{Board, Shape};
use puzzlesat::reading::grid::{Row, labels, usual_width};
use puzzlesat::reading::{Entry, Notes};
use puzzlesat::wording::counted;
use puzzlesat::{Error, Result};

/// The boards in rows that stand together: one grid, stacked grids, or flat lists. A board has each
/// tile once, so the rows are sound in one of these ways at most.
pub(super) fn all(rows: &[Row], size: Option<Shape>, notes: &mut Notes) -> Vec<Entry<Board>> {
    let boards = |rows: &[Row]| {
        rows.chunks(height(rows, size)).map(|it| Entry::new(it[0].line, of(it, size))).collect_vec()
    };
    let fits = |own: &[Row]| {
        let is_large = own.len() == rows.len() && own[0].cells.len() == rows[0].cells.len()
            || own.iter().map(|it| it.cells.len()).sum::<usize>() >= 4;
        is_large && boards(own).iter().all(|it| it.content.is_ok())
    };
    boards(labels::strip(rows, fits, notes).as_deref().unwrap_or(rows))
}

/// How many rows make a board of about as many cells as there are different tiles.
fn height(rows: &[Row], size: Option<Shape>) -> usize {
    if rows.chunks(1).all(|row| of(row, size).is_ok()) {
        return 1;
    }
    let (width, tiles) =
        (usual_width(rows), rows.iter().flat_map(|row| &row.cells).filter_map(|it| tile(it).ok()));
    let cells = size.map_or_else(|| tiles.unique().count(), Shape::cells);
    let heights = [rows.len(), size.map_or(width, |shape| shape.rows).max(1), 1].into_iter();
    heights
        .filter(|&it| rows.len().is_multiple_of(it))
        .min_by_key(|it| (it * width).abs_diff(cells))
        .unwrap_or(1)
}

/// An empty cell is the blank only where the board needs one, since it may follow a last separator.
pub(super) fn of(rows: &[Row], size: Option<Shape>) -> Result<Board> {
    as_written(rows, size).or_else(|error| {
        let cut = |row: &Row<'_>, by: usize| {
            row.cells.len() - row.cells.iter().rev().take(by).take_while(|it| it.is_empty()).count()
        };
        let without = |by| {
            rows.iter()
                .map(|row| Row { line: row.line, cells: row.cells[..cut(row, by)].to_vec() })
                .collect_vec()
        };
        [1, usize::MAX].into_iter().find_map(|by| as_written(&without(by), size).ok()).ok_or(error)
    })
}

/// The shape that a text states, unless the options give another.
pub(super) fn agreed([rows, columns]: [usize; 2], size: Option<Shape>) -> Result<Shape> {
    let shape = Shape::new(rows, columns)?;
    match size.filter(|&size| size != shape) {
        Some(size) => Err(Error::input(format!("the size is {shape}, but the options say {size}"))),
        None => Ok(shape),
    }
}

fn as_written(rows: &[Row], size: Option<Shape>) -> Result<Board> {
    let mut cells = Vec::new();
    for row in rows {
        for word in &row.cells {
            cells.push((row.line, tile(word).map_err(|error| error.at_line(row.line))?));
        }
    }
    let shape = shape_of(rows, size)?;
    let count = shape.cells();
    let blank = if cells.iter().any(|&(_, tile)| tile == 0) { 0 } else { count };
    let mut seen = vec![false; count + 1];
    for &(line, tile) in &cells {
        let fault = if tile >= count && tile != blank {
            format!(
                "tile {tile} is too high for a {shape} board, whose tiles are 1 to {} and a blank",
                count - 1
            )
        } else if std::mem::replace(&mut seen[tile], true) {
            let missing = (1..count).find(|wanted| cells.iter().all(|(_, tile)| tile != wanted));
            let missing = missing
                .map_or("there is no blank".to_owned(), |tile| format!("tile {tile} is missing"));
            let repeated = if tile == 0 { "the blank".to_owned() } else { format!("tile {tile}") };
            format!("{repeated} appears twice, and {missing}")
        } else {
            continue;
        };
        return Err(Error::input(fault).at_line(line));
    }
    Ok(Board { shape, tiles: cells.iter().map(|(_, tile)| tile % count).collect() })
}

fn shape_of(rows: &[Row], size: Option<Shape>) -> Result<Shape> {
    let fault = |row: &Row, message: String| Err(Error::input(message).at_line(row.line));
    let first = &rows[0];
    if let [only] = rows {
        let (count, side) = (only.cells.len(), only.cells.len().isqrt());
        let numbers = counted(count, "number");
        return match size {
            Some(shape) if shape.cells() == count => Ok(shape),
            Some(shape) => fault(
                only,
                format!(
                    "the size or the goal is {shape}, which has {} cells, but the list has {numbers}",
                    shape.cells()
                ),
            ),
            None if side * side == count => {
                Shape::new(side, side).map_err(|error| error.at_line(only.line))
            }
            None => fault(
                only,
                format!(
                    "a list of {numbers} is no square board; check the count, or give --size ROWSxCOLUMNS"
                ),
            ),
        };
    }
    let columns = size.map_or(usual_width(rows), |shape| shape.columns);
    if let Some(row) = rows.iter().find(|row| row.cells.len() != columns) {
        let others = size.map_or("the other rows have".to_owned(), |shape| {
            format!("a {shape} board's rows have")
        });
        return fault(
            row,
            format!("this row has {}, but {others} {columns}", counted(row.cells.len(), "number")),
        );
    }
    match size {
        Some(shape) if shape.rows != rows.len() => fault(
            first,
            format!("a {shape} board has {} rows, but this one has {}", shape.rows, rows.len()),
        ),
        _ => Shape::new(rows.len(), columns).map_err(|error| error.at_line(first.line)),
    }
}
