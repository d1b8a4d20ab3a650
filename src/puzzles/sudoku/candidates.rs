//! The default encoding: only the digits that the givens leave possible, under every constraint,
//! redundant or not. The redundant ones let propagation find hidden singles.

use itertools::Itertools;

use super::{Grid, extras};
use puzzlesat::Result;
use puzzlesat::formula::{Builder, Entry, Lit};

/// Returns the literal of each cell and digit.
pub(super) fn encode(formula: &mut Builder, givens: &Grid) -> Result<Vec<Lit>> {
    let side = givens.layout.side();
    let mut taken = vec![0u32; side * side];
    for (_, cells) in givens.groups() {
        let digits = cells.iter().fold(0, |digits, &cell| digits | 1 << givens.cells[cell]);
        cells.iter().for_each(|&cell| taken[cell] |= digits);
    }
    if side <= 16 {
        formula.prefer_plain_search();
    }
    let holds = formula.family_with(
        "S",
        "This cell holds this digit. Given cells, and digits that the givens rule out, have no variables.",
        givens.layout.axes(),
        |[row, column, digit]| match givens.cells[row * side + column] {
            0 => Entry::free_if(taken[row * side + column] >> (digit + 1) & 1 == 0),
            given => Entry::Known(given == digit + 1),
        },
    );
    let holds = holds.at([]);
    formula.distinguishing(holds);
    for digits in holds.chunks(side) {
        formula.decision(digits);
        formula.rule("cell", "Each cell holds exactly one digit.").exactly_one(digits);
    }
    for (kind, cells) in givens.units() {
        let mut rule = formula.rule(kind, &format!("Each {kind} holds each digit exactly once."));
        for digit in 0..side {
            rule.exactly_one(&cells.iter().map(|cell| holds[cell * side + digit]).collect_vec());
        }
    }
    extras::encode(formula, givens, holds)?;
    Ok(holds.to_vec())
}
