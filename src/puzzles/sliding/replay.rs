//! Plays moves on a grid. It shares no logic with the encoders, whose answers it judges.

use super::Task;
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, quoted};
use crate::puzzles::Answer;

pub(super) fn replay(Task { start, goal }: &Task, solution: &str) -> Result<Answer> {
    let width = start.shape.columns;
    let mut grid: Vec<Vec<usize>> = start.tiles.chunks(width).map(<[usize]>::to_vec).collect();
    let (mut row, mut column) = (start.blank() / width, start.blank() % width);
    let mut text = String::new();
    let marks = solution.lines().flat_map(|line| line.chars().take_while(|&mark| mark != '#'));
    for letter in marks.filter(|&mark| !mark.is_whitespace() && !",;\"'[]".contains(mark)) {
        let number = text.len() + 1;
        let (next_row, next_column, edge) = match letter.to_ascii_uppercase() {
            'L' => (row, column.wrapping_sub(1), "left"),
            'R' => (row, column + 1, "right"),
            'U' => (row.wrapping_sub(1), column, "top"),
            'D' => (row + 1, column, "bottom"),
            _ => {
                let found = quoted(&letter.to_string());
                return Err(Error::input(format!(
                    "move {number} is {found}; moves of the blank are L, U, R and D"
                )));
            }
        };
        let Some(tile) = grid.get_mut(next_row).and_then(|cells| cells.get_mut(next_column)) else {
            return Err(Error::input(format!(
                "move {number} ({letter}) would take the blank over the {edge} edge"
            )));
        };
        grid[row][column] = std::mem::take(tile);
        (row, column) = (next_row, next_column);
        text.push(letter.to_ascii_uppercase());
    }
    let misplaced = grid
        .concat()
        .iter()
        .zip(&goal.tiles)
        .filter(|&(&tile, &wanted)| tile != 0 && tile != wanted)
        .count();
    if misplaced > 0 {
        let (moves, tiles) = (counted(text.len(), "move"), counted(misplaced, "tile"));
        return Err(Error::input(format!(
            "after {moves} the board is not solved, with {tiles} out of place"
        )));
    }
    Ok(Answer::new(text.len() as u32, text))
}
