//! The assignment encoding. Bright et al. report on colouring in section 9 without giving clauses,
//! so this is the textbook form, in the style of their other encodings.

use itertools::iproduct;

use super::{first_use, in_use};
use crate::puzzles::graphs::Graph;
use puzzlesat::Result;
use puzzlesat::formula::{Axis, Builder, ensure_fits};

pub(super) fn encode(formula: &mut Builder, graph: &Graph, colours: usize) -> Result<()> {
    ensure_fits((graph.edges().count() + graph.order()) as f64 * colours as f64)?;
    let has = formula.family(
        "colour",
        "This vertex has this colour. If it has several, any of them will do.",
        [graph.vertex_axis("vertex"), Axis::numbered("colour", 1, colours)],
    );
    for vertex in 0..graph.order() {
        formula.decision(has.at([vertex]));
        formula
            .rule("coloured", "Each vertex has at least one colour.")
            .clause(has.at([vertex]).iter().copied());
    }
    let mut rule = formula.rule("edges", "Two vertices joined by an edge do not share a colour.");
    for ([from, to], colour) in iproduct!(graph.edges(), 0..colours) {
        rule.clause([!has[[from, colour]], !has[[to, colour]]]);
    }
    in_use::count(formula, &has, [graph.order(), 0, colours]);
    // To be counted, each colouring must have one model.
    if formula.keeps_every_answer() {
        formula.distinguishing(has.at([]));
        let mut rule = formula.rule("one-colour", "Each vertex has at most one colour.");
        (0..graph.order()).for_each(|vertex| rule.at_most_one(has.at([vertex])));
        first_use::constrain(formula, &has, 0..graph.order(), 0, colours);
    }
    Ok(())
}
