//! Plays moves on a grid. It shares no logic with the encoders, whose answers it judges.

use super::{Direction, Task};
use puzzlesat::reading::lines::{REMARKS, before_remark};
use puzzlesat::reading::words;
use puzzlesat::wording::{counted, quoted};
use puzzlesat::{Error, Result};

pub(super) fn read_moves(text: &str) -> Result<Vec<Direction>> {
    let letters =
        text.lines().flat_map(|line| words::of(before_remark(line, REMARKS))).flat_map(str::chars);
    let direction = |(number, letter): (usize, char)| {
        letter.to_ascii_uppercase().to_string().parse().map_err(|()| {
            let found = quoted(&letter.to_string());
            Error::input(format!("move {number} is {found}; moves of the blank are L, U, R and D"))
        })
    };
    (1..).zip(letters).map(direction).collect()
}

pub(super) fn replay(Task { start, goal }: &Task, moves: &[Direction]) -> Result<u32> {
    let width = start.shape.columns;
    let mut grid: Vec<Vec<usize>> = start.tiles.chunks(width).map(<[usize]>::to_vec).collect();
    let (mut row, mut column) = (start.blank() / width, start.blank() % width);
    for (number, letter) in (1..).zip(moves) {
        let (next_row, next_column, edge) = match letter {
            Direction::Left => (row, column.wrapping_sub(1), "left"),
            Direction::Right => (row, column + 1, "right"),
            Direction::Up => (row.wrapping_sub(1), column, "top"),
            Direction::Down => (row + 1, column, "bottom"),
        };
        let Some(tile) = grid.get_mut(next_row).and_then(|cells| cells.get_mut(next_column)) else {
            return Err(Error::input(format!(
                "move {number} ({letter}) would take the blank over the {edge} edge"
            )));
        };
        grid[row][column] = std::mem::take(tile);
        (row, column) = (next_row, next_column);
    }
    let misplaced = grid
        .concat()
        .iter()
        .zip(&goal.tiles)
        .filter(|&(&tile, &wanted)| tile != 0 && tile != wanted)
        .count();
    if misplaced > 0 {
        let (moves, tiles) = (counted(moves.len(), "move"), counted(misplaced, "tile"));
        return Err(Error::input(format!(
            "after {moves} the board is not solved, with {tiles} out of place"
        )));
    }
    Ok(moves.len() as u32)
}
