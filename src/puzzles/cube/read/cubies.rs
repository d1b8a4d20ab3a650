//! Singmaster's list of the piece in each slot, which Reid's solver and its successors read.

use std::collections::HashMap;

use itertools::Itertools;

use super::entry::{CubeFormat, entry};
use super::orders::KOCIEMBA;
use super::{rows, titles};
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::puzzles::cube::{Face, Position, Size, Sticker};
use crate::reading::{Fit, words};

const SLOTS: &str = "UF UR UB UL DF DR DB DL FR FL BR BL UFR URB UBL ULF DRF DFL DLB DBR";

pub(super) const FORMAT: CubeFormat = CubeFormat {
    name: "cubies",
    about: "the 12 edges and 8 corners in Reid's order, such as UF UR UB … DBR",
    endings: &[],
    recognise: |lines, _| {
        let pieces = words::of(titles::split(lines[0].content).1).take(22).collect_vec();
        let fits = |(piece, slot): &(&&str, &str)| {
            piece.len() == slot.len() && piece.chars().all(|mark| Face::named(mark).is_some())
        };
        let fitting = pieces.iter().zip(SLOTS.split(' ')).filter(fits).count();
        rows::claim_rule(lines).or(Fit::Certain.claims(usize::from(fitting >= 18)))
    },
    read: |lines, &size, passed_over| {
        let Some(line) = rows::pass_over_rules(lines, passed_over) else { return Vec::new() };
        let (title, pieces) = titles::split(line.content);
        vec![entry(line.number, title.as_deref(), assemble(pieces), size)]
    },
};

fn assemble(text: &str) -> Result<Position> {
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
