//! Each board of a solution, with the tiles that are home in green.

use super::Task;
use crate::base::error::Result;
use crate::pictures::{Cell, Colour, Frame, ensure_drawable};
use crate::puzzles::Answer;

pub(super) fn frames(Task { start, goal }: &Task, answer: &Answer) -> Result<Vec<Frame>> {
    ensure_drawable(start.tiles.len() * answer.text.len())?;
    let mut moves = answer.text.chars().filter_map(|letter| letter.to_string().parse().ok());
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
            None,
        );
        board = board.after(moves.next().as_slice());
        frame
    };
    Ok(Frame::captions(answer.text.chars()).into_iter().map(frame).collect())
}
