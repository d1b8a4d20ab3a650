//! Face turns, and how they are counted.

use std::fmt;
use std::str::FromStr;

use itertools::{Itertools, iproduct};

use super::Face;
use super::notation::{Layers, Move};
use puzzlesat::{Options, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Turn {
    pub(super) face: Face,
    /// Clockwise: 1, 2 or 3.
    pub(super) quarters: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::enum_variant_names, reason = "these are the metrics' usual names")]
pub(super) enum Metric {
    HalfTurns,
    QuarterTurns,
    SliceTurns,
}

impl Turn {
    pub(super) fn all_of(faces: &[Face]) -> impl Iterator<Item = Self> {
        iproduct!(faces, 1..=3).map(|(&face, quarters)| Self { face, quarters })
    }

    pub(super) fn is_half(self) -> bool {
        self.quarters == 2
    }

    pub(super) fn inverse(self) -> Self {
        Self { quarters: 4 - self.quarters, ..self }
    }

    /// The turns that undo these.
    pub(super) fn undoing(turns: &[Self]) -> Vec<Self> {
        turns.iter().rev().map(|turn| turn.inverse()).collect()
    }

    /// Merges the turns of a face that meet, or that only the opposite face's turn keeps apart.
    pub(super) fn simplified(turns: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut kept: Vec<Self> = Vec::new();
        for turn in turns {
            let mut same_axis =
                (0..kept.len()).rev().take_while(|&at| kept[at].face.axis() == turn.face.axis());
            match same_axis.find(|&at| kept[at].face == turn.face) {
                Some(at) if kept[at] == turn.inverse() => drop(kept.remove(at)),
                Some(at) => kept[at].quarters = (kept[at].quarters + turn.quarters) % 4,
                None => kept.push(turn),
            }
        }
        kept
    }

    pub(super) fn spell(turns: &[Self]) -> String {
        turns.iter().join(" ")
    }
}

impl fmt::Display for Turn {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.face, ["", "2", "'"][usize::from(self.quarters) - 1])
    }
}

impl FromStr for Turn {
    type Err = ();

    fn from_str(name: &str) -> Result<Self, ()> {
        Self::all_of(&Face::ALL).find(|turn| turn.to_string() == name).ok_or(())
    }
}

impl Metric {
    pub(super) fn chosen(options: &Options) -> Result<Self> {
        let choices =
            [Self::HalfTurns, Self::QuarterTurns, Self::SliceTurns].map(|it| (it.name(), it));
        Ok(options.choice("metric", &choices)?.unwrap_or(Self::HalfTurns))
    }

    pub(super) fn name(self) -> &'static str {
        ["htm", "qtm", "stm"][self as usize]
    }

    /// The turns that count as one.
    pub(super) fn unit_turns(self, faces: &[Face]) -> Vec<Turn> {
        Turn::all_of(faces).filter(|&turn| self.cost(&[turn]) == 1).collect()
    }

    pub(super) fn cost(self, turns: &[Turn]) -> u32 {
        turns.iter().map(|&turn| self.price(turn.into())).sum()
    }

    pub(super) fn price(self, played: Move) -> u32 {
        let is_double = played.layers == Layers::Slice && self != Self::SliceTurns;
        (1 + u32::from(is_double))
            * (1 + u32::from(self == Self::QuarterTurns && played.quarters == 2))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn turns_merge_across_the_opposite_face() {
        for (turns, merged) in
            [("U U", "U2"), ("R U D U' D' R", "R2"), ("U D U2 R", "U' D R"), ("U R U", "U R U")]
        {
            let turns = turns.split(' ').map(|name| name.parse().unwrap());
            assert_eq!(Turn::spell(&Turn::simplified(turns)), merged);
        }
    }
}
