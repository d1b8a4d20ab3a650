//! What both puzzles know of a graph without a solver.

use itertools::Itertools;

use super::tabu::Tabu;
use super::{Graph, greedy};
use puzzlesat::Stop;

pub(super) struct Survey {
    /// The reverse of the degeneracy order: the densest part first.
    pub(super) ranked: Vec<usize>,
    /// How many neighbours each of those has before it.
    pub(super) degrees: Vec<usize>,
    /// Different ones, all as large as the largest that was found.
    pub(super) cliques: Vec<Vec<usize>>,
    /// The name of the shortcut that rests on them.
    pub(super) cliques_by: &'static str,
    /// Each vertex's colour, from 1.
    pub(super) colouring: Vec<usize>,
    pub(super) colouring_by: &'static str,
}

impl Survey {
    pub(super) fn of(graph: &Graph) -> Self {
        let (ranked, degrees): (Vec<_>, Vec<_>) =
            greedy::degeneracy_order(graph).into_iter().rev().unzip();
        let as_listed = (0..graph.order()).collect_vec();
        // Graphs that come from codes and boards are listed in an order that colours well.
        let colours_in = |order: &Vec<usize>| {
            let mut colours = vec![0; graph.order()];
            greedy::extend_colouring(graph, &mut colours, order.iter().copied());
            (colours.iter().copied().max().unwrap_or(0), colours)
        };
        let (colours, colouring) = colours_in(&ranked).min(colours_in(&as_listed));
        let found = [&ranked, &as_listed].into_iter().flat_map(|it| greedy::cliques(graph, it));
        let mut cliques = found.max_set_by_key(Vec::len).into_iter().unique().collect_vec();
        let (size, mut cliques_by) = (cliques[0].len(), "greedy-clique");
        if !graph.is_small() && size < colours {
            let dense_part =
                degrees.iter().rposition(|&degree| degree >= size).map_or(0, |it| it + 1);
            let clique = Tabu::new(graph, 0, &Stop::new()).clique(&ranked[..dense_part], colours);
            if clique.len() > size {
                (cliques, cliques_by) = (vec![clique], "tabu-clique");
            }
        }
        Self { ranked, degrees, cliques, cliques_by, colouring, colouring_by: "greedy-colouring" }
    }

    /// With a colouring that tabu search has had a short go at.
    pub(super) fn recoloured(mut self, graph: &Graph) -> Self {
        let (greedy, fewest) = (self.colours(), self.clique().len());
        for attempt in (0..2).filter(|_| !graph.is_small()) {
            Tabu::new(graph, attempt, &Stop::new()).recolour(&mut self.colouring, fewest);
        }
        if self.colours() < greedy {
            self.colouring_by = "tabu-colouring";
        }
        self
    }

    pub(super) fn clique(&self) -> &[usize] {
        &self.cliques[0]
    }

    pub(super) fn colours(&self) -> usize {
        self.colouring.iter().copied().max().unwrap_or(0)
    }
}
