//! The orders in which programs list the facelets, and which of them a list may be in.
//!
//! A well mixed cube is real in one order only. One that is nearly solved can be real in two.

use itertools::Itertools;

use crate::base::error::{Error, Result};
use crate::puzzles::cube::{Face, Position, Size};

#[derive(PartialEq, Eq)]
pub(super) struct Order {
    /// Its faces, unless it is the net's rows.
    pub(super) name: &'static str,
    pub(super) about: &'static str,
}

pub(super) const KOCIEMBA: Order =
    Order { name: "urfdlb", about: "facelets in Kociemba's order: U, R, F, D, L, B" };
pub(super) const NET_ROWS: Order =
    Order { name: "net-rows", about: "facelets as a net has them, row by row" };
pub(super) const ORDERS: [Order; 8] = [
    KOCIEMBA,
    Order { name: "ulfrbd", about: "facelets of U, L, F, R, B, D" },
    Order { name: "ufrbld", about: "facelets of U, F, R, B, L, D" },
    Order { name: "udlrfb", about: "facelets of U, D, L, R, F, B" },
    Order { name: "udfblr", about: "facelets of U, D, F, B, L, R" },
    Order { name: "frudlb", about: "facelets of F, R, U, D, L, B" },
    Order { name: "frblud", about: "facelets of F, R, B, L, U, D" },
    NET_ROWS,
];

/// The letters of opposite faces, and of opposite colours on a modern cube.
const OPPOSITES: [[[char; 2]; 3]; 2] =
    [[['U', 'D'], ['R', 'L'], ['F', 'B']], [['W', 'Y'], ['R', 'O'], ['G', 'B']]];

/// The real cube that one order makes of some facelets.
struct Candidate {
    order: &'static Order,
    cube: Position,
    /// Every letter is that of the face where its sticker belongs.
    is_self_named: bool,
    /// Known letters are opposite each other that never are.
    has_odd_scheme: bool,
    is_solvable: bool,
}

impl Order {
    pub(super) fn cube(&self, marks: &[char]) -> Result<Position> {
        let size = size_of(marks).ok_or_else(|| {
            Error::input(format!(
                "these look like facelets, but there are {} and a cube has 24 or 54; if it is a scramble, write U U as U2, and space its moves",
                marks.len()
            ))
        })?;
        Position::from_letters(size, &self.rearranged(marks, size))
    }

    /// Puts facelets that are in this order into Kociemba's.
    fn rearranged(&self, marks: &[char], size: Size) -> Vec<char> {
        let (side, area) = (size.side(), size.facelets() / 6);
        let start_of_row = |(face, row): (char, usize)| match (*self == NET_ROWS, "lfrb".find(face))
        {
            (true, Some(place)) => area + (4 * row + place) * side,
            (true, None) => usize::from(face == 'd') * 5 * area + row * side,
            (false, _) => self.name.find(face).expect("it names every face") * area + row * side,
        };
        let starts = KOCIEMBA.name.chars().cartesian_product(0..side).map(start_of_row);
        starts.flat_map(|start| &marks[start..start + side]).copied().collect()
    }

    fn candidate(&'static self, marks: &[char]) -> Option<Candidate> {
        let cube = self.cube(marks).ok()?;
        let letters = self.rearranged(marks, cube.size);
        let scheme = letters.into_iter().zip(cube.colours()).unique().collect_vec();
        let face_of = |letter| scheme.iter().find(|it| it.0 == letter).map(|it| it.1);
        let breaks = |pairs: &[[char; 2]; 3]| {
            pairs.iter().flatten().all(|&letter| face_of(letter).is_some())
                && pairs
                    .iter()
                    .any(|&[one, other]| face_of(one) != face_of(other).map(Face::opposite))
        };
        Some(Candidate {
            order: self,
            is_self_named: scheme.iter().all(|&(letter, face)| Face::named(letter) == Some(face)),
            has_odd_scheme: OPPOSITES.iter().any(breaks),
            is_solvable: cube.impossibility().is_none(),
            cube,
        })
    }

    /// Whether the facelets may be meant in this order.
    pub(super) fn is_plausible(&self, marks: &[char]) -> bool {
        // Most orders are ruled out without a look at the others.
        match spelt_by_centres(marks) {
            Some(order) => order == self,
            None if *self != KOCIEMBA && self.cube(marks).is_err() => false,
            None => plausible(marks).contains(&self),
        }
    }
}

fn size_of(marks: &[char]) -> Option<Size> {
    [Size::Two, Size::Three].into_iter().find(|size| size.facelets() == marks.len())
}

/// The order in which the centres have their own faces' letters, however damaged the rest is.
fn spelt_by_centres(marks: &[char]) -> Option<&'static Order> {
    size_of(marks).filter(|&size| size == Size::Three)?;
    ORDERS.iter().find(|order| {
        order.rearranged(marks, Size::Three).into_iter().skip(4).step_by(9).eq("URFDLB".chars())
    })
}

/// The orders that may be meant. If none gives a real cube, it is Kociemba's, whose fault is told.
///
/// Letters that name their own faces settle it, and so whatever a sidecar stores is settled.
/// Otherwise Kociemba's order, if it gives a real cube, yields only to one that gives a likelier.
pub(super) fn plausible(marks: &[char]) -> Vec<&'static Order> {
    if let Some(order) = spelt_by_centres(marks) {
        return vec![order];
    }
    let mut real = Vec::new();
    for candidate in ORDERS.iter().filter_map(|order| order.candidate(marks)) {
        if candidate.is_self_named && *candidate.order == KOCIEMBA {
            return vec![&KOCIEMBA];
        }
        // Two swapped stickers can look like a flipped edge of a strange cube in some other order.
        if *candidate.order == KOCIEMBA || candidate.is_solvable || !candidate.has_odd_scheme {
            real.push(candidate);
        }
    }
    let Some(first) = real.first() else { return vec![&KOCIEMBA] };
    let is_likelier = |other: &Candidate| {
        (other.is_solvable && !first.is_solvable) || (first.has_odd_scheme && !other.has_odd_scheme)
    };
    let is_self_named = real.iter().any(|it| it.is_self_named);
    let is_kept = |it: &&Candidate| match *first.order == KOCIEMBA {
        _ if is_self_named => it.is_self_named,
        true => *it.order == KOCIEMBA || is_likelier(it),
        false => true,
    };
    real.iter().filter(is_kept).map(|it| it.order).collect()
}

/// An order that gives another cube than Kociemba's does, and one that is as likely.
pub(super) fn rival_of_kociembas(marks: &[char]) -> Option<&'static Order> {
    let own = KOCIEMBA.candidate(marks).filter(|own| !own.is_self_named)?;
    let others = ORDERS[1..].iter().filter_map(|order| order.candidate(marks));
    let mut rivals = others.filter(|it| it.cube != own.cube && it.is_solvable);
    rivals.find(|it| own.has_odd_scheme || !it.has_odd_scheme).map(|it| it.order)
}
