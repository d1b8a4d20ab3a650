//! The goals of the whole cube and of its legs, each with the turns and facts that it needs.

use std::sync::LazyLock;

use super::coordinate::Coordinate;
use super::demand::Demand;
use super::features::Feature::{self, *};
use super::position::pieces;
use super::sticker::Piece;
use super::tables::Tables;
use super::{Face, Size, Turn};

/// A subgroup to reach with some of the turns.
pub(super) struct Leg {
    pub(super) turns: Vec<Turn>,
    /// It is reached when these are as on a solved cube.
    pub(super) features: Vec<Feature>,
    /// And when the coordinates of these are solved. They hold only within the leg before, so a
    /// leg that has any must be the first of its formula.
    pub(super) tables: Option<Tables>,
    /// And when these are met.
    pub(super) demands: Vec<Demand>,
}

impl Leg {
    fn of_features(turns: Vec<Turn>, features: Vec<Feature>) -> Self {
        Self { turns, features, tables: None, demands: Vec::new() }
    }

    pub(super) fn of_demands(turns: Vec<Turn>, demands: Vec<Demand>) -> Self {
        Self { demands, ..Self::of_features(turns, Vec::new()) }
    }
}

const CORNER_SIDES: [Feature; 3] = [CornerSide(Face::U), CornerSide(Face::R), CornerSide(Face::F)];
const EDGE_SIDES: [Feature; 2] = [EdgeSide(0), EdgeSide(1)];

pub(super) fn whole(size: Size, turns: Vec<Turn>) -> Leg {
    let corners = [&CORNER_SIDES[..], &[Twist(Face::U)]].concat();
    Leg { demands: Demand::all_home(size, Piece::is_edge), ..Leg::of_features(turns, corners) }
}

/// The axes, in the order in which they lose their quarter turns.
const AXES: [Face; 3] = [Face::F, Face::R, Face::U];

fn turns_of(leg: usize) -> Vec<Turn> {
    let is_left = |turn: &Turn| turn.is_half() || AXES[leg..].contains(&turn.face.axis());
    Turn::all_of(&Face::ALL).filter(is_left).collect()
}

/// Thistlethwaite's four legs. Each of the first three gives up the quarter turns of one axis.
/// The first two are Kociemba's phase one, and the others his phase two.
pub(super) static CHAIN: LazyLock<[Leg; 4]> = LazyLock::new(|| {
    let [first, second, last] = AXES;
    let corners = pieces(Size::Three, Piece::is_corner);
    let corners = Coordinate::order("corner_order", corners, &turns_of(3));
    let sorting = vec![
        Coordinate::cosets("corner_coset", &corners, &turns_of(2)),
        Coordinate::of_feature("edge_slices", Slice(second), &turns_of(2)),
    ];
    let tables = Some(Tables::new(turns_of(2), sorting, &[[0, 0], [1, 1]]));
    [
        Leg::of_features(turns_of(0), vec![Flip(last, first)]),
        Leg::of_features(turns_of(1), vec![Twist(last), Slice(last)]),
        Leg { tables, ..Leg::of_features(turns_of(2), Vec::new()) },
        Leg::of_features(turns_of(3), [&CORNER_SIDES[..], &EDGE_SIDES].concat()),
    ]
});

/// The most turns that each leg ever takes.
pub(super) const WORST_CASES: [usize; 4] = [7, 10, 13, 15];

/// Each phase has three coordinates, and the last is paired with each of the others.
const PAIRS: [[usize; 2]; 2] = [[0, 2], [1, 2]];

/// Kociemba's coordinates for the first two legs together.
pub(super) static PHASE_ONE: LazyLock<Tables> = LazyLock::new(|| {
    let ([first, _, last], turns) = (AXES, turns_of(0));
    let features = [("twist", Twist(last)), ("flip", Flip(last, first)), ("slice", Slice(last))];
    let coordinates = features.map(|(name, feature)| Coordinate::of_feature(name, feature, &turns));
    Tables::new(turns, coordinates.into(), &PAIRS)
});

/// And for the last two.
pub(super) static PHASE_TWO: LazyLock<Tables> = LazyLock::new(|| {
    let (corners, turns) = (pieces(Size::Three, Piece::is_corner), turns_of(2));
    let edges = pieces(Size::Three, Piece::is_edge).into_iter();
    let (slice, outer) = edges.partition(|edge| edge.is_in_slice(AXES[2]));
    let slots = [("corner_order", corners), ("edge_order", outer), ("slice_order", slice)];
    let coordinates = slots.map(|(name, slots)| Coordinate::order(name, slots, &turns));
    Tables::new(turns, coordinates.into(), &PAIRS)
});

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_have_thistlethwaites_and_kociembas_sizes() {
        assert_eq!(CHAIN[2].tables.as_ref().unwrap().sizes(), [420, 70]);
        assert_eq!(PHASE_ONE.sizes(), [2187, 2048, 495]);
        assert_eq!(PHASE_TWO.sizes(), [40320, 40320, 24]);
    }
}
