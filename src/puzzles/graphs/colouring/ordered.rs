//! The default encoding: the hybrid partial-order encoding, with a precoloured clique and without
//! the vertices that are sure to find a colour, after Faber, Jabrayilov and Mutzel, *SAT encoding of partial
//! ordering models for graph coloring problems*.

use itertools::{Itertools, iproduct};

use super::peeling::Peeling;
use super::{first_use, in_use};
use crate::puzzles::graphs::Graph;
use crate::puzzles::graphs::survey::Survey;
use puzzlesat::Result;
use puzzlesat::formula::{Axis, Builder, Entry, Integer, ensure_fits};

pub(super) fn encode(
    formula: &mut Builder,
    graph: &Graph,
    survey: &Survey,
    colours: usize,
) -> Result<()> {
    // Without preprocessing no clique is known but a single vertex, and no vertex is left out.
    let single = [Vec::from_iter(survey.ranked.first().copied())];
    let cliques = if formula.may_preprocess() { &survey.cliques[..] } else { &single };
    let may_leave_out = formula.may_preprocess() && !formula.keeps_every_answer();
    if colours < cliques[0].len() {
        formula
            .rule("clique", "Some vertices are all joined to each other (a clique), and there are more of them than colours.")
            .clause([]);
        return Ok(());
    }
    formula.prefer_plain_search();
    // A vertex that is left out must find a free colour however few are used.
    let fewest = if formula.wants_cost() { cliques[0].len() } else { colours };
    let mut peeling = Peeling::new(graph);
    if may_leave_out {
        // The clique's fixed colours are worth more than a vertex fewer.
        peeling.peel(fewest, |vertex, is_sparse| is_sparse || !cliques[0].contains(&vertex));
    }
    let is_kept = peeling.is_kept;
    let edges = || graph.edges().filter(|ends| ends.iter().all(|&vertex| is_kept[vertex]));
    ensure_fits((edges().count() + 8 * graph.order()) as f64 * colours as f64)?;
    let clique = cliques[0].iter().copied().filter(|&vertex| is_kept[vertex]).collect_vec();
    let mut fixed = vec![None; graph.order()];
    clique.iter().enumerate().for_each(|(colour, &vertex)| fixed[vertex] = Some(colour));

    let axes = |first, count| [graph.vertex_axis("vertex"), Axis::numbered("colour", first, count)];
    let has = formula.family_with(
        "colour",
        "This vertex has this colour. Vertices that are sure to find a free colour afterwards may be left out.",
        axes(1, colours),
        |[vertex, _]| Entry::free_if(is_kept[vertex]),
    );
    // The order is this encoding's own way to say at-most-one, and gives way to the user's.
    let is_ordered = formula.chosen_at_most_one().is_none();
    let beyond = formula.family_with(
        "at_least",
        "This vertex has this colour or one with a higher number.",
        axes(2, colours.saturating_sub(1)),
        |[vertex, _]| Entry::free_if(is_kept[vertex] && is_ordered),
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
        if !is_ordered {
            let mut rule = formula.rule("one-colour", "Each vertex has exactly one colour.");
            rule.exactly_one(has.at([vertex]));
            continue;
        }
        let colour = Integer::new(0, beyond.at([vertex]));
        let mut rule =
            formula.rule("one-colour", "A vertex has a colour exactly when it is at least that colour and not at least the next. Being at least a colour implies being at least the one before.");
        rule.ordered(&colour);
        (0..colours)
            .for_each(|value| rule.define_and(has[[vertex, value]], &colour.equals(value as i64)));
    }
    let mut rule = formula.rule("edges", "Two vertices joined by an edge do not share a colour.");
    for ([from, to], colour) in iproduct!(edges(), 0..colours) {
        rule.clause([!has[[from, colour]], !has[[to, colour]]]);
    }
    let mut rule = formula.implied(
        "full-cliques",
        "Each clique (vertices all joined to each other) that was found with as many vertices as there are colours uses every colour.",
    );
    let full = cliques
        .iter()
        .filter(|clique| clique.len() == colours && clique.iter().all(|&vertex| is_kept[vertex]));
    for (clique, colour) in iproduct!(full, 0..colours) {
        rule.clause(clique.iter().map(|&vertex| has[[vertex, colour]]));
    }
    let mut rule = formula.symmetry(
        "clique",
        "Colours can be renamed, so the vertices of one clique (all joined to each other) get colours 1, 2 and so on.",
    );
    clique.iter().enumerate().for_each(|(colour, &vertex)| rule.clause([has[[vertex, colour]]]));

    first_use::constrain(formula, &has, others, clique.len(), colours);
    in_use::count(formula, &has, [graph.order(), cliques[0].len(), colours]);
    Ok(())
}
