//! The goals of the whole cube and of its legs, each with the turns and facts that it needs.

use std::sync::OnceLock;

use itertools::Itertools;

use super::coordinate::Coordinate;
use super::features::Feature::{self, *};
use super::position::pieces;
use super::sticker::Piece;
use super::{Face, Metric, Size, Turn};

/// A subgroup to reach with some of the turns.
pub(super) struct Leg {
    pub(super) turns: Vec<Turn>,
    /// It is reached when these are as on a solved cube.
    pub(super) features: Vec<Feature>,
    /// And when these are solved. Their tables hold only within the leg before, so a leg
    /// that has any must be the first of its formula.
    pub(super) coordinates: Vec<Coordinate>,
    /// And, if so, when every edge is home.
    pub(super) follows_edges: bool,
}

impl Leg {
    fn of_features(turns: Vec<Turn>, features: Vec<Feature>) -> Self {
        Self { turns, features, coordinates: Vec::new(), follows_edges: false }
    }
}

const CORNER_SIDES: [Feature; 3] = [CornerSide(Face::U), CornerSide(Face::R), CornerSide(Face::F)];
const EDGE_SIDES: [Feature; 2] = [EdgeSide(0), EdgeSide(1)];

pub(super) fn whole(size: Size, metric: Metric) -> Leg {
    let corners = [&CORNER_SIDES[..], &[Twist(Face::U)]].concat();
    Leg {
        follows_edges: size == Size::Three,
        ..Leg::of_features(metric.unit_turns(size.faces()), corners)
    }
}

/// Thistlethwaite's four legs. Each of the first three gives up the quarter turns of one axis.
/// The first two are Kociemba's phase one, and the others his phase two.
pub(super) type Chain = [Leg; 4];

/// The most turns that each leg ever takes.
pub(super) const WORST_CASES: [usize; 4] = [7, 10, 13, 15];
pub(super) const CHAINS: usize = 6;

/// The chain for one of the orders of the axes.
pub(super) fn chain(index: usize) -> &'static Chain {
    use Face::*;
    static BUILT: [OnceLock<Chain>; CHAINS] = [const { OnceLock::new() }; CHAINS];
    let orders = [[F, R, U], [U, F, R], [R, U, F], [R, F, U], [F, U, R], [U, R, F]];
    BUILT[index].get_or_init(|| build_chain(orders[index]))
}

fn build_chain(axes: [Face; 3]) -> Chain {
    let [first, second, last] = axes;
    let turns = |leg: usize| {
        Turn::all_of(&Face::ALL)
            .filter(|turn| turn.is_half() || axes[leg..].contains(&turn.face.axis()))
            .collect_vec()
    };
    let outer_edges = pieces(Size::Three, Piece::is_edge)
        .into_iter()
        .filter(|edge| !edge.is_in_slice(last))
        .collect();
    let corners =
        Coordinate::order("corner_order", pieces(Size::Three, Piece::is_corner), &turns(3));
    let sorting = vec![
        Coordinate::cosets("corner_coset", &corners, &turns(2)),
        Coordinate::choice("edge_slices", outer_edges, |edge| edge.is_in_slice(second), &turns(2)),
    ];
    [
        Leg::of_features(turns(0), vec![Flip(last, first)]),
        Leg::of_features(turns(1), vec![Twist(last), Slice(last)]),
        Leg { coordinates: sorting, ..Leg::of_features(turns(2), Vec::new()) },
        Leg::of_features(turns(3), [&CORNER_SIDES[..], &EDGE_SIDES].concat()),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_have_thistlethwaites_sizes() {
        for [_, _, third, _] in (0..CHAINS).map(chain) {
            assert_eq!(third.coordinates.iter().map(Coordinate::size).collect_vec(), [420, 70]);
        }
    }
}
