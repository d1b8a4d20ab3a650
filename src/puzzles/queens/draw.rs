//! The queens on a chessboard.

use itertools::iproduct;

use super::Board;
use puzzlesat::Result;
use puzzlesat::picture::{Cell, Colour, Frame, ensure_drawable};

const SQUARES: [Colour; 2] = [Colour([240, 217, 181]), Colour([181, 136, 99])];

/// A given queen stands on green.
pub(super) fn frame(givens: &Board, columns: &[usize]) -> Result<Frame> {
    let side = columns.len();
    ensure_drawable(10 * side * side)?;
    let cells = iproduct!(0..side, 0..side).map(|(row, column)| {
        let fill = if givens.queens[row] == Some(column) {
            Colour::GREEN
        } else {
            SQUARES[(row + column) % 2]
        };
        if columns[row] == column + 1 {
            Cell {
                note: if fill == Colour::GREEN { "given" } else { "" }.to_owned(),
                ..Cell::written('♛', fill)
            }
        } else {
            Cell::marked('.', fill)
        }
    });
    Ok(Frame::grid(format!("{side} queens"), side, cells))
}
