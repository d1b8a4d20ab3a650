//! How many moves a few pieces need on their own. No table has over half of the pieces, so to find
//! moves that suit all of them is the solver's work.

use itertools::Itertools;
use rand::SeedableRng;
use rand::seq::SliceRandom;

use super::place_after;
use crate::puzzles::moves::model::Model;
use puzzlesat::{Stop, tables};

/// So many times, all pieces are dealt out to tables of at most so many entries.
const ROUNDS: usize = 3;
const MOST_ENTRIES: usize = 40_000;
/// The entries of all tables, times the moves.
const MOST_WORK: usize = 20_000_000;

pub(in crate::puzzles::moves) struct Projection {
    pub(in crate::puzzles::moves) pieces: Vec<usize>,
    /// How many places each has.
    pub(in crate::puzzles::moves) sizes: Vec<usize>,
    /// By the pieces' places, as the digits of a number with the first piece's the highest.
    pub(in crate::puzzles::moves) distances: Vec<Option<u32>>,
}

impl Projection {
    /// The same ones every time.
    pub(in crate::puzzles::moves) fn choose(
        model: &Model,
        pieces: &[usize],
        moves: &[usize],
        stop: &Stop,
    ) -> Vec<Self> {
        let size = |piece: &usize| model.variables[*piece].values.len();
        let (mut pieces, mut random) = (pieces.to_vec(), rand_chacha::ChaCha8Rng::seed_from_u64(0));
        let mut sets: Vec<Vec<usize>> = Vec::new();
        for _ in 0..ROUNDS {
            let mut set = Vec::new();
            for &piece in pieces.iter().chain(&pieces[..1]) {
                let entries: usize = set.iter().chain([&piece]).map(size).product();
                if entries > MOST_ENTRIES || 2 * (set.len() + 1) > pieces.len() {
                    sets.push(std::mem::take(&mut set));
                }
                set.push(piece);
            }
            pieces.shuffle(&mut random);
        }
        let sets = sets.into_iter().map(|set| set.into_iter().sorted().dedup().collect_vec());
        let mut work = 0;
        let sets = sets.filter(|set| set.len() > 1).unique().take_while(|set| {
            work += moves.len() * set.iter().map(size).product::<usize>();
            work < MOST_WORK && !stop.is_stopped()
        });
        sets.map(|set| Self::new(model, set, moves)).collect()
    }

    fn new(model: &Model, pieces: Vec<usize>, moves: &[usize]) -> Self {
        let sizes = pieces.iter().map(|&it| model.variables[it].values.len()).collect_vec();
        let all_of = |places: &dyn Fn(usize, usize) -> Vec<usize>| {
            pieces.iter().zip(&sizes).fold(vec![0], |entries, (&piece, &size)| {
                let places = places(piece, size);
                entries
                    .iter()
                    .flat_map(|it| places.iter().map(move |place| it * size + place))
                    .collect()
            })
        };
        // For each move and entry, the entry that it leads from.
        let sources = moves.iter().map(|&number| {
            all_of(&|piece, size| {
                (0..size).sorted_by_key(|&place| place_after(model, number, piece, place)).collect()
            })
        });
        let sources = sources.collect_vec();
        let goals = all_of(&|piece, _| model.goals_of(piece).map(|(_, place)| place).collect());
        let before = |entry: usize| sources.iter().map(move |sources| sources[entry]);
        let distances = tables::distances(sizes.iter().product(), goals, before);
        Self { pieces, sizes, distances }
    }

    pub(in crate::puzzles::moves) fn distance(&self, position: &[usize]) -> Option<usize> {
        let digits = self.pieces.iter().zip(&self.sizes);
        let entry = digits.fold(0, |entry, (&piece, size)| entry * size + position[piece]);
        self.distances[entry].map(|distance| distance as usize)
    }
}
