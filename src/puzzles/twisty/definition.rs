//! A twisty puzzle: slots that hold pieces, and moves that permute and twist them.

use std::ops::Range;

use itertools::Itertools;

use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

const MOST_SLOTS: usize = 5000;
const MOST_WAYS: usize = 255;

/// Slots whose pieces may take each other's places.
#[derive(Clone)]
pub(super) struct Orbit {
    pub(super) name: String,
    /// Among those of all orbits.
    pub(super) slots: Range<usize>,
    /// How many orientations a piece has.
    pub(super) ways: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Piece {
    /// Identical pieces of an orbit have the same.
    pub(super) kind: usize,
    pub(super) twist: usize,
    /// Twists that differ by a multiple of this look the same, so 1 ignores them all.
    pub(super) modulus: usize,
}

/// The piece in each slot.
pub(super) type Pattern = Vec<Piece>;

/// For each slot, the one whose piece comes to it, and the twist that this gains.
pub(super) type Turn = Vec<(usize, usize)>;

#[derive(Default)]
pub(super) struct Definition {
    pub(super) name: String,
    pub(super) orbits: Vec<Orbit>,
    /// For each slot, the number of its orbit.
    orbit_of: Vec<usize>,
    pub(super) solved: Pattern,
    pub(super) moves: Vec<(String, Turn)>,
    /// The moves that are only other names, and which an answer does not use unasked.
    pub(super) aliases: Vec<String>,
}

impl Definition {
    pub(super) fn add_orbit(&mut self, name: &str, size: usize, ways: usize) -> Result<()> {
        let first = self.orbit_of.len();
        if self.orbits.iter().any(|orbit| orbit.name == name) {
            return Err(Error::input(format!("there are two orbits {}", quoted(name))));
        }
        if !(1..=MOST_SLOTS - first).contains(&size) || !(1..=MOST_WAYS).contains(&ways) {
            return Err(Error::input(format!(
                "an orbit has 1 to {MOST_WAYS} orientations and at least one piece, and a puzzle at most {MOST_SLOTS} pieces"
            )));
        }
        self.orbit_of.resize(first + size, self.orbits.len());
        self.orbits.push(Orbit { name: name.to_owned(), slots: first..first + size, ways });
        self.solved.extend((0..size).map(|kind| Piece { kind, twist: 0, modulus: ways }));
        Ok(())
    }

    pub(super) fn add_move(&mut self, name: &str, turn: Turn) -> Result<()> {
        let fault = match name {
            _ if self.named(name).is_some() => "is defined twice",
            _ if name.is_empty() || name.contains(super::notation::is_special) => {
                "cannot be written in a scramble"
            }
            _ => {
                self.moves.push((name.to_owned(), turn));
                return Ok(());
            }
        };
        Err(Error::input(format!("the move {} {fault}", quoted(name))))
    }

    pub(super) fn named(&self, name: &str) -> Option<&Turn> {
        self.moves.iter().find(|(own, _)| own == name).map(|(_, turn)| turn)
    }

    pub(super) fn orbit(&self, name: &str) -> Result<&Orbit> {
        let names = self.orbits.iter().map(|orbit| orbit.name.as_str());
        let unknown = || Error::input(puzzlesat::wording::unknown_name("orbit", name, names));
        self.orbits.iter().find(|orbit| orbit.name == name).ok_or_else(unknown)
    }

    pub(super) fn orbit_of(&self, slot: usize) -> &Orbit {
        &self.orbits[self.orbit_of[slot]]
    }

    pub(super) fn identity(&self) -> Turn {
        (0..self.orbit_of.len()).map(|slot| (slot, 0)).collect()
    }

    pub(super) fn then(&self, first: &Turn, second: &Turn) -> Turn {
        let both = |&(via, more): &(usize, usize)| {
            (first[via].0, (first[via].1 + more) % self.orbit_of(via).ways)
        };
        second.iter().map(both).collect()
    }

    pub(super) fn inverse(&self, turn: &Turn) -> Turn {
        let mut inverse = turn.clone();
        for (slot, &(source, twist)) in turn.iter().enumerate() {
            let ways = self.orbit_of(slot).ways;
            inverse[source] = (slot, (ways - twist) % ways);
        }
        inverse
    }

    pub(super) fn power(&self, turn: &Turn, times: i64) -> Turn {
        let base = if times < 0 { self.inverse(turn) } else { turn.clone() };
        let bits = (0..u64::BITS - times.unsigned_abs().leading_zeros()).rev();
        bits.fold(self.identity(), |half, bit| {
            let whole = self.then(&half, &half);
            if times.unsigned_abs() >> bit & 1 == 1 { self.then(&whole, &base) } else { whole }
        })
    }
}

pub(super) fn turned(pattern: &Pattern, turn: &Turn) -> Pattern {
    let twisted =
        |piece: Piece, more| Piece { twist: (piece.twist + more) % piece.modulus, ..piece };
    turn.iter().map(|&(source, more)| twisted(pattern[source], more)).collect()
}

impl Orbit {
    /// Puts this orbit's share into a turn. The `sources` count from 0.
    pub(super) fn set_turn(
        &self,
        turn: &mut Turn,
        sources: &[usize],
        twists: &[usize],
    ) -> Result<()> {
        self.check(sources.len(), twists)?;
        if !sources.iter().copied().sorted().eq(0..self.slots.len()) {
            return Err(self.fault("this is no permutation of its slots".to_owned()));
        }
        let sources = sources.iter().map(|source| self.slots.start + source);
        turn.splice(self.slots.clone(), sources.zip(twists.iter().copied()));
        Ok(())
    }

    /// Puts this orbit's share into a pattern. A modulus of 0 is the number of orientations.
    pub(super) fn set_pattern(
        &self,
        pattern: &mut Pattern,
        [kinds, twists, moduli]: [&[usize]; 3],
    ) -> Result<()> {
        self.check(kinds.len(), twists)?;
        self.check(moduli.len(), twists)?;
        for (slot, &kind, twist, &modulus) in
            itertools::izip!(self.slots.clone(), kinds, twists, moduli)
        {
            let modulus = if modulus == 0 { self.ways } else { modulus };
            if !self.ways.is_multiple_of(modulus) {
                return Err(
                    self.fault(format!("{modulus} does not divide its {} orientations", self.ways))
                );
            }
            pattern[slot] = Piece { kind, twist: twist % modulus, modulus };
        }
        Ok(())
    }

    fn check(&self, count: usize, twists: &[usize]) -> Result<()> {
        if let Some(found) = [count, twists.len()].into_iter().find(|&it| it != self.slots.len()) {
            return Err(self.fault(format!("expected {} numbers, found {found}", self.slots.len())));
        }
        match twists.iter().find(|&&twist| twist >= self.ways) {
            Some(twist) => {
                Err(self.fault(format!("orientations go from 0 to {}, not {twist}", self.ways - 1)))
            }
            None => Ok(()),
        }
    }

    fn fault(&self, cause: String) -> Error {
        Error::input(cause).at(quoted(&self.name))
    }
}
