//! A move that can come about, with what the mutexes tell of it.

use itertools::Itertools;

use super::reach::Reach;
use crate::puzzles::moves::model::{Effect, Fact, Model};

pub(in crate::puzzles::moves) struct Action {
    /// Its place among the model's moves.
    pub(in crate::puzzles::moves) number: usize,
    pub(in crate::puzzles::moves) cost: u32,
    /// Its conditions, and any value that they leave to a variable that it changes.
    pub(in crate::puzzles::moves) known: Vec<Fact>,
    pub(in crate::puzzles::moves) changes: Vec<Change>,
    /// The variables that it does not change, but that bear on whether it can be made or what it does.
    pub(in crate::puzzles::moves) reads: Vec<usize>,
}

/// All that a move may do to a variable.
pub(in crate::puzzles::moves) struct Change {
    pub(in crate::puzzles::moves) variable: usize,
    /// From any value of the first list to any of the second. None is empty.
    pub(in crate::puzzles::moves) arcs: Vec<[Vec<usize>; 2]>,
}

impl Action {
    /// `bound_to` has, for each variable, those with which it is in a forbidden combination.
    pub(super) fn new(
        model: &Model,
        reach: &Reach,
        bound_to: &[Vec<usize>],
        number: usize,
    ) -> Self {
        let made = &model.moves[number];
        let is_possible = |fact: &Fact| reach.allows(model, *fact, &made.conditions);
        let mut known = made.conditions.clone();
        let changes = made.effects.iter().map(|(&variable, effect)| {
            let before = model.facts_of(variable).filter(is_possible).map(|it| it.1).collect_vec();
            if let [only] = before[..] {
                known.push((variable, only));
            }
            let mut outcomes = effect.outcomes(model);
            outcomes.retain(|(when, to)| {
                when.iter().all(is_possible) && reach.allows(model, (variable, *to), &[])
            });
            let (own, others): (Vec<_>, Vec<_>) =
                outcomes.into_iter().partition_map(|(when, to)| {
                    match when.iter().find(|fact| fact.0 == variable) {
                        Some(&(_, from)) => itertools::Either::Left([vec![from], vec![to]]),
                        None => itertools::Either::Right(to),
                    }
                });
            let mut arcs = own;
            if matches!(effect, Effect::Cases(_)) {
                arcs.extend(before.iter().map(|&value| [vec![value], vec![value]]));
            }
            arcs.push([before, others.into_iter().sorted().dedup().collect()]);
            arcs.retain(|[from, to]| !from.is_empty() && !to.is_empty());
            Change { variable, arcs }
        });
        let changes = changes.collect();
        let inputs =
            made.effects.iter().flat_map(|(&it, effect)| [effect.inputs(), bound_to[it].clone()]);
        let reads = made.conditions.iter().map(|fact| fact.0).chain(inputs.flatten());
        let reads = reads.filter(|it| !made.effects.contains_key(it)).sorted().dedup().collect();
        known.sort_unstable();
        known.dedup();
        Self { number, cost: made.cost, known, changes, reads }
    }

    pub(in crate::puzzles::moves) fn writes(&self) -> impl Iterator<Item = usize> + Clone {
        self.changes.iter().map(|change| change.variable)
    }
}

impl Change {
    /// The values that it may take away, or with `side` 1 those that it may bring.
    pub(in crate::puzzles::moves) fn values(&self, side: usize) -> impl Iterator<Item = usize> {
        let values = self.arcs.iter().flat_map(move |arc| {
            arc[side].iter().copied().filter(move |&value| arc[1 - side] != [value])
        });
        values.sorted().dedup()
    }
}
