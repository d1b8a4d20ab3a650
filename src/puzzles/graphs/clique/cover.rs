//! The upper bound on a clique. It has at most one vertex of a stable set, so if `m` such sets have
//! every vertex `c` times, it has at most `m / c`.
//!
//! A colouring has every vertex once. In a graph that looks the same from every vertex, all the
//! largest stable sets together often do better, by a count that a solver would take long to make.

use itertools::Itertools;

use crate::puzzles::graphs::Graph;
use crate::puzzles::graphs::stable::StableSets;
use crate::puzzles::graphs::survey::Survey;

pub(super) struct Cover {
    sets: Vec<Vec<usize>>,
    pub(super) bound: usize,
    /// The name of the shortcut.
    pub(super) by: &'static str,
}

impl Cover {
    pub(super) fn of(graph: &Graph, survey: &Survey) -> Self {
        let mut sets = vec![Vec::new(); survey.colours()];
        survey.colouring.iter().enumerate().for_each(|(it, colour)| sets[colour - 1].push(it));
        let whole = Self { bound: sets.len(), sets, by: survey.colouring_by };
        let is_regular = graph.neighbours.iter().map(Vec::len).all_equal();
        let may_pay = is_regular && !graph.is_small() && survey.clique().len() < whole.bound;
        let fractional = may_pay.then(|| Self::fractional(graph)).flatten();
        fractional.filter(|it| it.bound < whole.bound).unwrap_or(whole)
    }

    fn fractional(graph: &Graph) -> Option<Self> {
        let mut stable = StableSets::of(graph)?;
        let largest = stable.largest(graph.order())?;
        let sets = stable.listed(largest)?;
        let times = sets.iter().flatten().counts();
        let fewest = times.values().min().filter(|_| times.len() == graph.order())?;
        Some(Self { bound: sets.len() / fewest, by: "fractional-colouring", sets })
    }

    /// Checks against the edges that it rules out a clique of more than this size.
    pub(super) fn limits(&self, graph: &Graph, size: usize) -> bool {
        let mut sets_of = vec![Vec::new(); graph.order()];
        for (index, set) in self.sets.iter().enumerate() {
            set.iter().unique().for_each(|&vertex| sets_of[vertex].push(index));
        }
        graph
            .edges()
            .all(|[a, b]| sets_of[a].iter().all(|it| sets_of[b].binary_search(it).is_err()))
            && sets_of.iter().all(|own| (size + 1) * own.len() > self.sets.len())
    }
}
