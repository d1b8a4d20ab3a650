//! Whether any product of the moves solves the puzzle, by a chain of stabilisers: Knuth, *Efficient
//! representation of perm groups*.

use itertools::Itertools;

use super::{Permutation, Permutations, then};
use crate::puzzles::moves::model::Model;
use puzzlesat::Stop;

/// Past any of these the question is left open.
const MOST_POINTS: usize = 400;
const MOST_WORK: usize = 200_000_000;

/// The permutations that fix the points of all earlier levels.
struct Level {
    point: usize,
    generators: Vec<Permutation>,
    /// For each point to which they can take this level's, one that does so, and its inverse.
    ways: Vec<Option<[Permutation; 2]>>,
}

struct Chain<'a> {
    levels: Vec<Level>,
    work: usize,
    stop: &'a Stop,
}

impl Permutations {
    /// None if it would take too long to tell.
    pub(in crate::puzzles::moves) fn can_solve(&self, model: &Model, stop: &Stop) -> Option<bool> {
        if self.degree > MOST_POINTS {
            return None;
        }
        // Each piece's point, and where it may end. Those with the least choice come first.
        let wishes = self.pieces.iter().filter(|it| model.has_goal(it.0)).map(|&(piece, first)| {
            let ends = model.goals_of(piece).map(|(_, place)| first + place).collect_vec();
            (first + model.variables[piece].start, ends)
        });
        let wishes = wishes.sorted_by_key(|(_, ends)| ends.len()).collect_vec();
        let identity: Permutation = (0..self.degree as u32).collect();
        let points = wishes.iter().map(|wish| wish.0).chain(0..self.degree).unique();
        let levels = points.map(|point| {
            let mut ways = vec![None; self.degree];
            ways[point] = Some([identity.clone(), identity.clone()]);
            Level { point, generators: Vec::new(), ways }
        });
        let mut chain = Chain { levels: levels.collect(), work: 0, stop };
        self.moves.iter().try_for_each(|permutation| chain.add(0, permutation.clone()))?;

        let mut open = vec![(0, identity)];
        while let Some((depth, later)) = open.pop() {
            let level = chain.levels.get(depth);
            let due = wishes.iter().filter(|wish| level.is_some_and(|it| it.point == wish.0));
            let due = due.collect_vec();
            let Some(level) = level.filter(|_| !due.is_empty()) else { return Some(true) };
            for (way, &end) in level.ways.iter().zip(&later) {
                if let Some([way, _]) = way
                    && due.iter().all(|(_, ends)| ends.contains(&(end as usize)))
                {
                    open.push((depth + 1, then(way, &later)));
                }
            }
            chain.spend(20)?;
        }
        Some(false)
    }
}

impl Chain<'_> {
    fn spend(&mut self, products: usize) -> Option<()> {
        self.work += products * self.levels.len();
        (self.work < MOST_WORK && !self.stop.is_stopped()).then_some(())
    }

    fn add(&mut self, depth: usize, generator: Permutation) -> Option<()> {
        let mut products = 1;
        let rest = self.levels[depth..].iter().try_fold(generator.clone(), |rest, level| {
            let image = rest[level.point] as usize;
            let [_, back] = level.ways[image].as_ref()?;
            products += usize::from(image != level.point);
            Some(if image == level.point { rest } else { then(&rest, back) })
        });
        self.spend(products)?;
        if rest.is_some() {
            return Some(());
        }
        let level = &mut self.levels[depth];
        let mut open =
            level.ways.iter().flatten().map(|[way, _]| then(way, &generator)).collect_vec();
        level.generators.push(generator);
        while let Some(product) = open.pop() {
            let level = &mut self.levels[depth];
            let image = product[level.point] as usize;
            if let Some([_, back]) = &level.ways[image] {
                let fixing = then(&product, back);
                self.add(depth + 1, fixing)?;
            } else {
                open.extend(level.generators.iter().map(|generator| then(&product, generator)));
                let back = (0..product.len() as u32).sorted_by_key(|&it| product[it as usize]);
                let back = back.collect();
                level.ways[image] = Some([product, back]);
            }
        }
        Some(())
    }
}
