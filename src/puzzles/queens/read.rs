//! Reads boards: a size, a list of columns or a drawing.

use itertools::Itertools;

use super::Board;
use crate::base::error::{Error, Result};
use crate::base::text;
use crate::base::wording::{counted, quoted};
use crate::puzzles::numbers;

const LONGEST_SIDE: usize = 2000;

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

fn warnings(board: &Board) -> Vec<String> {
    let queens = &board.queens;
    let may_count_from_0 =
        queens.len() > 1 && queens.iter().flatten().sorted().copied().eq(0..queens.len() - 1);
    let remark = "one row and the last column are empty; in a list, columns count from 1 and 0 is an empty row";
    may_count_from_0.then(|| remark.to_owned()).into_iter().collect()
}

pub(super) const READER: crate::reading::Reader<Board, ()> = crate::reading::Reader {
    noun: "board",
    remarks: crate::reading::Remarks::NONE,
    is_title: |_| false,
    formats: &[crate::reading::Format {
        name: "text",
        about: "any of the puzzle's forms",
        endings: &[],
        recognise: |lines, _| crate::reading::Fit::Likely.claims(lines.len()),
        read: |lines, _context, _| {
            let line = lines[0].number;
            let text =
                &lines.iter().fold("\n".repeat(line - 1), |text, line| text + line.text + "\n");
            let found = boards(text).into_iter().map(|(title, it)| {
                (title, it.clone(), it.as_ref().map(warnings).unwrap_or_default())
            });
            found
                .into_iter()
                .map(|(title, content, warnings)| crate::reading::Entry {
                    title,
                    warnings,
                    ..crate::reading::Entry::new(line, content)
                })
                .collect()
        },
    }],
    is_same: |_, _| true,
    describe: |_| String::new(),
};
