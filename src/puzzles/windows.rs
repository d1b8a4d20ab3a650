//! Shortens an answer by solving stretches of it again, each as a small puzzle of its own.

use std::time::Duration;

use puzzlesat::capability::{Halt, Oracle, Team};

/// A pass over the answer is this many attempts, so that several cores can share it.
const SHARES: usize = 8;

pub(super) trait Windows {
    type Step: Clone + PartialEq;
    type Position: PartialEq;

    /// Window lengths, each with the time after which one window is left as it is.
    const PASSES: &[(usize, Duration)];
    /// How many windows of one pass cover each step.
    const OVERLAP: usize;

    fn steps_of(&self, solution: &str) -> Vec<Self::Step>;

    /// None if the steps cannot all be made.
    fn solution_of(&self, steps: &[Self::Step]) -> Option<String>;

    fn position_after(&self, steps: &[Self::Step]) -> Self::Position;

    /// Fewer steps that do from `start` what the window does, if the solver finds some in time.
    fn shorter(
        start: &Self::Position,
        window: &[Self::Step],
        patience: Duration,
        oracle: &dyn Oracle,
    ) -> Result<Option<Vec<Self::Step>>, Halt>;
}

/// One share of one pass. It is false after the last.
pub(super) fn shorten<W: Windows>(task: &W, attempt: usize, team: &dyn Team) -> Result<bool, Halt> {
    let Some(&(length, patience)) = W::PASSES.get(attempt / SHARES) else { return Ok(false) };
    let (share, shift) = (attempt % SHARES, length / W::OVERLAP);
    let mut steps = task.steps_of(team.best().text());
    let mut from = (steps.len() * share / SHARES).next_multiple_of(shift);
    // A window over everything is the proof's work.
    while from < steps.len() * (share + 1) / SHARES
        && from + length / 2 < steps.len()
        && length < steps.len()
    {
        let window = &steps[from..(from + length).min(steps.len())];
        let start = task.position_after(&steps[..from]);
        let spliced = W::shorter(&start, window, patience, team)?.and_then(|shorter| {
            // Another core may have changed the answer meanwhile.
            let mut latest = task.steps_of(team.best().text());
            let at = (0..latest.len()).find(|&at| {
                latest[at..].starts_with(window) && task.position_after(&latest[..at]) == start
            })?;
            latest.splice(at..at + window.len(), shorter);
            Some((at, task.solution_of(&latest)?))
        });
        from += shift;
        if let Some((at, solution)) = spliced {
            team.offer(&solution)?;
            // Fewer steps are not always better, if the cost counts something else.
            let best = task.steps_of(team.best().text());
            if best != steps {
                (from, steps) = (at, best);
            }
        }
    }
    Ok(true)
}
