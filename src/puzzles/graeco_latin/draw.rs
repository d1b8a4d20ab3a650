//! The two squares on top of each other, as in the paper's figure 3.

use puzzlesat::picture::{Cell, Colour, Frame};

pub(super) fn frame([first, second]: &[Vec<Vec<usize>>; 2]) -> Frame {
    let cell = |(outer, inner): (usize, usize)| Cell {
        inner: Some(Colour::nth(inner)),
        ..Cell::written(format!("{outer} {inner}"), Colour::nth(outer))
    };
    Frame::grid(
        format!("order {}", first.len()),
        first.len(),
        first.concat().into_iter().zip(second.concat()).map(cell),
    )
}
