//! What becomes of one, two or three boxes when the others are taken away.
//!
//! Taking boxes away only makes a level easier. So if a few boxes alone cannot reach any goals, or
//! need detours to do it, the same holds among all the others.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use itertools::Itertools;

use super::{Level, Push};

/// Every position that some of the level's boxes can get into, with the pushes between them.
pub(super) struct Table {
    /// Those that the level begins with come first.
    pub(super) states: Vec<State>,
    /// The state before, the push, and the state after.
    pub(super) moves: Vec<[usize; 3]>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct State {
    /// The push that led here, which says where the player is. None at the start.
    pub(super) last_push: Option<usize>,
    /// In ascending order.
    pub(super) boxes: Vec<usize>,
}

impl Table {
    /// Explores every choice of `size` boxes with these pushes, going on only where `is_worth_it`.
    pub(super) fn explore(
        level: &Level,
        pushes: &[Push],
        size: usize,
        is_worth_it: impl Fn(&State) -> bool,
    ) -> Self {
        let by_cell = (0..pushes.len()).into_group_map_by(|&index| pushes[index].from);
        let starts = level
            .boxes
            .iter()
            .copied()
            .combinations(size)
            .map(|boxes| State { last_push: None, boxes });
        let mut table = Self { states: starts.collect(), moves: Vec::new() };
        let mut numbers: HashMap<State, usize> = HashMap::new();
        let mut current = 0;
        while let Some(State { last_push, boxes }) = table.states.get(current).cloned() {
            let reached =
                level.flood(last_push.map_or(level.player, |index| pushes[index].from), &boxes);
            for &index in boxes.iter().filter_map(|cell| by_cell.get(cell)).flatten() {
                let push = pushes[index];
                if boxes.contains(&push.to) || reached.iter().all(|&(cell, _)| cell != push.stand) {
                    continue;
                }
                let moved =
                    boxes.iter().map(|&cell| if cell == push.from { push.to } else { cell });
                let state = State { last_push: Some(index), boxes: moved.sorted().collect() };
                if numbers.contains_key(&state) || is_worth_it(&state) {
                    let next = *numbers.entry(state).or_insert_with_key(|state| {
                        table.states.push(state.clone());
                        table.states.len() - 1
                    });
                    table.moves.push([current, index, next]);
                }
            }
            current += 1;
        }
        table
    }

    /// For each state, the least cost of getting its boxes onto goals; none if that is impossible.
    pub(super) fn costs(
        &self,
        level: &Level,
        cost_of_push: impl Fn(usize) -> usize,
    ) -> Vec<Option<usize>> {
        let mut arrivals = vec![Vec::new(); self.states.len()];
        self.moves.iter().for_each(|&[from, push, to]| arrivals[to].push((from, push)));
        let solved = self
            .states
            .iter()
            .positions(|state| state.boxes.iter().all(|&cell| level.is_goal(cell)));
        let mut queue: BinaryHeap<_> = solved.map(|state| Reverse((0, state))).collect();
        let mut costs = vec![None; self.states.len()];
        while let Some(Reverse((cost, state))) = queue.pop() {
            if costs[state].is_none() {
                costs[state] = Some(cost);
                queue.extend(
                    arrivals[state]
                        .iter()
                        .map(|&(from, push)| Reverse((cost + cost_of_push(push), from))),
                );
            }
        }
        costs
    }
}
