//! Which variables are binary, and how large the formula will be.
//!
//! Unary literals propagate better, so a variable gets them as long as their clauses stay few.

use itertools::Itertools;

use super::super::domain::{Domain, Number};
use super::forms::{Form, Function, Lowered};
use super::plan::Plan;

/// A variable with so few values is never binary.
const FEW_VALUES: Number = 40;
/// The values and the clauses that one variable may have in unary, and the clauses of them all.
const MOST_VALUES: Number = 5_000;
const MOST_FOR_ONE: Number = 20_000;
const MOST_FOR_ALL: Number = 600_000;
/// About what it takes to compare two binary numbers.
const CLAUSES_FOR_A_PAIR: Number = 50;

struct Sizes<'a> {
    constraints: Vec<&'a Lowered>,
    values: Vec<Number>,
    /// The variable whose literals each will use.
    bases: Vec<usize>,
}

/// Whether each variable is binary, and a low estimate of the clauses.
pub(super) fn choose_binary(
    plan: &Plan,
    constraints: &[&Lowered],
    is_always: bool,
) -> (Vec<bool>, f64) {
    let values = plan.domains.iter().map(Domain::size).collect_vec();
    let mut sizes = Sizes { constraints: Vec::new(), bases: (0..values.len()).collect(), values };
    for &constraint in constraints.iter().filter(|it| !plan.is_needless(it)) {
        match constraint.defines.zip(constraint.as_alias()) {
            Some((variable, alias)) => sizes.bases[variable] = sizes.bases[alias.variable],
            None => sizes.constraints.push(constraint),
        }
    }
    let are_binary = if is_always {
        sizes.values.iter().map(|&it| it > 2).collect()
    } else {
        sizes.choose(plan)
    };
    // A sum that is too large in unary gets adders, so only its least cost counts here.
    let costs = sizes.costs(1);
    let unary = (0..costs.len()).filter(|&it| !are_binary[it]).map(|it| costs[it]);
    let pairs = sizes
        .constraints
        .iter()
        .filter(|it| {
            matches!(
                it.form,
                Form::Different(_) | Form::Circuit { .. } | Form::Function(Function::Element)
            )
        })
        .map(|it| {
            let (all, binary) = (
                sizes.variables(it).count(),
                sizes.variables(it).filter(|&it| are_binary[it]).count(),
            );
            let pairs =
                if matches!(it.form, Form::Function(_)) { binary } else { binary * all / 2 };
            CLAUSES_FOR_A_PAIR * pairs as Number
        });
    let clauses = unary.chain(pairs).sum::<Number>() as f64;
    (are_binary, clauses)
}

impl Sizes<'_> {
    fn variables(&self, constraint: &Lowered) -> impl Iterator<Item = usize> + Clone {
        constraint.terms.iter().filter(|it| !it.is_constant()).map(|it| self.bases[it.variable])
    }

    /// The clauses that each variable would take in unary, with at most so many for a value in a sum.
    fn costs(&self, most_in_a_sum: Number) -> Vec<Number> {
        let mut weights = self
            .bases
            .iter()
            .enumerate()
            .map(|(it, &base)| 2 * Number::from(it == base))
            .collect_vec();
        for constraint in &self.constraints {
            let variables = self.variables(constraint);
            let mut others = variables.clone().map(|it| self.values[it]).k_largest(3).skip(1);
            let weight = match (&constraint.form, others.next(), others.next()) {
                (_, None, _) => 0,
                (Form::AtMost | Form::Equal, Some(_), Some(third)) => third.min(most_in_a_sum),
                _ => 1,
            };
            variables.for_each(|variable| weights[variable] += weight);
            if let (Form::Function(Function::Element), [result, _, cells @ ..]) =
                (&constraint.form, &constraint.terms[..])
                && !result.is_constant()
            {
                weights[self.bases[result.variable]] +=
                    cells.iter().filter(|it| !it.is_constant()).count() as Number;
            }
        }
        weights
            .into_iter()
            .zip(&self.values)
            .map(|(weight, &values)| values.saturating_mul(weight))
            .collect()
    }

    fn choose(&self, plan: &Plan) -> Vec<bool> {
        let (values, costs) = (&self.values, self.costs(MOST_FOR_ONE));
        let fits = |&it: &usize| values[it] <= MOST_VALUES && costs[it] <= MOST_FOR_ONE;
        let mut total = 0;
        let too_many = (0..values.len()).filter(fits).sorted_by_key(|&it| values[it]).find(|&it| {
            total += costs[it];
            total > MOST_FOR_ALL
        });
        let is_large = |it| !fits(&it) || too_many.is_some_and(|first| values[it] >= values[first]);
        let are_large = (0..values.len()).map(is_large).collect_vec();
        let mut are_binary = are_large.clone();
        // Arithmetic with one binary variable needs the digits of all. A sum that nothing reads has none.
        for constraint in self
            .constraints
            .iter()
            .filter(|it| matches!(it.form, Form::AtMost | Form::Equal | Form::Function(_)))
        {
            let is_read = |&it: &usize| Some(it) != constraint.defines || plan.is_used[it];
            if self
                .variables(constraint)
                .filter(is_read)
                .any(|it| are_large[it] && values[it] > FEW_VALUES)
            {
                self.variables(constraint).for_each(|it| are_binary[it] = true);
            }
        }
        // These constraints name the values one by one anyway.
        for constraint in &self.constraints {
            let (terms, len) = (&constraint.terms[..], constraint.terms.len() as Number);
            let (terms, most) = match &constraint.form {
                Form::Different(_) | Form::Circuit { .. } => (terms, CLAUSES_FOR_A_PAIR * len / 2),
                Form::Table(cells) => (terms, cells.len() as Number / len.max(1)),
                Form::Function(Function::Element) => (&terms[1..2], 2 * len),
                _ => continue,
            };
            let variables =
                terms.iter().filter(|it| !it.is_constant()).map(|it| self.bases[it.variable]);
            variables.for_each(|it| are_binary[it] &= values[it] > most);
        }
        are_binary
            .into_iter()
            .zip(values)
            .map(|(is_binary, &values)| is_binary && values > FEW_VALUES)
            .collect()
    }
}
