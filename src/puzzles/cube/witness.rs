//! Checks that a position cannot be solved, or only in an odd or even number of quarter turns.
//!
//! The shortcuts count twists, flips and swaps. This asks instead whether the position is in the
//! group that the turns generate, and shares no code with them.

use itertools::iproduct;

use super::group::{Group, product};
use super::notation::{Layers, Move};
use super::{Face, Size, geometry};
use puzzlesat::capability::Claim;

pub(super) fn confirms(size: Size, colours: &[Face], claim: Claim) -> Option<bool> {
    let position = geometry::homes(size, colours)?;
    let turns = Face::ALL.map(|face| {
        let turn = Move { face, layers: Layers::Outer, quarters: 1 };
        geometry::play(size, (0..colours.len()).collect(), &[turn])
    });
    match claim {
        Claim::NoAnswer => Some(!Group::generated_by(turns).contains(position)),
        Claim::Parity(cost) => {
            let pairs = iproduct!(&turns, &turns).map(|(first, second)| product(first, second));
            let even = Group::generated_by(pairs);
            let has_parity = turns.iter().all(|turn| !even.contains(turn.clone()));
            Some(has_parity && even.contains(position) == cost.is_multiple_of(2))
        }
        // It is at most two turns, which a solver refutes at once.
        Claim::Bound(_) => None,
    }
}
