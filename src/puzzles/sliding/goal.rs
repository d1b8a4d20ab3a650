//! Goals, and whether a board can reach one.

use std::path::Path;

use itertools::Itertools;

use super::{Board, Direction, Shape, Task, read};
use puzzlesat::reading;
use puzzlesat::wording::unknown_name;
use puzzlesat::{Error, Options, Result};

pub(super) enum Goal {
    BlankLast,
    BlankFirst,
    /// The tiles spiral clockwise inwards from the top left, and the blank ends the spiral.
    Snail,
    Given(Board),
}

const USUAL: [(&str, Goal); 3] =
    [("blank-last", Goal::BlankLast), ("blank-first", Goal::BlankFirst), ("snail", Goal::Snail)];

impl Goal {
    pub(super) fn chosen(options: &Options) -> Result<Self> {
        let size = options.parsed("size", Shape::parse)?;
        Ok(options.parsed("goal", |text| Self::parse(text, size))?.unwrap_or(Self::BlankLast))
    }

    fn parse(given: &str, size: Option<Shape>) -> Result<Self> {
        if let Some((_, usual)) =
            USUAL.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(given))
        {
            return Ok(usual);
        }
        let is_only_numbers =
            given.chars().all(|mark| mark.is_ascii_digit() || " /".contains(mark));
        let text = match Path::new(given) {
            path if !is_only_numbers && path.is_file() => reading::read_file(path)?,
            _ if given.contains(|mark: char| mark.is_ascii_digit()) => reading::clean(given),
            _ => {
                return Err(Error::usage(
                    unknown_name("goal", given, USUAL.map(|(name, _)| name)) + ", or give a board",
                ));
            }
        };
        read::READER.read_one(&text, &size).map(|(board, _)| Self::Given(board))
    }

    /// A given goal settles the shape of a flat list.
    pub(super) fn shape(&self) -> Option<Shape> {
        match self {
            Self::Given(board) => Some(board.shape),
            _ => None,
        }
    }

    pub(super) fn board(&self, shape: Shape) -> Result<Board> {
        let cells = shape.cells();
        let tiles = match self {
            Self::BlankLast => (1..cells).chain([0]).collect(),
            Self::BlankFirst => (0..cells).collect(),
            Self::Snail => snail(shape),
            Self::Given(board) if board.shape == shape => board.tiles.clone(),
            Self::Given(board) => {
                return Err(Error::input(format!(
                    "the board is {shape} but the goal is {}",
                    board.shape
                )));
            }
        };
        Ok(Board { shape, tiles })
    }
}

fn snail(shape: Shape) -> Vec<usize> {
    let mut tiles = vec![0; shape.cells()];
    let (mut cell, mut heading) = (0, Direction::Right as usize);
    for tile in 1..shape.cells() {
        tiles[cell] = tile;
        let ahead = |heading: usize| {
            Some((
                shape.step(cell, Direction::ALL[heading % 4]).filter(|&next| tiles[next] == 0)?,
                heading,
            ))
        };
        (cell, heading) =
            ahead(heading).or_else(|| ahead(heading + 1)).expect("a spiral goes on or turns right");
    }
    tiles
}

/// By Johnson and Story's parity argument: each move is one swap and one step of the blank.
pub(super) fn is_solvable(Task { start, goal }: &Task) -> bool {
    if start.shape.is_line() {
        return start
            .tiles
            .iter()
            .filter(|&&tile| tile != 0)
            .eq(goal.tiles.iter().filter(|&&tile| tile != 0));
    }
    let homes = goal.cells_by_tile();
    let mut destinations = start.tiles.iter().map(|&tile| homes[tile]).collect_vec();
    let mut swaps = 0;
    for cell in 0..destinations.len() {
        while destinations[cell] != cell {
            let destination = destinations[cell];
            destinations.swap(cell, destination);
            swaps += 1;
        }
    }
    swaps % 2 == start.shape.distance(start.blank(), goal.blank()) % 2
}

pub(super) fn impossibility(task: &Task) -> Option<String> {
    if is_solvable(task) {
        return None;
    }
    let start = &task.start;
    let cause = match start.shape.is_line() {
        true => {
            "the tiles are in another order than the goal's, and on a single line none can pass another"
        }
        false => "the board has the wrong parity: it would be solvable with any two tiles swapped",
    };
    let reaches = |goal: &Goal| {
        goal.board(start.shape).is_ok_and(|goal| is_solvable(&Task { start: start.clone(), goal }))
    };
    let others = USUAL
        .iter()
        .filter(|(_, goal)| reaches(goal))
        .map(|(name, _)| format!("--goal {name}"))
        .join(" or ");
    Some(if others.is_empty() {
        cause.to_owned()
    } else {
        format!("{cause}; as it is, it is solvable for {others}")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_snail_spirals_on_any_rectangle() {
        let snail = |rows, columns| snail(Shape { rows, columns });
        assert_eq!(snail(3, 3), [1, 2, 3, 8, 0, 4, 7, 6, 5]);
        assert_eq!(snail(4, 4), [1, 2, 3, 4, 12, 13, 14, 5, 11, 0, 15, 6, 10, 9, 8, 7]);
        assert_eq!(snail(3, 2), [1, 2, 0, 3, 5, 4]);
        assert_eq!(snail(3, 1), [1, 2, 0]);
    }
}
