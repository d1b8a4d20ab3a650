//! Random cubes.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::position::pieces;
use super::sticker::Piece;
use super::{Metric, Position, Size, Turn};
use crate::base::error::Result;
use crate::puzzles::{Options, Random};

pub(super) fn generate(options: &Options, random: &mut Random) -> Result<String> {
    let size = Size::chosen(options)?.unwrap_or(Size::Three);
    let Some(length) = options.number("moves", 10_000)? else {
        return Ok(uniform(size, random).to_string());
    };
    let metric = Metric::chosen(options)?;
    let (choices, mut turns) = (metric.unit_turns(size.faces()), Vec::new());
    while metric.cost(&turns) < length {
        let longer = Turn::simplified(turns.iter().chain(choices.choose(random)).copied());
        if metric.cost(&longer) > metric.cost(&turns) {
            turns = longer;
        }
    }
    // A scramble does not tell its size, and an empty one is no line at all.
    Ok(match size {
        Size::Three if length > 0 => Turn::spell(&turns),
        _ => format!("{} # {}", Position::solved(size).after(&turns), Turn::spell(&turns)),
    })
}

/// Assembles the pieces at random until the result can be solved, as one in twelve can.
fn uniform(size: Size, random: &mut Random) -> Position {
    let mut position = Position::solved(size);
    loop {
        for (kind, twists) in [(Piece::is_corner as fn(Piece) -> bool, 3), (Piece::is_edge, 2)] {
            let mut slots = pieces(size, kind);
            slots.retain(|slot| size.faces().iter().any(|&face| slot.touches(face)));
            let mut shuffled = slots.clone();
            shuffled.shuffle(random);
            for (slot, piece) in slots.into_iter().zip(shuffled) {
                position.place(slot, piece, random.random_range(0..twists));
            }
        }
        if position.impossibility().is_none() {
            return position;
        }
    }
}
