//! A solved grid as a picture.

use super::Grid;
use crate::pictures::{Cell, Colour, Frame};
use crate::puzzles::Answer;

fn digits(answer: &Answer) -> Vec<usize> {
    answer.structured::<Vec<Vec<usize>>>().concat()
}

pub(super) fn frame(givens: &Grid, answer: &Answer) -> Frame {
    let cell = |(digit, &given): (usize, &usize)| {
        Cell::written(digit, if given == 0 { Colour::PAPER } else { Colour::SHADE })
    };
    let cells = digits(answer).into_iter().zip(&givens.cells).map(cell);
    Frame::grid(
        "givens are shaded",
        givens.layout.side(),
        cells,
        Some(givens.layout.of_box.extent()),
    )
}
