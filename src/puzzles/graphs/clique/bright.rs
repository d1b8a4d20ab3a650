//! Section 7 of Bright, Gerhard, Kotsireas and Ganesh, *Effective problem solving using SAT solvers*.

use itertools::{Itertools, iproduct};

use crate::puzzles::graphs::Graph;
use puzzlesat::Result;
use puzzlesat::formula::{Axis, Builder, Entry, ensure_fits};

pub(super) fn encode(formula: &mut Builder, graph: &Graph, k: usize) -> Result<()> {
    let n = graph.order();
    ensure_fits(n as f64 * (n as f64 / 2.0 + 4.0 * k as f64) + k as f64)?;
    let x = formula.family("x", "This vertex is in the clique.", [graph.vertex_axis("i")]);
    formula.distinguishing(x.at([]));
    x.at([]).iter().for_each(|&chosen| formula.decision(&[chosen, !chosen]));
    formula.cost(0, x.at([]).iter().map(|&is_member| (1, is_member)));
    let mut rule = formula
        .rule("adjacent", "Two vertices with no edge between them are not both in the clique.");
    for [first, second] in
        (0..n).array_combinations().filter(|&[first, second]| !graph.are_adjacent(first, second))
    {
        rule.clause([!x[[first]], !x[[second]]]);
    }
    let size = "The clique has at least as many vertices as the bound.";
    // The paper's counter gives way to the user's, and to a format that has no need of it.
    if formula.chosen_cardinality().is_some() || formula.keeps_sums() {
        formula.rule("size", size).at_least(x.at([]), k);
        return Ok(());
    }
    let axes = [Axis::numbered("i", 0, n + 1), Axis::numbered("j", 0, k + 1)];
    let s = formula.family_with(
        "s",
        "At least j of the first i vertices are in the clique.",
        axes,
        |[i, j]| match (i, j) {
            (0, _) | (_, 0) => Entry::Known(j == 0),
            _ => Entry::Free,
        },
    );
    let mut rule = formula.rule(
        "counter",
        "At least j of the first i vertices are in the clique exactly when j of those before vertex i are, or j - 1 of them and vertex i are.",
    );
    for (i, j) in iproduct!(1..=n, 1..=k) {
        let (here, earlier, one_short) = (s[[i, j]], s[[i - 1, j]], s[[i - 1, j - 1]]);
        rule.implies([earlier], [here]);
        rule.implies([x[[i - 1]], one_short], [here]);
        rule.implies([here], [earlier, x[[i - 1]]]);
        rule.implies([here], [earlier, one_short]);
    }
    formula.rule("size", size).clause([s[[n, k]]]);
    Ok(())
}
