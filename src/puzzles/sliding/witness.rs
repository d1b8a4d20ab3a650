//! Checks what the shortcuts claim, from the bare tiles. It shares no code with them.

use itertools::Itertools;

use puzzlesat::capability::Claim;

pub(super) fn confirms(width: usize, start: &[usize], goal: &[usize], claim: Claim) -> bool {
    let place = |board: &[usize], tile: usize| {
        let cell = board.iter().take_while(|&&other| other != tile).count();
        [cell / width, cell % width]
    };
    let [blank, blanks_home] = [start, goal].map(|board| place(board, 0));
    let tiles = start.iter().filter(|&&tile| tile != 0);
    // In reading order, where each tile is and where it belongs.
    let trips = tiles.map(|&tile| (place(start, tile), place(goal, tile))).collect_vec();
    match claim {
        // Each move takes the blank to a square of the other colour on a chessboard.
        Claim::Parity(cost) => {
            (blank.iter().chain(&blanks_home).sum::<usize>() + cost as usize).is_multiple_of(2)
        }
        Claim::Bound(cost) => {
            (0..2).map(|axis| moves_along(axis, &trips)).sum::<usize>() >= cost as usize
        }
        // A move along a row keeps the reading order, and one along a column jumps `width - 1` tiles.
        Claim::NoAnswer => {
            let inversions = trips.iter().array_combinations().filter(|[a, b]| a.1 > b.1).count();
            match width == 1 || width == start.len() {
                true => inversions > 0,
                false => (inversions + (width - 1) * blank[0].abs_diff(blanks_home[0])) % 2 == 1,
            }
        }
    }
}

/// The fewest moves that change a tile's row (axis 0) or column (axis 1).
fn moves_along(axis: usize, trips: &[([usize; 2], [usize; 2])]) -> usize {
    let straight: usize = trips.iter().map(|(from, to)| from[axis].abs_diff(to[axis])).sum();
    let in_their_line = trips.iter().filter(|(from, to)| from[axis] == to[axis]);
    let lines = in_their_line.map(|(_, to)| (to[axis], to[1 - axis])).into_group_map();
    // Tiles that never leave their line keep their order, and each of the others leaves and returns.
    let leaving = |homes: &Vec<usize>| {
        let mut staying: Vec<usize> = Vec::new();
        for home in homes {
            let before = homes.iter().zip(&staying).filter(|(earlier, _)| *earlier < home);
            staying.push(1 + before.map(|(_, &count)| count).max().unwrap_or(0));
        }
        homes.len() - staying.into_iter().max().unwrap_or(0)
    };
    straight + 2 * lines.values().map(leaving).sum::<usize>()
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    #[test]
    fn it_confirms_no_claim_that_breadth_first_search_refutes() {
        for (width, cells) in [(3, 6), (2, 6), (4, 4), (1, 3)] {
            let goal = (1..cells).chain([0]).collect_vec();
            let neighbours = |board: &Vec<usize>| {
                let blank = board.iter().position(|&tile| tile == 0).unwrap();
                let distance = |a: usize, b: usize| {
                    (a / width).abs_diff(b / width) + (a % width).abs_diff(b % width)
                };
                let moved = |cell| {
                    let mut next = board.clone();
                    next.swap(blank, cell);
                    (next, 1)
                };
                (0..cells).filter(|&cell| distance(cell, blank) == 1).map(moved).collect_vec()
            };
            let reached = pathfinding::prelude::dijkstra_all(&goal, neighbours);
            let mut optima: HashMap<_, u32> =
                reached.into_iter().map(|(board, (_, cost))| (board, cost)).collect();
            optima.insert(goal.clone(), 0);
            for start in (0..cells).permutations(cells) {
                let holds = |claim| confirms(width, &start, &goal, claim);
                assert_eq!(holds(Claim::NoAnswer), !optima.contains_key(&start), "{start:?}");
                if let Some(&cost) = optima.get(&start) {
                    assert!(holds(Claim::Parity(cost)) && !holds(Claim::Parity(cost + 1)));
                    assert!(!holds(Claim::Bound(cost + 1)), "{start:?}");
                    assert!(cost > 3 || holds(Claim::Bound(cost)), "{start:?}");
                }
            }
        }
    }
}
