//! A board with another under it that is called its goal. Both are boards, and the user is told.

use std::ops::Range;

use super::{labelled, list, rows, sized};
use crate::puzzles::sliding::{Board, Shape};
use crate::reading::{Entry, Fit, Format, Line, PassedOver, words};

type BoardFormat = Format<Board, Option<Shape>>;

const PLAIN: [BoardFormat; 4] = [rows::FORMAT, sized::FORMAT, labelled::FORMAT, list::FORMAT];

pub(super) const FORMAT: BoardFormat = Format {
    name: "before-goal",
    about: "a board above one that is called the goal, which only --goal can set",
    endings: &[],
    recognise: |lines, size| Fit::Certain.claims(board_above_a_goal(lines, size)?.end),
    read,
};

fn board_above_a_goal(lines: &[Line], size: &Option<Shape>) -> Option<Range<usize>> {
    let (_, range) = Format::first_of(&PLAIN, lines, size)?;
    let next = lines[range.end..].iter().find(|line| !line.is_blank())?;
    words::of(next.content).take(2).any(list::names_a_goal).then_some(range)
}

fn read(
    lines: &[Line],
    size: &Option<Shape>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Board>> {
    let Some((format, _)) = Format::first_of(&PLAIN, lines, size) else { return Vec::new() };
    let mut entries = (format.read)(lines, size, passed_over);
    let warning = "the goal under this board is read as another board; only --goal sets the goal";
    if let Some(last) = entries.last_mut() {
        last.warnings.push(warning.to_owned());
    }
    entries
}
