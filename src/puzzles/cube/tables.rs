//! Look-up tables as clauses, which Chen left as an open question.
//!
//! Each coordinate's move table becomes implications. A distance table for a pair of coordinates
//! removes the turns that lead too far from solved for the steps that remain. No table covers a
//! whole leg: finding turns that suit all of them is the solver's work.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::choices::Choices;
use super::coordinate::{Coordinate, Value};
use super::{Position, Turn};
use puzzlesat::formula::{Axis, Builder, Lit};
use puzzlesat::tables;

pub(super) struct Tables {
    pub(super) turns: Vec<Turn>,
    coordinates: Vec<Coordinate>,
    pairs: Vec<Pair>,
}

/// How many turns two coordinates need together. A coordinate may be paired with itself.
struct Pair {
    members: [usize; 2],
    width: usize,
    distances: Vec<Option<u8>>,
}

impl Pair {
    fn explore(members: [usize; 2], coordinates: &[Coordinate]) -> Self {
        let [height, width] = members.map(|member| coordinates[member].size());
        let next = |state: usize| {
            let values = [state / width, state % width].map(|value| value as Value);
            successors(members, values, coordinates).map(move |values| index(values, width))
        };
        Self { members, width, distances: tables::distances(height * width, [0], next) }
    }

    fn distance(&self, values: [Value; 2]) -> usize {
        self.distances[index(values, self.width)].unwrap_or(u8::MAX).into()
    }
}

fn index([first, second]: [Value; 2], width: usize) -> usize {
    usize::from(first) * width + usize::from(second)
}

/// A pair's values after each turn, and then after an idle step.
fn successors(
    members: [usize; 2],
    values: [Value; 2],
    coordinates: &[Coordinate],
) -> impl Iterator<Item = [Value; 2]> {
    let [first, second] = [0, 1].map(|side| coordinates[members[side]].next(values[side]));
    first.iter().zip(second).map(|(&first, &second)| [first, second])
}

/// A value that a coordinate may have after some steps.
struct Node {
    holds: Lit,
    /// A bit for each turn, and last the idle step, that some pair allows from here.
    exits: u32,
}

fn exits_in(set: u32) -> impl Iterator<Item = usize> {
    let rest = std::iter::successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1)));
    rest.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

impl Tables {
    /// The coordinates must be of these turns, and each must be in some pair.
    pub(super) fn new(
        turns: Vec<Turn>,
        coordinates: Vec<Coordinate>,
        pairs: &[[usize; 2]],
    ) -> Self {
        let pairs = pairs.iter().map(|&members| Pair::explore(members, &coordinates)).collect();
        Self { turns, coordinates, pairs }
    }

    /// The coordinates' values, unless the tables know that so few steps cannot solve them.
    pub(super) fn values_within(&self, position: &Position, steps: usize) -> Option<Vec<Value>> {
        let values = self.coordinates.iter().map(|coordinate| coordinate.value_in(position));
        let values: Vec<Value> = values.collect::<Option<_>>()?;
        let is_near = |pair: &Pair| pair.distance(pair.members.map(|it| values[it])) <= steps;
        self.pairs.iter().all(is_near).then_some(values)
    }

    /// The first `steps` choices solve every coordinate.
    pub(super) fn constrain(
        &self,
        formula: &mut Builder,
        start: &Position,
        choices: &Choices,
        steps: usize,
    ) {
        let near = "From each arrangement, or pair of arrangements, a step makes one of the turns after which a table still allows number 0 in the steps left.";
        let follows =
            "From the starting arrangement, each turn leads to the next and an idle step keeps it.";
        let Some(first) = self.values_within(start, steps) else {
            return formula.rule("table-distances", near).clause([]);
        };
        // Solvers try true first, and so would take all the arrangements that they are free to.
        let meaning = "It is false for the number of the arrangement that the corners or edges, as named, have after this many steps. Number 0 is the leg's goal, and arrangements that are alike for that goal share a number.";
        let families = self.coordinates.iter().map(|it| {
            let axes = [("step", steps + 1), ("arrangement", it.size())];
            let axes = axes.map(|(name, count)| Axis::numbered(name, 0, count));
            formula.sparse_family(&format!("not_{}", it.name), meaning, axes)
        });
        let families = families.collect_vec();

        let known = |&value: &Value| BTreeMap::from([(value, Node { holds: Lit::TRUE, exits: 0 })]);
        let mut nodes = first.iter().map(known).collect_vec();
        let mut layers =
            self.pairs.iter().map(|pair| vec![pair.members.map(|it| first[it])]).collect_vec();
        for step in 0..steps {
            let turns = self.turns.iter().map(|&turn| choices.turn(step, turn));
            let options = turns.chain([choices.idle(step)]).collect_vec();
            let mut rule = formula.rule("table-distances", near);
            for (pair, layer) in self.pairs.iter().zip(&mut layers) {
                for values in std::mem::take(layer) {
                    let mut exits = 0;
                    for (exit, next) in
                        successors(pair.members, values, &self.coordinates).enumerate()
                    {
                        // No turn follows an idle step.
                        let left = if exit < self.turns.len() { steps - step - 1 } else { 0 };
                        if options[exit] != Lit::FALSE && pair.distance(next) <= left {
                            exits |= 1 << exit;
                            layer.push(next);
                        }
                    }
                    let both = [0, 1].map(|side| {
                        let node = nodes[pair.members[side]].get_mut(&values[side]);
                        let node = node.expect("an exit of the step before leads here");
                        node.exits |= exits;
                        node.holds
                    });
                    rule.implies(both, exits_in(exits).map(|exit| options[exit]));
                }
                layer.sort_unstable();
                layer.dedup();
            }
            for (coordinate, nodes, variable) in
                itertools::izip!(&self.coordinates, &mut nodes, &families)
            {
                for (value, Node { holds, exits }) in std::mem::take(nodes) {
                    for exit in exits_in(exits) {
                        let next = coordinate.next(value)[exit];
                        let node = nodes.entry(next).or_insert_with(|| Node {
                            holds: !variable(formula, [step + 1, next.into()]),
                            exits: 0,
                        });
                        let mut rule = formula.rule("table-turns", follows);
                        rule.implies([holds, options[exit]], [node.holds]);
                    }
                }
            }
        }
    }

    #[cfg(test)]
    pub(super) fn sizes(&self) -> Vec<usize> {
        self.coordinates.iter().map(Coordinate::size).collect()
    }
}
