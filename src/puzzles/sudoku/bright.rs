//! Section 5 of Bright, Gerhard, Kotsireas and Ganesh, *Effective problem solving using SAT solvers*,
//! without the redundant clauses that they found slower. A variant's rules come on top.

use std::collections::HashSet;

use itertools::Itertools;

use super::{Grid, extras};
use puzzlesat::Result;
use puzzlesat::formula::Builder;

pub(super) fn encode(formula: &mut Builder, givens: &Grid) -> Result<()> {
    let side = givens.layout.side();
    let holds = formula.family("S", "This cell holds this digit.", givens.layout.axes());
    let holds = holds.at([]);
    formula.distinguishing(holds);
    for (cell, &given) in givens.cells.iter().enumerate().filter(|&(_, &given)| given != 0) {
        let name = givens.layout.name_of(cell);
        formula
            .rule(&format!("given-{name}"), &format!("The given at {name} is {given}."))
            .clause([holds[cell * side + given - 1]]);
    }
    for digits in holds.chunks(side) {
        formula.decision(digits);
        formula.rule("cell", "Each cell holds at least one digit.").clause(digits.iter().copied());
    }
    let mut stated = HashSet::new();
    for (kind, cells) in givens.units() {
        let except = match kind {
            "row" | "column" => "",
            "box" | "region" => "; two cells in one row or column are left to those rules",
            _ => "; two cells that an earlier rule keeps apart are left to that",
        };
        let mut rule = formula.rule(kind, &format!("No digit appears twice in a {kind}{except}."));
        for [first, second] in
            cells.into_iter().array_combinations().filter(|&pair| stated.insert(pair))
        {
            (0..side).for_each(|digit| {
                rule.clause([!holds[first * side + digit], !holds[second * side + digit]])
            });
        }
    }
    extras::encode(formula, givens, holds)
}
