//! The baseline for cliques: branch and bound, where a greedy colouring gives the bound, after
//! Tomita and Seki, *An efficient branch-and-bound algorithm for finding a maximum clique*.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::Clique;
use crate::puzzles::graphs::{Graph, greedy};
use puzzlesat::Options;
use puzzlesat::capability::{Algorithm, Halt, Observer};

pub(in crate::puzzles::graphs) fn search(
    clique: &Clique,
    _: Algorithm,
    bound: Option<u32>,
    _: &Options,
    observer: &dyn Observer,
) -> Result<(), Halt> {
    let (graph, ranked) = (&clique.graph, &clique.survey().ranked);
    let rank = greedy::ranks(ranked);
    let mut search = Search {
        graph,
        observer,
        wanted: (bound.unwrap_or(0) as usize).max(graph.order().min(1)),
        members: Vec::new(),
        vertices: Vec::new(),
        adjacent: Vec::new(),
    };
    search.note_members()?;
    for &root in ranked {
        let denser = graph.around(root).filter(|&other| rank[other] < rank[root]);
        let vertices = denser.sorted_by_key(|&other| rank[other]).collect_vec();
        let row = |&vertex: &usize| {
            let mut row = FixedBitSet::with_capacity(vertices.len());
            row.extend(vertices.iter().positions(|&other| graph.are_adjacent(vertex, other)));
            row
        };
        if vertices.len() + 1 >= search.wanted {
            search.adjacent = vertices.iter().map(row).collect();
            let all = (0..vertices.len()).collect();
            (search.vertices, search.members) = (vertices, vec![root]);
            search.extend(all)?;
        }
    }
    observer.refuted(search.wanted as u32);
    Ok(())
}

struct Search<'a> {
    graph: &'a Graph,
    observer: &'a dyn Observer,
    /// The size of the smallest clique that is still of interest.
    wanted: usize,
    members: Vec<usize>,
    /// The vertices of the present neighbourhood, and their adjacency by place in that list.
    vertices: Vec<usize>,
    adjacent: Vec<FixedBitSet>,
}

impl Search<'_> {
    fn extend(&mut self, mut candidates: FixedBitSet) -> Result<(), Halt> {
        self.observer.visit(self.vertices.len().pow(2) / 8)?;
        if candidates.is_clear() {
            return self.note_members();
        }
        for (place, colour) in self.coloured(&candidates).into_iter().rev() {
            if self.members.len() + colour < self.wanted {
                break;
            }
            let mut remaining = candidates.clone();
            remaining.intersect_with(&self.adjacent[place]);
            self.members.push(self.vertices[place]);
            self.extend(remaining)?;
            self.members.pop();
            candidates.remove(place);
        }
        Ok(())
    }

    /// The candidates by colour, from 1. A clique among the first ones is no larger than the last's colour.
    fn coloured(&self, candidates: &FixedBitSet) -> Vec<(usize, usize)> {
        let (mut coloured, mut left, mut colour) = (Vec::new(), candidates.clone(), 0);
        let mut free = left.clone();
        while !left.is_clear() {
            colour += 1;
            free.clone_from(&left);
            while let Some(place) = free.minimum() {
                left.remove(place);
                free.remove(place);
                free.difference_with(&self.adjacent[place]);
                coloured.push((place, colour));
            }
        }
        coloured
    }

    fn note_members(&mut self) -> Result<(), Halt> {
        if self.members.len() < self.wanted {
            return Ok(());
        }
        self.wanted = self.members.len() + 1;
        let labels = self.members.iter().map(|&member| self.graph.label_in_json(member));
        self.observer.found(&serde_json::Value::from_iter(labels).to_string())
    }
}
