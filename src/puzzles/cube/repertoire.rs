//! The moves that `--turns` and the metric allow.
//!
//! The encoder names every move as if the centres stayed where they are. A slice is then a turn of
//! the two faces beside it, and a wide turn one of the opposite face, and after either the player
//! holds the cube another way.

use std::collections::BTreeSet;
use std::fmt;

use itertools::{Itertools, iproduct};

use super::notation::{Layers, Move};
use super::{Face, Metric, Size, Turn, solution};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

/// With each move it has every multiple of it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Repertoire(BTreeSet<Move>);

impl Repertoire {
    /// Every face, and in the slice-turn metric every slice.
    pub(super) fn usual(size: Size, metric: Metric) -> Self {
        let has_slices = (size, metric) == (Size::Three, Metric::SliceTurns);
        let layers = [Layers::Outer].into_iter().chain(has_slices.then_some(Layers::Slice));
        let moves = iproduct!(layers, Turn::all_of(size.faces()).collect_vec());
        Self(moves.map(|(layers, turn)| Move { layers, ..turn.into() }.normal()).collect())
    }

    /// Such as `R U F2`, `<R,U>` or `MU`.
    pub(super) fn parse(given: &str, size: Size) -> Result<Self> {
        let is_filler = |mark: char| mark.is_whitespace() || "<>,⟨⟩".contains(mark);
        let (mut moves, mut rest) = (BTreeSet::new(), given.trim_start_matches(is_filler));
        while !rest.is_empty() {
            let (named, after) = Move::read(rest)
                .ok_or_else(|| Error::usage(format!("{} is no turn", quoted(rest))))?;
            let name = quoted(&rest[..rest.len() - after.len()]);
            let fault = match named {
                Move { layers: Layers::All, .. } => "turns the whole cube",
                Move { quarters: 3, .. } => {
                    "cannot be allowed by itself: a face stands for its three turns, and R2 for a half turn alone"
                }
                Move { face, layers, .. }
                    if size == Size::Two
                        && (layers != Layers::Outer || !size.faces().contains(&face)) =>
                {
                    "is not for a 2x2x2, which is turned by U, R and F"
                }
                _ => "",
            };
            if !fault.is_empty() {
                return Err(Error::usage(format!("{name} {fault}")));
            }
            let multiples = (named.quarters..4).step_by(named.quarters.into());
            moves.extend(multiples.map(|quarters| Move { quarters, ..named }));
            rest = after.trim_start_matches(is_filler);
        }
        if moves.is_empty() {
            return Err(Error::usage("name at least one turn, as in \"R U F2\""));
        }
        Ok(Self(moves))
    }

    pub(super) fn moves(&self) -> impl Iterator<Item = Move> + Clone {
        self.0.iter().copied()
    }

    pub(super) fn has(&self, played: Move) -> bool {
        self.0.contains(&played)
    }

    /// Whether every position that can be solved at all can be solved with it, within the usual bound.
    pub(super) fn has_every_face(&self, size: Size) -> bool {
        Turn::all_of(size.faces()).all(|turn| self.has(turn.into()))
    }

    /// Its face turns that count as one, if those are all that it takes to make every move.
    pub(super) fn unit_turns(&self, metric: Metric) -> Option<Vec<Turn>> {
        let is_made_of_units = |it: Move| {
            it.layers == Layers::Outer
                && (metric.price(it) == 1 || self.has(Move { quarters: 1, ..it }))
        };
        let units = Turn::all_of(&Face::ALL).filter(|&it| self.has(it.into()));
        let units = units.filter(|&turn| metric.cost(&[turn]) == 1);
        self.moves().all(is_made_of_units).then(|| units.collect())
    }

    /// The same moves of the hands, by the names that they have once this move has been made.
    pub(super) fn after(&self, played: Move) -> Self {
        let Some(rotation) = played.rotation() else { return self.clone() };
        let renamed = |it: Move| Move { face: it.face.carried_by(rotation.inverse()), ..it };
        Self(self.moves().map(|it| renamed(it).normal()).collect())
    }
}

/// As [`Repertoire::parse`] reads it again.
impl fmt::Display for Repertoire {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let least = self.moves().unique_by(|it| (it.face, it.layers));
        out.write_str(&solution::spell(least))
    }
}

impl Move {
    /// What it does to the faces, if the centres are thought of as staying.
    pub(super) fn face_turns(self) -> Vec<Turn> {
        let turn = Turn { face: self.face, quarters: self.quarters };
        let opposite = Turn { face: self.face.opposite(), ..turn };
        match self.layers {
            Layers::Outer => vec![turn],
            Layers::Wide => vec![opposite],
            Layers::Slice => vec![turn.inverse(), opposite],
            Layers::All => Vec::new(),
        }
    }

    /// How it turns the centres.
    fn rotation(self) -> Option<Turn> {
        (self.layers != Layers::Outer).then_some(Turn { face: self.face, quarters: self.quarters })
    }
}

/// The moves by the names that a player uses, who does not turn the cube back after a slice.
pub(super) fn as_held(moves: impl IntoIterator<Item = Move>) -> Vec<Move> {
    let mut lies_at = Face::ALL;
    let renamed = moves.into_iter().map(|it| {
        let played = Move { face: lies_at[it.face as usize], ..it }.normal();
        lies_at = lies_at.map(|face| played.rotation().map_or(face, |by| face.carried_by(by)));
        played
    });
    let mut played = renamed.collect_vec();
    played.chunk_by_mut(|one, next| one.face.axis() == next.face.axis()).for_each(<[_]>::sort);
    played
}

/// Face turns as a player makes them, with a slice wherever two of them are one.
pub(super) fn with_slices(turns: &[Turn]) -> Vec<Move> {
    let moves = turns.iter().map(|&turn| Move::from(turn)).coalesce(|one, next| {
        let slice = Move { layers: Layers::Slice, ..next };
        let is_a_slice = one.layers == Layers::Outer
            && (one.face, one.quarters) == (next.face.opposite(), 4 - next.quarters);
        if is_a_slice {
            Ok(Move { quarters: one.quarters, ..slice }.normal())
        } else {
            Err((one, next))
        }
    });
    as_held(moves)
}
