//! Yes-or-no facts about pieces, which travel with them.
//!
//! A formula tracks only the features that its goal mentions. Each is a small puzzle of its own,
//! so what the solver learns about one holds whatever the others do.

use itertools::Itertools;

use super::position::pieces;
use super::sticker::Piece;
use super::{Face, Position, Size, Sticker, Turn};

/// Axes are named by U, R or F.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Feature {
    /// The corner belongs on this face.
    CornerSide(Face),
    /// The corner's sticker has a colour of this axis.
    Twist(Face),
    /// The edge belongs between the faces of this axis.
    Slice(Face),
    /// The edge's first or second sticker is of U, R or F. With its slice, the two identify it.
    EdgeSide(usize),
    /// The edge's sticker leads: it has a colour of the first axis, or else of the second.
    Flip(Face, Face),
}

impl Feature {
    pub(super) fn name(self) -> String {
        let axis = |face: Face| format!("{face}{}", face.opposite());
        match self {
            Self::CornerSide(face) => format!("corner_of_{face}"),
            Self::Twist(face) => format!("corner_colour_{}", axis(face)),
            Self::Slice(face) => format!("edge_between_{}", axis(face)),
            Self::EdgeSide(which) => format!("edge_side_{}", which + 1),
            Self::Flip(_, second) => format!("edge_oriented_{}", axis(second)),
        }
    }

    pub(super) fn meaning(self) -> String {
        let either = |face: Face| format!("{face} or {}", face.opposite());
        let claim = match self {
            Self::CornerSide(face) => format!("the corner in this slot belongs on face {face}"),
            Self::Twist(face) => format!(
                "the sticker in this corner slot and on this face has the colour of {}",
                either(face)
            ),
            Self::Slice(face) => {
                format!(
                    "the edge in this slot belongs in the middle layer between {face} and {}",
                    face.opposite()
                )
            }
            Self::EdgeSide(which) => format!(
                "the edge in this slot belongs in a slot whose {} letter is U, R or F",
                ["first", "second"][which]
            ),
            Self::Flip(_, second) => format!(
                "the edge in this slot can get to where it belongs, the right way round, without a quarter turn of {}",
                either(second)
            ),
        };
        format!("After this many steps {claim}.")
    }

    /// The places that get a variable.
    pub(super) fn sites(self, size: Size) -> Vec<Sticker> {
        let is_of_corners = matches!(self, Self::CornerSide(_) | Self::Twist(_));
        let slots = pieces(size, if is_of_corners { Piece::is_corner } else { Piece::is_edge });
        slots
            .into_iter()
            .flat_map(Piece::stickers)
            .map(|place| self.site_of(place).0)
            .dedup()
            .collect()
    }

    /// The site whose variable stands for a place, and whether the two agree or are opposite.
    fn site_of(self, place: Sticker) -> (Sticker, bool) {
        let stickers = place.piece.stickers();
        match self {
            Self::Twist(_) => (place, true),
            Self::Flip(..) => {
                (stickers[usize::from(!self.holds_for(stickers[0]))], self.holds_for(place))
            }
            _ => (stickers[0], true),
        }
    }

    /// The one of the `sites` from which a turn brings a site its value, and whether unchanged.
    pub(super) fn source(self, sites: &[Sticker], site: Sticker, turn: Turn) -> (usize, bool) {
        let (source, agrees) = self.site_of(site.after(turn.inverse()));
        let index = sites.iter().position(|&other| other == source);
        (index.expect("turns keep a feature on its sites"), agrees)
    }

    pub(super) fn label(self, site: Sticker) -> String {
        match self {
            Self::Twist(_) => site.to_string(),
            _ => site.piece.to_string(),
        }
    }

    /// Its value at each site.
    pub(super) fn values(self, position: &Position) -> Vec<bool> {
        self.sites(position.size)
            .into_iter()
            .map(|site| self.holds_for(position.at(site)))
            .collect_vec()
    }

    pub(super) fn holds_for(self, sticker: Sticker) -> bool {
        let Sticker { piece, on } = sticker;
        match self {
            Self::CornerSide(face) => piece.touches(face),
            Self::Twist(axis) => on.axis() == axis,
            Self::Slice(axis) => piece.is_in_slice(axis),
            Self::EdgeSide(which) => piece.stickers()[which].on <= Face::F,
            Self::Flip(first, second) => {
                on.axis() == if piece.is_in_slice(first) { second } else { first }
            }
        }
    }
}
