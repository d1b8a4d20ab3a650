//! An unfolded cube: U above and D below one face of the band, which is then F.

use itertools::Itertools;

use super::entry::{CubeFormat, entry};
use super::orders::NET_ROWS;
use super::rows::{self, Row};
use crate::base::error::{Error, Result};
use crate::puzzles::cube::Position;
use crate::reading::{Claim, Fit, Line};

pub(super) const FORMAT: CubeFormat = CubeFormat {
    name: "net",
    about: "an unfolded cube, with U above and D below the band L, F, R, B",
    endings: &[],
    recognise: |lines, _| rows::claim_rule(lines).or_else(|| recognise(lines)),
    read: |lines, &size, passed_over| {
        let first = rows::pass_over_rules(lines, passed_over);
        first.map(|first| entry(first.number, None, fold(lines), size)).into_iter().collect()
    },
};

fn width(row: usize, side: usize) -> usize {
    if row / side == 1 { 4 * side } else { side }
}

/// One row may be a little too long or too short.
fn recognise(lines: &[Line]) -> Option<Claim> {
    let written = rows::written(lines).map(|(end, line)| (end, Row::new(line.content)));
    let (ends, rows): (Vec<_>, Vec<_>) =
        written.take(9).take_while(|(_, row)| row.strays() <= 1 && row.len() <= 14).unzip();
    let fits = |&side: &usize| {
        let Some(rows) = rows.get(..3 * side) else { return false };
        let misses = rows.iter().enumerate().map(|(at, row)| row.len().abs_diff(width(at, side)));
        matches!(misses.filter(|&miss| miss > 0).collect_vec()[..], [] | [1 | 2])
            && rows.iter().map(Row::strays).sum::<usize>() <= 1
            && rows::has_a_cubes_colours(&rows::joined(rows))
    };
    Fit::Certain.claims(ends[3 * [3, 2].into_iter().find(fits)? - 1])
}

fn fold(lines: &[Line]) -> Result<Position> {
    let lines = rows::written(lines).map(|(_, line)| line.content).collect_vec();
    let rows = lines.iter().map(|line| Row::new(line)).collect_vec();
    let side = rows.len() / 3;
    if let Some((at, row)) = rows.iter().enumerate().find(|(at, row)| row.len() != width(*at, side))
    {
        let (found, wanted) = (row.len(), width(at, side));
        let cause = format!("row {} of this net has {found} facelets, not {wanted}", at + 1);
        return Err(Error::input(cause));
    }
    let with_front = |front: usize| {
        let mut marks = rows::joined(&rows);
        let band = marks[side * side..5 * side * side].chunks_mut(4 * side);
        band.for_each(|row| row.rotate_left((front + 3) % 4 * side));
        NET_ROWS.cube(&marks)
    };
    let columns = |line: &str| line.chars().positions(char::is_alphanumeric).collect_vec();
    let (top, band) = (columns(lines[0]), columns(lines[side]));
    match (1..4).find(|face| band.get(face * side) == top.first()) {
        Some(front) => with_front(front),
        // Indentation is easily lost, so the usual layout gets the first try.
        None => with_front(1).or_else(|error| with_front(0).map_err(|_| error)),
    }
}
