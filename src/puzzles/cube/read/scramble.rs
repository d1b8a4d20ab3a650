//! A scramble on a line. Only its position counts: the moves are forgotten here.

use itertools::Itertools;

use super::entry::{CubeFormat, entry};
use super::rows::{self, Row};
use super::titles;
use crate::base::error::{Error, Result};
use crate::puzzles::cube::{Position, Size, geometry, notation};
use crate::reading::{Fit, words};

pub(super) const FORMAT: CubeFormat = CubeFormat {
    name: "scramble",
    about: "a line of moves, such as R U2 (F R')3 [R, U]",
    endings: &[],
    // A line that is nothing else is a scramble, and its error names the first thing that is no move.
    recognise: |lines, _| Fit::Unlikely.claims(usize::from(!titles::is_title(lines[0].content))),
    read: |lines, &size, passed_over| {
        let Some(line) = rows::pass_over_rules(lines, passed_over) else { return Vec::new() };
        let (title, moves) = titles::split(line.content);
        vec![entry(line.number, title.as_deref(), position(moves, size), size)]
    },
};

pub(super) fn position(text: &str, size: Option<Size>) -> Result<Position> {
    if !text.contains(char::is_alphanumeric) {
        return Err(Error::input("the scramble is missing"));
    }
    if has_facelets(text) {
        let cause = "facelets share this line with something else; put # before that, or give the columns headings";
        return Err(Error::input(cause));
    }
    let items = text.split(',').map(str::trim).collect_vec();
    let is_quoted_moves =
        |item: &&str| item.trim_start_matches('[').starts_with(['"', '\'']) && item.contains(' ');
    if items.len() > 1 && items[0].starts_with('[') && items.iter().all(is_quoted_moves) {
        let cause = "this list may be one scramble or several; give each a line of its own";
        return Err(Error::input(cause));
    }
    let size = size.unwrap_or(Size::Three);
    let moves = notation::parse(text, size)?;
    let colours = geometry::play(size, Position::solved(size).colours(), &moves);
    Position::from_colours(size, &colours)
}

/// Facelets in the faces' letters would pass for moves.
fn has_facelets(text: &str) -> bool {
    let Row { marks, is_spaced } = Row::new(text);
    let ends = [marks.first_chunk::<54>(), marks.last_chunk()];
    let is_a_cube = |word: &str| {
        word.chars().all(char::is_alphabetic)
            && rows::has_a_cubes_counts(&word.chars().collect_vec())
    };
    words::of(text).any(is_a_cube)
        || !is_spaced && ends.into_iter().flatten().any(|end| is_a_cube(&String::from_iter(end)))
}
