//! Random FlatZinc, with all its solutions.

use std::fmt::{self, Display};

use itertools::Itertools;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::predicates::Call;

#[derive(Clone)]
pub enum Term {
    /// With whether it is a Boolean.
    Constant(i64, bool),
    Variable(usize, String),
}

impl Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant(value, true) => write!(out, "{}", *value == 1),
            Self::Constant(value, false) => write!(out, "{value}"),
            Self::Variable(_, name) => write!(out, "{name}"),
        }
    }
}

impl Term {
    pub fn in_row(&self, row: &[i64]) -> i64 {
        match self {
            Self::Constant(value, _) => *value,
            Self::Variable(number, _) => row[*number],
        }
    }
}

pub fn list(all: &[impl Display]) -> String {
    format!("[{}]", all.iter().format(","))
}

pub struct Drawing {
    pub random: ChaCha8Rng,
    /// Each with whether it is a Boolean.
    variables: Vec<(Term, bool)>,
    pub outputs: Vec<Term>,
    declarations: String,
    constraints: String,
    /// The values of all variables in each solution so far.
    pub rows: Vec<Vec<i64>>,
}

impl Drawing {
    /// It starts with fewer variables if it `is_to_grow`.
    pub fn new(seed: u64, is_to_grow: bool) -> Self {
        let (variables, outputs, declarations, constraints) = Default::default();
        let mut it = Self {
            random: ChaCha8Rng::seed_from_u64(seed),
            variables,
            outputs,
            declarations,
            constraints,
            rows: vec![Vec::new()],
        };
        for _ in 0..if is_to_grow { 1 } else { it.pick(&[2, 2, 2, 3]) } {
            let (scale, lowest) = (it.pick(&[1, 1, 1, 1, 37]), it.random.random_range(-3..2));
            let values = (lowest..lowest + 5)
                .filter(|&value| value == lowest + 2 || it.random.random_bool(0.8));
            let values = values.map(|value| value * scale).collect();
            it.fresh(false, values);
        }
        // Past 64 values, equations and sets take other paths.
        let is_wide = it.rows.len() <= 16 && !is_to_grow && it.random.random_bool(0.4);
        if is_wide {
            it.fresh(false, (-30..40).collect());
        }
        (usize::from(is_to_grow || is_wide)..2).for_each(|_| drop(it.fresh(true, vec![0, 1])));
        it
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices.choose(&mut self.random).unwrap().clone()
    }

    fn declare(&mut self, is_bool: bool, domain: &str, is_output: bool) -> Term {
        let number = self.variables.len();
        let name = if is_output { format!("x{number}") } else { format!("X_INTRODUCED_{number}_") };
        let (kind, mark) =
            (if is_bool { "bool" } else { domain }, if is_output { " :: output_var" } else { "" });
        self.declarations += &format!("var {kind}: {name}{mark};\n");
        self.variables.push((Term::Variable(number, name), is_bool));
        self.outputs.extend(is_output.then(|| self.variables[number].0.clone()));
        self.variables[number].0.clone()
    }

    /// A variable that nothing defines.
    pub fn fresh(&mut self, is_bool: bool, values: Vec<i64>) -> Term {
        self.rows = itertools::iproduct!(&self.rows, &values)
            .map(|(row, &value)| [&row[..], &[value]].concat())
            .collect();
        let is_output = self.random.random_bool(0.85);
        self.declare(is_bool, &format!("{{{}}}", values.iter().format(",")), is_output)
    }

    pub fn constant(&mut self, is_bool: bool) -> Term {
        Term::Constant(self.random.random_range(if is_bool { 0..2 } else { -3..6 }), is_bool)
    }

    /// The latest variables are the likeliest, so that definitions get used.
    pub fn terms(&mut self, count: usize, is_bool: bool) -> Vec<Term> {
        let known =
            self.variables.iter().filter(|it| it.1 == is_bool).map(|it| it.0.clone()).collect_vec();
        let term = |_| match self.random.random_range(0..10) {
            0 => self.constant(is_bool),
            1..4 => known[known.len() - 1].clone(),
            _ => self.pick(&known),
        };
        (0..count).map(term).collect()
    }

    /// An integer that can serve as an index or an exponent.
    pub fn small(&mut self) -> Term {
        let term = self.terms(1, false).remove(0);
        let is_small = matches!(term, Term::Variable(..3, _))
            && self.rows.iter().all(|row| term.in_row(row).abs() < 6);
        if is_small { term } else { Term::Constant(self.random.random_range(0..4), false) }
    }

    /// Their values in one of the solutions.
    pub fn sample(&mut self, terms: &[Term]) -> Vec<i64> {
        let row = self.rows.choose(&mut self.random);
        terms.iter().map(|term| row.map_or(0, |row| term.in_row(row))).collect()
    }

    fn results(&self, call: &Call) -> Vec<Option<i64>> {
        self.rows
            .iter()
            .map(|row| (call.meaning)(&call.terms.iter().map(|it| it.in_row(row)).collect_vec()))
            .collect()
    }

    /// Keeps the solutions in which `holds` accepts the call's result and the term's value.
    pub fn constrain(&mut self, name: &str, call: &Call, term: &Term, holds: fn(i64, i64) -> bool) {
        let mut results = self.results(call).into_iter();
        self.rows
            .retain(|row| results.next().unwrap().is_some_and(|it| holds(it, term.in_row(row))));
        self.constraints +=
            &format!("constraint {name}({});\n", call.arguments.replace('#', &term.to_string()));
    }

    /// A new variable for the call's result, whose domain may be loose, or may cut off either end.
    pub fn define(&mut self, name: &str, call: &Call, is_bool: bool) {
        let results = self.results(call);
        let known = results
            .iter()
            .flatten()
            .copied()
            .filter(|it| it.abs() < 100_000)
            .sorted()
            .dedup()
            .collect_vec();
        let [lowest, highest] = [known.first(), known.last()].map(|it| it.copied().unwrap_or(0));
        let [below, above] = [(); 2].map(|()| self.pick(&[-1, 0, 0, 3, 50, 9000]));
        let sparse = (self.random.random_bool(0.1) && !is_bool)
            .then(|| known.into_iter().filter(|it| it % 3 != 2).collect_vec());
        let range = if is_bool { 0..=1 } else { lowest - below..=highest + above };
        let domain = sparse.as_ref().map_or(format!("{}..{}", range.start(), range.end()), |it| {
            format!("{{{}}}", it.iter().format(","))
        });
        let rows = std::mem::take(&mut self.rows).into_iter().zip(results);
        let allows =
            |value: &i64| sparse.as_ref().map_or(range.contains(value), |it| it.contains(value));
        self.rows = rows
            .filter_map(|(row, result)| Some([row, vec![result.filter(allows)?]].concat()))
            .collect();
        let is_output = self.random.random_bool(0.1);
        let variable = self.declare(is_bool, &domain, is_output).to_string();
        self.constraints += &format!(
            "constraint {name}({}) :: defines_var({variable});\n",
            call.arguments.replace('#', &variable)
        );
    }

    pub fn text(&self, goal: &str) -> String {
        format!("{}{}solve {goal};\n", self.declarations, self.constraints)
    }
}
