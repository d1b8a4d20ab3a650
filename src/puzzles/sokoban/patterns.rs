//! Pattern databases of two and three boxes, reduced to the patterns that are worth a clause.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::few_boxes::{self, State, Table};
use super::level::{Dead, describe};
use super::{Level, Push};
use puzzlesat::Stop;

/// What a lost position owes.
const DEAD: usize = usize::MAX;

/// Boxes in certain cells, perhaps just after a certain push, that make the level harder.
pub(super) struct Pattern {
    pub(super) push: Option<usize>,
    /// The cells of the boxes, other than the pushed one.
    pub(super) others: Vec<usize>,
    /// The detours that are still to come; none if no solution passes through the pattern.
    pub(super) owed: Option<usize>,
}

/// The patterns that no smaller one implies, and the most detours that the start owes.
pub(super) fn find(
    level: &Level,
    pushes: &[Push],
    detours: &[usize],
    stop: &Stop,
) -> Result<(Vec<Pattern>, usize), Dead> {
    let cells = few_boxes::live_cells(level, pushes);
    let mut found = Found { pushes, patterns: Vec::new(), owed: HashMap::new() };
    let mut owed_at_start = 0;
    for size in few_boxes::affordable_sizes(level, pushes) {
        let is_worth_it = |state: &State| !stop.is_stopped() && found.implied_for(state) < DEAD;
        let table = Table::explore(level, pushes, size, is_worth_it);
        if stop.is_stopped() {
            break;
        }
        let states =
            table.states.iter().zip(table.costs(level, |push| detours[push])).collect_vec();
        let on_the_way: HashSet<_> =
            states.iter().filter_map(|(state, owed)| owed.and(Some(&state.boxes))).collect();
        for boxes in cells.iter().copied().combinations(size).take_while(|_| !stop.is_stopped()) {
            if !on_the_way.contains(&boxes) && found.implied(None, &boxes) < DEAD {
                found.add(Pattern { push: None, others: boxes, owed: None });
            }
        }
        for (state, owed) in states.into_iter().take_while(|_| !stop.is_stopped()) {
            match (state.last_push, owed) {
                (push @ Some(_), _) if owed.unwrap_or(DEAD) > found.implied_for(state) => {
                    found.add(Pattern { push, others: state.others(pushes), owed })
                }
                (Some(_), _) => {}
                (None, Some(owed)) => owed_at_start = owed_at_start.max(owed),
                (None, None) => {
                    let places = state
                        .boxes
                        .iter()
                        .map(|&cell| describe(level.shape, cell))
                        .join(" and at ");
                    let cause = format!(
                        "the boxes at {places} cannot all reach goals, even with the others gone"
                    );
                    return Err(Dead { cause, boxes: state.boxes.clone() });
                }
            }
        }
    }
    Ok((found.patterns, owed_at_start))
}

struct Found<'a> {
    pushes: &'a [Push],
    patterns: Vec<Pattern>,
    /// What each of the patterns owes.
    owed: HashMap<(Option<usize>, Vec<usize>), usize>,
}

impl Found<'_> {
    fn add(&mut self, pattern: Pattern) {
        self.owed.insert((pattern.push, pattern.others.clone()), pattern.owed.unwrap_or(DEAD));
        self.patterns.push(pattern);
    }

    /// The most that is owed by a pattern of this push and some of these boxes.
    fn implied(&self, push: Option<usize>, boxes: &[usize]) -> usize {
        boxes
            .iter()
            .copied()
            .powerset()
            .filter_map(|some| self.owed.get(&(push, some)))
            .max()
            .copied()
            .unwrap_or(0)
    }

    fn implied_for(&self, state: &State) -> usize {
        self.implied(state.last_push, &state.others(self.pushes))
            .max(self.implied(None, &state.boxes))
    }
}
