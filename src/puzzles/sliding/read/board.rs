//! From the rows of one board to the board.

use itertools::Itertools;

use super::tiles::tile;
use crate::base::error::{Error, Result};
use crate::base::wording::counted;
use crate::puzzles::sliding::{Board, Shape};
use crate::reading::grid::{Row, square, usual_width};

/// An empty cell is the blank only where the board needs one, since it may be a stray comma.
pub(super) fn of(rows: &[Row], size: Option<Shape>) -> Result<Board> {
    as_written(&rows.iter().map(Row::closed_up).collect_vec(), size).or_else(|error| {
        let is_filled = |row: &Row| !row.cells.contains(&"");
        if rows.iter().all(is_filled) {
            return Err(error);
        }
        if let Some(rows) = square::without_last_separators(rows).filter(|rows| rows.len() > 1) {
            return as_written(&rows, size);
        }
        let is_even = rows.iter().map(|row| row.cells.len()).all_equal() && rows.len() > 1;
        as_written(rows, size).map_err(|other| if is_even { other } else { error })
    })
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
