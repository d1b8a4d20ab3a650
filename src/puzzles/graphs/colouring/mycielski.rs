//! A lower bound beyond the largest clique, from Mycielski's construction, as Hebrard and
//! Katsirelos use it in *Constraint and satisfiability reasoning for graph coloring*.
//!
//! Take a vertex, the apex, and a part of the graph in which each vertex has a shadow: a neighbour
//! of the apex that is adjacent to all its neighbours in that part. Whatever has the apex's colour
//! in the part could have its shadow's, so the graph needs a colour more than the part does.

use std::collections::HashMap;

use itertools::Itertools;

use crate::puzzles::graphs::{Graph, greedy};

const MOST_VERTICES: usize = 10_000;
/// Mycielski's graphs double with each.
const MOST_LAYERS: usize = 14;

/// Ever smaller parts, and a clique in the last.
#[derive(Clone, Default)]
pub(super) struct Tower {
    /// An apex, and the shadow of each vertex in the next part.
    layers: Vec<(usize, HashMap<usize, usize>)>,
    clique: Vec<usize>,
}

impl Tower {
    pub(super) fn of_clique(clique: &[usize]) -> Self {
        Self { layers: Vec::new(), clique: clique.to_vec() }
    }

    pub(super) fn colours(&self) -> usize {
        self.layers.len() + self.clique.len()
    }

    pub(super) fn has_layers(&self) -> bool {
        !self.layers.is_empty()
    }

    /// This one, or a higher one in which each apex has the most neighbours in its part.
    pub(super) fn or_higher(mut self, graph: &Graph) -> Self {
        let mut is_in = vec![graph.order() <= MOST_VERTICES; graph.order()];
        let mut layers = Vec::new();
        while layers.len() < MOST_LAYERS {
            let inside = |vertex| graph.around(vertex).filter(|&it| is_in[it]);
            let part = is_in.iter().positions(|&it| it).collect_vec();
            let Some(&apex) = part.iter().max_by_key(|&&it| inside(it).count()) else { break };
            let is_apart =
                |vertex| is_in[vertex] && vertex != apex && !graph.are_adjacent(apex, vertex);
            let with_shadow = |vertex: usize| {
                let around = graph.around(vertex).filter(|&it| is_apart(it)).collect_vec();
                let suits =
                    |&shadow: &usize| around.iter().all(|&it| graph.are_adjacent(shadow, it));
                Some((vertex, inside(apex).find(suits)?))
            };
            let apart = part.iter().copied().filter(|&it| is_apart(it));
            let shadows: HashMap<usize, usize> = apart.filter_map(with_shadow).collect();
            is_in = (0..graph.order()).map(|vertex| shadows.contains_key(&vertex)).collect();
            layers.push((apex, shadows));
            let edges = graph.edges().filter(|ends| ends.iter().all(|&it| is_in[it]));
            let part = Graph::new(graph.order(), edges);
            let clique = greedy::cliques(&part, &is_in.iter().positions(|&it| it).collect_vec());
            if layers.len() + clique[0].len() > self.colours() {
                self = Self { layers: layers.clone(), clique: clique[0].clone() };
            }
        }
        self
    }

    /// Checks it against the edges, from the clique outwards.
    pub(super) fn holds_in(&self, graph: &Graph) -> bool {
        let is_clique =
            self.clique.iter().array_combinations().all(|[&a, &b]| graph.are_adjacent(a, b));
        let mut used = self.clique.clone();
        is_clique
            && self.layers.iter().rev().all(|(apex, shadows)| {
                let is_mirrored = |[from, to]: [usize; 2]| {
                    !shadows.contains_key(&to)
                        || shadows.get(&from).is_none_or(|&it| graph.are_adjacent(it, to))
                };
                let holds = used.iter().all(|vertex| shadows.contains_key(vertex))
                    && shadows.values().all(|&shadow| graph.are_adjacent(*apex, shadow))
                    && graph.edges().all(|[a, b]| is_mirrored([a, b]) && is_mirrored([b, a]));
                used = shadows.iter().flat_map(|(&it, &shadow)| [it, shadow]).collect();
                used.push(*apex);
                holds
            })
    }
}
