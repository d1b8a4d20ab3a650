//! What `--goal` can ask for: another position, part of one, or a step of a speedcuber's method.

use std::fmt;
use std::path::Path;

use itertools::Itertools;

use super::demand::{self, Demand};
use super::features::Feature;
use super::sticker::Piece;
use super::{Face, Position, Size, geometry, notation, read};
use puzzlesat::reading;
use puzzlesat::wording::{counted, quoted, unknown_name};
use puzzlesat::{Error, ErrorKind, Result};

/// Its colours are named by the centres, or by a 2×2×2's corner at DBL, as an instance's are.
#[derive(Clone, Debug)]
pub(super) enum Goal {
    Solved,
    Position(Position),
    /// A colour for each facelet, or none where any will do.
    Mask(Vec<Option<Face>>),
    /// Every edge can go home without a quarter turn of F or B.
    EdgesOriented,
    /// The cube can be solved with U, D and half turns.
    Domino,
}

const NAMES: [&str; 6] = ["solved", "cross", "eo", "f2l", "oll", "domino"];
const MASKS: [(&str, &str); 3] = [
    ("cross", "????U???? ????R??R? ????F??F? ?D?DDD?D? ????L??L? ????B??B?"),
    ("f2l", "????U???? ???RRRRRR ???FFFFFF DDDDDDDDD ???LLLLLL ???BBBBBB"),
    ("oll", "UUUUUUUUU ???RRRRRR ???FFFFFF DDDDDDDDD ???LLLLLL ???BBBBBB"),
];

impl Goal {
    /// A mask that no cube can match is a fault in the input, and anything else is wrong usage.
    pub(super) fn parse(given: &str, size: Size) -> Result<Self> {
        let goal = Self::spelt(given, size).map_err(|error| error.with_kind(ErrorKind::Usage))?;
        goal.example(size).map(|_| goal)
    }

    fn spelt(given: &str, size: Size) -> Result<Self> {
        let name = if given.eq_ignore_ascii_case("dr") {
            "domino".to_owned()
        } else {
            given.to_lowercase()
        };
        if let Some(name) = NAMES.into_iter().find(|&it| it == name) {
            return Self::named(name, size);
        }
        let is_file = Path::new(given).is_file();
        let text =
            if is_file { reading::read_file(Path::new(given))? } else { reading::clean(given) };
        let marks = text.lines().flat_map(|line| notation::without_remark(line).chars());
        if marks.clone().contains(&'?') {
            return mask(&marks.collect::<String>(), size);
        }
        let is_short = !is_file && given.len() < Size::Two.facelets();
        // Cubers name steps such as FB and LL, which are also two turns.
        let is_a_name = is_short
            && given.len() > 1
            && !given.ends_with('w')
            && given.chars().all(char::is_alphabetic);
        match read::READER.read_one(&text, &Some(size)) {
            position if is_a_name || (is_short && position.is_err()) => Err(Error::usage(
                unknown_name("goal", given, NAMES)
                    + ", or give facelets, a file, or a scramble with spaces between its turns",
            )),
            position => ensure_upright(&text, position?).map(Self::Position),
        }
    }

    fn named(name: &str, size: Size) -> Result<Self> {
        match (name, MASKS.iter().find(|(own, _)| *own == name)) {
            ("solved", _) => Ok(Self::Solved),
            _ if size == Size::Two => Err(Error::usage(format!(
                "{name} is a step of the 3x3x3; for a 2x2x2 give facelets, with ? for any colour"
            ))),
            (_, Some((_, facelets))) => mask(facelets, size),
            ("eo", _) => Ok(Self::EdgesOriented),
            _ => Ok(Self::Domino),
        }
    }

