//! Brute force, as the oracle for gadgets.

use super::{Axis, Builder, Cnf, Lit, Rule};

/// The clauses of `constraint` over `inputs` literals, which keep the numbers from 1.
pub(crate) fn build(inputs: usize, constraint: impl Fn(&mut Rule, &[Lit])) -> Cnf {
    let mut builder = Builder::new();
    let x = builder.family("x", "", [Axis::numbered("i", 1, inputs)]);
    constraint(&mut builder.rule("tested", ""), x.at([]));
    // A last, satisfiable clause keeps unconstrained inputs from being dropped.
    let anchor = builder.family("anchor", "", [])[[]];
    builder.rule("anchor", "").clause(x.at([]).iter().copied().chain([anchor]));
    let mut clauses: Vec<Vec<i32>> = builder.finish().cnf.clauses().map(<[i32]>::to_vec).collect();
    let anchor_clause = clauses.iter().rposition(|clause| {
        clause.len() == inputs + 1 && clause.iter().all(|&literal| literal > 0)
    });
    clauses.remove(anchor_clause.unwrap());
    Cnf::from_clauses(clauses)
}

/// Asserts that the inputs can be completed to a model exactly where `holds` says so.
pub(crate) fn assert_means(
    inputs: usize,
    constraint: impl Fn(&mut Rule, &[Lit]),
    holds: impl Fn(&[bool]) -> bool,
) {
    let cnf = build(inputs, constraint);
    for bits in 0..1u32 << inputs {
        let values: Vec<bool> = (0..inputs).map(|i| bits >> i & 1 == 1).collect();
        assert_eq!(can_complete(&cnf, &mut values.clone()), holds(&values), "inputs {values:?}");
    }
}

fn can_complete(cnf: &Cnf, values: &mut Vec<bool>) -> bool {
    let is_false =
        |&literal: &i32| values.get(literal.unsigned_abs() as usize - 1) == Some(&(literal < 0));
    if cnf.clauses().any(|clause| clause.iter().all(is_false)) {
        return false;
    }
    values.len() >= cnf.variables() as usize
        || [false, true].into_iter().any(|value| {
            values.push(value);
            let completed = can_complete(cnf, values);
            values.pop();
            completed
        })
}
