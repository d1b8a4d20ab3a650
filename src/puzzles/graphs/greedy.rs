//! Quick cliques and colourings. They set bounds and shape formulas, and a report says when one
//! of them is the answer or the proof.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashSet};

use itertools::Itertools;

use super::Graph;

/// Cliques are grown until about this many adjacency tests have been made.
const CLIQUE_EFFORT: usize = 1_000_000;

/// The vertices in the order in which removing one of least degree takes them, each with its
/// degree at that time.
pub(super) fn degeneracy_order(graph: &Graph) -> Vec<(usize, usize)> {
    let mut degrees = graph.neighbours.iter().map(Vec::len).collect_vec();
    let mut left: BTreeSet<(usize, usize)> = degrees.iter().copied().zip(0..).collect();
    let mut order = Vec::new();
    while let Some((degree, vertex)) = left.pop_first() {
        order.push((vertex, degree));
        for other in graph.around(vertex) {
            if left.remove(&(degrees[other], other)) {
                degrees[other] -= 1;
                left.insert((degrees[other], other));
            }
        }
    }
    order
}

/// The largest of the cliques that grow from each edge, greedily in the order of `ranked`.
pub(super) fn cliques(graph: &Graph, ranked: &[usize]) -> Vec<Vec<usize>> {
    let mut rank = vec![0; graph.order()];
    ranked.iter().enumerate().for_each(|(place, &vertex)| rank[vertex] = place);
    let (mut best, mut effort) = (vec![ranked.iter().copied().take(1).collect_vec()], 0);
    let by_rank = |start: usize| {
        graph.around(start).sorted_by_key(|&other| Reverse(rank[other])).collect_vec()
    };
    let neighbours = (0..graph.order()).map(by_rank).collect_vec();
    // Every vertex gets its first edge before any gets a second.
    let mut starts = ranked.to_vec();
    for round in 0.. {
        starts.retain(|&start| {
            neighbours[start].len() > round && neighbours[start].len() + 1 >= best[0].len()
        });
        for &start in &starts {
            let (mut members, mut candidates) = (vec![start], neighbours[start].clone());
            let second = candidates.remove(candidates.len() - 1 - round);
            candidates.push(second);
            while let Some(next) = candidates.pop().filter(|_| effort < CLIQUE_EFFORT) {
                effort += candidates.len() + 1;
                candidates.retain(|&other| graph.are_adjacent(next, other));
                members.push(next);
            }
            if members.len() > best[0].len() {
                best.clear();
            }
            if best.first().is_none_or(|known| known.len() == members.len()) {
                best.push(members.into_iter().sorted().collect());
            }
        }
        if starts.is_empty() || effort >= CLIQUE_EFFORT {
            break;
        }
    }
    best
}

/// Each vertex's place in the list.
pub(super) fn ranks(ranked: &[usize]) -> Vec<usize> {
    (0..ranked.len()).sorted_by_key(|&place| ranked[place]).collect()
}

/// Puts each vertex into the first class in which it has no neighbour.
pub(super) fn classes(graph: &Graph, vertices: &[usize]) -> Vec<Vec<usize>> {
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for &vertex in vertices {
        match classes
            .iter_mut()
            .find(|class| class.iter().all(|&other| !graph.are_adjacent(vertex, other)))
        {
            Some(class) => class.push(vertex),
            None => classes.push(vec![vertex]),
        }
    }
    classes
}

/// Gives each of these vertices in turn the least colour, from 1, that no neighbour has.
pub(super) fn extend_colouring(
    graph: &Graph,
    colours: &mut [usize],
    vertices: impl Iterator<Item = usize>,
) {
    for vertex in vertices {
        let taken: HashSet<usize> = graph.around(vertex).map(|other| colours[other]).collect();
        colours[vertex] =
            (1..).find(|colour| !taken.contains(colour)).expect("some colour is free");
    }
}
