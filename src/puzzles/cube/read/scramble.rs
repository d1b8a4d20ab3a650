//! A scramble, of which only the position counts: the moves are forgotten here.

use itertools::Itertools;

use super::facelets::{has_a_cubes_counts, marks};
use crate::puzzles::cube::{Position, Size, geometry, notation};
use puzzlesat::reading::words;
use puzzlesat::{Error, Result};

pub(super) fn position(text: &str, size: Option<Size>) -> Result<Position> {
    if !text.contains(char::is_alphanumeric) {
        return Err(Error::input("the scramble is missing"));
    }
    // Facelets in the faces' letters would pass for moves.
    let has_facelets = |text: &str| {
        text.chars().all(|it| it.is_alphabetic() || it == ' ') && has_a_cubes_counts(&marks(text))
    };
    let long = words::of(text).filter(|word| word.len() > 3).collect_vec();
    if long.len() < words::of(text).count()
        && (long.iter().any(|it| has_facelets(it)) || has_facelets(&long.join(" ")))
    {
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
