//! Boards under a line with their size: `4`, `3x4` or `3 4`.

use std::ops::Range;

use super::{labelled, list, rows, tiles};
use crate::puzzles::sliding::{Board, Shape};
use crate::reading::{Entry, Fit, Format, Line, PassedOver, grid, titles};

type BoardFormat = Format<Board, Option<Shape>>;

const UNSIZED: [BoardFormat; 3] = [rows::FORMAT, labelled::FORMAT, list::FORMAT];

pub(super) const FORMAT: BoardFormat = Format {
    name: "sized",
    about: "boards under a line with their size",
    endings: &[],
    recognise: |lines, size| {
        let [rows, columns] = rows::size_at(lines, *size)?;
        let boards = boards(lines, Shape::new(rows, columns).ok());
        Fit::Likely.claims(boards.map_or(1, |(_, range)| range.end))
    },
    read,
};

/// The format and the lines of what follows the size line, and perhaps a title.
fn boards(lines: &[Line], shape: Option<Shape>) -> Option<(&'static BoardFormat, Range<usize>)> {
    let from = |start: usize| {
        let (format, range) = Format::first_of(&UNSIZED, &lines[start..], &shape)?;
        Some((format, start + range.start..start + range.end))
    };
    from(1)
        .or_else(|| lines.get(1).filter(|line| tiles::is_title(line.content)).and_then(|_| from(2)))
}

fn read(
    lines: &[Line],
    size: &Option<Shape>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Board>> {
    let first = &lines[0];
    let stated = grid::size::stated(first.content).or(grid::size::bare(first.content));
    let failed = |error| vec![Entry::new(first.number, Err(error))];
    let shape = match labelled::agreed(stated.unwrap_or_default(), *size, first) {
        Ok(shape) => shape,
        Err(error) => return failed(error),
    };
    let read = |(format, range): (&Format<_, _>, Range<usize>)| {
        (format.read)(&lines[range], &Some(shape), passed_over)
    };
    let boards = boards(lines, Some(shape));
    let title = lines
        .get(1)
        .filter(|line| !line.is_blank() && boards.as_ref().is_some_and(|(_, it)| it.start > 1));
    let mut entries: Vec<Entry<Board>> = boards.map(read).unwrap_or_default();
    match (&mut entries[..], title) {
        ([], _) => return failed(first.fault(format!("no board follows the size {shape}"))),
        ([only], Some(title)) => only.title = Some(titles::tidy(title.content)),
        (_, title) => passed_over.extend(title.map(|line| PassedOver::new(line, "a heading"))),
    }
    entries
}
