//! The default encoding. A third square Z says which symbol of B goes with each symbol of A in each
//! row; A and B are orthogonal exactly when Z is Latin too.

use itertools::iproduct;

use super::{axes, line};
use puzzlesat::formula::{Builder, Entry, Table};

/// A cyclic shift of the first `period` rows, columns and symbols at once.
#[derive(Clone, Copy)]
pub(super) struct Shift {
    period: usize,
}

impl Shift {
    /// A pair of squares survives a shift of all its points only if the order is odd and no
    /// multiple of three. Otherwise one point stays fixed.
    pub(super) fn for_order(order: usize) -> Self {
        Self { period: order - usize::from(order.is_multiple_of(2) || order.is_multiple_of(3)) }
    }

    pub(super) fn orbit(self, index: [usize; 3]) -> impl Iterator<Item = [usize; 3]> {
        (0..self.period).map(move |by| {
            index.map(|point| if point < self.period { (point + by) % self.period } else { point })
        })
    }
}

/// Returns A and B. Under a shift, which can lose answers, each orbit shares one variable.
pub(super) fn encode(formula: &mut Builder, order: usize, shift: Option<Shift>) -> [Table<3>; 2] {
    let shift = shift.unwrap_or(Shift { period: 1 });
    formula.prefer_plain_search();
    let entry = |index: [usize; 3]| {
        shift.orbit(index).min().filter(|&least| least != index).map_or(Entry::Free, Entry::Like)
    };
    let [a, b] = ["A", "B"].map(|name| {
        formula.family_with(
            name,
            &format!("This cell of square {name} holds this symbol."),
            axes(order, ["row", "column", "symbol"]),
            entry,
        )
    });
    let z = formula.family_with(
        "Z",
        "In this row, this symbol of A shares a cell with this symbol of B. Z is a third square, with A's symbols as its columns and B's in its cells.",
        axes(order, ["row", "in_A", "in_B"]),
        entry,
    );
    // The shift maps every constraint to one that begins at point 0 or at a fixed point.
    let firsts = || (0..order).filter(|&point| point == 0 || point >= shift.period);
    for (name, square) in [("A", &a), ("B", &b), ("Z", &z)] {
        let mut rule = formula.rule(&format!("latin-{name}"), &format!("Each cell of {name} holds one symbol, and each row and column holds each symbol once."));
        for (axis, first, second) in iproduct!(0..3, firsts(), 0..order) {
            rule.exactly_one(&line(square, order, axis, [first, second]));
        }
    }
    let mut rule = formula.rule(
        "linked",
        "For a cell and a pair of symbols, any two of these imply the third: A has the first there, B has the second there, and Z pairs them in that row.",
    );
    for (row, column, in_a, in_b) in iproduct!(firsts(), 0..order, 0..order, 0..order) {
        let three = [a[[row, column, in_a]], b[[row, column, in_b]], z[[row, in_a, in_b]]];
        (0..3).for_each(|last| {
            rule.implies([three[(last + 1) % 3], three[(last + 2) % 3]], [three[last]])
        });
    }
    [a, b]
}
