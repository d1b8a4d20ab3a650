//! The level after each push of a solution.

use super::Level;
use puzzlesat::Result;
use puzzlesat::picture::{Cell, Colour, Frame, ensure_drawable};

const PLAYER: Colour = Colour([86, 180, 233]);

pub(super) fn frames(start: &Level, steps: &str) -> Result<Vec<Frame>> {
    let pushes = start.pushes_of(steps);
    ensure_drawable(start.shape.cells() * pushes.len())?;
    let frame = |(made, caption): (usize, String)| {
        let level = start.after(&pushes[..made]);
        let cell = |cell: usize| {
            let mark = level.mark(cell);
            let (fill, label) = match mark {
                '#' => (Colour::DARK, ""),
                '$' => (Colour::AMBER, "□"),
                '*' => (Colour::GREEN, "▣"),
                '@' => (PLAYER, "☺"),
                '+' => (PLAYER, "☻"),
                '.' => (Colour::PAPER, "○"),
                _ if level.is_floor(cell) => (Colour::PAPER, ""),
                _ => return Cell::default(),
            };
            Cell { label: label.to_owned(), ..Cell::marked(mark, fill) }
        };
        Frame::grid(caption, level.shape.columns, (0..level.shape.cells()).map(cell))
    };
    Ok(Frame::captions(steps.split_inclusive(char::is_uppercase))
        .into_iter()
        .enumerate()
        .map(frame)
        .collect())
}
