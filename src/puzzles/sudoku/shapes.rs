//! Random regions and cages that suit a filled grid.

use itertools::Itertools;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::Grid;
use puzzlesat::Dice;
use puzzlesat::grid::Shape;

const CAGE_SIZES: [usize; 6] = [2, 2, 3, 3, 4, 5];
const TRADES_FOR_EACH_CELL: usize = 20;

fn neighbours(grid: &Grid, cell: usize) -> impl Iterator<Item = usize> + use<> {
    let side = grid.layout.side();
    Shape { rows: side, columns: side }
        .neighbours(cell)
        .map(|(_, other)| other)
        .collect_vec()
        .into_iter()
}

/// Starts from the boxes, and has two regions trade cells with the same digit while both stay in one piece.
pub(super) fn add_regions(solution: &mut Grid, random: &mut Dice) {
    let (side, cells) = (solution.layout.side(), solution.cells.len());
    let mut regions = vec![0; cells];
    for (region, (_, members)) in solution.layout.units().skip(2 * side).enumerate() {
        members.into_iter().for_each(|cell| regions[cell] = region);
    }
    for _ in 0..TRADES_FOR_EACH_CELL * cells {
        let cell = random.random_range(0..cells);
        let Some(&beside) = neighbours(solution, cell).collect_vec().choose(random) else {
            continue;
        };
        let is_twin = |&other: &usize| {
            regions[other] == regions[beside] && solution.cells[other] == solution.cells[cell]
        };
        let Some(twin) = (0..cells).find(is_twin) else { continue };
        regions.swap(cell, twin);
        let is_whole = |from: usize| {
            let regions = &regions;
            let onward = |&it: &usize| {
                neighbours(solution, it).filter(move |&next| regions[next] == regions[from])
            };
            pathfinding::prelude::bfs_reach(from, onward).count() == side
        };
        if !is_whole(cell) || !is_whole(twin) {
            regions.swap(cell, twin);
        }
    }
    solution.rules.set_regions(&regions);
}

/// Covers the grid with small cages, each in one piece.
pub(super) fn add_cages(solution: &mut Grid, random: &mut Dice) {
    let mut order = (0..solution.cells.len()).collect_vec();
    order.shuffle(random);
    let (mut is_caged, mut cages) = (vec![false; order.len()], Vec::new());
    for first in order {
        let (mut cage, mut next) = (Vec::new(), Some(first).filter(|&it| !is_caged[it]));
        let size = CAGE_SIZES[random.random_range(0..CAGE_SIZES.len())];
        while let Some(cell) = next.filter(|_| cage.len() < size) {
            is_caged[cell] = true;
            cage.push(cell);
            let is_new =
                |it: usize| cage.iter().all(|&own| solution.cells[own] != solution.cells[it]);
            let beside = cage.iter().flat_map(|&own| neighbours(solution, own));
            next = beside
                .filter(|&it| !is_caged[it] && is_new(it))
                .collect_vec()
                .choose(random)
                .copied();
        }
        cages.extend((!cage.is_empty()).then_some(cage));
    }
    for cage in cages.into_iter().sorted_by_key(|cage| cage.iter().min().copied()) {
        solution.rules.add_cage(cage.iter().map(|&cell| solution.cells[cell]).sum(), cage);
    }
}
