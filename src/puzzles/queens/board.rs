//! Boards: read as a size, a list of columns or a drawing, and checked queen against queen.

use std::fmt;

use itertools::Itertools;

use crate::base::error::{Error, Result};
use crate::base::text;
use crate::base::wording::{counted, quoted};
use crate::puzzles::numbers;

const LONGEST_SIDE: usize = 2000;
/// A wider board would not fit a terminal, and is shown as its list of columns.
const WIDEST_DRAWN: usize = 50;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Board {
    /// The column of each row's queen, from 0.
    pub(super) queens: Vec<Option<usize>>,
}

impl Board {
    /// Two queens that attack each other, if there are any.
    pub(super) fn attack(&self) -> Option<String> {
        let placed =
            self.queens.iter().enumerate().filter_map(|(row, column)| Some((row, (*column)?)));
        let attacks = |[first, second]: &[(usize, usize); 2]| {
            first.1 == second.1 || first.1.abs_diff(second.1) == second.0 - first.0
        };
        let [first, second] = placed
            .array_combinations()
            .find(attacks)?
            .map(|(row, column)| format!("r{}c{}", row + 1, column + 1));
        Some(format!("the queens at {first} and {second} attack each other"))
    }
}

impl fmt::Display for Board {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = self.queens.len();
        let row = |queen: &Option<usize>| {
            (0..side).map(|column| if Some(column) == *queen { "Q" } else { "." }).join(" ")
        };
        out.write_str(&match side {
            ..=WIDEST_DRAWN => self.queens.iter().map(row).join("\n"),
            _ => self.queens.iter().map(|queen| queen.map_or(0, |column| column + 1)).join(" "),
        })
    }
}

/// Every board in the text, with its title.
pub(super) fn boards(text: &str) -> Vec<(Option<String>, Result<Board>)> {
    let text = redrawn(text);
    let lines = (1..)
        .zip(text.lines().map(numbers::content))
        .filter(|(_, line)| numbers::words(line).next().is_some())
        .collect_vec();
    let (mut found, mut title, mut rest) = (Vec::new(), None, &lines[..]);
    while let Some(&(number, line)) = rest.first() {
        let mut used = 1;
        let board = match (squares(line), &numbers::words(line).collect_vec()[..]) {
            (Some(row), _) => {
                let rows =
                    rest.iter().take(row.len()).map_while(|(_, line)| squares(line)).collect_vec();
                used = rows.len();
                Some(drawn(&rows))
            }
            (None, _) if numbers::is_title(line) => None,
            (None, [size]) => Some(
                numbers::order(size, LONGEST_SIDE).map(|side| Board { queens: vec![None; side] }),
            ),
            (None, _) => Some(listed(line)),
        };
        match board {
            Some(board) => found.push((
                title.take().map(str::to_owned),
                board.map_err(|error| error.at_line(number)),
            )),
            None => found.extend(
                numbers::retitle(&mut title, line, "board").map(|error| (None, Err(error))),
            ),
        }
        rest = &rest[used..];
    }
    found.extend(title.map(|title| (None, Err(numbers::stray_title(title, "board")))));
    found
}

/// Draws with `Q` and `.` a text that is a spreadsheet with empty cells, or a square of 0 and 1.
fn redrawn(text: &str) -> String {
    let cells = |line: &str| {
        let marks = text::cells(line).map(|field| {
            if field.is_empty() { Some(".") } else { ["Q", "q"].contains(&field).then_some("Q") }
        });
        marks.collect::<Option<Vec<_>>>().filter(|marks| marks.len() > 1)
    };
    let bits = |line: &str| {
        let marks =
            numbers::words(line).map(|word| [".", "Q"].get(word.parse::<usize>().ok()?).copied());
        marks.collect::<Option<Vec<_>>>().filter(|marks| marks.len() > 1)
    };
    let is_spreadsheet = text.lines().filter_map(cells).any(|row| row.contains(&"Q"));
    let matrix = text.lines().filter_map(bits).collect_vec();
    let is_matrix = matrix.iter().all(|row| row.len() == matrix.len());
    let row = |line: &str| {
        cells(line).filter(|_| is_spreadsheet).or_else(|| bits(line).filter(|_| is_matrix))
    };
    text.lines().map(|line| row(line).map_or(line.to_owned(), |marks| marks.join(" "))).join("\n")
}

/// A drawing or a list of columns, in which a lone 1 is a queen and not a size.
pub(super) fn solution(text: &str) -> Result<Board> {
    let rows: Option<Vec<_>> =
        text.lines().map(numbers::content).filter(|line| !line.is_empty()).map(squares).collect();
    rows.map_or_else(|| listed(text), |rows| drawn(&rows))
}

/// Whether each square of a drawn row has a queen.
fn squares(line: &str) -> Option<Vec<bool>> {
    let square = |mark: char| {
        "Qq♛♕".contains(mark).then_some(true).or(".-_·".contains(mark).then_some(false))
    };
    numbers::words(line).flat_map(str::chars).map(square).collect()
}

fn drawn(rows: &[Vec<bool>]) -> Result<Board> {
    let queen = |(row, squares): (usize, &Vec<bool>)| {
        if squares.len() != rows.len() {
            return Err(Error::input(format!(
                "row {row} has {}, but the board has {}",
                counted(squares.len(), "square"),
                counted(rows.len(), "row")
            )));
        }
        let queens = squares.iter().positions(|&has_queen| has_queen).at_most_one();
        queens.map_err(|_| Error::input(format!("row {row} has more than one queen")))
    };
    numbers::order(&rows.len().to_string(), LONGEST_SIDE)?;
    Ok(Board { queens: (1..).zip(rows).map(queen).collect::<Result<_>>()? })
}

fn listed(text: &str) -> Result<Board> {
    let words = numbers::words(text).collect_vec();
    let side = numbers::order(&words.len().to_string(), LONGEST_SIDE)?;
    let queen = |(row, word): (usize, &str)| match word.parse::<usize>() {
        Ok(column) if column <= side => Ok(column.checked_sub(1)),
        _ if [".", "_"].contains(&word) => Ok(None),
        _ => Err(Error::input(format!(
            "row {row} has {}; write its queen's column from 1 to {side}, or 0 for none",
            quoted(word)
        ))),
    };
    Ok(Board { queens: (1..).zip(words).map(queen).collect::<Result<_>>()? })
}
