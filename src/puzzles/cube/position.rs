//! A cube made of real pieces, and whether turns can solve it.

use std::collections::BTreeMap;
use std::fmt;

use itertools::Itertools;

use super::sticker::Piece;
use super::{Face, Size, Sticker, Turn};
use puzzlesat::{Error, Result};

/// Which sticker is at each place. The centres, or a 2×2×2's DBL corner, are home.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Position {
    pub(super) size: Size,
    stickers: BTreeMap<Sticker, Sticker>,
}

impl Position {
    pub(super) fn solved(size: Size) -> Self {
        Self { size, stickers: size.stickers().into_iter().map(|place| (place, place)).collect() }
    }

    /// From one letter for each facelet. Any six letters will do, and the cube may be held any way.
    pub(super) fn from_letters(size: Size, letters: &[char]) -> Result<Self> {
        check_counts(size, letters)?;
        let letter_at: BTreeMap<Sticker, char> =
            size.stickers().into_iter().zip(letters.iter().copied()).collect();
        let letters_of = |piece: Piece| {
            piece.stickers().iter().map(|place| letter_at[place]).collect::<String>()
        };
        let corners = pieces(size, Piece::is_corner).into_iter().map(letters_of).collect_vec();
        let scheme = match size {
            Size::Three => scheme_of_centres(letters)?,
            Size::Two => scheme_of_corners(
                &corners,
                &letters_of([Face::D, Face::B, Face::L].into_iter().collect()),
            )?,
        };
        let mut position = Self::solved(size);
        let mut seen = BTreeMap::new();
        for slot in pieces(size, |piece| piece.is_corner() || piece.is_edge()) {
            let faces = letters_of(slot).chars().map(|letter| scheme[&letter]).collect_vec();
            let piece: Piece = faces.iter().copied().collect();
            let mut own = piece.stickers();
            let is_real = own.len() == faces.len()
                && own.iter().map(|sticker| sticker.on.axis()).all_unique();
            let turned_by = own.iter().position(|sticker| sticker.on == faces[0]).unwrap_or(0);
            own.rotate_left(turned_by);
            let described = format!(
                "the {} at {slot} shows {}",
                if slot.is_edge() { "edge" } else { "corner" },
                letters_of(slot)
            );
            if !is_real || own.iter().map(|sticker| sticker.on).ne(faces) {
                let remark = if is_real { ", the mirror image of a real one" } else { "" };
                return Err(Error::input(format!(
                    "{described}, a piece that does not exist{remark}"
                )));
            }
            if let Some(other) = seen.insert(piece, slot) {
                return Err(Error::input(format!("{described}, a piece that is also at {other}")));
            }
            position.stickers.extend(slot.stickers().into_iter().zip(own));
        }
        Ok(position)
    }

    /// From each facelet's colour, on a cube that may be held any way.
    pub(super) fn from_colours(size: Size, colours: &[Face]) -> Result<Self> {
        Self::from_letters(size, &colours.iter().join("").chars().collect_vec())
    }

    /// Puts a piece into a slot, turned clockwise by `twist` stickers.
    pub(super) fn place(&mut self, slot: Piece, piece: Piece, twist: usize) {
        let mut own = piece.stickers();
        own.rotate_right(twist);
        self.stickers.extend(slot.stickers().into_iter().zip(own));
    }

    pub(super) fn at(&self, place: Sticker) -> Sticker {
        self.stickers[&place]
    }

    /// Each facelet's colour, named by the face where it belongs.
    pub(super) fn colours(&self) -> Vec<Face> {
        self.size.stickers().into_iter().map(|place| self.at(place).on).collect()
    }

    pub(super) fn is_solved(&self) -> bool {
        self.stickers.iter().all(|(place, sticker)| place == sticker)
    }

    pub(super) fn after(&self, turns: &[Turn]) -> Self {
        let moved = |place: Sticker| turns.iter().fold(place, |place, &turn| place.after(turn));
        Self {
            size: self.size,
            stickers: self
                .stickers
                .iter()
                .map(|(&place, &sticker)| (moved(place), sticker))
                .collect(),
        }
    }

    /// The position that this one's solutions produce from a solved cube.
    pub(super) fn inverse(&self) -> Self {
        Self {
            size: self.size,
            stickers: self.stickers.iter().map(|(&place, &sticker)| (sticker, place)).collect(),
        }
    }

    /// The same cube with each sticker named by its place in the goal, which makes that the solved cube.
    pub(super) fn towards(&self, goal: &Self) -> Self {
        let places = goal.inverse();
        let stickers = self.stickers.iter().map(|(&place, &sticker)| (place, places.at(sticker)));
        Self { size: self.size, stickers: stickers.collect() }
    }

