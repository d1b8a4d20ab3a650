//! IDA*, from Korf, *Depth-first iterative-deepening: an optimal admissible tree search*.

use super::heuristic::{Estimate, Heuristic};
use crate::puzzles::sliding::{Direction, Task};
use puzzlesat::capability::{Halt, Observer};

struct Descent<'a> {
    tiles: Vec<usize>,
    goal: &'a [usize],
    exits: &'a [Vec<(Direction, usize)>],
    heuristic: &'a Heuristic,
    observer: &'a dyn Observer,
    moves: Vec<Direction>,
    /// The least estimate of a whole solution that was past the threshold.
    next_threshold: u32,
}

/// The board must be able to reach its goal.
pub(super) fn search(
    Task { start, goal }: &Task,
    heuristic: &Heuristic,
    observer: &dyn Observer,
) -> Result<Vec<Direction>, Halt> {
    let estimate = heuristic.of(start);
    let mut descent = Descent {
        tiles: start.tiles.clone(),
        goal: &goal.tiles,
        exits: &super::exits(start.shape),
        heuristic,
        observer,
        moves: Vec::new(),
        next_threshold: heuristic.value(estimate),
    };
    loop {
        let threshold = std::mem::replace(&mut descent.next_threshold, u32::MAX);
        threshold.checked_sub(1).into_iter().for_each(|cost| observer.refuted(cost));
        if descent.reaches_goal(start.blank(), estimate, threshold)? {
            return Ok(descent.moves);
        }
    }
}

impl Descent<'_> {
    fn reaches_goal(
        &mut self,
        blank: usize,
        estimate: Estimate,
        threshold: u32,
    ) -> Result<bool, Halt> {
        self.observer.visit(0)?;
        if self.heuristic.value(estimate) == 0 && self.tiles == self.goal {
            return Ok(true);
        }
        let back = self.moves.last().map(|last| last.opposite());
        for &(direction, next) in self.exits[blank].iter().filter(|exit| Some(exit.0) != back) {
            let estimate =
                self.heuristic.after(estimate, self.tiles[next], direction, [blank, next]);
            let whole = self.moves.len() as u32 + 1 + self.heuristic.value(estimate);
            if whole > threshold {
                self.next_threshold = self.next_threshold.min(whole);
                continue;
            }
            self.tiles.swap(blank, next);
            self.moves.push(direction);
            if self.reaches_goal(next, estimate, threshold)? {
                return Ok(true);
            }
            self.moves.pop();
            self.tiles.swap(blank, next);
        }
        Ok(false)
    }
}
