//! Reachability in a graph whose vertices may be closed, as a circuit without cycles.
//!
//! Vertices are eliminated one by one, each linking its remaining neighbours if it is open, and
//! reach is then read off in reverse: Gaussian elimination over and and or. Once the closed vertices
//! are known, unit propagation alone finds all that are cut off, which a path or a spanning tree
//! leaves to search.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use pathfinding::prelude::bfs_reach;

use crate::cnf::{Lit, Literals, Rule};

/// The roles of the helpers. A vertex is named by the literal that says that it is open.
const APPROACHED: (&str, &str) =
    ("approached", "It can be true only if an open path leads from a source up to this vertex.");
const LINKED: (&str, &str) =
    ("linked", "It can be true only if an open path lies between these two vertices.");
const REACHED: (&str, &str) = (
    "reached",
    "It can be true only if this vertex is open, and an open path leads to it from a source.",
);

/// An undirected graph that is prepared for [`Rule::reachable`], and can serve many steps.
///
/// The clauses grow with the square of the graph's treewidth, so it suits grids and mazes.
pub struct Network {
    /// In the order of elimination.
    nodes: Vec<Node>,
    /// By vertex.
    node_of: BTreeMap<usize, usize>,
}

/// A vertex that may be closed, or a whole area that is always open.
struct Node {
    vertices: Vec<usize>,
    /// The later nodes that it is linked to when its turn comes, and whether directly.
    later: Vec<(usize, bool)>,
}

impl Network {
    /// Each of the `vertices` must be a neighbour of its `neighbours`. Those that cannot be closed
    /// are merged into areas, which saves clauses.
    pub fn new<I: IntoIterator<Item = usize>>(
        vertices: impl IntoIterator<Item = usize>,
        neighbours: impl Fn(usize) -> I,
        can_be_closed: impl Fn(usize) -> bool,
    ) -> Self {
        let mut area_of = BTreeMap::new();
        for vertex in vertices {
            let open_beside = |&from: &usize| {
                let (beside, can_be_closed) = (neighbours(from).into_iter(), &can_be_closed);
                beside.filter(move |&to| !can_be_closed(from) && !can_be_closed(to))
            };
            if !area_of.contains_key(&vertex) {
                area_of.extend(bfs_reach(vertex, open_beside).map(|member| (member, vertex)));
            }
        }
        let mut links: BTreeMap<usize, BTreeSet<usize>> = BTreeMap::new();
        for (&vertex, &area) in &area_of {
            let others = neighbours(vertex).into_iter().map(|next| area_of[&next]);
            links.entry(area).or_default().extend(others.filter(|&other| other != area));
        }
        let direct = links.clone();
        let mut order = Vec::new();
        while let Some(area) =
            links.iter().min_by_key(|(_, others)| others.len()).map(|(&area, _)| area)
        {
            let others = links.remove(&area).unwrap_or_default();
            for other in &others {
                links.entry(*other).and_modify(|own| {
                    *own = own
                        .union(&others)
                        .copied()
                        .filter(|next| next != other && *next != area)
                        .collect()
                });
            }
            order.push((area, others));
        }
        let number: BTreeMap<usize, usize> = order.iter().map(|(area, _)| *area).zip(0..).collect();
        let mut members = area_of.iter().map(|(&vertex, &area)| (area, vertex)).into_group_map();
        let node = |(area, others): &(usize, BTreeSet<usize>)| Node {
            vertices: members.remove(area).unwrap_or_default(),
            later: others
                .iter()
                .map(|other| (number[other], direct[area].contains(other)))
                .sorted()
                .collect(),
        };
        Self {
            nodes: order.iter().map(node).collect(),
            node_of: area_of.iter().map(|(&vertex, area)| (vertex, number[area])).collect(),
        }
    }

    /// About how many clauses one use of it takes.
    pub fn clauses(&self) -> usize {
        self.nodes.iter().map(|node| 2 * (node.later.len() + 2).pow(2)).sum()
    }
}

