//! Singmaster's list of the piece in each slot, which Reid's solver and its successors read.

use std::collections::HashMap;

use itertools::Itertools;

use super::orders::KOCIEMBA;
use crate::puzzles::cube::{Face, Position, Size, Sticker};
use puzzlesat::reading::words;
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

const SLOTS: &str = "UF UR UB UL DF DR DB DL FR FL BR BL UFR URB UBL ULF DRF DFL DLB DBR";

/// Whether it begins with twelve words of two faces, but for one slip. No scramble is written so.
pub(super) fn fits(text: &str) -> bool {
    let is_an_edge = |word: &&str| {
        word.len() == 2 && word.chars().all(|it| Face::named(it).is_some() && it.is_uppercase())
    };
    words::of(text).take(12).filter(is_an_edge).count() >= 11
}

pub(super) fn cube(text: &str) -> Result<Position> {
    let pieces = words::of(text).collect_vec();
    if pieces.len() != 20 {
        return Err(Error::input(format!("there are {} pieces, and a cube has 20", pieces.len())));
    }
    let mut letters = HashMap::new();
    for (piece, slot) in pieces.into_iter().zip(SLOTS.split(' ')) {
        if piece.chars().count() != slot.len() {
            return Err(Error::input(format!("{} does not fit the slot {slot}", quoted(piece))));
        }
        let faces = || slot.chars().filter_map(Face::named);
        let places = faces().map(|on| Sticker { piece: faces().collect(), on });
        letters.extend(places.zip(piece.chars()));
    }
    let centres = "URFDLB".chars().flat_map(|letter| [letter; 9]);
    let letter = |(place, centre)| letters.get(&place).copied().unwrap_or(centre);
    KOCIEMBA.cube(&Size::Three.stickers().into_iter().zip(centres).map(letter).collect_vec())
}
