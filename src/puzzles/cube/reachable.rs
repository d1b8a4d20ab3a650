//! Decides by group theory whether some moves can ever meet a goal. It finds no moves.
//!
//! A stabiliser chain settles one facelet after another. For a whole position that is the usual
//! test of membership. Where several stickers would suit a facelet, each is tried in turn.

use std::collections::HashSet;

use itertools::Itertools;

use super::demand::Demand;
use super::group::Group;
use super::repertoire::Repertoire;
use super::sticker::Piece;
use super::{Position, geometry};

/// Past this many dead ends the question is left open.
const MOST_DEAD_ENDS: usize = 200_000;

/// The demands that a sticker suits, or that a facelet is under, as a set of their numbers.
type Marks = u32;

/// None if it is too hard to tell.
pub(super) fn decide(start: &Position, demands: &[Demand], moves: &Repertoire) -> Option<bool> {
    let (size, places) = (start.size, start.size.stickers());
    // The goal is met however the cube is then held, and the pieces that name the colours say how that is.
    let frame = places.iter().filter(|place| size.is_fixed(place.piece));
    let frame = frame.map(|&it| Demand { stickers: vec![it], places: vec![it] }).collect_vec();
    let turns = moves.moves().map(|it| geometry::play(size, (0..places.len()).collect(), &[it]));
    let turns = turns.collect_vec();
    // Most goals fail for the edges or for the corners alone, which is far quicker to see.
    let kinds: [fn(Piece) -> bool; 3] = [Piece::is_edge, Piece::is_corner, |_| true];
    let mut is_open = false;
    for rotation in geometry::rotations(size) {
        let verdicts = kinds.iter().map(|kind| {
            let demands = demands.iter().filter(|it| kind(it.places[0].piece));
            let (mut held, mut wanted) = (vec![0; places.len()], vec![0; places.len()]);
            for (number, demand) in frame.iter().chain(demands).enumerate() {
                for (facelet, &place) in places.iter().enumerate() {
                    held[facelet] |=
                        Marks::from(demand.stickers.contains(&start.at(place))) << number;
                    wanted[rotation[facelet]] |=
                        Marks::from(demand.places.contains(&place)) << number;
                }
            }
            can_arrange(&turns, &held, &wanted)
        });
        match verdicts.take_while_inclusive(|&verdict| verdict != Some(false)).last()? {
            Some(true) => return Some(true),
            verdict => is_open |= verdict.is_none(),
        }
    }
    (!is_open).then_some(false)
}

/// Whether some product of the turns brings to each facelet a sticker with all the marks that it wants.
fn can_arrange(turns: &[Vec<usize>], held: &[Marks], wanted: &[Marks]) -> Option<bool> {
    let suits = |facelet: usize, from: usize| wanted[facelet] & !held[from] == 0;
    let choices = |facelet: usize| {
        let orbit =
            pathfinding::prelude::bfs_reach(facelet, |&it| turns.iter().map(move |turn| turn[it]));
        orbit.filter(|&from| suits(facelet, from)).count()
    };
    let base =
        (0..held.len()).sorted_by_cached_key(|&it| (wanted[it] == 0, choices(it))).collect_vec();
    if choices(base[0]) == 0 {
        return Some(false);
    }
    let number = (0..base.len()).sorted_by_key(|&it| base[it]).collect_vec();
    let renumbered = turns.iter().map(|turn| base.iter().map(|&it| number[turn[it]]).collect());
    let mut search = Search {
        group: &Group::generated_by(renumbered),
        wanted: base.iter().map(|&it| wanted[it]).take_while(|&marks| marks != 0).collect(),
        dead_ends: HashSet::new(),
    };
    search.settles(0, &base.iter().map(|&it| held[it]).collect_vec())
}

struct Search<'a> {
    group: &'a Group,
    wanted: Vec<Marks>,
    /// What lay on the facelets that were still to be settled.
    dead_ends: HashSet<Vec<Marks>>,
}

impl Search<'_> {
    fn settles(&mut self, facelet: usize, held: &[Marks]) -> Option<bool> {
        let Some(&wanted) = self.wanted.get(facelet) else { return Some(true) };
        if self.dead_ends.contains(&held[facelet..]) {
            return Some(false);
        }
        for mover in self.group.movers_of(facelet).filter(|it| wanted & !held[it[facelet]] == 0) {
            if self.settles(facelet + 1, &mover.iter().map(|&from| held[from]).collect_vec())? {
                return Some(true);
            }
        }
        self.dead_ends.insert(held[facelet..].to_vec());
        (self.dead_ends.len() <= MOST_DEAD_ENDS).then_some(false)
    }
}
