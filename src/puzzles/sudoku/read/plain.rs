//! The formats that are nothing but cells, to which others add lines before or after.

use std::ops::Range;

use super::{line, list, pencil, rows};
use crate::puzzles::sudoku::{Grid, Layout};
use crate::reading::{Entry, Format, Line, PassedOver};

pub(super) const FORMATS: [Format<Grid, Option<Layout>>; 4] =
    [line::FORMAT, list::FORMAT, pencil::FORMAT, rows::FORMAT];

/// Which of the lines the first puzzle takes.
pub(super) fn extent(lines: &[Line], chosen: &Option<Layout>) -> Option<Range<usize>> {
    Format::first_of(&FORMATS, lines, chosen).map(|(_, range)| range)
}

/// The first puzzle, and the lines after it.
pub(super) fn read<'a, 'b>(
    lines: &'a [Line<'b>],
    chosen: &Option<Layout>,
    passed_over: &mut Vec<PassedOver>,
) -> (Vec<Entry<Grid>>, &'a [Line<'b>]) {
    let Some((format, range)) = Format::first_of(&FORMATS, lines, chosen) else {
        return (Vec::new(), lines);
    };
    ((format.read)(&lines[range.clone()], chosen, passed_over), &lines[range.end..])
}
