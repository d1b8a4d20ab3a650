//! The ranks that are still in question, and the order in which to ask about them.

use std::iter;

use itertools::Itertools;

use crate::puzzles::{Costs, PaperSchedule};
use crate::search::types::Schedule;

/// Every rank below `open` has been refuted, and there is an answer at `answered`.
#[derive(Clone, Debug)]
pub(super) struct Frontier {
    costs: Costs,
    pub(super) open: u32,
    pub(super) answered: Option<u32>,
    /// A paper's bounds start below the puzzle's lower bound, so `open` cannot track them.
    highest_refuted: Option<u32>,
    was_last_refuted: bool,
}

impl Frontier {
    pub(super) fn new(costs: Costs) -> Self {
        Self {
            costs,
            open: costs.lowest,
            answered: None,
            highest_refuted: None,
            was_last_refuted: false,
        }
    }

    pub(super) fn refute(&mut self, bound: u32) {
        self.open = self.open.max(self.costs.above(bound));
        self.highest_refuted = self.highest_refuted.max(Some(bound));
        self.was_last_refuted = true;
    }

    pub(super) fn answer(&mut self, cost: u32) {
        self.answered = Some(self.answered.map_or(cost, |known| known.min(cost)));
        self.was_last_refuted = false;
    }

    pub(super) fn is_closed(&self) -> bool {
        self.answered.is_some_and(|cost| cost <= self.open)
    }

    /// Whether a verdict at this bound could still tell anything.
    pub(super) fn is_in_question(&self, bound: u32) -> bool {
        Some(bound) > self.highest_refuted && self.answered.is_none_or(|cost| bound < cost)
    }

    /// The bound to ask about now, then bounds for further workers, mostly assuming that it is refuted.
    pub(super) fn upcoming(&self, schedule: Schedule) -> impl Iterator<Item = u32> {
        let mut frontier = self.clone();
        let other_end = match schedule {
            Schedule::BothEnds { from_above } => {
                self.next_bound(Schedule::BothEnds { from_above: !from_above })
            }
            _ => None,
        };
        let mut onward = iter::from_fn(move || {
            frontier.next_bound(schedule).inspect(|&bound| frontier.refute(bound))
        });
        onward.next().into_iter().chain(other_end).chain(onward).unique()
    }

    fn next_bound(&self, schedule: Schedule) -> Option<u32> {
        let Costs { lowest, spacing, worst_case, .. } = self.costs;
        let worst_case = if let Schedule::BothEnds { .. } | Schedule::Halving = schedule {
            self.costs.enough()
        } else {
            worst_case
        };
        // The greatest cost still in question, if that is known.
        let top = match (self.answered, worst_case) {
            (Some(cost), _) => Some(self.costs.at_most(cost.checked_sub(1)?)?),
            (None, Some(worst)) => Some(self.costs.at_most(worst)?),
            (None, None) => None,
        };
        if top.is_some_and(|top| top < self.open) {
            return None;
        }
        let middle = top.map(|top| self.open + (top - self.open) / spacing / 2 * spacing);
        let refuted = self.highest_refuted.unwrap_or(0);
        match schedule {
            Schedule::Linear => Some(self.open),
            Schedule::Paper(PaperSchedule::Once) => Some(self.open),
            Schedule::BothEnds { from_above: false } if self.answered.is_some() => Some(self.open),
            // The tightest formula is the easiest, and it may hold an answer that was planted there.
            Schedule::BothEnds { .. }
                if self.answered.is_some() && self.highest_refuted.is_none() =>
            {
                Some(self.open)
            }
            // Bright starts at three, taking smaller cliques for granted; here they must be found.
            Schedule::Paper(PaperSchedule::BetterFrom(first)) if self.answered.is_none() => {
                Some(self.costs.mirrored(first).max(self.open))
            }
            Schedule::BothEnds { .. } | Schedule::Paper(PaperSchedule::BetterFrom(_)) => top,
            Schedule::Halving if self.answered.is_none() || self.was_last_refuted => top,
            Schedule::Halving => middle,
            _ if self.answered.is_some() => middle,
            Schedule::Bisection if top.is_some() => middle,
            Schedule::Bisection | Schedule::Doubling => {
                Some(self.open.checked_add(self.open - lowest)?.min(top.unwrap_or(u32::MAX)))
            }
            Schedule::Paper(PaperSchedule::PowersOfTwo) => {
                refuted.checked_add(1)?.checked_next_power_of_two()
            }
            Schedule::Paper(PaperSchedule::MultiplesOf(step)) => {
                refuted.checked_add(1)?.checked_next_multiple_of(step)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;

    use super::*;

    /// The bounds asked of a solver whose every answer is as bad as its bound allows.
    fn asked(schedule: Schedule, costs: Costs, optimum: u32) -> Vec<u32> {
        let (mut frontier, mut bounds) = (Frontier::new(costs), Vec::new());
        while !frontier.is_closed() {
            let bound = frontier.upcoming(schedule).next().unwrap();
            assert!(frontier.is_in_question(bound));
            bounds.push(bound);
            if bound < optimum {
                frontier.refute(bound)
            } else {
                frontier.answer(costs.at_most(bound).unwrap())
            }
        }
        assert_eq!((frontier.open, frontier.answered), (optimum, Some(optimum)));
        bounds
    }

    const POWERS: Schedule = Schedule::Paper(PaperSchedule::PowersOfTwo);
    const FIVES: Schedule = Schedule::Paper(PaperSchedule::MultiplesOf(5));

    #[test]
    fn every_schedule_closes_on_the_optimum() {
        let schedules = [Schedule::Linear, Schedule::Doubling, Schedule::Bisection, POWERS, FIVES];
        for (schedule, lowest, spacing, above, worst_case) in
            iproduct!(schedules, 0..7, 1..=2, 0..12, [None, Some(28)])
        {
            let optimum = lowest + above * spacing;
            let bounds = asked(
                schedule,
                Costs { lowest, spacing, worst_case, ..Costs::fewest("move") },
                optimum,
            );
            assert!(bounds.iter().any(|&bound| bound >= optimum));
        }
    }

    #[test]
    fn schedules_ask_what_they_say() {
        let costs = Costs { lowest: 11, spacing: 2, worst_case: Some(31), ..Costs::fewest("move") };
        assert_eq!(asked(Schedule::Linear, costs, 17), [11, 13, 15, 17]);
        assert_eq!(asked(Schedule::Doubling, costs, 17), [11, 15, 23, 19, 17]);
        assert_eq!(asked(Schedule::Bisection, costs, 17), [21, 15, 17]);
        assert_eq!(asked(POWERS, costs, 17), [1, 2, 4, 8, 16, 32, 23, 19, 17]);
        assert_eq!(asked(Schedule::BothEnds { from_above: false }, costs, 15), [31, 11, 13, 15]);
        assert_eq!(asked(Schedule::BothEnds { from_above: true }, costs, 27), [31, 11, 29, 27, 25]);
        assert_eq!(asked(Schedule::Halving, costs, 17), [31, 19, 13, 17, 15]);
        assert_eq!(asked(FIVES, costs, 17), [5, 10, 15, 20, 17]);
    }
}
