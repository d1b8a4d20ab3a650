//! Puzzles whose moves are always possible and only permute, as those of twisty puzzles do.
//!
//! Each variable is then a piece, and its values are the places where it can be.

mod group;
mod projection;
mod tracking;

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

pub(super) use projection::Projection;
pub(super) use tracking::{restricted, tracked};

use super::model::{Effect, Model};

/// Looking for needless sequences ends before it takes this many operations, or finds this many.
const MOST_WORK: usize = 30_000_000;
const MOST_SEQUENCES: usize = 30_000;
const MOST_NEEDLESS: usize = 4_000;

/// Where each point goes.
type Permutation = Vec<u32>;

fn then(first: &[u32], second: &[u32]) -> Permutation {
    first.iter().map(|&point| second[point as usize]).collect()
}

/// Where a move takes a piece from this place.
fn place_after(model: &Model, number: usize, piece: usize, place: usize) -> usize {
    match model.moves[number].effects.get(&piece) {
        Some(Effect::Copy(_, Some(table))) => table[place],
        _ => place,
    }
}

/// Moves as permutations of points. Pieces that all moves treat alike share theirs.
pub(super) struct Permutations {
    moves: Vec<Permutation>,
    degree: usize,
    /// Each piece, with the point of its first place.
    pieces: Vec<(usize, usize)>,
}

impl Permutations {
    /// None unless these `moves` do nothing but permute the values of each of the `variables`.
    pub(super) fn of(model: &Model, variables: &[usize], moves: &[usize]) -> Option<Self> {
        let permutes = |(&variable, effect): (&usize, &Effect)| matches!(effect, Effect::Copy(from, Some(table)) if *from == variable && table.iter().all_unique());
        let mut all = moves.iter().map(|&number| &model.moves[number]);
        let is_pure = all.all(|it| it.conditions.is_empty() && it.effects.iter().all(permutes));
        if !is_pure || moves.is_empty() || !model.laws.is_empty() {
            return None;
        }
        let mut found =
            Self { moves: vec![Vec::new(); moves.len()], degree: 0, pieces: Vec::new() };
        let mut orbits = HashMap::new();
        for &piece in variables {
            let places = 0..model.variables[piece].values.len();
            let table =
                |&it: &usize| places.clone().map(move |at| place_after(model, it, piece, at));
            let tables = moves.iter().map(|it| table(it).collect_vec()).collect_vec();
            let first = *orbits.entry(tables).or_insert_with_key(|tables| {
                for (permutation, table) in found.moves.iter_mut().zip(tables) {
                    permutation.extend(table.iter().map(|place| (found.degree + place) as u32));
                }
                found.degree += places.len();
                found.degree - places.len()
            });
            found.pieces.push((piece, first));
        }
        Some(found)
    }

    /// Short sequences that do what an earlier one does at no higher cost, where shorter comes
    /// earlier and then the order of the moves decides. The first of the cheapest answers has none:
    /// Taylor and Korf, *Pruning duplicate nodes in depth-first search*.
    pub(super) fn needless(&self, costs: &[u32]) -> Vec<Vec<usize>> {
        let identity: Permutation = (0..self.degree as u32).collect();
        let mut cheapest = HashMap::from([(identity.clone(), 0)]);
        let (mut layer, mut needless) = (vec![(Vec::new(), identity, 0)], Vec::new());
        let mut sequences = 0;
        while !layer.is_empty() {
            sequences += layer.len() * self.moves.len();
            if sequences > MOST_SEQUENCES || sequences * self.degree > MOST_WORK {
                break;
            }
            let kept: HashSet<Vec<usize>> = layer.iter().map(|it| it.0.clone()).collect();
            let mut found = Vec::new();
            for (sequence, product, cost) in std::mem::take(&mut layer) {
                for (last, permutation) in self.moves.iter().enumerate() {
                    let longer = [&sequence[..], &[last]].concat();
                    if !kept.contains(&longer[1..]) {
                        continue;
                    }
                    let (product, cost) =
                        (then(&product, permutation), cost + u64::from(costs[last]));
                    if cheapest.get(&product).is_some_and(|&least| least <= cost) {
                        found.push(longer);
                    } else {
                        cheapest.insert(product.clone(), cost);
                        layer.push((longer, product, cost));
                    }
                }
            }
            if found.len() > MOST_NEEDLESS && found[0].len() > 2
                || found.first().is_some_and(|it| it.len() > 8)
            {
                break;
            }
            needless.extend(found);
        }
        needless
    }
}
