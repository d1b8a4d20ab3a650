//! Tables of how far each state of a small puzzle is from some others.
//!
//! An encoder asks them which variables it can do without: a piece cannot be where it has no time
//! to get to, or no time to get home from. States are numbered from 0, and one that cannot be
//! reached has `None`. For the way to the goal, start from the goal and give the moves reversed.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// The fewest moves from any of the `origins` to each of so many `states`.
///
/// `T` is the type of an entry, so that a large table can be of bytes. It panics if one is too small.
///
/// ```
/// let onward = |cell: usize| [cell + 1, cell + 3].into_iter().filter(|&next| next < 6);
/// let steps: Vec<Option<u8>> = puzzlesat::tables::distances(6, [1], onward);
/// assert_eq!(steps, [None, Some(0), Some(1), Some(2), Some(1), Some(2)]);
/// ```
pub fn distances<T: Copy + TryFrom<usize>, I: IntoIterator<Item = usize>>(
    states: usize,
    origins: impl IntoIterator<Item = usize>,
    next: impl Fn(usize) -> I,
) -> Vec<Option<T>> {
    let entry = |distance| Some(T::try_from(distance).ok().expect("a distance fits an entry"));
    let (mut table, mut queue) = (vec![None; states], VecDeque::new());
    for origin in origins {
        table[origin] = entry(0);
        queue.push_back((origin, 0));
    }
    while let Some((state, distance)) = queue.pop_front() {
        for next in next(state) {
            if table[next].is_none() {
                table[next] = entry(distance + 1);
                queue.push_back((next, distance + 1));
            }
        }
    }
    table
}

/// The same where moves have costs: `next` gives each state that one leads to, with its cost.
pub fn costs<I: IntoIterator<Item = (usize, usize)>>(
    states: usize,
    origins: impl IntoIterator<Item = usize>,
    next: impl Fn(usize) -> I,
) -> Vec<Option<usize>> {
    let mut queue: BinaryHeap<_> = origins.into_iter().map(|state| Reverse((0, state))).collect();
    let mut table = vec![None; states];
    while let Some(Reverse((cost, state))) = queue.pop() {
        if table[state].is_none() {
            table[state] = Some(cost);
            queue.extend(next(state).into_iter().map(|(to, more)| Reverse((cost + more, to))));
        }
    }
    table
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn both_agree_with_relaxing_every_move_until_nothing_changes() {
        let (mut random, mut seen) = (rand_chacha::ChaCha8Rng::seed_from_u64(1), [0, 0]);
        for highest_cost in [1, 5].repeat(50) {
            let pairs: Vec<_> =
                iproduct!(0..9, 0..9).filter(|_| random.random_bool(0.15)).collect();
            let moves: Vec<(usize, usize, usize)> =
                pairs.iter().map(|&(a, b)| (a, b, random.random_range(1..=highest_cost))).collect();
            let mut wanted = [[Some(0); 2].as_slice(), &[None; 7]].concat();
            for (_, &(from, to, cost)) in iproduct!(0..9, &moves) {
                wanted[to] = wanted[from].map(|it| it + cost).into_iter().chain(wanted[to]).min();
            }
            let next = |state| moves.iter().filter(move |it| it.0 == state).map(|it| (it.1, it.2));
            assert_eq!(costs(9, [0, 1], next), wanted);
            if highest_cost == 1 {
                assert_eq!(distances(9, [0, 1], |state| next(state).map(|it| it.0)), wanted);
            }
            seen[0] += usize::from(wanted.contains(&None));
            seen[1] += usize::from(wanted.contains(&Some(3)));
        }
        assert!(seen.iter().all(|&count| count > 20), "{seen:?}");
    }
}