    /// The same cube, rotated or mirrored as a whole so that each face goes to its `image`.
    pub(super) fn renamed(&self, image: impl Fn(Face) -> Face) -> Self {
        let moved = |Sticker { piece, on }: Sticker| Sticker {
            piece: piece.faces().map(&image).collect(),
            on: image(on),
        };
        let stickers =
            self.stickers.iter().map(|(&place, &sticker)| (moved(place), moved(sticker)));
        Self { size: self.size, stickers: stickers.collect() }
    }

    pub(super) fn has_odd_corners(&self) -> bool {
        self.is_odd(Piece::is_corner)
    }

    /// The laws that every turn preserves, and that this position breaks.
    pub(super) fn impossibility(&self) -> Option<String> {
        let twist = self.total_twist(Piece::is_corner) % 3;
        let twisted = format!("a corner is twisted {}", ["", "clockwise", "anticlockwise"][twist]);
        let is_swapped =
            self.size == Size::Three && self.is_odd(Piece::is_edge) != self.has_odd_corners();
        let faults = [
            (self.total_twist(Piece::is_edge) % 2 == 1, "an edge is flipped"),
            (twist != 0, &twisted),
            (is_swapped, "two pieces are swapped (the corners and edges differ in parity)"),
        ];
        let faults = faults
            .iter()
            .filter(|(is_present, _)| *is_present)
            .map(|(_, fault)| fault)
            .join(", and ");
        (!faults.is_empty()).then(|| format!("{faults}, which no turns can mend"))
    }

    fn total_twist(&self, kind: fn(Piece) -> bool) -> usize {
        let is_first = |sticker: Sticker| sticker.piece.stickers()[0] == sticker;
        let twist =
            |slot: Piece| slot.stickers().into_iter().position(|place| is_first(self.at(place)));
        pieces(self.size, kind).into_iter().filter_map(twist).sum()
    }

    fn is_odd(&self, kind: fn(Piece) -> bool) -> bool {
        let occupants =
            pieces(self.size, kind).into_iter().map(|slot| self.at(slot.stickers()[0]).piece);
        occupants.array_combinations().filter(|[first, second]| first > second).count() % 2 == 1
    }
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.colours().iter().try_for_each(|colour| colour.fmt(out))
    }
}

/// The cube's pieces of one kind, in ascending order.
pub(super) fn pieces(size: Size, kind: fn(Piece) -> bool) -> Vec<Piece> {
    size.stickers()
        .into_iter()
        .map(|sticker| sticker.piece)
        .filter(|&piece| kind(piece))
        .sorted()
        .dedup()
        .collect()
}

fn check_counts(size: Size, letters: &[char]) -> Result<()> {
    let wanted = size.facelets() / 6;
    let counts = letters.iter().counts().into_iter().sorted().filter(|&(_, count)| count != wanted);
    match counts.map(|(letter, count)| format!("{count} of {letter}")).join(", ") {
        wrong if wrong.is_empty() => Ok(()),
        wrong => Err(Error::input(format!(
            "the colour counts are wrong: a {size} has six colours with {wanted} of each, but there are {wrong}"
        ))),
    }
}

fn scheme_of_centres(letters: &[char]) -> Result<BTreeMap<char, Face>> {
    let centres = letters.iter().copied().skip(4).step_by(9);
    match centres.clone().duplicates().next() {
        Some(letter) => Err(Error::input(format!(
            "two centres have the colour {letter}; the faces go in the order U, R, F, D, L, B"
        ))),
        None => Ok(centres.zip(Face::ALL).collect()),
    }
}

/// The DBL corner names three colours, and each one's opposite is the colour that it meets least.
fn scheme_of_corners(corners: &[String], fixed: &str) -> Result<BTreeMap<char, Face>> {
    let meetings = |first: char, second: char| {
        corners.iter().filter(|corner| corner.contains(first) && corner.contains(second)).count()
    };
    let mut scheme = BTreeMap::new();
    for (letter, face) in fixed.chars().zip([Face::D, Face::B, Face::L]) {
        let others =
            corners.iter().flat_map(|corner| corner.chars()).filter(|&other| other != letter);
        scheme.insert(letter, face);
        scheme.extend(
            others
                .min_by_key(|&other| meetings(letter, other))
                .map(|other| (other, face.opposite())),
        );
    }
    if scheme.len() < 6 || !scheme.values().all_unique() {
        return Err(Error::input(format!(
            "the corner at DBL shows {fixed}, a piece that does not exist among these corners"
        )));
    }
    Ok(scheme)
}
