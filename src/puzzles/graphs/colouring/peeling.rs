//! Takes away the vertices that are sure to find a colour once the rest have theirs.

use std::collections::VecDeque;

use itertools::Itertools;

use crate::puzzles::graphs::Graph;

/// In a larger graph the search for vertices that cover others could take minutes.
const MOST_TO_COMPARE: usize = 10_000;

pub(super) struct Peeling<'a> {
    graph: &'a Graph,
    /// Among the vertices that are kept.
    degrees: Vec<usize>,
    pub(super) is_kept: Vec<bool>,
    /// Taken in reverse, each vertex's least free colour is within the limit.
    pub(super) removed: Vec<usize>,
}

impl<'a> Peeling<'a> {
    pub(super) fn new(graph: &'a Graph) -> Self {
        let degrees = graph.neighbours.iter().map(Vec::len).collect();
        Self { graph, degrees, is_kept: vec![true; graph.order()], removed: Vec::new() }
    }

    /// Removes each vertex that `may_go` while it has fewer neighbours than `colours`, or is covered.
    /// The vertices that remain do not depend on the order, except for which of two twins stays.
    pub(super) fn peel(&mut self, colours: usize, may_go: impl Fn(usize, bool) -> bool) {
        let graph = self.graph;
        let mut is_waiting = self.is_kept.clone();
        let mut queue: VecDeque<usize> = is_waiting.iter().positions(|&it| it).collect();
        while let Some(vertex) = queue.pop_front() {
            is_waiting[vertex] = false;
            let is_sparse = self.degrees[vertex] < colours;
            if !(may_go(vertex, is_sparse) && (is_sparse || self.is_covered(vertex))) {
                continue;
            }
            self.is_kept[vertex] = false;
            self.removed.push(vertex);
            for other in graph.around(vertex).filter(|&other| self.is_kept[other]) {
                self.degrees[other] -= 1;
                if !std::mem::replace(&mut is_waiting[other], true) {
                    queue.push_back(other);
                }
            }
        }
    }

    /// Whether another vertex has all its neighbours, so that it can have that one's colour.
    fn is_covered(&self, vertex: usize) -> bool {
        let kept_around = |vertex| self.graph.around(vertex).filter(|&it| self.is_kept[it]);
        let covers = |other: usize| {
            other != vertex
                && self.degrees[other] >= self.degrees[vertex]
                && !self.graph.are_adjacent(vertex, other)
                && kept_around(vertex).all(|it| self.graph.are_adjacent(other, it))
        };
        !self.graph.is_small()
            && self.graph.order() <= MOST_TO_COMPARE
            && kept_around(vertex)
                .min_by_key(|&it| self.degrees[it])
                .is_some_and(|sparsest| kept_around(sparsest).any(covers))
    }
}
