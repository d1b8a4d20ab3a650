//! Plays LURD steps on the level's text. It shares no logic with the encoders.

use super::run_length;
use puzzlesat::wording::{counted, quoted};
use puzzlesat::{Error, Result};

const MOST_STEPS: usize = 10_000_000;

/// Capitals must mark the pushes, unless the whole solution is in one case.
pub(super) fn read_steps(level: &str, solution: &str) -> Result<Vec<char>> {
    let lines = solution.lines().map(|line| line.split([';', '#']).next().unwrap_or_default());
    let letters: String = lines
        .flat_map(str::chars)
        .filter(|&mark| !mark.is_whitespace() && !",\"".contains(mark))
        .collect();
    let letters = run_length::expand(&letters, MOST_STEPS)?;
    let minds_case = letters.contains(char::is_lowercase) && letters.contains(char::is_uppercase);
    play(level, &Vec::from_iter(letters.chars()), minds_case)
}

/// Returns the steps with their pushes in capitals, if they solve the level.
pub(super) fn play(level: &str, letters: &[char], minds_case: bool) -> Result<Vec<char>> {
    let mut grid: Vec<Vec<u8>> = level.lines().map(Vec::from).collect();
    let find_player = |(row, marks): (usize, &Vec<u8>)| {
        Some((row, marks.iter().position(|mark| b"@+".contains(mark))?))
    };
    let (mut row, mut column) =
        grid.iter().enumerate().find_map(find_player).expect("a level has a player");
    let mut marked = Vec::new();
    for (number, &letter) in (1..).zip(letters) {
        let (down, right) = match letter.to_ascii_lowercase() {
            'l' => (0, -1),
            'u' => (-1, 0),
            'r' => (0, 1),
            'd' => (1, 0),
            _ => {
                return Err(Error::input(format!(
                    "step {number} is {}; steps are l, u, r and d, with pushes in capitals",
                    quoted(&letter.to_string())
                )));
            }
        };
        let illegal = |fault: &str| {
            Error::input(format!(
                "step {number} ({letter}), from row {}, column {}, {fault}",
                row + 1,
                column + 1
            ))
        };
        let ahead = |cells: isize| {
            (row.wrapping_add_signed(cells * down), column.wrapping_add_signed(cells * right))
        };
        let (next, beyond) = (ahead(1), ahead(2));
        let is_push = b"$*".contains(&grid[next.0][next.1]);
        match (grid[next.0][next.1], is_push) {
            (b'#', _) => return Err(illegal("walks into a wall")),
            (_, true) if grid[beyond.0][beyond.1] == b'#' => {
                return Err(illegal("pushes a box into a wall"));
            }
            (_, true) if b"$*".contains(&grid[beyond.0][beyond.1]) => {
                return Err(illegal("pushes a box into another"));
            }
            (_, true) if minds_case && letter.is_lowercase() => {
                return Err(illegal("pushes a box but is not a capital"));
            }
            (_, false) if minds_case && letter.is_uppercase() => {
                return Err(illegal("is a capital but pushes no box"));
            }
            (mark, true) => {
                grid[next.0][next.1] = if mark == b'*' { b'.' } else { b' ' };
                grid[beyond.0][beyond.1] =
                    if b".+".contains(&grid[beyond.0][beyond.1]) { b'*' } else { b'$' };
            }
            (_, false) => {}
        }
        marked.push(if is_push {
            letter.to_ascii_uppercase()
        } else {
            letter.to_ascii_lowercase()
        });
        (row, column) = next;
    }
    match grid.concat().iter().filter(|&&mark| mark == b'$').count() {
        0 => Ok(marked),
        astray => Err(Error::input(format!(
            "after {} the level is not solved, with {} off the goals",
            counted(marked.len(), "step"),
            counted(astray, "box")
        ))),
    }
}
