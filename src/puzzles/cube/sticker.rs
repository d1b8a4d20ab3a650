//! Faces, pieces and stickers, and where a turn takes them.
//!
//! All of it follows from each face's ring of neighbours. The replay in `geometry` rotates vectors
//! instead, so the two check each other.

use std::fmt;

use itertools::Itertools;

use super::{Face, Turn};
use puzzlesat::{Options, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Size {
    Two,
    Three,
}

/// A place on the cube, or the sticker that belongs there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Sticker {
    pub(super) piece: Piece,
    pub(super) on: Face,
}

/// A centre, edge or corner, known by the set of faces that it touches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Piece(u8);

impl Size {
    pub(super) fn chosen(options: &Options) -> Result<Option<Self>> {
        use Size::*;
        options.choice(
            "size",
            &[
                ("2", Two),
                ("3", Three),
                ("2x2", Two),
                ("3x3", Three),
                ("2x2x2", Two),
                ("3x3x3", Three),
            ],
        )
    }

    pub(super) fn side(self) -> usize {
        self as usize + 2
    }

    pub(super) fn facelets(self) -> usize {
        6 * self.side() * self.side()
    }

    /// The faces that need turning. A 2×2×2 has no centres, so one corner stays put.
    pub(super) fn faces(self) -> &'static [Face] {
        &Face::ALL[..if self == Self::Two { 3 } else { 6 }]
    }

    /// Whether a piece is one of those that stay put, and so name the colours.
    pub(super) fn is_fixed(self, piece: Piece) -> bool {
        match self {
            Self::Two => self.faces().iter().all(|&face| !piece.touches(face)),
            Self::Three => !piece.is_edge() && !piece.is_corner(),
        }
    }

    /// What those pieces are called.
    pub(super) fn fixed_pieces(self) -> &'static str {
        if self == Self::Two { "the corner at DBL" } else { "the centres" }
    }

    /// Every place, face by face and row by row as on an unfolded net.
    pub(super) fn stickers(self) -> Vec<Sticker> {
        let on_face = |on: Face| {
            let [top, right, bottom, left] = on.ring().map(Some);
            let lines = |first, last| {
                if self == Self::Two { vec![first, last] } else { vec![first, None, last] }
            };
            let places = lines(top, bottom).into_iter().cartesian_product(lines(left, right));
            places.map(move |(row, column)| Sticker {
                piece: [Some(on), row, column].into_iter().flatten().collect(),
                on,
            })
        };
        Face::ALL.into_iter().flat_map(on_face).collect()
    }
}

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{0}x{0}x{0}", self.side())
    }
}

impl Face {
    pub(super) fn carried_by(self, turn: Turn) -> Self {
        let ring = turn.face.ring();
        ring.iter()
            .position(|&face| face == self)
            .map_or(self, |at| ring[(at + usize::from(turn.quarters)) % 4])
    }
}

impl Piece {
    pub(super) fn touches(self, face: Face) -> bool {
        self.0 >> face as u8 & 1 == 1
    }

    /// Whether it lies in neither outer layer of this axis.
    pub(super) fn is_in_slice(self, axis: Face) -> bool {
        !self.touches(axis) && !self.touches(axis.opposite())
    }

    pub(super) fn is_edge(self) -> bool {
        self.0.count_ones() == 2
    }

    pub(super) fn is_corner(self) -> bool {
        self.0.count_ones() == 3
    }

    pub(super) fn faces(self) -> impl Iterator<Item = Face> + Clone {
        Face::ALL.into_iter().filter(move |&face| self.touches(face))
    }

    /// Its stickers from the one on U or D, or else on F or B; clockwise for a corner.
    pub(super) fn stickers(self) -> Vec<Sticker> {
        let rank =
            |face: &Face| [Face::U, Face::F, Face::R].iter().position(|&axis| axis == face.axis());
        let mut faces = self.faces().sorted_by_key(rank).collect_vec();
        // A clockwise corner's other two faces follow each other in the first one's ring.
        if self.is_corner() && faces[1].carried_by(Turn { face: faces[0], quarters: 1 }) != faces[2]
        {
            faces.swap(1, 2);
        }
        faces.into_iter().map(|on| Sticker { piece: self, on }).collect()
    }
}

impl FromIterator<Face> for Piece {
    fn from_iter<I: IntoIterator<Item = Face>>(faces: I) -> Self {
        Self(faces.into_iter().fold(0, |set, face| set | 1 << face as u8))
    }
}

impl fmt::Display for Piece {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.stickers().iter().try_for_each(|sticker| sticker.on.fmt(out))
    }
}

impl fmt::Display for Sticker {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}.{}", self.piece, self.on)
    }
}

impl Sticker {
    /// The place to which a turn takes whatever is here.
    pub(super) fn after(self, turn: Turn) -> Self {
        if !self.piece.touches(turn.face) {
            return self;
        }
        Self {
            piece: self.piece.faces().map(|face| face.carried_by(turn)).collect(),
            on: self.on.carried_by(turn),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_have_their_usual_names() {
        let pieces = Size::Three.stickers().into_iter().map(|sticker| sticker.piece).unique();
        let names = pieces
            .filter(|piece| piece.is_corner() || piece.is_edge())
            .map(|piece| piece.to_string())
            .sorted();
        assert_eq!(
            names.format(" ").to_string(),
            "BL BR DB DBL DF DFR DL DLF DR DRB FL FR UB UBR UF UFL UL ULB UR URF"
        );
    }
}
