//! The default encoding: the hybrid partial-order encoding, with a precoloured clique and without
//! the vertices of low degree, after Faber, Jabrayilov and Mutzel, *SAT encoding of partial
//! ordering models for graph coloring problems*.

use itertools::{Itertools, iproduct};

use crate::base::error::Result;
use crate::cnf::{Axis, Builder, Entry, Integer, Lit, ensure_fits};
use crate::puzzles::graphs::Graph;
use crate::puzzles::graphs::greedy::{Survey, degeneracy_order};

pub(super) fn encode(
    formula: &mut Builder,
    graph: &Graph,
    survey: &Survey,
    colours: usize,
) -> Result<()> {
    ensure_fits((graph.edges().count() + 8 * graph.order()) as f64 * colours as f64)?;
    if colours < survey.clique().len() {
        formula
            .rule("clique", "The graph has a clique with more vertices than there are colours.")
            .clause([]);
        return Ok(());
    }
    formula.prefer_plain_search();
    let mut is_kept = vec![true; graph.order()];
    for (vertex, _) in degeneracy_order(graph)
        .into_iter()
        .take_while(|&(_, degree)| degree < colours && !formula.keeps_every_answer())
    {
        is_kept[vertex] = false;
    }
    let clique = survey.clique().iter().copied().filter(|&vertex| is_kept[vertex]).collect_vec();
    let mut fixed = vec![None; graph.order()];
    clique.iter().enumerate().for_each(|(colour, &vertex)| fixed[vertex] = Some(colour));

    let axes = |first, count| [graph.vertex_axis("vertex"), Axis::numbered("colour", first, count)];
    let has = formula.family_with(
        "colour",
        "This vertex has this colour.",
        axes(1, colours),
        |[vertex, _]| Entry::free_if(is_kept[vertex]),
    );
    let beyond = formula.family_with(
        "at_least",
        "This vertex has this colour or a later one.",
        axes(2, colours.saturating_sub(1)),
        |[vertex, _]| Entry::free_if(is_kept[vertex]),
    );
    formula.distinguishing(has.at([]));
    let others = survey
        .ranked
        .iter()
        .copied()
        .filter(|&vertex| is_kept[vertex] && fixed[vertex].is_none())
        .collect_vec();
    for &vertex in clique.iter().chain(&others) {
        formula.decision(has.at([vertex]));
        let colour = Integer::new(0, beyond.at([vertex]));
        let mut rule =
            formula.rule("one-colour", "A vertex has the last colour that it is at least.");
        rule.ordered(&colour);
        (0..colours)
            .for_each(|value| rule.define_and(has[[vertex, value]], &colour.equals(value as i64)));
    }
    let mut rule = formula.rule("edges", "Adjacent vertices do not share a colour.");
    for ([from, to], colour) in iproduct!(graph.edges(), 0..colours) {
        rule.clause([!has[[from, colour]], !has[[to, colour]]]);
    }
    let mut rule = formula.rule(
        "full-cliques",
        "A clique with as many vertices as there are colours has each colour.",
    );
    let full = survey
        .cliques
        .iter()
        .filter(|clique| clique.len() == colours && clique.iter().all(|&vertex| is_kept[vertex]));
    for (clique, colour) in iproduct!(full, 0..colours) {
        rule.clause(clique.iter().map(|&vertex| has[[vertex, colour]]));
    }
    let mut rule = formula.rule(
        "clique",
        "Colours can be renamed, so the vertices of one clique have the first colours.",
    );
    clique.iter().enumerate().for_each(|(colour, &vertex)| rule.clause([has[[vertex, colour]]]));

    let mut rule = formula
        .rule("first-use", "Colours can be renamed, so the others come into use in their order.");
    let mut is_used = (0..colours).map(|colour| Lit::from(colour < clique.len())).collect_vec();
    for vertex in others {
        for colour in (clique.len()..colours).rev() {
            rule.implies(
                [has[[vertex, colour]]],
                [colour.checked_sub(1).map_or(Lit::TRUE, |earlier| is_used[earlier])],
            );
            is_used[colour] = rule.or(&[is_used[colour], has[[vertex, colour]]]);
        }
    }
    Ok(())
}
