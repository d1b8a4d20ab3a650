//! The baseline for cliques: branch and bound among the denser neighbours of each vertex.

use itertools::Itertools;

use super::Clique;
use crate::puzzles::graphs::dense::Dense;
use crate::puzzles::graphs::greedy;
use puzzlesat::Options;
use puzzlesat::capability::{Algorithm, Halt, Observer};

pub(in crate::puzzles::graphs) fn search(
    clique: &Clique,
    _: Algorithm,
    bound: Option<u32>,
    _: &Options,
    observer: &dyn Observer,
) -> Result<(), Halt> {
    let (graph, ranked) = (&clique.graph, &clique.survey().ranked);
    let rank = greedy::ranks(ranked);
    let mut wanted = (bound.unwrap_or(0) as usize).max(graph.order().min(1));
    let note = |members: &[usize], wanted: &mut usize| {
        if members.len() < *wanted {
            return Ok(());
        }
        *wanted = members.len() + 1;
        let labels = members.iter().map(|&member| graph.label_in_json(member));
        observer.found(&serde_json::Value::from_iter(labels).to_string())
    };
    note(&[], &mut wanted)?;
    for &root in ranked {
        let denser = graph.around(root).filter(|&other| rank[other] < rank[root]);
        let vertices = denser.sorted_by_key(|&other| rank[other]).collect_vec();
        if vertices.len() + 1 < wanted {
            continue;
        }
        let bytes = vertices.len().pow(2) / 8;
        let dense = Dense::new(vertices, |first, second| graph.are_adjacent(first, second));
        dense.cliques::<Halt>(&[root], &mut |members, candidates| {
            observer.visit(bytes)?;
            if candidates == 0 {
                note(members, &mut wanted)?;
            }
            Ok(wanted)
        })?;
    }
    observer.refuted(wanted as u32);
    Ok(())
}
