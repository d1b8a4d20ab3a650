//! Chooses the end from which the formula runs.
//!
//! The detour budget prunes from the start of the walk, and a solution read backwards solves the
//! reversed task. One of the two is often several times easier than the other.

use crate::puzzles::sliding::{Direction, Task, lower_bound};

/// Below this bound the formula is decided in the time that choosing would take.
const WORTH_CHOOSING: usize = 22;
/// From this bound on it pays to look further.
const WORTH_CARE: usize = 36;
const MOST_OPENINGS: usize = 4000;

/// Whether `candidate` has fewer promising openings than `other`.
///
/// An opening is under half as long as the bound, may waste a few moves, and is only counted.
pub(super) fn is_easier(candidate: &Task, other: &Task, bound: usize) -> bool {
    let (length, waste) =
        if bound >= WORTH_CARE { (16, 4) } else { ((bound as u32 / 2).clamp(1, 13) - 1, 2) };
    let openings = |task: &Task| {
        let mut count = 0;
        count_openings(
            &mut task.clone(),
            None,
            [0, length],
            lower_bound::of(task) + waste,
            &mut count,
        );
        count
    };
    bound >= WORTH_CHOOSING
        && candidate.start.shape.cells() <= 36
        && openings(candidate) < openings(other)
}

fn count_openings(
    task: &mut Task,
    last: Option<Direction>,
    [made, length]: [u32; 2],
    limit: u32,
    count: &mut usize,
) {
    if *count >= MOST_OPENINGS || made + lower_bound::of(task) > limit {
        return;
    }
    *count += 1;
    for direction in Direction::ALL
        .into_iter()
        .filter(|direction| made < length && last != Some(direction.opposite()))
    {
        if task.start.slide(direction) {
            count_openings(task, Some(direction), [made + 1, length], limit, count);
            task.start.slide(direction.opposite());
        }
    }
}
