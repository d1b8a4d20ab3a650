//! Where the player can walk, as a circuit without cycles.
//!
//! Cells are eliminated one by one, each linking its remaining neighbours if it is free, and
//! reach is then read off in reverse: Gaussian elimination over and and or. Once the boxes are
//! placed, unit propagation alone finds every cell that is cut off, which a path or a spanning
//! tree leaves to search. A level is a narrow graph, so few links are added.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::Level;
use crate::cnf::{Lit, Rule};

pub(super) struct Circuit {
    /// In the order of elimination.
    nodes: Vec<Node>,
    /// For each cell of the floor, its node.
    node_of: BTreeMap<usize, usize>,
}

/// A cell that a box can be on, or a whole area that none can.
struct Node {
    cells: Vec<usize>,
    /// The later nodes that it is linked to when its turn comes, and whether directly.
    later: Vec<(usize, bool)>,
}

impl Circuit {
    pub(super) fn new(level: &Level, can_hold_box: impl Fn(usize) -> bool) -> Self {
        let (single, free): (Vec<usize>, Vec<usize>) =
            level.floor.iter().partition(|&&cell| can_hold_box(cell));
        let mut area_of: BTreeMap<usize, usize> = single.iter().map(|&cell| (cell, cell)).collect();
        for cell in free {
            if !area_of.contains_key(&cell) {
                area_of.extend(
                    level.flood(cell, &single).into_iter().map(|(member, _)| (member, cell)),
                );
            }
        }
        let mut links: BTreeMap<usize, BTreeSet<usize>> = BTreeMap::new();
        for (&cell, &area) in &area_of {
            links.entry(area).or_default().extend(
                level
                    .neighbours(cell)
                    .map(|(_, next)| area_of[&next])
                    .filter(|&other| other != area),
            );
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
        let mut members = area_of.iter().map(|(&cell, &area)| (area, cell)).into_group_map();
        let node = |(area, others): &(usize, BTreeSet<usize>)| Node {
            cells: members.remove(area).unwrap_or_default(),
            later: others
                .iter()
                .map(|other| (number[other], direct[area].contains(other)))
                .sorted()
                .collect(),
        };
        Self {
            nodes: order.iter().map(node).collect(),
            node_of: area_of.iter().map(|(&cell, area)| (cell, number[area])).collect(),
        }
    }

    /// About how many clauses one use of it takes.
    pub(super) fn size(&self) -> usize {
        self.nodes.iter().map(|node| 2 * (node.later.len() + 2).pow(2)).sum()
    }

    /// For each cell of the floor, a literal that can hold only if the player can walk there.
    pub(super) fn reach(
        &self,
        rule: &mut Rule,
        is_free: impl Fn(usize) -> Lit,
        has_player: impl Fn(usize) -> Lit,
    ) -> BTreeMap<usize, Lit> {
        let free = self.nodes.iter().map(|node| is_free(node.cells[0])).collect_vec();
        // The ways to each node from the player, and between two nodes, through earlier nodes only.
        let mut ways_to = self
            .nodes
            .iter()
            .map(|node| node.cells.iter().map(|&cell| vec![has_player(cell)]).collect_vec())
            .collect_vec();
        let mut ways_between: BTreeMap<[usize; 2], Vec<Vec<Lit>>> = BTreeMap::new();
        let mut eliminated = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            let from_earlier = rule.only_if_any(std::mem::take(&mut ways_to[index]));
            let mut link = |&(other, is_direct): &(usize, bool)| {
                let ways = ways_between.remove(&[index, other]).unwrap_or_default();
                (other, if is_direct { Lit::TRUE } else { rule.only_if_any(ways) })
            };
            let links = node.later.iter().map(&mut link).collect_vec();
            for &(other, link) in &links {
                ways_to[other].push(vec![from_earlier, free[index], link]);
            }
            for [&(first, to_first), &(second, to_second)] in links.iter().array_combinations() {
                ways_between.entry([first, second]).or_default().push(vec![
                    to_first,
                    free[index],
                    to_second,
                ]);
            }
            eliminated.push((from_earlier, links));
        }
        let mut reached = vec![Lit::FALSE; self.nodes.len()];
        for (index, (from_earlier, links)) in eliminated.into_iter().enumerate().rev() {
            let from_later = links.into_iter().map(|(other, link)| vec![link, reached[other]]);
            let arrives = rule.only_if_any(from_later.chain([vec![from_earlier]]));
            reached[index] = rule.only_if_any([vec![arrives, free[index]]]);
        }
        self.node_of.iter().map(|(&cell, &node)| (cell, reached[node])).collect()
    }
}
