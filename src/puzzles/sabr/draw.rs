//! Each stage in the board's layout, with a colour for each symbol and a name on each cell.

use itertools::Itertools;

use super::model::{Course, Model};
use puzzlesat::Result;
use puzzlesat::picture::{Cell, Colour, Frame, ensure_drawable};

pub(super) fn frames(model: &Model, course: &Course) -> Result<Vec<Frame>> {
    // Dots count characters of SABR's output, where a cell takes its symbol and a space.
    let pitch = 1 + model.symbols.iter().map(|it| it.chars().count()).min().unwrap_or(1);
    let rows = model.cells.chunk_by(|left, right| left.row == right.row);
    let spots = rows.flat_map(|row| {
        row.iter().scan(0, |next, cell| {
            *next += cell.dots.div_ceil(pitch) + 1;
            Some((cell.row, *next - 1))
        })
    });
    let spots = spots.collect_vec();
    let columns = spots.iter().map(|spot| spot.1 + 1).max().unwrap_or(1);
    let size = columns * spots.last().map_or(1, |spot| spot.0 + 1);
    ensure_drawable(size.saturating_mul(course.stages.len()))?;
    let captions = Frame::captions(course.steps.iter().map(|step| match &step[..] {
        [] => "nothing".to_owned(),
        moves => moves.iter().map(|&it| &model.moves[it].label).join("; "),
    }));
    let frames = captions.into_iter().zip(&course.stages).map(|(caption, stage)| {
        let mut cells = vec![Cell::default(); size];
        for (&(row, column), &symbol, cell) in itertools::izip!(&spots, stage, &model.cells) {
            let written = Cell::written(&model.symbols[symbol], Colour::nth(symbol));
            cells[row * columns + column] = Cell { note: cell.name.clone(), ..written };
        }
        Frame::grid(if course.steps.is_empty() { String::new() } else { caption }, columns, cells)
    });
    Ok(frames.collect())
}
