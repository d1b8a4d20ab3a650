//! A first answer for any 3×3×3, through Thistlethwaite's legs.
//!
//! The legs go in pairs, Kociemba's phases, with one formula for each pair. A deadline for the
//! first of the pair leaves the solver free to pick the way through it that suits the second, at
//! a small part of the cost of a phase without one.

use std::time::Duration;

use super::phases::{Phase, VIEWS, View, route};
use super::subgroups::WORST_CASES;
use super::{Metric, Task, Turn, improve};
use crate::puzzles::{Halt, Legs, Oracle, Reach};

impl Legs for Task {
    fn expected_time(&self) -> Duration {
        Duration::from_secs(2)
    }

    fn reach(&self, bound: u32) -> Reach {
        let near = if self.metric == Metric::HalfTurns { 10 } else { 12 };
        if bound <= near { Reach::Near } else { Reach::Far }
    }

    fn first_answer(&self, lane: usize, oracle: &dyn Oracle) -> Result<(), Halt> {
        let view = View::new(&self.position, lane % VIEWS, oracle);
        let [first, second, third, fourth] = WORST_CASES;
        let deadlines =
            (0..=12).map(|total: usize| [total.min(6), total]).chain([[first, first + second]]);
        let opening = view.first_to_work(Phase::One, &[], deadlines)?;

        let position = view.start.after(&opening);
        let mut shortest = 0;
        while shortest < third
            && route(&position, "reach half turns", &[(&view.chain[2], shortest)], None, oracle)?
                .is_none()
        {
            shortest += 1;
        }
        let deadlines = [[0, 2], [2, 9], [3, 12]].map(|spare| spare.map(|turns| shortest + turns));
        let ending = view.first_to_work(
            Phase::Two,
            &opening,
            deadlines.into_iter().chain([[third, third + fourth]]),
        )?;
        oracle.offer(&Turn::spell(&view.solution(&opening, &ending)))
    }

    fn improve(&self, best: &str, oracle: &dyn Oracle) -> Result<(), Halt> {
        improve::improve(
            self,
            best.split_whitespace().filter_map(|name| name.parse().ok()).collect(),
            oracle,
        )
    }
}
