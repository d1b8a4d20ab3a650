//! Chooses the end from which the formula runs.
//!
//! The detour budget prunes from the start of the walk, and a solution read backwards solves the
//! reversed task. One of the two is often several times easier than the other.

use crate::puzzles::sliding::{Direction, Task, lower_bound};

/// Below this bound the formula is decided in the time that choosing would take.
const WORTH_CHOOSING: usize = 36;
/// An opening is at most this long. It is under half the bound, and is only counted.
const OPENING: u32 = 16;
/// An opening may waste this many moves.
const WASTE: u32 = 4;
const MOST_OPENINGS: usize = 4000;

/// Whether `candidate` has fewer promising openings than `other`.
pub(super) fn is_easier(candidate: &Task, other: &Task, bound: usize) -> bool {
    let openings = |task: &Task| {
        let mut count = 0;
        count_openings(&mut task.clone(), None, 0, lower_bound::of(task) + WASTE, &mut count);
        count
    };
    bound >= WORTH_CHOOSING
        && candidate.start.shape.cells() <= 36
        && openings(candidate) < openings(other)
}

fn count_openings(
    task: &mut Task,
    last: Option<Direction>,
    made: u32,
    limit: u32,
    count: &mut usize,
) {
    if *count >= MOST_OPENINGS || made + lower_bound::of(task) > limit {
        return;
    }
    *count += 1;
    for direction in Direction::ALL
        .into_iter()
        .filter(|direction| made < OPENING && last != Some(direction.opposite()))
    {
        if task.start.slide(direction) {
            count_openings(task, Some(direction), made + 1, limit, count);
            task.start.slide(direction.opposite());
        }
    }
}
