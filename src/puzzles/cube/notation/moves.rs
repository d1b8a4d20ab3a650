//! One move, and the letters that name it.

use crate::puzzles::cube::{Face, Turn};

/// A turn of any layers about one axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in super::super) struct Move {
    /// The move is clockwise as seen from this face.
    pub(in super::super) face: Face,
    pub(in super::super) layers: Layers,
    /// Clockwise: 1, 2 or 3.
    pub(in super::super) quarters: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in super::super) enum Layers {
    Outer,
    /// The outer layer and the one beneath.
    Wide,
    Slice,
    /// A rotation of the whole cube.
    All,
}

pub(super) const PRIMES: [char; 6] = ['\'', '’', '‘', '′', '´', '`'];

impl Move {
    /// The move that a text begins with, and the text after it.
    pub(in super::super) fn read(text: &str) -> Option<(Self, &str)> {
        let letter = text.chars().next()?;
        let (face, mut layers) = meaning(letter)?;
        let mut rest = &text[letter.len_utf8()..];
        let mut takes = |marks: &[char]| rest.strip_prefix(marks).map(|it| rest = it).is_some();
        if layers == Layers::Outer && takes(&['w', 'W']) {
            layers = Layers::Wide;
        }
        let is_primed = takes(&PRIMES) || takes(&['-', 'i']);
        let counts = [('1', 1), ('2', 2), ('²', 2), ('3', 3)];
        let quarters = counts.into_iter().find(|&(mark, _)| takes(&[mark])).map_or(1, |it| it.1);
        let is_primed = is_primed || takes(&PRIMES) || takes(&['-', 'i']);
        let clockwise = Self { face, layers, quarters };
        Some((if is_primed { clockwise.undone() } else { clockwise }, rest))
    }

    /// As `read`, for `2R`, which is the second layer alone, and `2Rw`, which is `Rw`.
    pub(super) fn read_second_layer(text: &str) -> Option<(Self, &str)> {
        let (played, rest) = Self::read(text.strip_prefix('2')?)?;
        match played.layers {
            Layers::Outer => Some((Self { layers: Layers::Slice, ..played }.normal(), rest)),
            Layers::Wide => Some((played, rest)),
            Layers::Slice | Layers::All => None,
        }
    }

    pub(in super::super) fn undone(self) -> Self {
        Self { quarters: 4 - self.quarters, ..self }
    }

    /// The same move, and if it is a slice, seen from the face that M, E or S follows.
    pub(in super::super) fn normal(self) -> Self {
        match (self.layers, self.face) {
            (Layers::Slice, Face::U | Face::R | Face::B) => {
                Self { face: self.face.opposite(), ..self.undone() }
            }
            _ => self,
        }
    }
}

impl From<Turn> for Move {
    fn from(Turn { face, quarters }: Turn) -> Self {
        Self { face, layers: Layers::Outer, quarters }
    }
}

fn meaning(letter: char) -> Option<(Face, Layers)> {
    Some(match letter {
        'M' => (Face::L, Layers::Slice),
        'E' => (Face::D, Layers::Slice),
        'S' => (Face::F, Layers::Slice),
        'x' | 'X' => (Face::R, Layers::All),
        'y' | 'Y' => (Face::U, Layers::All),
        'z' | 'Z' => (Face::F, Layers::All),
        _ if letter.is_lowercase() => (Face::named(letter.to_ascii_uppercase())?, Layers::Wide),
        _ => (Face::named(letter)?, Layers::Outer),
    })
}
