//! Dijkstra's algorithm, A* and IDA*, as in chapter 3 of Edixhoven's thesis.

mod best_first;
mod deepening;
mod heuristic;
mod lines;

use heuristic::Heuristic;
pub(super) use heuristic::Kind;

use super::{Direction, Shape, Sliding};
use puzzlesat::Options;
use puzzlesat::capability::{Algorithm, Halt, Observer};

pub(super) fn search(
    Sliding { task, .. }: &Sliding,
    algorithm: Algorithm,
    _bound: Option<u32>,
    options: &Options,
    observer: &dyn Observer,
) -> Result<(), Halt> {
    let heuristic = match algorithm {
        Algorithm::Dijkstra => Heuristic::zero(&task.goal),
        _ => Heuristic::chosen(options, &task.goal)?,
    };
    let moves = match algorithm {
        Algorithm::IdaStar => deepening::search(task, &heuristic, observer)?,
        _ => best_first::search(task, &heuristic, observer)?,
    };
    observer.found(&Direction::spell(&moves))
}

/// The moves of the blank from each cell.
fn exits(shape: Shape) -> Vec<Vec<(Direction, usize)>> {
    (0..shape.cells()).map(|cell| shape.neighbours(cell).collect()).collect()
}
