//! Lists the large stable sets of a graph, in which no two vertices are joined, where that is quick.

use itertools::Itertools;

use super::Graph;
use super::dense::Dense;

const MOST_VERTICES: usize = 1000;
const MOST_SETS: usize = 20_000;
/// In words of bits. It is a tenth of a second or two.
const EFFORT: usize = 30_000_000;

/// Each method gives none once the effort is spent.
pub(super) struct StableSets {
    apart: Dense,
    words: usize,
    effort_left: usize,
}

impl StableSets {
    pub(super) fn of(graph: &Graph) -> Option<Self> {
        let order = Some(graph.order()).filter(|&order| order <= MOST_VERTICES)?;
        let are_apart = |first, second| !graph.are_adjacent(first, second);
        let apart = Dense::new((0..order).collect(), are_apart);
        Some(Self { apart, words: order.div_ceil(64), effort_left: EFFORT })
    }

    /// The size of the largest, unless that is above `most`.
    pub(super) fn largest(&mut self, most: usize) -> Option<usize> {
        let mut largest = 0;
        self.search(|members| {
            largest = largest.max(members.len());
            (largest <= most).then_some(largest + 1)
        })?;
        Some(largest)
    }

    /// All that have at least this size, in dictionary order.
    pub(super) fn listed(&mut self, smallest: usize) -> Option<Vec<Vec<usize>>> {
        let mut sets = Vec::new();
        self.search(|members| {
            if members.len() >= smallest {
                sets.push(members.iter().copied().sorted().collect_vec());
            }
            (sets.len() <= MOST_SETS).then_some(smallest)
        })?;
        sets.sort();
        Some(sets)
    }

    /// `visit` returns the size that is now wanted, or gives up.
    fn search(&mut self, mut visit: impl FnMut(&[usize]) -> Option<usize>) -> Option<()> {
        let Self { apart, words, effort_left } = self;
        let mut visit = |members: &[usize], candidates: usize| {
            *effort_left = effort_left.checked_sub((candidates + 8) * *words).ok_or(())?;
            visit(members).ok_or(())
        };
        apart.cliques(&[], &mut visit).ok()
    }
}
