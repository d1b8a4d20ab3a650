//! Cubes that take several lines: unfolded nets, and facelets with a face or a row to a line.

use itertools::Itertools;

use super::{Line, facelets, repeats};
use crate::base::error::{Error, Result};
use crate::puzzles::cube::Position;

/// The cube that begins at the first line, if it is such a one, and how many lines it takes.
pub(super) fn read(lines: &[Line]) -> Option<(usize, Result<Position>)> {
    let rows = lines.iter().take(18).map_while(|line| line.letters.as_deref()).collect_vec();
    let has_colours =
        |rows: &[&[char]]| (5..=8).contains(&rows.concat().into_iter().unique().count());
    for side in [3, 2] {
        let Some(rows) = rows.get(..3 * side).filter(|rows| has_colours(rows)) else {
            continue;
        };
        let wanted = |row: usize| if row / side == 1 { 4 * side } else { side };
        match (0..rows.len()).filter(|&row| rows[row].len() != wanted(row)).collect_vec()[..] {
            [] => return Some((rows.len(), unfolded(lines, rows, side))),
            [row] if rows[row].len().abs_diff(wanted(row)) <= 2 => {
                let message = format!(
                    "row {} of this net has {} facelets, not {}",
                    row + 1,
                    rows[row].len(),
                    wanted(row)
                );
                return Some((rows.len(), Err(Error::input(message))));
            }
            _ => {}
        }
    }
    wrapped(lines, &rows)
}

/// Facelets in Kociemba's order over several lines. Short scrambles do not repeat a face.
fn wrapped(lines: &[Line], rows: &[&[char]]) -> Option<(usize, Result<Position>)> {
    let rows = &rows[..rows
        .iter()
        .take_while(|row| row.len() < 20 || (row.len() != 24 && row.len() < 50 && repeats(row) > 0))
        .count()];
    let labels: String = lines[..rows.len()]
        .iter()
        .filter_map(|line| line.text.trim_start().split_once(':'))
        .map(|(label, _)| label)
        .take(6)
        .collect();
    let cube = |count: usize| Some((count, facelets(&rows[..count].concat()).ok()?));
    if let Some((count, position)) =
        (2..=rows.len()).rev().find_map(cube).filter(|_| labels.is_empty() || labels == "URFDLB")
    {
        return Some((count, Ok(position)));
    }
    let letters = rows.concat();
    let is_facelets = rows.len() >= 2
        && letters.len() >= 20
        && 12 * rows.iter().map(|row| repeats(row)).sum::<usize>() >= letters.len();
    is_facelets.then(|| {
        let fault = facelets(&letters).err().filter(|_| [24, 54].contains(&letters.len()));
        let unfit = format!(
            "these {} letters are neither a net nor the faces U, R, F, D, L, B in order",
            letters.len()
        );
        (rows.len(), Err(fault.unwrap_or_else(|| Error::input(unfit))))
    })
}

/// U above and D below one face of the band, which is then F.
fn unfolded(lines: &[Line], rows: &[&[char]], side: usize) -> Result<Position> {
    let with_front = |front: usize| {
        let band = |face: usize| {
            rows[side..2 * side]
                .iter()
                .flat_map(move |row| &row[(front + face) % 4 * side..][..side])
                .copied()
                .collect_vec()
        };
        facelets(
            &[rows[..side].concat(), band(1), band(0), rows[2 * side..].concat(), band(3), band(2)]
                .concat(),
        )
    };
    let letter_columns =
        |line: &Line| line.text.chars().positions(|mark| mark.is_alphabetic()).collect_vec();
    let (top, band) = (letter_columns(&lines[0])[0], letter_columns(&lines[side]));
    match (0..4).find(|face| band[face * side] == top) {
        Some(front) if front > 0 => with_front(front),
        // Indentation is easily lost, so the usual layout gets the first try.
        _ => with_front(1).or_else(|error| with_front(0).map_err(|_| error)),
    }
}
