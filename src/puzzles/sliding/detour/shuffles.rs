//! Keeps one of the short sequences of moves that have the same effect on any board, after Taylor
//! and Korf, *Pruning duplicate nodes in depth-first search*.
//!
//! To go round a square of four cells three half times is the same either way round, for example.
//! Of all shortest solutions, the first in dictionary order has no part that an earlier one can replace.

use std::collections::HashSet;

use itertools::iproduct;

use crate::puzzles::sliding::walk::Walk;
use crate::puzzles::sliding::{Direction, Shape};
use puzzlesat::formula::{Builder, Lit, Table};

const MOST_CELLS: usize = 25;
/// Longer sequences save conflicts, but no time.
const MOST_MOVES: usize = 8;

/// The cells that the blank visits.
type Path = Vec<u8>;

/// Holds for the first `steps` moves. Those that are made once the board is `solved` are exempt.
pub(super) fn forbid(formula: &mut Builder, walk: &Walk, steps: usize, solved: &Table<1>) {
    let mut rule = formula.symmetry(
        "first-of-equals",
        "Some short sequences of moves change every board in the same way, and only one of each such set is allowed.",
    );
    if steps == 0 || walk.shape.cells() > MOST_CELLS {
        return;
    }
    let paths = needless(walk.shape, MOST_MOVES);
    for (step, path) in iproduct!(0..steps, &paths) {
        if step + path.len() <= steps && walk.blank[[step, path[0].into()]] != Lit::FALSE {
            let visits = path.iter().zip(step..).map(|(&cell, at)| walk.blank[[at, cell.into()]]);
            rule.implies(visits, [solved[[step + path.len() - 2]]]);
        }
    }
}

/// The paths that an earlier one can replace, and that have no smaller such part.
fn needless(shape: Shape, longest: usize) -> Vec<Path> {
    let start = |cell| (vec![cell as u8], (0..shape.cells() as u8).collect::<Vec<_>>());
    let mut level: Vec<(Path, Vec<u8>)> = (0..shape.cells()).map(start).collect();
    let (mut seen, mut found) = (HashSet::new(), Vec::new());
    for _ in 0..longest {
        let kept: HashSet<&[u8]> = level.iter().map(|(path, _)| &path[..]).collect();
        let mut longer = Vec::new();
        for ((path, tiles), direction) in iproduct!(&level, Direction::ALL) {
            let last = usize::from(path[path.len() - 1]);
            let Some(next) = shape.step(last, direction) else { continue };
            let (mut path, mut tiles) = ([path, &[next as u8][..]].concat(), tiles.clone());
            if path.iter().rev().nth(2) == path.last() || !kept.contains(&path[1..]) {
                continue;
            }
            tiles.swap(last, next);
            match seen.insert((path[0], tiles.clone())) {
                true => longer.push((path, tiles)),
                false => found.push(std::mem::take(&mut path)),
            }
        }
        level = longer;
    }
    found
}
