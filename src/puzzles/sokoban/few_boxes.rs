//! What becomes of one, two or three boxes when the others are taken away.
//!
//! Taking boxes away only makes a level easier. So if a few boxes alone cannot reach any goals, or
//! need detours to do it, the same holds among all the others.

use std::collections::HashMap;

use itertools::Itertools;

use super::{Level, Push};
use puzzlesat::tables;

const MOST_BOXES: usize = 3;
/// A table is skipped if it could take more steps than this to build.
const MOST_WORK: f64 = 3e7;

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
        self.costs_to_come(level, |index| cost_of_push(self.moves[index][1]))
    }

    /// The same, with a cost for each of the `moves`.
    pub(super) fn costs_to_come(
        &self,
        level: &Level,
        cost: impl Fn(usize) -> usize,
    ) -> Vec<Option<usize>> {
        let is_solved = |state: &State| state.boxes.iter().all(|&cell| level.is_goal(cell));
        self.cheapest(is_solved, |[from, _, to]| [to, from], cost)
    }

    /// For each state, the least cost of getting there.
    pub(super) fn costs_so_far(&self, cost: impl Fn(usize) -> usize) -> Vec<Option<usize>> {
        self.cheapest(|state| state.last_push.is_none(), |[from, _, to]| [from, to], cost)
    }

    fn cheapest(
        &self,
        is_origin: impl Fn(&State) -> bool,
        directed: impl Fn([usize; 3]) -> [usize; 2],
        cost_of_move: impl Fn(usize) -> usize,
    ) -> Vec<Option<usize>> {
        let mut onward = vec![Vec::new(); self.states.len()];
        for (index, [from, to]) in self.moves.iter().copied().map(directed).enumerate() {
            onward[from].push((to, cost_of_move(index)));
        }
        let origins = self.states.iter().positions(is_origin);
        tables::costs(self.states.len(), origins, |state| onward[state].iter().copied())
    }
}

impl State {
    /// The boxes other than the one that has just been pushed.
    pub(super) fn others(&self, pushes: &[Push]) -> Vec<usize> {
        let pushed = self.last_push.map(|push| pushes[push].to);
        self.boxes.iter().copied().filter(|&cell| Some(cell) != pushed).collect()
    }
}

/// The cells that a box can come to be in, in ascending order.
pub(super) fn live_cells(level: &Level, pushes: &[Push]) -> Vec<usize> {
    pushes.iter().map(|push| push.to).chain(level.boxes.iter().copied()).sorted().dedup().collect()
}

/// The numbers of boxes, from two up, whose tables are worth building.
///
/// A table always leaves out some box, so none holds the level's solution.
pub(super) fn affordable_sizes(level: &Level, pushes: &[Push]) -> Vec<usize> {
    let cells = live_cells(level, pushes).len();
    let work = |size: usize| {
        let others = (cells as f64).powi(size as i32 - 1) / (size - 1) as f64;
        (pushes.len() + cells) as f64 * others * level.floor.len() as f64
    };
    (2..=MOST_BOXES).filter(|&size| size < level.boxes.len() && work(size) <= MOST_WORK).collect()
}
