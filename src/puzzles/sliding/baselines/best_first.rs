//! A*, which with a heuristic of zero is Dijkstra's algorithm.
//!
//! The `pathfinding` crate's cannot be stopped, account for its memory, or report a lower bound.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::iter::successors;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};

use super::heuristic::{Estimate, Heuristic};
use crate::puzzles::sliding::{Direction, Task};
use puzzlesat::capability::{Halt, Observer};

/// A board that is waiting, as the move that leads to it from one that has been visited.
#[derive(Clone, Copy)]
struct Candidate {
    parent: u32,
    direction: Option<Direction>,
    moves: u32,
    estimate: Estimate,
}

/// The board must be able to reach its goal.
pub(super) fn search(
    Task { start, goal }: &Task,
    heuristic: &Heuristic,
    observer: &dyn Observer,
) -> Result<Vec<Direction>, Halt> {
    let (shape, exits) = (start.shape, super::exits(start.shape));
    let narrow = |tiles: &[usize]| tiles.iter().map(|&tile| tile as u16).collect::<Vec<_>>();
    let (goal, mut tiles) = (narrow(&goal.tiles), narrow(&start.tiles));
    let mut visited = Visited { cells: shape.cells(), ..Visited::default() };
    let first = Candidate { parent: 0, direction: None, moves: 0, estimate: heuristic.of(start) };
    // By their estimate of a whole solution. Among equals the latest, and so the deepest, goes first.
    let mut candidates = BTreeMap::from([(heuristic.value(first.estimate), vec![first])]);
    let mut waiting = 1;
    while let Some((whole, mut level)) = candidates.pop_first() {
        whole.checked_sub(1).into_iter().for_each(|cost| observer.refuted(cost));
        while let Some(Candidate { parent, direction, moves, estimate }) = level.pop() {
            waiting -= 1;
            if direction.is_some() {
                tiles.copy_from_slice(visited.board(parent));
            }
            let before = tiles.iter().position(|&tile| tile == 0).expect("a board has a blank");
            let blank = direction.and_then(|made| shape.step(before, made)).unwrap_or(before);
            tiles.swap(before, blank);
            let Some(node) = visited.add(&tiles, parent, direction) else { continue };
            observer.visit(visited.bytes() + waiting * size_of::<Candidate>())?;
            if tiles == goal {
                return Ok(visited.path_to(node));
            }
            for &(onward, next) in exits[blank].iter().filter(|exit| exit.1 != before) {
                let estimate = heuristic.after(estimate, tiles[next].into(), onward, [blank, next]);
                let queue = match moves + 1 + heuristic.value(estimate) {
                    same if same == whole => &mut level,
                    later => candidates.entry(later).or_default(),
                };
                queue.push(Candidate {
                    parent: node,
                    direction: Some(onward),
                    moves: moves + 1,
                    estimate,
                });
                waiting += 1;
            }
        }
    }
    unreachable!("parity has shown that the goal can be reached")
}

/// Boards in the order of their visits. A consistent heuristic visits each by a shortest way first.
#[derive(Default)]
struct Visited {
    cells: usize,
    boards: Vec<u16>,
    origins: Vec<(u32, Option<Direction>)>,
    index: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Visited {
    fn board(&self, node: u32) -> &[u16] {
        &self.boards[node as usize * self.cells..][..self.cells]
    }

    /// None if it is there already.
    fn add(&mut self, tiles: &[u16], parent: u32, direction: Option<Direction>) -> Option<u32> {
        let Self { cells, boards, origins, index, hasher } = self;
        let board = |node: &u32| &boards[*node as usize * *cells..][..*cells];
        let rehash = |node: &u32| hasher.hash_one(board(node));
        let Entry::Vacant(slot) =
            index.entry(hasher.hash_one(tiles), |node| board(node) == tiles, rehash)
        else {
            return None;
        };
        let node = u32::try_from(origins.len()).expect("the observer limits the memory");
        slot.insert(node);
        boards.extend(tiles);
        origins.push((parent, direction));
        Some(node)
    }

    /// With room for the index to double, when the old and the new one are both held.
    fn bytes(&self) -> usize {
        self.origins.len() * (2 * self.cells + 8 + 18)
    }

    fn path_to(&self, node: u32) -> Vec<Direction> {
        let origin = |node: u32| self.origins[node as usize];
        let back = successors(Some(origin(node)), |&(parent, _)| Some(origin(parent)));
        let mut moves: Vec<_> = back.map_while(|(_, direction)| direction).collect();
        moves.reverse();
        moves
    }
}
