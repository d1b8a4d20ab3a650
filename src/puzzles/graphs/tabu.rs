//! Local search for colourings and cliques. It proves nothing by itself, but each of the two
//! bounds the other's optimum.
//!
//! Effort is counted in table entries and not in time, so that every run gives the same answer.

use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Graph;
use puzzlesat::Stop;

/// The name that a report gives to whatever finds these answers.
pub(super) const NAME: &str = "tabu-search";
/// Of vertices times colours.
const LARGEST_TABLE: usize = 50_000_000;

/// The first attempts take a few tenths of a second at most, and every second one doubles that.
pub(super) fn effort(graph: &Graph, attempt: usize) -> usize {
    let ends: usize = graph.neighbours.iter().map(Vec::len).sum();
    (200 * ends).clamp(1, 60_000_000) << (attempt / 2)
}

pub(super) struct Tabu<'a> {
    graph: &'a Graph,
    effort_left: usize,
    /// Attempts take turns at the two kinds of search for a colouring.
    weighs: bool,
    random: ChaCha8Rng,
    stop: &'a Stop,
}

/// Keeps the best of some moves, and chooses evenly among equals.
struct Choice<T> {
    chosen: Option<T>,
    price: i64,
    ties: usize,
}

impl<T> Choice<T> {
    fn up_to(price: i64) -> Self {
        Self { chosen: None, price, ties: 0 }
    }

    fn consider(&mut self, candidate: T, price: i64, random: &mut ChaCha8Rng) {
        self.ties = if price < self.price { 1 } else { self.ties + 1 };
        self.price = price;
        if self.ties == 1 || random.random_range(0..self.ties) == 0 {
            self.chosen = Some(candidate);
        }
    }
}

impl<'a> Tabu<'a> {
    pub(super) fn new(graph: &'a Graph, attempt: usize, stop: &'a Stop) -> Self {
        let random = ChaCha8Rng::seed_from_u64(attempt as u64);
        Self { graph, effort_left: effort(graph, attempt), weighs: attempt % 2 == 1, random, stop }
    }

    fn spend(&mut self, effort: usize) {
        self.effort_left = self.effort_left.saturating_sub(effort + 10);
    }

    fn goes_on(&self, step: u32) -> bool {
        self.effort_left > 0 && step < u32::MAX / 2 && (step % 256 != 1 || !self.stop.is_stopped())
    }

    /// Takes away one colour after another, but leaves the `fewest`. Colours count from 1.
    pub(super) fn recolour(&mut self, colours: &mut Vec<usize>, fewest: usize) {
        while let Some(&count) = colours.iter().max().filter(|&&count| count > fewest.max(1))
            && count * colours.len() <= LARGEST_TABLE
            && let Some(better) = self.without_a_colour(colours, count)
        {
            *colours = better;
        }
    }

