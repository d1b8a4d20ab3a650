//! The orders in which programs list the facelets, and which of them a list may be in.
//!
//! A well mixed cube is real in one order only. One that is nearly solved can be real in two.

use itertools::Itertools;

use crate::puzzles::cube::{Face, Position, Size};
use puzzlesat::reading::{Notes, only_reading};
use puzzlesat::{Error, Result};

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

impl Order {
    pub(super) fn cube(&self, marks: &[char]) -> Result<Position> {
        let size = [Size::Two, Size::Three].into_iter().find(|size| size.facelets() == marks.len());
        let size = size.ok_or_else(|| {
            Error::input(format!(
                "these look like facelets, but there are {} and a cube has 24 or 54",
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

    /// The face that each letter stands for in this cube.
    fn scheme(&self, marks: &[char], cube: &Position) -> Vec<(char, Face)> {
        self.rearranged(marks, cube.size).into_iter().zip(cube.colours()).unique().collect()
    }
}

/// Whether known letters are opposite each other that never are.
fn is_odd(scheme: &[(char, Face)]) -> bool {
    let face_of = |letter| scheme.iter().find(|it| it.0 == letter).map(|it| it.1);
    let is_used = |pairs: &&[[char; 2]; 3]| pairs.iter().flatten().all(|&it| face_of(it).is_some());
    OPPOSITES
        .iter()
        .filter(is_used)
        .flatten()
        .any(|&[one, other]| face_of(one) != face_of(other).map(Face::opposite))
}

/// The cube and its order: the one that is named, or else one in which the letters name their own
/// faces, or else the only one that gives a real cube.
pub(super) fn read(marks: &[char], notes: &Notes) -> (Result<Position>, &'static str) {
    let spells_the_centres = |it: &&Order| {
        marks.len() == 54
            && it.rearranged(marks, Size::Three).into_iter().skip(4).step_by(9).eq("URFDLB".chars())
    };
    let named = ORDERS.iter().find(|it| Some(it.name) == notes.named());
    if let Some(order) = named.or_else(|| ORDERS.iter().find(spells_the_centres)) {
        return (order.cube(marks), order.name);
    }
    let mut real =
        ORDERS.iter().filter_map(|order| Some((order, order.cube(marks).ok()?))).collect_vec();
    let is_self_named = |(order, cube): &(&Order, Position)| {
        order.scheme(marks, cube).iter().all(|&(letter, face)| Face::named(letter) == Some(face))
    };
    if real.first().is_some_and(|it| *it.0 == KOCIEMBA && is_self_named(it)) {
        real.truncate(1);
    } else if real.iter().any(is_self_named) {
        real.retain(is_self_named);
    } else {
        // Two swapped stickers can look like a strange cube in some other order.
        let is_usual = |(order, cube): &(&Order, Position)| !is_odd(&order.scheme(marks, cube));
        let has_a_usual = real.iter().any(is_usual);
        real.retain(|it| {
            *it.0 == KOCIEMBA || (it.1.impossibility().is_none() && (!has_a_usual || is_usual(it)))
        });
    }
    let Some(name) = real.first().map(|it| it.0.name) else {
        let advise = |error| {
            Error::input(format!(
                "{error} (read as `urfdlb`; --input-format names another order, or `scramble`)"
            ))
        };
        return (KOCIEMBA.cube(marks).map_err(advise), KOCIEMBA.name);
    };
    let readings = real.into_iter().map(|(order, cube)| (order.name, Ok(cube))).collect();
    (only_reading(readings, Position::eq, Position::to_string), name)
}