    /// None if every piece has its place.
    pub(super) fn demands(&self, size: Size) -> Option<Vec<Demand>> {
        let flip = || Demand::of_feature(size, Piece::is_edge, Feature::Flip(Face::U, Face::F));
        match self {
            Self::Solved | Self::Position(_) => None,
            Self::Mask(mask) => Some(Demand::of_mask(size, mask)),
            Self::EdgesOriented => Some(vec![flip()]),
            Self::Domino => {
                let (slice, outer): (Vec<_>, Vec<_>) =
                    flip().stickers.into_iter().partition(|it| it.piece.is_in_slice(Face::U));
                let edges = [slice, outer].map(|it| Demand { stickers: it.clone(), places: it });
                let twist = Demand::of_feature(size, Piece::is_corner, Feature::Twist(Face::U));
                Some(edges.into_iter().chain([twist]).collect())
            }
        }
    }

    /// A position that meets it.
    pub(super) fn example(&self, size: Size) -> Result<Position> {
        match self {
            Self::Position(position) => Ok(position.clone()),
            Self::Mask(mask) => demand::example(size, &with_the_frame(mask, size)),
            Self::Solved | Self::EdgesOriented | Self::Domino => Ok(Position::solved(size)),
        }
    }
}

/// A scramble that leaves the centres moved has had its colours renamed, and is then another goal than it seems.
fn ensure_upright(text: &str, goal: Position) -> Result<Position> {
    let size = goal.size;
    let moves = notation::parse(text, size).unwrap_or_default();
    let colours = geometry::play(size, Position::solved(size).colours(), &moves);
    if colours != goal.colours()
        && Position::from_colours(size, &colours).is_ok_and(|it| it == goal)
    {
        let fixed = size.fixed_pieces();
        return Err(Error::usage(format!(
            "this scramble moves {fixed}, by which colours are named; end it with the rotation that undoes that, such as x, or give facelets"
        )));
    }
    Ok(goal)
}

/// Facelets in Kociemba's order. Their letters are the faces', or else those of the centres.
fn mask(text: &str, size: Size) -> Result<Goal> {
    let marks = text.chars().filter(|&mark| !mark.is_whitespace() && !"/,|".contains(mark));
    let marks = marks.map(|mark| mark.to_ascii_uppercase()).collect_vec();
    if marks.len() != size.facelets() {
        let (found, wanted) = (counted(marks.len(), "facelet"), size.facelets());
        return Err(Error::input(format!("the mask has {found}, but a {size} has {wanted}")));
    }
    let frame = marks.iter().zip(size.stickers()).filter(|(_, place)| size.is_fixed(place.piece));
    let frame = frame.filter(|(mark, _)| **mark != '?').collect_vec();
    let names_faces = frame.iter().all(|(mark, place)| Face::named(**mark) == Some(place.on));
    let fixed = size.fixed_pieces();
    if let Some(mark) = frame.iter().map(|(mark, _)| mark).duplicates().next() {
        return Err(Error::input(format!("the colour {mark} is twice on {fixed}")));
    }
    let colour = |(mark, place): (&char, _)| {
        let by_frame = frame.iter().find(|(own, _)| *own == mark).map(|(_, place)| place.on);
        match by_frame.or(Face::named(*mark).filter(|_| names_faces)) {
            None if *mark != '?' => Err(Error::input(format!(
                "{} at {place} is no colour of {fixed}; write each colour as its face, U, R, F, D, L or B",
                quoted(&mark.to_string())
            ))),
            colour => Ok(colour),
        }
    };
    marks.iter().zip(size.stickers()).map(colour).collect::<Result<_>>().map(Goal::Mask)
}

/// The mask with the colours of the pieces that never move.
fn with_the_frame(mask: &[Option<Face>], size: Size) -> Vec<Option<Face>> {
    let places = size.stickers().into_iter().zip(mask);
    places
        .map(|(place, &colour)| size.is_fixed(place.piece).then_some(place.on).or(colour))
        .collect()
}

/// As [`Goal::parse`] reads it again.
impl fmt::Display for Goal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Solved => out.write_str("solved"),
            Self::Position(position) => position.fmt(out),
            Self::Mask(mask) => {
                let spelt = demand::spelt(mask);
                let named = MASKS.iter().find(|(_, facelets)| facelets.replace(' ', "") == spelt);
                out.write_str(named.map_or(&spelt, |(name, _)| name))
            }
            Self::EdgesOriented => out.write_str("eo"),
            Self::Domino => out.write_str("domino"),
        }
    }
}