    /// A vertex without a colour takes one from its neighbours, which may not have it back for a
    /// while: Blöchliger and Zufferey, *A graph coloring heuristic using partial solutions and a
    /// reactive tabu scheme*. That suits random graphs. In those with structure a few vertices are
    /// the trouble, and it pays to weigh each by how long it has gone without.
    fn without_a_colour(&mut self, old: &[usize], count: usize) -> Option<Vec<usize>> {
        let (graph, kept, sizes) = (self.graph, count - 1, old.iter().counts());
        let weighs = self.weighs;
        let rarest = (1..=count).min_by_key(|colour| sizes.get(colour))?;
        let renamed = |&it: &usize| if it == rarest { 0 } else { it - usize::from(it > rarest) };
        let mut colours = old.iter().map(renamed).collect_vec();
        let at = |vertex: usize, colour: usize| vertex * kept + colour - 1;
        // What a vertex's neighbours of each colour weigh, and until when it may not have that colour.
        let mut in_the_way = vec![0i32; graph.order() * kept];
        let (mut barred, mut weights) = (vec![0u32; in_the_way.len()], vec![1i32; graph.order()]);
        let shift = |in_the_way: &mut [i32], vertex: usize, colour: usize, weight: i32| {
            graph.around(vertex).for_each(|other| in_the_way[at(other, colour)] += weight);
            graph.neighbours[vertex].len()
        };
        for (vertex, &colour) in colours.iter().enumerate().filter(|&(_, &colour)| colour > 0) {
            self.spend(shift(&mut in_the_way, vertex, colour, 1));
        }
        let mut bare = colours.iter().positions(|&colour| colour == 0).collect_vec();
        let (mut step, mut record) = (0, bare.len() as i64);
        while !bare.is_empty() {
            step += 1;
            self.goes_on(step).then_some(())?;
            self.spend(bare.len() * kept);
            let mut choice = Choice::up_to(i64::MAX);
            let sets_a_record = |price| !weighs && bare.len() as i64 + price < record;
            for (place, &vertex) in bare.iter().enumerate() {
                let (row, own) = (at(vertex, 1)..at(vertex + 1, 1), i64::from(weights[vertex]));
                for (index, &weight) in in_the_way[row.clone()].iter().enumerate() {
                    let price = i64::from(weight) - own;
                    if price <= choice.price
                        && (barred[row.start + index] < step || sets_a_record(price))
                    {
                        choice.consider((place, index + 1), price, &mut self.random);
                    }
                }
            }
            let Some((place, colour)) = choice.chosen else { continue };
            let vertex = bare.swap_remove(place);
            colours[vertex] = colour;
            self.spend(shift(&mut in_the_way, vertex, colour, weights[vertex]));
            let evicted = bare.len();
            bare.extend(graph.around(vertex).filter(|&other| colours[other] == colour));
            // No one tenure suits every graph, so it goes round in phases.
            let tenure = match weighs {
                true => self.random.random_range(1..4),
                false => {
                    bare.len() as u32 * 3 / 5
                        + self.random.random_range(0..10)
                        + step / 5000 % 4 * 5
                }
            };
            for &other in &bare[evicted..] {
                (colours[other], barred[at(other, colour)]) = (0, step + tenure);
                self.spend(shift(&mut in_the_way, other, colour, -weights[other]));
            }
            if weighs && choice.price >= 0 && !bare.is_empty() {
                weights[bare[self.random.random_range(0..bare.len())]] += 1;
            }
            record = record.min(bare.len() as i64);
        }
        Some(colours)
    }

    /// The largest clique that it comes upon by adding a vertex, or else swapping one. Now and then
    /// one of the `starts` forces its way in. It ends early at the size of `most`.
    pub(super) fn clique(&mut self, starts: &[usize], most: usize) -> Vec<usize> {
        let graph = self.graph;
        let (mut members, mut best) = (Vec::new(), Vec::new());
        // How many members each vertex is adjacent to, and until when it may not join.
        let (mut links, mut barred) = (vec![0usize; graph.order()], vec![0; graph.order()]);
        for step in 1.. {
            if best.len() >= most || starts.is_empty() || !self.goes_on(step) {
                break;
            }
            let mut choice = Choice::up_to(1);
            if !members.is_empty() && !(step as usize).is_multiple_of(4 * best.len() + 10) {
                let member: usize = members[self.random.random_range(0..members.len())];
                self.spend(graph.neighbours[member].len());
                for vertex in graph.around(member) {
                    let strangers = (members.len() - links[vertex]) as i64;
                    if strangers <= choice.price && barred[vertex] < step {
                        choice.consider(vertex, strangers, &mut self.random);
                    }
                }
            }
            let vertex = choice.chosen.unwrap_or(starts[self.random.random_range(0..starts.len())]);
            for other in members.extract_if(.., |&mut other| !graph.are_adjacent(vertex, other)) {
                barred[other] = step + 7 + self.random.random_range(0..=choice.ties as u32);
                graph.around(other).for_each(|it| links[it] -= 1);
                self.spend(graph.neighbours[other].len());
            }
            members.push(vertex);
            barred[vertex] = u32::MAX;
            graph.around(vertex).for_each(|it| links[it] += 1);
            self.spend(graph.neighbours[vertex].len() + members.len());
            if members.len() > best.len() {
                best.clone_from(&members);
            }
        }
        best.into_iter().sorted().collect()
    }
}
