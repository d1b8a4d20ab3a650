//! A task in the engine's terms: a variable for each piece, whose value is its slot and twist.

use std::ops::Range;

use itertools::{Itertools, iproduct};
use pathfinding::prelude::bfs_reach;

use super::definition::{Definition, Pattern, Turn};
use super::turns::Allowed;
use puzzlesat::Result;
use puzzlesat::formula::ensure_fits;
use puzzlesat::moves::{Model, Move};

/// A slot, and the twist of the piece in it.
type Place = (usize, usize);

pub(super) struct Tracker<'a> {
    definition: &'a Definition,
    start: &'a Pattern,
    goal: &'a Pattern,
    turns: Vec<&'a Allowed>,
    /// For each turn and slot, where its piece goes and the twist that this gains.
    targets: Vec<Turn>,
}

/// Pieces that have turns of their own, and that the other turns only carry along with other pieces,
/// as a Pyraminx's tips are. Their turns can all be put off to the end, where they are a puzzle apart.
struct Tips {
    slots: Range<usize>,
    /// For each turn, whether it is theirs.
    is_theirs: Vec<bool>,
    /// Where each is once the other turns have solved the rest.
    places: Vec<Place>,
}

impl<'a> Tracker<'a> {
    pub(super) fn new(
        definition: &'a Definition,
        [start, goal]: [&'a Pattern; 2],
        turns: Vec<&'a Allowed>,
    ) -> Self {
        let targets = turns.iter().map(|it| {
            let sources = definition.inverse(&it.turn).into_iter();
            sources.map(|(target, _)| (target, it.turn[target].1)).collect()
        });
        Self { definition, start, goal, targets: targets.collect(), turns }
    }

    pub(super) fn model(&self) -> Result<Model> {
        let tips = self.tips();
        let mut model = Model::new().in_words("at", ["step", "piece", "place"]);
        let mut moves = self.turns.iter().map(|it| Move::new(&it.name)).collect_vec();
        let mut entries = 0;
        for piece in 0..self.start.len() {
            let tips = tips.as_ref().filter(|tips| tips.slots.contains(&piece));
            let first =
                tips.map_or(self.first_place(piece), |tips| tips.places[piece - tips.slots.start]);
            let turns = (0..moves.len())
                .filter(|&it| tips.is_none_or(|tips| tips.is_theirs[it]))
                .collect_vec();
            let modulus = self.modulus(piece);
            let onward =
                |&place: &Place| turns.iter().map(move |&turn| self.after(turn, place, modulus));
            let places = bfs_reach(first, onward).sorted().collect_vec();
            entries += places.len() * turns.len();
            ensure_fits(10.0 * entries as f64)?;
            let value = |place: Place| places.partition_point(|&it| it < place);
            let names = places.iter().map(|&(slot, twist)| match modulus {
                1 => self.name(slot),
                _ => format!("{}+{twist}", self.name(slot)),
            });
            model.variable(self.name(piece), names, value(first));
            model.goal(piece, places.iter().positions(|&place| self.suits(piece, place)));
            for &turn in &turns {
                let table =
                    places.iter().map(|&it| value(self.after(turn, it, modulus))).collect_vec();
                if !table.is_sorted() {
                    moves[turn] =
                        std::mem::replace(&mut moves[turn], Move::new("")).maps(piece, table);
                }
            }
        }
        moves.into_iter().for_each(|made| model.add(made));
        Ok(model)
    }

    /// The model names a tip's turn as if it came last. This names it where it stands.
    pub(super) fn answer(&self, mut names: Vec<String>) -> Vec<String> {
        let (Some(tips), definition) = (self.tips(), self.definition) else { return names };
        let mut later = definition.identity();
        for name in names.iter_mut().rev() {
            let Some(number) = self.turns.iter().position(|it| it.name == *name) else { continue };
            let turn = &self.turns[number].turn;
            if !tips.is_theirs[number] {
                later = definition.then(turn, &later);
            } else if let Some(early) = self.conjugate(&later, turn) {
                name.clone_from(&self.turns[early].name);
            }
        }
        names
    }

    /// The turn that does before `later` what this one does after it.
    fn conjugate(&self, later: &Turn, turn: &Turn) -> Option<usize> {
        let definition = self.definition;
        let wanted = definition.then(&definition.then(later, turn), &definition.inverse(later));
        self.turns.iter().position(|it| it.turn == wanted)
    }

    fn tips(&self) -> Option<Tips> {
        self.definition.orbits.iter().find_map(|orbit| {
            let slots = orbit.slots.clone();
            let stays_within = |it: &&Allowed| {
                it.turn
                    .iter()
                    .enumerate()
                    .all(|(slot, &to)| to == (slot, 0) || slots.contains(&slot))
            };
            let is_theirs = self.turns.iter().map(stays_within).collect_vec();
            let (theirs, others): (Vec<_>, Vec<_>) =
                (0..self.turns.len()).partition(|&it| is_theirs[it]);
            let can_wait = |(&own, &other): (&usize, &usize)| {
                self.conjugate(&self.turns[other].turn, &self.turns[own].turn).is_some()
            };
            if theirs.is_empty() || !iproduct!(&theirs, &others).all(can_wait) {
                return None;
            }
            let leaders = (0..self.start.len()).filter(|piece| !slots.contains(piece));
            let places = slots
                .clone()
                .map(|tip| leaders.clone().find_map(|it| self.carried(it, tip, &others)));
            Some(Tips { places: places.collect::<Option<_>>()?, slots: slots.clone(), is_theirs })
        })
    }

    /// Where these turns leave the tip whenever they solve the leader, if that is always the same.
    fn carried(&self, leader: usize, tip: usize, turns: &[usize]) -> Option<Place> {
        let moduli = [leader, tip].map(|piece| self.modulus(piece));
        let onward = |&pair: &[Place; 2]| {
            turns.iter().map(move |&turn| [0, 1].map(|it| self.after(turn, pair[it], moduli[it])))
        };
        let pairs = bfs_reach([leader, tip].map(|piece| self.first_place(piece)), onward);
        pairs.filter(|pair| self.suits(leader, pair[0])).map(|pair| pair[1]).all_equal_value().ok()
    }

    fn name(&self, slot: usize) -> String {
        let orbit = self.definition.orbit_of(slot);
        format!("{} {}", orbit.name, slot - orbit.slots.start)
    }

    /// A piece is known by the slot in which it starts.
    fn first_place(&self, piece: usize) -> Place {
        (piece, self.start[piece].twist % self.modulus(piece))
    }

    /// Its twist is not followed if the goal never asks.
    fn modulus(&self, piece: usize) -> usize {
        let mut homes = self.definition.orbit_of(piece).slots.clone().map(|slot| self.goal[slot]);
        let own = self.start[piece];
        if homes.any(|it| it.kind == own.kind && it.modulus > 1) { own.modulus } else { 1 }
    }

    fn after(&self, turn: usize, (slot, twist): Place, modulus: usize) -> Place {
        let (target, more) = self.targets[turn][slot];
        (target, (twist + more) % modulus)
    }

    fn suits(&self, piece: usize, (slot, twist): Place) -> bool {
        let (own, wanted) = (self.start[piece], self.goal[slot]);
        let mut alike = (twist..twist + own.modulus * wanted.modulus).step_by(own.modulus);
        own.kind == wanted.kind && alike.any(|twist| twist % wanted.modulus == wanted.twist)
    }
}
