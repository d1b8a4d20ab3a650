//! Section 6 of Bright, Gerhard, Kotsireas and Ganesh, *Effective problem solving using SAT solvers*.

use itertools::{Itertools, iproduct};

use super::{axes, line};
use puzzlesat::formula::{AtMostOne, Builder, Table};

/// Returns A and B.
pub(super) fn encode(formula: &mut Builder, order: usize) -> [Table<3>; 2] {
    let squares = ["A", "B"].map(|name| {
        formula.family(
            name,
            &format!("The entry in row i and column j of square {name} is the number k."),
            axes(order, ["i", "j", "k"]),
        )
    });
    for (square, first, second) in iproduct!(&squares, 0..order, 0..order) {
        let mut rule = formula.rule("entries", "Each entry of each square is exactly one number.");
        rule.clause(square.at([first, second]).iter().copied());
        rule.at_most_one_preferring(AtMostOne::Pairwise, square.at([first, second]));
        let mut rule = formula.rule("latin", "No row or column of a square holds a number twice.");
        (0..2).for_each(|axis| {
            rule.at_most_one_preferring(
                AtMostOne::Pairwise,
                &line(square, order, axis, [first, second]),
            )
        });
    }
    let mut rule = formula
        .rule("orthogonal", "For every ordered pair of numbers, some place has the first in square A and the second in square B.");
    for (k, l) in iproduct!(0..order, 0..order) {
        let both = iproduct!(0..order, 0..order)
            .map(|(i, j)| rule.and(&[squares[0][[i, j, k]], squares[1][[i, j, l]]]))
            .collect_vec();
        rule.clause(both);
    }
    squares
}