impl Rule<'_> {
    /// The vertices whose literals are true are connected, or there are none. The vertices are
    /// numbered from 0 in the order of `is_chosen`, and the `edges` are undirected.
    pub fn connected<K>(
        &mut self,
        is_chosen: impl Literals<K>,
        edges: impl IntoIterator<Item = [usize; 2]>,
    ) {
        let is_chosen = &*is_chosen.listed();
        let mut neighbours = vec![Vec::new(); is_chosen.len()];
        for [from, to] in edges {
            neighbours[from].push(to);
            neighbours[to].push(from);
        }
        let beside = |vertex: usize| neighbours[vertex].iter().copied();
        let network = Network::new(0..is_chosen.len(), beside, |it| is_chosen[it] != Lit::TRUE);
        // The first chosen vertex is the source, so the solver has none to guess.
        let mut none_before = vec![Lit::TRUE];
        for (vertex, &chosen) in is_chosen.iter().enumerate().dropping_back(1) {
            none_before.push(self.and([none_before[vertex], !chosen]));
        }
        let is_first = (0..is_chosen.len()).map(|it| self.and([none_before[it], is_chosen[it]]));
        let is_first = is_first.collect_vec();
        for (vertex, reached) in self.reachable(&network, |it| is_chosen[it], |it| is_first[it]) {
            self.implies([is_chosen[vertex]], [reached]);
        }
    }

    /// For each vertex, a literal that can hold only if a path of open vertices leads to it from a
    /// source. It may be false without cause, so require it, and do not negate it.
    pub fn reachable(
        &mut self,
        network: &Network,
        is_open: impl Fn(usize) -> Lit,
        is_source: impl Fn(usize) -> Lit,
    ) -> BTreeMap<usize, Lit> {
        let Network { nodes, node_of } = network;
        let open = nodes.iter().map(|node| is_open(node.vertices[0])).collect_vec();
        // The ways to each node from a source, and between two nodes, through earlier nodes only.
        // A way is up to three conditions, filled up with `TRUE`.
        let from_source = |&vertex: &usize| [is_source(vertex), Lit::TRUE, Lit::TRUE];
        let mut ways_to = nodes
            .iter()
            .map(|node| node.vertices.iter().map(from_source).collect_vec())
            .collect_vec();
        let mut ways_on = vec![Vec::<(usize, [Lit; 3])>::new(); nodes.len()];
        let mut eliminated = Vec::new();
        for (index, node) in nodes.iter().enumerate() {
            let ways = std::mem::take(&mut ways_to[index]);
            let from_earlier = self.only_if_any_as(Some(&[open[index]]), APPROACHED, ways);
            let mut onward = std::mem::take(&mut ways_on[index]);
            onward.sort_by_key(|&(to, _)| to);
            let mut link = |&(other, is_direct): &(usize, bool)| {
                let ways = onward[onward.partition_point(|way| way.0 < other)..].iter();
                let ways = ways.map_while(|&(to, way)| (to == other).then_some(way));
                let ends = [open[index], open[other]];
                let link = (!is_direct).then(|| self.only_if_any_as(Some(&ends), LINKED, ways));
                (other, link.unwrap_or(Lit::TRUE))
            };
            let links = node.later.iter().map(&mut link).collect_vec();
            for (place, &(first, to_first)) in links.iter().enumerate() {
                ways_to[first].push([from_earlier, open[index], to_first]);
                for &(second, to_second) in &links[place + 1..] {
                    ways_on[first].push((second, [to_first, open[index], to_second]));
                }
            }
            eliminated.push((from_earlier, links));
        }
        let mut reached = vec![Lit::FALSE; nodes.len()];
        for (index, (from_earlier, links)) in eliminated.into_iter().enumerate().rev() {
            let from_later = links.into_iter().map(|(other, link)| [link, reached[other]]);
            let ways = from_later.chain([[from_earlier, Lit::TRUE]]);
            let of = Some(&open[index..=index]);
            let arrives = self.only_if_any_as(of, APPROACHED, ways);
            reached[index] = self.only_if_any_as(of, REACHED, [[arrives, open[index]]]);
        }
        node_of.iter().map(|(&vertex, &node)| (vertex, reached[node])).collect()
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::cnf::Propagator;
    use crate::cnf::testing::build;

    /// By merging the groups at the ends of each edge, until nothing changes.
    fn is_connected(chosen: &[bool], edges: &[[usize; 2]]) -> bool {
        let mut groups = (0..chosen.len()).collect_vec();
        for (_, &[from, to]) in itertools::iproduct!(chosen, edges) {
            if chosen[from] && chosen[to] {
                let least = groups[from].min(groups[to]);
                (groups[from], groups[to]) = (least, least);
            }
        }
        (0..chosen.len()).filter(|&it| chosen[it]).map(|it| groups[it]).all_equal()
    }

    /// Propagation refutes each choice that falls apart, and leaves a model of each other one.
    #[test]
    fn propagation_decides_connectivity_on_random_graphs() {
        let (mut random, mut verdicts) = (rand_chacha::ChaCha8Rng::seed_from_u64(1), [0, 0]);
        for order in (1..=7).cycle().take(42) {
            let pairs = (0..order).array_combinations();
            let edges: Vec<[usize; 2]> = pairs.filter(|_| random.random_bool(0.45)).collect();
            let cnf = build(order, |rule, chosen| rule.connected(chosen, edges.clone()));
            let mut propagator = Propagator::new(&cnf).ok().unwrap();
            for bits in 0..1 << order {
                let chosen = (0..order).map(|it| bits >> it & 1 == 1).collect_vec();
                let assumed = (1..).zip(&chosen).map(|(it, &is)| if is { it } else { -it });
                let mut has_model = false;
                propagator.supposing(&assumed.collect_vec(), |values| {
                    let holds = |&it: &i32| values.holds(it) || (it > 0 && !values.holds(-it));
                    has_model = cnf.clauses().all(|clause| clause.iter().any(holds));
                    assert!(has_model, "{edges:?} {chosen:?}");
                });
                assert_eq!(has_model, is_connected(&chosen, &edges), "{edges:?} {chosen:?}");
                verdicts[usize::from(has_model)] += 1;
            }
        }
        assert!(verdicts.iter().all(|&count| count > 300), "{verdicts:?}");
    }
}
