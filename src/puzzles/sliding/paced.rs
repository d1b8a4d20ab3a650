//! Near-optimal answers from formulas that ration the detours, much as weighted A* does.
//!
//! Most of a proof goes into walks that spend their detours early and then get stuck. A solution
//! seldom does that, so a formula that forbids it is far easier and often still has the best answer.

use std::time::Duration;

use super::{Direction, Shape, Task, detour, lower_bound};
use puzzlesat::capability::{Halt, Reply, Team};

const PATIENCE: Duration = Duration::from_secs(6);

/// Until the last `free_moves`, one detour is kept in hand for every `moves_per_detour` before them.
#[derive(Clone, Copy)]
struct Pace {
    moves_per_detour: usize,
    free_moves: usize,
}

/// From strict to lax, each with about twice the work of the last. The first are for long walks.
const PACES: [(usize, usize); 9] =
    [(3, 10), (4, 12), (5, 16), (6, 18), (8, 20), (11, 20), (14, 20), (14, 26), (20, 28)];

impl Pace {
    fn reserve(self, moves_left: usize) -> usize {
        moves_left.saturating_sub(self.free_moves).div_ceil(self.moves_per_detour)
    }
}

/// On a larger or narrower board the Manhattan distance is too poor a guide.
pub(super) fn suits(shape: Shape) -> bool {
    shape.cells() <= 25 && shape.rows.abs_diff(shape.columns) <= 1
}

/// Looks for better answers at one pace. It is false after the laxest.
pub(super) fn improve(task: &Task, attempt: usize, team: &dyn Team) -> Result<bool, Halt> {
    let skipped = if task.start.shape.cells() <= 16 { 2 } else { 0 };
    let Some(&(moves_per_detour, free_moves)) = PACES.get(skipped + attempt) else {
        return Ok(false);
    };
    let (pace, lowest) = (Pace { moves_per_detour, free_moves }, lower_bound::of(task) as usize);
    let bounds = (lowest..).step_by(2).take_while(|&bound| bound < team.best().text().len());
    let mut ends = vec![false, true];
    for bound in bounds.filter(|&bound| lowest + 2 * pace.reserve(bound) <= bound) {
        for is_backwards in ends.clone() {
            let mut formula = team.builder();
            let reserve = |moves_left| pace.reserve(moves_left);
            detour::encode_with_reserve(&mut formula, task, bound, || is_backwards, reserve)?;
            let reply = team.ask("pacing", bound as u32, formula.finish(), Some(PATIENCE))?;
            if let Some(facts) = reply.facts() {
                team.offer(&Direction::spell(&detour::decode(&facts, task)?))?;
                break;
            }
            ends.retain(|&end| end != is_backwards || matches!(reply, Reply::Refuted));
        }
    }
    Ok(true)
}
