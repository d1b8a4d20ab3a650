//! What can be known of a level from its boxes taken a few at a time.
//!
//! A solution has `base + 2k` pushes, where k adds up the detours of its pushes. This is the
//! sliding puzzle's detour budget, with a matching in place of the Manhattan distance.

use itertools::Itertools;

use super::few_boxes::Table;
use super::level::{Dead, describe};
use super::patterns::{self, Pattern};
use super::{Level, Push, deadlock, matching};
use puzzlesat::Stop;

pub(super) struct Analysis {
    /// The pushes that a box alone can get to, and after which it can still reach a goal.
    pub(super) pushes: Vec<Push>,
    /// For each of those, the detours that it adds.
    pub(super) detours: Vec<usize>,
    /// The pushes of a solution without detours.
    pub(super) base: usize,
    pub(super) lower_bound: usize,
    pub(super) patterns: Vec<Pattern>,
}

impl Analysis {
    /// One that knows nothing, and so keeps every push that the walls allow.
    pub(super) fn bare(level: &Level) -> Self {
        let pushes = level.pushes();
        Self {
            detours: vec![0; pushes.len()],
            pushes,
            base: 0,
            lower_bound: 0,
            patterns: Vec::new(),
        }
    }

    /// After a stop it ends early, with a result that is worth nothing.
    pub(super) fn of(level: &Level, stop: &Stop) -> Result<Self, Dead> {
        let frozen = deadlock::frozen(level);
        if let Some(&cell) = frozen.iter().find(|&&cell| !level.is_goal(cell)) {
            let place = describe(level.shape, cell);
            let cause = format!("the box at {place} is off the goals and can never be moved");
            return Err(Dead { cause, boxes: frozen });
        }
        let mut analysis = Self::of_single_boxes(level, useful_pushes(level)?)?;
        let reached = level.flood(level.player, &level.boxes);
        let is_open = |push: &Push| {
            level.boxes.contains(&push.from)
                && !level.boxes.contains(&push.to)
                && reached.iter().any(|&(cell, _)| cell == push.stand)
        };
        if level.boxes != level.goals && !analysis.pushes.iter().any(is_open) {
            return Err(among_all(
                level,
                "the player has no first push that leaves its box a way to a goal",
            ));
        }
        let owed;
        (analysis.patterns, owed) =
            patterns::find(level, &analysis.pushes, &analysis.detours, stop)?;
        analysis.lower_bound += 2 * owed;
        Ok(analysis)
    }

    fn of_single_boxes(level: &Level, pushes: Vec<Push>) -> Result<Self, Dead> {
        let heights = matching::heights(level, &pushes)
            .ok_or_else(|| among_all(level, "the boxes cannot each reach a goal of their own"))?;
        let height = |cell: usize| heights[cell].expect("a useful push leads on to a goal");
        let descent = level
            .boxes
            .iter()
            .zip(&level.goals)
            .map(|(&from, &to)| height(from) - height(to))
            .sum::<i64>();
        let mut detours = pushes
            .iter()
            .map(|push| ((1 + height(push.to) - height(push.from)) / 2) as usize)
            .collect_vec();

        // Heights ignore which side of the box the player is on. Counting the detours that this
        // forces as soon as they become certain makes the budget bite earlier.
        let table = Table::explore(level, &pushes, 1, |_| true);
        let owed = table.costs(level, |push| detours[push]);
        let owed = |state: usize| owed[state].expect("a useful push leads on to a goal");
        for &[before, push, after] in table.moves.iter().unique_by(|[_, push, _]| push) {
            detours[push] = detours[push] + owed(after) - owed(before);
        }
        let base = descent as usize + 2 * (0..level.boxes.len()).map(owed).sum::<usize>();
        Ok(Self { pushes, detours, base, lower_bound: base, patterns: Vec::new() })
    }
}

fn among_all(level: &Level, cause: &str) -> Dead {
    Dead { cause: cause.to_owned(), boxes: level.boxes.clone() }
}

fn useful_pushes(level: &Level) -> Result<Vec<Push>, Dead> {
    let all = level.pushes();
    let table = Table::explore(level, &all, 1, |_| true);
    let costs = table.costs(level, |_| 0);
    if let Some((&cell, _)) = level.boxes.iter().zip(&costs).find(|(_, cost)| cost.is_none()) {
        let cause =
            format!("the box at {} cannot be pushed to any goal", describe(level.shape, cell));
        return Err(Dead { cause, boxes: vec![cell] });
    }
    let useful =
        table.states.iter().zip(costs).filter_map(|(state, cost)| cost.and(state.last_push));
    Ok(useful.sorted().map(|index| all[index]).collect())
}
