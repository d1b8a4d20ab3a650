//! The default encoding. A clique has a root, its vertex in the sparsest part of the graph, and
//! otherwise lies among the root's denser neighbours. Those are few, so they are coloured afresh
//! for each root, and the clique must draw on enough of those colours.
//!
//! Only vertices that share a root are ever compared, so the graph's complement is never built.

use itertools::Itertools;

use crate::puzzles::graphs::survey::Survey;
use crate::puzzles::graphs::{Graph, greedy};
use puzzlesat::Result;
use puzzlesat::formula::{Axis, Builder, Entry, Lit, ensure_fits};

/// A vertex, with the colour classes of the neighbours that could complete its clique.
struct Root {
    vertex: usize,
    classes: Vec<Vec<usize>>,
}

pub(super) fn encode(
    formula: &mut Builder,
    graph: &Graph,
    survey: &Survey,
    size: usize,
) -> Result<()> {
    let (ranked, roots) = (&survey.ranked, roots(graph, survey, size.max(1))?);
    let mut roots_of = vec![Vec::new(); graph.order()];
    for (index, root) in roots.iter().enumerate() {
        root.classes
            .iter()
            .flatten()
            .chain([&root.vertex])
            .for_each(|&vertex| roots_of[vertex].push(index));
    }
    let x = formula.family_with(
        "x",
        "This vertex is in the clique.",
        [graph.vertex_axis("vertex")],
        |[vertex]| Entry::free_if(!roots_of[vertex].is_empty()),
    );
    formula.distinguishing(x.at([]));
    formula.cost(0, x.at([]).iter().map(|&is_member| (1, is_member)));
    let names = Axis::named("vertex", roots.iter().map(|root| root.vertex + 1));
    let is_root = formula.family(
        "root",
        "This vertex is the clique's root: its last member, with the vertices listed from the densest part of the graph to the sparsest.",
        [names],
    );
    formula.decision(is_root.at([]));
    // The root, then vertex by vertex from the sparse end, as a branch and bound would go.
    let members = ranked.iter().map(|&vertex| x[[vertex]]);
    formula.prefer_order(members.chain(is_root.at([]).iter().copied()).rev());
    let mut rule = formula.rule(
        "one-root",
        "A clique that is not empty has exactly one root. Its other vertices are among the root's candidates: the earlier neighbours that could complete it.",
    );
    rule.clause(is_root.at([]).iter().copied().chain([Lit::from(size == 0)]));
    rule.at_most_one(is_root.at([]));
    for (vertex, indices) in roots_of.iter().enumerate() {
        rule.implies([x[[vertex]]], indices.iter().map(|&index| is_root[[index]]));
    }

    let mut rule = formula.rule(
        "adjacent",
        "Two candidates of one root that have no edge between them are not both in the clique.",
    );
    let mut last_met = vec![usize::MAX; graph.order()];
    for (vertex, indices) in roots_of.iter().enumerate() {
        let companions = indices.iter().flat_map(|&index| roots[index].classes.iter().flatten());
        let is_new = |&other: &usize| std::mem::replace(&mut last_met[other], vertex) != vertex;
        let is_apart = |&other: &usize| other > vertex && !graph.are_adjacent(vertex, other);
        for other in companions.copied().filter(is_new).filter(is_apart).sorted() {
            rule.clause([!x[[vertex]], !x[[other]]]);
        }
    }

    let meaning = "The root's candidates are split into sets with no edge inside. The clique holds the root, and a vertex from enough of those sets to reach the bound.";
    let mut rule = formula.rule("size", meaning);
    for (root, &is_root) in roots.iter().zip(is_root.at([])) {
        rule.implies([is_root], [x[[root.vertex]]]);
        let skipped = rule.helpers_of(
            &[is_root],
            "skipped",
            "This root is chosen, and its clique need not take a vertex from the set of candidates numbered `position`.",
            root.classes.len(),
        );
        for (class, &skipped) in root.classes.iter().zip(&skipped) {
            rule.implies([is_root, !skipped], class.iter().map(|&vertex| x[[vertex]]));
            rule.implies([skipped], [is_root]);
        }
        rule.at_most(&skipped, root.classes.len() + 1 - size.max(1));
    }
    let meaning = "The whole graph has a colouring with as many colours as the bound, so the clique has a vertex of each.";
    let mut rule = formula.implied("every-colour", meaning);
    if size == survey.colours() && !graph.is_small() {
        for colour in 1..=size {
            rule.clause(survey.colouring.iter().positions(|&it| it == colour).map(|it| x[[it]]));
        }
    }
    Ok(())
}

/// The vertices whose denser neighbours have colours enough for a clique of this size.
fn roots(graph: &Graph, survey: &Survey, size: usize) -> Result<Vec<Root>> {
    let Survey { ranked, colouring, .. } = survey;
    let (rank, colours) = (greedy::ranks(ranked), survey.colours());
    let (mut roots, mut clauses) = (Vec::new(), 0.0);
    for &vertex in ranked {
        let mut denser =
            graph.around(vertex).filter(|&other| rank[other] < rank[vertex]).collect_vec();
        // A member is adjacent to all the other members.
        let degree = |among: &[usize], vertex: usize| {
            among.iter().filter(|&&other| graph.are_adjacent(vertex, other)).count()
        };
        while denser.len() + 1 >= size
            && let kept = denser
                .iter()
                .copied()
                .filter(|&other| degree(&denser, other) + 2 >= size)
                .collect_vec()
            && kept.len() < denser.len()
        {
            denser = kept;
        }
        let by_degree = denser
            .iter()
            .copied()
            .sorted_by_cached_key(|&other| std::cmp::Reverse(degree(&denser, other)))
            .collect_vec();
        let [first, second] = [&by_degree, &denser].map(|order| greedy::classes(graph, order));
        let mut classes = std::cmp::min_by_key(first, second, Vec::len);
        if classes.len() >= colours {
            // In this order they are fewer than the colours of the whole graph.
            denser.sort_by_key(|&other| colouring[other]);
            classes = greedy::classes(graph, &denser);
        }
        if classes.len() + 1 >= size {
            clauses += (classes.iter().map(Vec::len).sum::<usize>()
                + classes.len() * (classes.len() + 2 - size)) as f64;
            ensure_fits(clauses)?;
            roots.push(Root { vertex, classes });
        }
    }
    Ok(roots)
}
