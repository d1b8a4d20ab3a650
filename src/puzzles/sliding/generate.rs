//! Random boards that can reach their goal.

use rand::RngExt;
use rand::seq::{IteratorRandom, SliceRandom};

use super::{Board, Goal, Shape, Task, goal};
use puzzlesat::{Dice, Options, Result};

pub(super) fn generate(options: &Options, random: &mut Dice) -> Result<String> {
    let goal = Goal::chosen(options)?;
    let shape = options
        .parsed("size", Shape::parse)?
        .or(goal.shape())
        .unwrap_or(Shape { rows: 4, columns: 4 });
    let goal = goal.board(shape)?;
    let board = match options.number("moves", 1_000_000)? {
        Some(moves) => scrambled(goal, moves, random),
        None => uniform(goal, random),
    };
    // A single row would be read as a flat list, and a single column as size lines.
    Ok(match shape.is_line() {
        true => format!("{shape}\n{}", board.to_string().replace('\n', " ")),
        false => board.to_string(),
    })
}

fn uniform(goal: Board, random: &mut Dice) -> Board {
    let mut task = Task { start: goal.clone(), goal };
    if task.start.shape.is_line() {
        task.start.tiles.retain(|&tile| tile != 0);
        task.start.tiles.insert(random.random_range(0..task.goal.tiles.len()), 0);
        return task.start;
    }
    loop {
        task.start.tiles.shuffle(random);
        if goal::is_solvable(&task) {
            return task.start;
        }
    }
}

/// A walk that undoes a move only at a dead end.
fn scrambled(mut board: Board, moves: u32, random: &mut Dice) -> Board {
    let mut undo = None;
    for _ in 0..moves {
        let onward = board
            .shape
            .neighbours(board.blank())
            .map(|(direction, _)| direction)
            .filter(|&direction| Some(direction) != undo);
        let direction = onward.choose(random).or(undo).expect("every cell has a neighbour");
        board.slide(direction);
        undo = Some(direction.opposite());
    }
    board
}
