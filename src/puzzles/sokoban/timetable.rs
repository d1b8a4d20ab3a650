//! How many moves one, two or three boxes need with the others gone.
//!
//! Taking boxes away only shortens the player's way, so these are lower bounds for the level.

use std::collections::HashMap;

use itertools::Itertools;

use super::few_boxes::{self, State, Table};
use super::{Level, Push};
use puzzlesat::Stop;

pub(super) struct Timetable {
    /// For each push, when it can be made if its box is alone. None if it never helps.
    pub(super) of_pushes: Vec<Option<Span>>,
    pub(super) delays: Vec<Delay>,
    pub(super) lower_bound: usize,
}

/// The fewest moves before a push, and after it.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) before: usize,
    pub(super) after: usize,
}

/// Boxes that make the way after a push longer than any fewer of them do.
pub(super) struct Delay {
    pub(super) push: usize,
    /// The cells of the boxes, other than the pushed one.
    pub(super) others: Vec<usize>,
    pub(super) span: Span,
    /// The most moves after the push that fewer of the boxes need.
    pub(super) known: usize,
}

impl Timetable {
    /// One that knows nothing.
    pub(super) fn bare(pushes: &[Push]) -> Self {
        let of_pushes = vec![Some(Span { before: 0, after: 0 }); pushes.len()];
        Self { of_pushes, delays: Vec::new(), lower_bound: 0 }
    }

    /// After a stop it ends early, with a result that is worth nothing.
    pub(super) fn of(level: &Level, pushes: &[Push], stop: &Stop) -> Self {
        let mut timetable = Self { of_pushes: vec![None; pushes.len()], ..Self::bare(pushes) };
        // By a push and the other boxes, the moves that are still needed. A lost position has none.
        let mut needs: HashMap<(usize, Vec<usize>), usize> = HashMap::new();
        for size in [1].into_iter().chain(few_boxes::affordable_sizes(level, pushes)) {
            let known = |state: &State| {
                let (push, others) = (state.last_push?, state.others(pushes));
                let fewer =
                    (0..others.len()).map(|gone| [&others[..gone], &others[gone + 1..]].concat());
                fewer
                    .map(|others| needs.get(&(push, others)))
                    .try_fold(0, |most, it| Some(*it?.max(&most)))
            };
            let is_worth_it = |state: &State| !stop.is_stopped() && known(state).is_some();
            let table = Table::explore(level, pushes, size, is_worth_it);
            let lengths = lengths(level, pushes, &table, stop);
            let (since, until) = (
                table.costs_so_far(|it| lengths[it]),
                table.costs_to_come(level, |it| lengths[it]),
            );
            let mut found = Vec::new();
            for (state, since, after) in itertools::izip!(&table.states, since, until) {
                let (Some(since), Some(after)) = (since, after) else { continue };
                let Some((push, known)) = state.last_push.zip(known(state)) else {
                    timetable.lower_bound = timetable.lower_bound.max(after);
                    continue;
                };
                let (others, span) = (state.others(pushes), Span { before: since - 1, after });
                found.push(((push, others.clone()), after));
                match size {
                    1 => timetable.of_pushes[push] = Some(span),
                    _ if after > known => {
                        timetable.delays.push(Delay { push, others, span, known })
                    }
                    _ => {}
                }
            }
            needs = found.into_iter().collect();
        }
        timetable
    }
}

/// For each of a table's moves, the steps of its walk and its push.
fn lengths(level: &Level, pushes: &[Push], table: &Table, stop: &Stop) -> Vec<usize> {
    let from_one_state = |moves: &[[usize; 3]]| {
        let State { last_push, boxes } = &table.states[moves[0][0]];
        let player = last_push.map_or(level.player, |index| pushes[index].from);
        let walks = level.walks(player, boxes);
        moves.iter().map(|&[_, push, _]| walks[pushes[push].stand].unwrap_or(0) + 1).collect_vec()
    };
    let by_state = table.moves.chunk_by(|one, next| one[0] == next[0]);
    by_state
        .take_while(|_| !stop.is_stopped())
        .flat_map(from_one_state)
        .pad_using(table.moves.len(), |_| 1)
        .collect()
}
