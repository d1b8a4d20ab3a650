//! Keeps one of the colourings that differ only in the names of their colours.

use itertools::Itertools;

use puzzlesat::formula::{Builder, Lit, Table};

/// The first `fixed` of the colours are in use before any of these vertices.
pub(super) fn constrain(
    formula: &mut Builder,
    has: &Table<2>,
    vertices: impl IntoIterator<Item = usize>,
    fixed: usize,
    colours: usize,
) {
    let mut rule = formula
        .symmetry("first-use", "Colours can be renamed, so, with the vertices in a fixed order, each colour after the first is used only if an earlier vertex has the colour before it.");
    let mut is_used = (0..colours).map(|colour| Lit::from(colour < fixed)).collect_vec();
    for vertex in vertices {
        for colour in (fixed..colours).rev() {
            rule.implies(
                [has[[vertex, colour]]],
                [colour.checked_sub(1).map_or(Lit::TRUE, |earlier| is_used[earlier])],
            );
            is_used[colour] = rule.or(&[is_used[colour], has[[vertex, colour]]]);
        }
    }
}
