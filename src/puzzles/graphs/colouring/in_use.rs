//! The number of colours, as an objective.

use itertools::iproduct;

use puzzlesat::formula::{Axis, Builder, Entry, Table};

/// The first `needed` colours count whether or not a vertex of the formula has them.
pub(super) fn count(
    formula: &mut Builder,
    has: &Table<2>,
    [vertices, needed, colours]: [usize; 3],
) {
    if !formula.wants_cost() {
        return;
    }
    let meaning = "This colour counts as used.";
    let is_used =
        formula.family_with("used", meaning, [Axis::numbered("colour", 1, colours)], |[it]| {
            if it < needed { Entry::Known(true) } else { Entry::Free }
        });
    formula.cost(0, is_used.at([]).iter().map(|&it| (1, it)));
    let mut rule = formula.rule("used", "A colour that some vertex has counts as used.");
    for (vertex, colour) in iproduct!(0..vertices, 0..colours) {
        rule.implies([has[[vertex, colour]]], [is_used[[colour]]]);
    }
}
