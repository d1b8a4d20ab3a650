//! Reads moves in the notation of the World Cube Association.

use itertools::Itertools;

use super::{Face, Size};
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;

/// A turn of any layers about one axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Move {
    /// The move is clockwise as seen from this face.
    pub(super) face: Face,
    pub(super) layers: Layers,
    /// Clockwise: 1, 2 or 3.
    pub(super) quarters: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layers {
    Outer,
    /// The outer layer and the one beneath.
    Wide,
    Slice,
    /// A rotation of the whole cube.
    All,
}

const PRIMES: &str = "'’‘′´`-i";

/// Reads moves, spaced or not, up to a `#` or `//` on each line.
pub(super) fn parse(text: &str, size: Size) -> Result<Vec<Move>> {
    let mut moves = Vec::new();
    for line in text.lines().map(|line| requoted(without_remark(line))) {
        if line.contains('[') && !line.contains('"') {
            return Err(Error::input(
                "commutators and conjugates in [ ] are not read; write their moves out",
            ));
        }
        let mut marks = line.chars().peekable();
        while let Some(letter) = marks.next() {
            if letter.is_whitespace() || ",;.\"()[]".contains(letter) {
                continue;
            }
            let fault = |cause: &str| {
                Error::input(format!(
                    "move {} is {}, {cause}",
                    moves.len() + 1,
                    quoted(&letter.to_string())
                ))
            };
            let (face, mut layers) = letter_meaning(letter).ok_or_else(|| {
                fault("which is no move; write U R F D L B, Rw or r, M E S or x y z, each followed by nothing, ' or 2")
            })?;
            if layers == Layers::Slice && size == Size::Two {
                return Err(fault("a slice move, but a 2x2x2 has no slices"));
            }
            if layers == Layers::Outer
                && marks.next_if(|mark| mark.eq_ignore_ascii_case(&'w')).is_some()
            {
                layers = Layers::Wide;
            }
            let is_primed = marks.next_if(|mark| PRIMES.contains(*mark)).is_some();
            let count = marks
                .next_if(|mark| "123²".contains(*mark))
                .map_or(1, |digit| digit.to_digit(10).unwrap_or(2) as u8);
            let is_primed = is_primed || marks.next_if(|mark| PRIMES.contains(*mark)).is_some();
            moves.push(Move { face, layers, quarters: if is_primed { 4 - count } else { count } });
        }
    }
    Ok(moves)
}

/// Python quotes a move with `'`, which would be a prime, unless the move has one.
fn requoted(line: &str) -> String {
    let item = |item: &str| {
        let quoted = item.trim_matches([' ', '[', ']']).strip_prefix('\'');
        quoted
            .and_then(|rest| rest.strip_suffix('\''))
            .map_or(item.to_owned(), |it| format!("\"{it}\""))
    };
    line.split(',').map(item).join(",")
}

pub(super) fn without_remark(line: &str) -> &str {
    line.split('#').next().and_then(|line| line.split("//").next()).unwrap_or_default()
}

fn letter_meaning(letter: char) -> Option<(Face, Layers)> {
    Some(match letter {
        'M' => (Face::L, Layers::Slice),
        'E' => (Face::D, Layers::Slice),
        'S' => (Face::F, Layers::Slice),
        'x' | 'X' => (Face::R, Layers::All),
        'y' | 'Y' => (Face::U, Layers::All),
        'z' | 'Z' => (Face::F, Layers::All),
        _ if letter.is_lowercase() => (Face::named(letter.to_ascii_uppercase())?, Layers::Wide),
        _ => (Face::named(letter)?, Layers::Outer),
    })
}
