//! Random cubes.

use itertools::Itertools;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::notation::Move;
use super::position::pieces;
use super::repertoire::{self, Repertoire};
use super::sticker::Piece;
use super::{Metric, Position, Rules, Size, Turn, solution};
use puzzlesat::{Dice, Options, Result};

/// The least length of a walk that stands in for a random position.
const MIXING: u32 = 500;

pub(super) fn generate(options: &Options, random: &mut Dice) -> Result<String> {
    let size = Size::chosen(options)?.unwrap_or(Size::Three);
    let (rules, length) = (Rules::chosen(options, size)?, options.number("moves", 10_000)?);
    let (metric, origin) = (rules.metric, rules.goal.example(size)?);
    let has_other_moves = rules.repertoire(size) != Repertoire::usual(size, Metric::HalfTurns);
    if has_other_moves || !origin.is_solved() {
        return Ok(walk(&origin, &rules, length, random));
    }
    let Some(length) = length else {
        return Ok(uniform(size, random).to_string());
    };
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

/// A position from which allowed moves lead to the goal: so many, or enough to mix it well.
fn walk(goal: &Position, rules: &Rules, length: Option<u32>, random: &mut Dice) -> String {
    let mut grip = rules.repertoire(goal.size);
    let mut left = length.unwrap_or_else(|| random.random_range(MIXING..2 * MIXING));
    let mut moves: Vec<Move> = Vec::new();
    loop {
        // A scramble of a given length wastes no move, so its layers of one axis come in order.
        let may_follow = |last: &Move, next: &Move| {
            last.face.axis() != next.face.axis()
                || (last.face, last.layers) < (next.face, next.layers)
        };
        let options = grip.moves().filter(|it| {
            rules.metric.price(*it) <= left
                && length.and(moves.last()).is_none_or(|last| may_follow(last, it))
        });
        let Some(&next) = options.collect_vec().choose(random) else { break };
        (left, grip) = (left - rules.metric.price(next), grip.after(next));
        moves.push(next);
    }
    if length > Some(0) && !moves.is_empty() && goal.size == Size::Three && goal.is_solved() {
        return solution::spell(repertoire::as_held(moves).into_iter().rev().map(Move::undone));
    }
    let turns = moves.into_iter().flat_map(Move::face_turns).collect_vec();
    goal.after(&Turn::undoing(&turns)).to_string()
}

/// Assembles the pieces at random until the result can be solved, as one in twelve can.
fn uniform(size: Size, random: &mut Dice) -> Position {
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
