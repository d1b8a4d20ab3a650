//! An unfolded cube: U above and D below one face of the band, which is then F.

use itertools::Itertools;

use super::facelets::{are_bare, marks};
use super::orders::NET_ROWS;
use crate::puzzles::cube::Position;
use puzzlesat::reading::Line;
use puzzlesat::{Error, Result};

fn width(row: usize, side: usize) -> usize {
    if row / side == 1 { 4 * side } else { side }
}

/// How many of the lines are a net, of which one row may have the wrong length.
pub(super) fn extent(lines: &[Line]) -> Option<usize> {
    let rows = lines.iter().take(9).map(|line| marks(line.text)).collect_vec();
    let fits = |&side: &usize| {
        let misses = |rows: &[Vec<char>]| {
            rows.iter()
                .enumerate()
                .map(|(at, row)| row.len().abs_diff(width(at, side)))
                .filter(|&it| it > 0)
                .collect_vec()
        };
        rows.get(..3 * side).is_some_and(|rows| {
            matches!(misses(rows)[..], [] | [1 | 2]) && are_bare(&rows.concat())
        })
    };
    [3, 2].into_iter().find(fits).map(|side| 3 * side)
}

pub(super) fn fold(lines: &[Line]) -> Result<Position> {
    let lines = lines.iter().map(|line| line.text).collect_vec();
    let rows = lines.iter().map(|line| marks(line)).collect_vec();
    let side = rows.len() / 3;
    if let Some((at, row)) = rows.iter().enumerate().find(|(at, row)| row.len() != width(*at, side))
    {
        let (found, wanted) = (row.len(), width(at, side));
        let cause = format!("row {} of this net has {found} facelets, not {wanted}", at + 1);
        return Err(Error::input(cause));
    }
    let with_front = |front: usize| {
        let mut marks = rows.concat();
        let band = marks[side * side..5 * side * side].chunks_mut(4 * side);
        band.for_each(|row| row.rotate_left((front + 3) % 4 * side));
        NET_ROWS.cube(&marks)
    };
    let columns = |line: &str| line.chars().positions(char::is_alphanumeric).collect_vec();
    let (top, band) = (columns(lines[0]), columns(lines[side]));
    match (1..4).find(|face| band.get(face * side) == top.first()) {
        Some(front) => with_front(front),
        // Indentation is easily lost, so U may stand above the first face or the second.
        None => match (with_front(1), with_front(0)) {
            (Ok(usual), Ok(other)) if usual != other => Err(Error::input(
                "U may stand above the first face of the band or the second; indent it, or begin the band with L",
            )),
            (Err(_), Ok(other)) => Ok(other),
            (usual, _) => usual,
        },
    }
}
