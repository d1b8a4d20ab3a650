//! Shorter answers for the 3×3×3, after Kociemba: many short first phases, each followed by a
//! second phase that must beat the best answer so far.

use std::time::Duration;

use itertools::{Itertools, iproduct};

use super::phases::{Phase, VIEWS, View, route};
use super::{Face, Position, Size, Task, Turn, subgroups};
use crate::puzzles::{Halt, Oracle};

/// Nearly every cube has a first phase this short, and most have many.
const PHASE_ONE: usize = 10;
/// A first phase orients the edges within this many turns.
const EDGES_ORIENTED: usize = 7;
const PATIENCE: Option<Duration> = Some(Duration::from_secs(2));

struct Improver<'a> {
    task: &'a Task,
    oracle: &'a dyn Oracle,
    best: Vec<Turn>,
    /// The phases count half turns as one, whatever the metric.
    fewest_turns: usize,
}

pub(super) fn improve(task: &Task, best: Vec<Turn>, oracle: &dyn Oracle) -> Result<(), Halt> {
    let mut improver = Improver { task, oracle, fewest_turns: best.len(), best };
    let views = (0..VIEWS).map(|index| View::new(&task.position, index, oracle)).collect_vec();
    // Fixing the first turns gives other first phases, from formulas that are easier too.
    let turns = Turn::all_of(&Face::ALL).collect_vec();
    let pairs = iproduct!(&turns, &turns)
        .filter(|(first, second)| first.face != second.face)
        .map(|(&first, &second)| vec![first, second]);
    let mut windowed = Vec::new();
    for prefix in [vec![]].into_iter().chain(turns.iter().map(|&turn| vec![turn])).chain(pairs) {
        for view in &views {
            improver.try_view(view, &prefix)?;
        }
        if windowed != improver.best {
            improver.resolve_windows()?;
            windowed.clone_from(&improver.best);
        }
    }
    Ok(())
}

impl Improver<'_> {
    fn offer(&mut self, turns: Vec<Turn>) -> Result<(), Halt> {
        self.fewest_turns = self.fewest_turns.min(turns.len());
        if self.task.metric.cost(&turns) < self.task.metric.cost(&self.best) {
            self.oracle.offer(&Turn::spell(&turns))?;
            self.best = turns;
        }
        Ok(())
    }

    fn try_view(&mut self, view: &View, prefix: &[Turn]) -> Result<(), Halt> {
        let shortest = if prefix.is_empty() { 0 } else { PHASE_ONE };
        for total in shortest..=PHASE_ONE {
            let deadlines =
                [total.min(EDGES_ORIENTED), total].map(|deadline| deadline - prefix.len());
            if let Some(rest) = view.pass(Phase::One, prefix, deadlines, PATIENCE)? {
                return self.try_opening(view, &Turn::simplified([prefix, &rest].concat()));
            }
        }
        Ok(())
    }

    fn try_opening(&mut self, view: &View, opening: &[Turn]) -> Result<(), Halt> {
        while let Some(budget) = self.fewest_turns.checked_sub(opening.len() + 1) {
            // The tables prune only up to the deadline, and each half turn after it costs a factor.
            let half_turns = budget.saturating_sub(10).clamp(4, 7).min(budget / 2);
            let Some(ending) =
                view.pass(Phase::Two, opening, [budget - half_turns, budget], PATIENCE)?
            else {
                break;
            };
            self.offer(view.solution(opening, &ending))?;
        }
        Ok(())
    }

    /// Solves each stretch of the answer again with all turns allowed, which mends its seams.
    fn resolve_windows(&mut self) -> Result<(), Halt> {
        let metric = self.task.metric;
        let (whole, stride) = (subgroups::whole(Size::Three, metric), self.task.costs().stride);
        let widest = 4 + 4 * stride;
        let mut from = 0;
        while from + 4 < self.best.len() {
            let to = (from..=self.best.len())
                .take_while(|&to| metric.cost(&self.best[from..to]) <= widest)
                .last()
                .unwrap_or(from);
            let window = &self.best[from..to];
            let (start, bound) = (
                Position::solved(Size::Three).after(&Turn::undoing(window)),
                metric.cost(window) - stride,
            );
            match route(&start, "shortening", &[(&whole, bound as usize)], PATIENCE, self.oracle)? {
                Some(shorter) => self.offer(Turn::simplified(
                    [&self.best[..from], &shorter, &self.best[to..]].concat(),
                ))?,
                None => from += 3,
            }
        }
        Ok(())
    }
}
