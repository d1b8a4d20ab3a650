//! Each board of a solution, with the tiles that are home in green.

use super::{Direction, Task};
use puzzlesat::Result;
use puzzlesat::picture::{Cell, Colour, Frame, ensure_drawable};

pub(super) fn frames(Task { start, goal }: &Task, moves: &[Direction]) -> Result<Vec<Frame>> {
    ensure_drawable(start.tiles.len() * moves.len())?;
    let mut to_come = moves.iter().copied();
    let mut board = start.clone();
    let frame = |caption| {
        let cell = |(&tile, &wanted): (&usize, &usize)| match tile {
            0 => Cell::marked(" _", Colour::DARK),
            _ => Cell::written(tile, if tile == wanted { Colour::GREEN } else { Colour::AMBER }),
        };
        let frame = Frame::grid(
            caption,
            board.shape.columns,
            board.tiles.iter().zip(&goal.tiles).map(cell),
        );
        board = board.after(to_come.next().as_slice());
        frame
    };
    Ok(Frame::captions(moves).into_iter().map(frame).collect())
}
