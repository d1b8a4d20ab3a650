//! Two encodings over the same variables, which differ only in how they say at-most-one.

use itertools::Itertools;

use super::Board;
use puzzlesat::Result;
use puzzlesat::formula::{AtMostOne, Axis, Builder, Lit, ensure_fits};

/// The default: a compact at-most-one for each line, in `O(n²)` clauses.
pub(super) fn by_lines(formula: &mut Builder, board: &Board) -> Result<()> {
    ensure_fits(12.0 * (board.queens.len() as f64).powi(2))?;
    formula.prefer_plain_search();
    encode(formula, board, None);
    Ok(())
}

/// Section 3 of Bright et al., *Effective problem solving using SAT solvers*: a queen excludes each
/// square that it attacks, in `O(n³)` clauses. Rows count from the top here.
pub(super) fn as_bright(formula: &mut Builder, board: &Board) -> Result<()> {
    ensure_fits(5.0 / 3.0 * (board.queens.len() as f64).powi(3))?;
    encode(formula, board, Some(AtMostOne::Pairwise));
    Ok(())
}

fn encode(formula: &mut Builder, board: &Board, method: Option<AtMostOne>) {
    let side = board.queens.len();
    let queen = formula.family(
        "Q",
        "This square has a queen.",
        ["row", "column"].map(|name| Axis::numbered(name, 1, side)),
    );
    formula.distinguishing(queen.at([]));
    for (row, given) in board.queens.iter().enumerate() {
        formula.decision(queen.at([row]));
        if let Some(column) = *given {
            let name = format!("r{}c{}", row + 1, column + 1);
            formula
                .rule(&format!("given-{name}"), &format!("A queen is given at {name}."))
                .clause([queen[[row, column]]]);
        }
    }
    type LineOf<'a> = &'a dyn Fn(usize, usize) -> usize;
    let kinds: [(&str, LineOf); 4] = [
        ("row", &|row, _| row),
        ("column", &|_, column| column),
        ("falling-diagonal", &|row, column| side - 1 + row - column),
        ("rising-diagonal", &|row, column| row + column),
    ];
    for (kind, line_of) in kinds {
        let mut lines: Vec<Vec<Lit>> = vec![Vec::new(); 2 * side];
        (0..side)
            .cartesian_product(0..side)
            .for_each(|(row, column)| lines[line_of(row, column)].push(queen[[row, column]]));
        lines.retain(|line| !line.is_empty());
        // A queen in each row and no two in a column leave exactly one in each of both.
        let [filled, attacks] = ["column", "row"]
            .map(|implied| if kind == implied { Builder::implied } else { Builder::rule });
        if !kind.ends_with("diagonal") {
            let mut rule =
                filled(formula, &format!("{kind}-filled"), &format!("Each {kind} has a queen."));
            lines.iter().for_each(|line| rule.clause(line.iter().copied()));
        }
        let mut rule = attacks(
            formula,
            &format!("{kind}-attacks"),
            &format!("No two queens share a {}.", kind.replace('-', " ")),
        );
        for line in &lines {
            match method {
                Some(method) => rule.at_most_one_preferring(method, line),
                None => rule.at_most_one(line),
            }
        }
    }
}
