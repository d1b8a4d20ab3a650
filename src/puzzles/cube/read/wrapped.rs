//! Finds the extent of a list of facelets, on one line or over several.

use itertools::Itertools;

use super::orders::ORDERS;
use super::rows::{self, Row};
use super::titles;
use crate::base::error::ErrorKind;
use crate::puzzles::cube::{Size, notation};
use crate::reading::Line;

/// With a facelet to a line.
const MOST_LINES: usize = 54;
/// With a row of a face to a line. Single letters that make no cube are moves.
const MOST_DAMAGED_LINES: usize = 18;

pub(super) struct List {
    pub(super) title: Option<String>,
    pub(super) marks: Vec<char>,
    /// How many it takes, blank ones included.
    pub(super) lines: usize,
}

/// The list that begins at the first line, damaged or not.
pub(super) fn find(lines: &[Line]) -> Option<List> {
    over_several_lines(lines).or_else(|| {
        let line = lines[0].content;
        let whole = Row::new(line);
        // The first of some digits would pass for the line's number.
        let (title, text) = match titles::split(line) {
            _ if whole.strays() == 0 && rows::has_a_cubes_counts(&whole.marks) => (None, line),
            parts => parts,
        };
        is_facelets(text).then(|| List { title, marks: Row::new(text).marks, lines: 1 })
    })
}

/// Whether a line or cell by itself is meant as a cube's facelets.
pub(super) fn is_facelets(text: &str) -> bool {
    let row = Row::new(text);
    let has_runs = row.len() >= 8 && 3 * row.repeats() >= row.len();
    let has_colours = row.len() >= 20 && rows::has_a_cubes_colours(&row.marks);
    let is_about_a_cube = [24, 54].iter().any(|count| row.len().abs_diff(*count) <= 1);
    let is_bracketed_moves = || {
        text.contains(['(', '['])
            && !text.contains(['"', '\''])
            && !notation::parse(text, Size::Three).is_err_and(|it| it.kind() == ErrorKind::Input)
    };
    match row.strays() {
        0 | 1 if !is_about_a_cube && is_bracketed_moves() => false,
        0 if row.is_like_moves() => has_colours && (is_real(&row.marks) || !are_turns(&row.marks)),
        0 => has_runs || has_colours,
        1 => has_colours && (row.repeats() > 1 || is_about_a_cube && !row.is_like_moves()),
        _ => false,
    }
}

fn are_turns(marks: &[char]) -> bool {
    marks.iter().all(|mark| "URFDLBMESXYZ".contains(*mark))
}

fn is_real(marks: &[char]) -> bool {
    ORDERS.iter().any(|order| order.cube(marks).is_ok())
}

fn over_several_lines(lines: &[Line]) -> Option<List> {
    let (mut strays, mut total) = (0, 0);
    let is_a_part = |(_, row): &(usize, Row)| {
        (strays, total) = (strays + row.strays(), total + row.len());
        let is_whole = row.len() >= 50 || (23..=25).contains(&row.len());
        strays <= 1 && total <= 100 && !is_whole && (row.len() < 20 || !row.is_like_moves())
    };
    let written = rows::written(lines).map(|(end, line)| (end, Row::new(line.content)));
    let (ends, rows): (Vec<_>, Vec<_>) = written.take(MOST_LINES + 1).take_while(is_a_part).unzip();
    let count = match sound(&rows) {
        Some(count) => count,
        // Then the first line is a title, or a short scramble.
        None if sound(rows.get(1..)?).is_some() => return None,
        None => damaged(&rows)?,
    };
    Some(List { title: None, marks: rows::joined(&rows[..count]), lines: ends[count - 1] })
}

/// How many rows hold exactly the colours of a cube.
fn sound(rows: &[Row]) -> Option<usize> {
    let totals = rows.iter().scan(0, |total, row| {
        *total += row.len();
        Some(*total)
    });
    let counts = (1..).zip(totals).filter(|&(count, total)| count > 1 && [24, 54].contains(&total));
    counts.map(|(count, _)| count).collect_vec().into_iter().rfind(|&count| {
        let marks = rows::joined(&rows[..count]);
        rows::has_a_cubes_counts(&marks)
            && (!rows[..count].iter().all(Row::is_like_moves) || is_real(&marks))
    })
}

/// How many rows are a cube with a mistake, if they are too even or repetitive for scrambles.
fn damaged(rows: &[Row]) -> Option<usize> {
    let width = rows::usual(rows.iter().take(6).map(Row::len));
    let expected = match width {
        3 | 9 | 18 | 27 => 54 / width,
        2 | 4 | 8 | 12 => 24 / width,
        _ => MOST_DAMAGED_LINES,
    };
    let is_even = |rows: &[Row]| rows.iter().filter(|row| row.len() != width).count() <= 1;
    let expected = if is_even(&rows[..expected.max(4).min(rows.len())]) {
        expected
    } else {
        MOST_DAMAGED_LINES
    };
    // A title among them ends them.
    let has_few_colours =
        |&count: &usize| rows::joined(&rows[..count]).iter().unique().count() <= 8;
    let count = (2..=expected.min(rows.len())).take_while(has_few_colours).last()?;
    let (rows, marks) = (&rows[..count], rows::joined(&rows[..count]));
    let repeats: usize = rows.iter().map(Row::repeats).sum();
    let is_unlike_moves = repeats > 1 || rows.iter().all(|row| !row.is_spaced);
    let is_a_cube = is_even(rows) && is_unlike_moves && rows::has_a_cubes_colours(&marks);
    (marks.len() >= 20 && (is_a_cube || 12 * repeats >= marks.len())).then_some(count)
}
