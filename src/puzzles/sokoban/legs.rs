//! A first answer from steps that do much at once, then shorter ones by solving stretches again.

use std::time::Duration;

use super::{Level, Metric, Push, Task, parallel, pushes, steps};
use crate::puzzles::windows::{self, Windows};
use puzzlesat::capability::{Halt, Legs, Oracle, Reach, Shortcuts, Team};

/// Each starts with more steps than the last, and those far ahead only take memory.
const STRATEGIES: usize = 8;
const MOST_CLAUSES: f64 = 1e7;

impl Task {
    fn is_too_large(&self, steps: usize) -> bool {
        self.analysis().map_or(true, |analysis| {
            pushes::estimated_clauses(&self.level, analysis, steps) > MOST_CLAUSES
        })
    }
}

impl Legs for Task {
    fn expected_time(&self) -> Duration {
        Duration::from_millis(500)
    }

    fn reach(&self, bound: u32) -> Reach {
        let fits_in_moves =
            |it| steps::estimated_clauses(&self.level, it, bound as usize) <= MOST_CLAUSES;
        match bound {
            _ if self.metric == Metric::Moves => {
                if self.analysis().is_ok_and(fits_in_moves) {
                    Reach::Near
                } else {
                    Reach::Beyond
                }
            }
            _ if self.is_too_large(bound as usize) => Reach::Beyond,
            0..=100 => Reach::Near,
            _ => Reach::Far,
        }
    }

    fn strategies(&self) -> usize {
        STRATEGIES
    }

    fn first_answer(&self, strategy: usize, team: &dyn Team) -> Result<(), Halt> {
        // Just too few steps are slow to refute, and ample ones are quick to satisfy.
        let mut steps = (self.lower_bound() as usize * (2 + strategy) / 4).max(4);
        while let Ok(analysis) = self.analysis()
            && !self.is_too_large(steps)
        {
            let formula = parallel::formula(team.builder(), &self.level, analysis, steps)?;
            if let Some(facts) = team.ask("parallel pushes", steps as u32, formula, None)?.facts() {
                return team
                    .offer(&self.level.with_walks(&parallel::decode(&facts, &self.level)?)?);
            }
            steps *= 2;
        }
        Ok(())
    }

    fn improve(&self, attempt: usize, team: &dyn Team) -> Result<bool, Halt> {
        windows::shorten(&self.level, attempt, team)
    }
}

impl Windows for Level {
    type Step = Push;
    type Position = Self;

    const PASSES: &[(usize, Duration)] = &[
        (12, Duration::from_millis(200)),
        (20, Duration::from_millis(300)),
        (32, Duration::from_millis(600)),
        (48, Duration::from_millis(1500)),
        (72, Duration::from_millis(4000)),
    ];
    const OVERLAP: usize = 3;

    fn steps_of(&self, solution: &str) -> Vec<Push> {
        self.pushes_of(solution)
    }

    /// A window may end with the player on the wrong side of a box.
    fn solution_of(&self, pushes: &[Push]) -> Option<String> {
        self.with_walks(pushes).ok()
    }

    fn position_after(&self, pushes: &[Push]) -> Self {
        self.after(pushes)
    }

    fn shorter(
        start: &Self,
        window: &[Push],
        patience: Duration,
        oracle: &dyn Oracle,
    ) -> Result<Option<Vec<Push>>, Halt> {
        let task =
            Task::new(Self { goals: start.after(window).boxes, ..start.clone() }, Metric::Pushes);
        let bound = window.len() - 2;
        let is_stopped = oracle.stop().is_stopped() || !task.prepare(oracle.stop());
        if is_stopped || task.lower_bound() as usize > bound || task.is_too_large(bound) {
            return Ok(None);
        }
        let mut formula = oracle.builder();
        task.encode(&mut formula, bound as u32)?;
        let reply = oracle.ask("shortening", bound as u32, formula.finish(), Some(patience))?;
        Ok(reply.facts().map(|facts| pushes::decode(&facts, &task.level)).transpose()?)
    }
}
