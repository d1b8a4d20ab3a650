//! A 9×9 with the candidates of each cell: as on forums, in `.sdx`, or in tdoku's 729 characters.

use itertools::Itertools;

use crate::puzzles::sudoku::{Grid, Layout};
use puzzlesat::reading::grid::Row;
use puzzlesat::reading::{Entry, Notes};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

const SIDE: usize = 9;

/// `.sdx` puts `u` before a digit that the player has placed, and some solvers print a given as `<8>`.
fn candidates(cell: &str) -> Option<Vec<usize>> {
    let given = cell.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
    let cell = given.filter(|digit| digit.len() == 1).unwrap_or(cell);
    let digit = |mark: char| mark.to_digit(10).filter(|&it| it > 0).map(|it| it as usize);
    let marks = cell.strip_prefix('u').unwrap_or(cell).chars().filter(|&mark| mark != '.');
    marks
        .map(digit)
        .collect::<Option<Vec<_>>>()
        .filter(|it| !it.is_empty() && it.iter().all_unique())
}

/// The marks of each cell, if these are 729 characters, or nine rows without a blank in which
/// some cell has several digits.
pub(super) fn marks(rows: &[Row]) -> Option<Vec<String>> {
    let cells = || rows.iter().flat_map(|row| &row.cells);
    if rows.len() == 1 && rows[0].cells.len() == SIDE.pow(3) {
        return Some(rows[0].cells.chunks(SIDE).map(<[_]>::concat).collect());
    }
    let has_several = |cell: &&str| cell.len() > 1 && !cell.contains('.');
    let are_marks = rows.len() == SIDE
        && cells().any(has_several)
        && cells().all(|it| it.contains(|mark| matches!(mark, '1'..='9')) && !it.starts_with('-'));
    are_marks.then(|| cells().map(|&it| it.to_owned()).collect())
}

/// The cells with one candidate. The others must say no more than those do.
pub(super) fn entry(
    line: usize,
    marks: &[String],
    chosen: Option<Layout>,
    notes: &Notes,
) -> Entry<Grid> {
    let givens = || {
        let layout = chosen.or(Layout::usual(SIDE)).filter(|layout| layout.side() == SIDE);
        let layout = layout.ok_or_else(|| Error::input("pencil marks are read only for a 9x9"))?;
        let listed = |(cell, mark): (usize, &String)| {
            candidates(mark).ok_or_else(|| {
                Error::input(format!(
                    "{} at {} is no list of candidates",
                    quoted(mark),
                    layout.name_of(cell)
                ))
            })
        };
        let marks: Vec<_> = marks.iter().enumerate().map(listed).collect::<Result<_>>()?;
        let cells = marks.iter().map(|it| if let [only] = it[..] { only } else { 0 }).collect_vec();
        let units = layout.units().map(|(_, unit)| unit).collect_vec();
        let is_ruled_out = |&(cell, digit): &(usize, usize)| {
            let mut seen = units.iter().filter(|unit| unit.contains(&cell)).flatten();
            cells[cell] == 0 && !marks[cell].contains(&digit) && seen.all(|&it| cells[it] != digit)
        };
        match (0..cells.len()).cartesian_product(1..=SIDE).find(is_ruled_out) {
            Some((cell, digit)) if notes.named() != Some("pencil-givens") => {
                Err(Error::input(format!(
                    "the pencil marks rule out more than the givens do, such as {digit} at {}; to solve the givens alone, add --input-format pencil-givens",
                    layout.name_of(cell)
                )))
            }
            _ => Ok(Grid::new(layout, cells)),
        }
    };
    Entry::new(line, givens().map_err(|error| error.at_line(line))).in_form("pencil-marks")
}
