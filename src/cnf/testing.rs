//! Brute force, as the oracle for gadgets.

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
        assert_eq!(
            can_complete(&cnf, Values::of(&cnf, literals)),
            holds(&values),
            "inputs {values:?}"
        );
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
        let values = propagated(&cnf, Values::of(&cnf, chosen.clone())).unwrap();
        let is_decided = |input: i32| values.holds(-input) != chosen.contains(&input);
        assert!((1..=inputs as i32).all(is_decided), "{chosen:?} of {inputs}");
    }
}

/// The true literal of each variable, or 0.
#[derive(Clone)]
struct Values(Vec<i32>);

impl Values {
    fn of(cnf: &Cnf, literals: impl IntoIterator<Item = i32>) -> Self {
        // An input may be in no clause.
        literals.into_iter().fold(Self(vec![0; cnf.variables() as usize + 64]), Self::with)
    }

    fn with(mut self, literal: i32) -> Self {
        self.0[literal.unsigned_abs() as usize] = literal;
        self
    }

    fn holds(&self, literal: i32) -> bool {
        self.0[literal.unsigned_abs() as usize] == literal
    }
}

/// None after a conflict.
fn propagated(cnf: &Cnf, mut values: Values) -> Option<Values> {
    loop {
        let known = values.0.clone();
        for clause in cnf.clauses() {
            let last = clause.iter().copied().filter(|&it| !values.holds(-it)).at_most_one().ok();
            if let Some(last) = last {
                values = values.with(last?);
            }
        }
        if values.0 == known {
            return Some(values);
        }
    }
}

fn can_complete(cnf: &Cnf, values: Values) -> bool {
    let Some(values) = propagated(cnf, values) else { return false };
    let open = cnf.clauses().find(|clause| !clause.iter().any(|&it| values.holds(it)));
    open.and_then(|clause| clause.iter().find(|&&it| !values.holds(-it))).is_none_or(|&literal| {
        [-literal, literal].into_iter().any(|it| can_complete(cnf, values.clone().with(it)))
    })
}
