//! A first answer from steps that do much at once, then shorter ones by solving stretches again.

use std::time::Duration;

use super::{Level, Push, Task, parallel, pushes};
use crate::cnf::Builder;
use crate::puzzles::{Halt, Legs, Oracle, Reach, Shortcuts};

/// Window lengths in pushes, each with the time after which one window is left as it is.
const PASSES: [(usize, Duration); 5] = [
    (12, Duration::from_millis(200)),
    (20, Duration::from_millis(300)),
    (32, Duration::from_millis(600)),
    (48, Duration::from_millis(1500)),
    (72, Duration::from_millis(4000)),
];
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
        match bound {
            _ if self.is_too_large(bound as usize) => Reach::Beyond,
            0..=100 => Reach::Near,
            _ => Reach::Far,
        }
    }

    fn first_answer(&self, lane: usize, oracle: &dyn Oracle) -> Result<(), Halt> {
        // Just too few steps are slow to refute, and ample ones are quick to satisfy.
        let mut steps = (self.lower_bound() as usize * (2 + lane) / 4).max(4);
        while let Ok(analysis) = self.analysis()
            && !self.is_too_large(steps)
        {
            let formula = parallel::formula(&self.level, analysis, steps)?;
            if let Some(facts) = oracle.ask("parallel pushes", steps as u32, formula, None)?.facts()
            {
                return oracle
                    .offer(&self.level.with_walks(&parallel::decode(&facts, &self.level)?)?);
            }
            steps *= 2;
        }
        Ok(())
    }

    fn improve(&self, best: &str, oracle: &dyn Oracle) -> Result<(), Halt> {
        let mut best = self.level.pushes_of(best);
        for (length, patience) in PASSES {
            let mut from = 0;
            while from + length / 2 < best.len() && length < best.len() {
                let to = (from + length).min(best.len());
                let start = self.level.after(&best[..from]);
                let goals = start.after(&best[from..to]).boxes;
                let shorter =
                    solve(&Task::new(Level { goals, ..start }), to - from - 2, patience, oracle)?;
                // A window may end with the player on the wrong side of a box.
                let spliced =
                    shorter.map(|shorter| [&best[..from], &shorter, &best[to..]].concat());
                match spliced
                    .and_then(|pushes| Some((self.level.with_walks(&pushes).ok()?, pushes)))
                {
                    Some((steps, pushes)) => {
                        oracle.offer(&steps)?;
                        best = pushes;
                    }
                    None => from += length / 3,
                }
            }
        }
        Ok(())
    }
}

fn solve(
    task: &Task,
    bound: usize,
    patience: Duration,
    oracle: &dyn Oracle,
) -> Result<Option<Vec<Push>>, Halt> {
    let is_stopped = oracle.stop().is_stopped() || !task.prepare(oracle.stop());
    if is_stopped || task.lower_bound() as usize > bound || task.is_too_large(bound) {
        return Ok(None);
    }
    let mut formula = Builder::new();
    task.encode(&mut formula, bound as u32)?;
    let reply = oracle.ask("shortening", bound as u32, formula.finish(), Some(patience))?;
    Ok(reply.facts().map(|facts| pushes::decode(&facts, &task.level)).transpose()?)
}
