//! Brute force, as the oracle for gadgets.

use std::collections::BTreeSet;

use itertools::Itertools;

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
        let literals = (1..).zip(&values).map(|(it, &value)| if value { it } else { -it });
        assert_eq!(can_complete(&cnf, literals.collect()), holds(&values), "inputs {values:?}");
    }
}

/// Asserts that any `limit` true inputs make all the others false, by unit propagation alone.
pub(crate) fn assert_propagates(
    inputs: usize,
    limit: usize,
    constraint: impl Fn(&mut Rule, &[Lit]),
) {
    let cnf = build(inputs, constraint);
    for chosen in (1..=inputs as i32).combinations(limit) {
        let values = propagated(&cnf, BTreeSet::from_iter(chosen.clone())).unwrap();
        let is_decided = |input: i32| values.contains(&-input) != chosen.contains(&input);
        assert!((1..=inputs as i32).all(is_decided), "{chosen:?} of {inputs}");
    }
}

/// The true literals, or none after a conflict.
fn propagated(cnf: &Cnf, mut values: BTreeSet<i32>) -> Option<BTreeSet<i32>> {
    loop {
        let known = values.len();
        for clause in cnf.clauses() {
            let left = clause.iter().filter(|literal: &&i32| !values.contains(&-**literal));
            if let Ok(last) = left.copied().at_most_one() {
                values.insert(last?);
            }
        }
        if values.len() == known {
            return Some(values);
        }
    }
}

fn can_complete(cnf: &Cnf, values: BTreeSet<i32>) -> bool {
    let Some(values) = propagated(cnf, values) else { return false };
    let is_free = |literal: &&i32| !values.contains(&-**literal);
    let open = cnf.clauses().find(|clause| !clause.iter().any(|it| values.contains(it)));
    open.and_then(|clause| clause.iter().find(is_free)).is_none_or(|&literal| {
        [-literal, literal].into_iter().any(|it| can_complete(cnf, &values | &[it].into()))
    })
}
