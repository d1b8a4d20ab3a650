//! What each predicate means, by the FlatZinc specification. It shares nothing with the encoder.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::domain::Number;
use super::model::{Constraint, Control, Kind, Model, Term};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

pub(super) fn value(term: Term, values: &[Number]) -> Number {
    match term {
        Term::Constant(value) => value,
        Term::Variable(variable) => values[variable],
    }
}

/// Works out the defined variables that are not yet known, as far as the known ones allow, and checks
/// each domain and constraint whose variables are then known.
pub(super) fn check(model: &Model, values: &mut [Number], is_known: &mut [bool]) -> Result<()> {
    let allows = |variable: usize, value| model.variables[variable].domain.contains(value);
    if let Some(stray) = (0..values.len()).find(|&it| is_known[it] && !allows(it, values[it])) {
        let name = quoted(&model.name_of(stray));
        return Err(Error::input(format!("{name} cannot be {}", values[stray])));
    }
    for constraint in &model.constraints {
        let broken = || {
            let [name, meaning] = &model.rules[constraint.rule];
            Error::input(format!("it breaks the rule {}: {meaning}", quoted(name)))
        };
        let open = constraint.defines.filter(|&variable| !is_known[variable]);
        if constraint.variables().any(|variable| !is_known[variable] && Some(variable) != open) {
            continue;
        }
        if let Some(variable) = open {
            let found = solved_for(constraint, variable, values);
            values[variable] = found.filter(|&it| allows(variable, it)).ok_or_else(broken)?;
            is_known[variable] = true;
        }
        let call = Call { constraint, values };
        let holds = match constraint.control {
            Control::Always => call.is_true(),
            Control::Iff(control) => call.is_true() == (value(control, values) == 1),
            Control::If(control) => call.is_true() || value(control, values) == 0,
        };
        if !holds {
            return Err(broken());
        }
    }
    Ok(())
}

/// An equation's excess is linear in the variable that it defines, with a slope of 1 or -1.
fn solved_for(constraint: &Constraint, variable: usize, values: &mut [Number]) -> Option<Number> {
    if let Control::Iff(_) = constraint.control {
        return Some(Call { constraint, values }.is_true().into());
    }
    let [at_zero, at_one] = [0, 1].map(|guess| {
        values[variable] = guess;
        Call { constraint, values }.excess()
    });
    at_zero?.checked_mul(at_zero? - at_one?)
}

struct Call<'a> {
    constraint: &'a Constraint,
    values: &'a [Number],
}

impl Call<'_> {
    fn each(&self, position: usize) -> impl Iterator<Item = Number> {
        self.constraint.arguments[position].terms().iter().map(|&term| value(term, self.values))
    }

    fn one(&self, position: usize) -> Number {
        value(self.constraint.arguments[position].terms()[0], self.values)
    }

    /// Counting from 1.
    fn element(&self, position: usize, index: Number) -> Option<Number> {
        let terms = self.constraint.arguments[position].terms();
        Some(value(*terms.get(usize::try_from(index - 1).ok()?)?, self.values))
    }

    fn weighted_sum(&self) -> Number {
        self.each(0).zip(self.each(1)).map(|(weight, value)| weight * value).sum()
    }

    /// One side of an equation or a function less the other. None where the function is undefined.
    fn excess(&self) -> Option<Number> {
        let x = |position| self.one(position);
        Some(match self.constraint.predicate.name {
            "int_eq" | "bool_eq" | "bool2int" => x(0) - x(1),
            "bool_not" => 1 - x(0) - x(1),
            "int_lin_eq" | "bool_lin_eq" => self.weighted_sum() - x(2),
            "int_abs" => x(0).abs() - x(1),
            "int_plus" => x(0) + x(1) - x(2),
            "int_min" => x(0).min(x(1)) - x(2),
            "int_max" => x(0).max(x(1)) - x(2),
            "int_times" => x(0) * x(1) - x(2),
            "int_div" => x(0).checked_div(x(1))? - x(2),
            "int_mod" => x(0).checked_rem(x(1))? - x(2),
            "int_pow" => power(x(0), x(1))?.checked_sub(x(2))?,
            "array_int_minimum" => self.each(1).min()? - x(0),
            "array_int_maximum" => self.each(1).max()? - x(0),
            _elements => self.element(1, x(0))? - x(2),
        })
    }

    fn is_true(&self) -> bool {
        let x = |position| self.one(position);
        let trues = |position| self.each(position).sum::<Number>();
        match self.constraint.predicate.name {
            _ if matches!(self.constraint.predicate.kind, Kind::Equation | Kind::Function(_)) => {
                self.excess() == Some(0)
            }
            "int_ne" | "bool_xor" => x(0) != x(1),
            "int_le" | "bool_le" => x(0) <= x(1),
            "int_lt" | "bool_lt" => x(0) < x(1),
            "int_lin_ne" => self.weighted_sum() != x(2),
            "int_lin_le" | "bool_lin_le" => self.weighted_sum() <= x(2),
            "set_in" => self.constraint.set(1).contains(x(0)),
            "bool_and" => x(0) == 1 && x(1) == 1,
            "bool_or" => x(0) == 1 || x(1) == 1,
            "bool_clause" => self.each(0).contains(&1) || self.each(1).contains(&0),
            "array_bool_and" => !self.each(0).contains(&0),
            "array_bool_or" => trues(0) > 0,
            "array_bool_xor" => trues(0) % 2 == 1,
            "fzn_all_different_int" => self.each(0).all_unique(),
            "fzn_alldifferent_except" => {
                self.each(0).filter(|&it| !self.constraint.set(1).contains(it)).all_unique()
            }
            "puzzlesat_table_int" | "puzzlesat_table_bool" => {
                let tuple = self.each(0).collect_vec();
                tuple.is_empty()
                    || self.each(1).collect_vec().chunks(tuple.len()).contains(&&*tuple)
            }
            "puzzlesat_regular" => {
                let step = |state: Number, symbol| {
                    let is_live = state > 0 && (1..=x(2)).contains(&symbol);
                    self.element(3, (state - 1) * x(2) + symbol).filter(|_| is_live)
                };
                let end = self.each(0).try_fold(x(4), step);
                end.is_some_and(|state| state > 0 && self.constraint.set(5).contains(state))
            }
            "puzzlesat_circuit" => self.tour() == Some(self.each(0).count()),
            "puzzlesat_subcircuit" => self.tour().is_some(),
            "puzzlesat_connected" => self.is_connected(),
            name => unreachable!("{name} has no meaning"),
        }
    }

    /// How many nodes are not their own successors, if those form one cycle.
    fn tour(&self) -> Option<usize> {
        let next = self.each(0).map(|it| it - self.one(1) + 1).collect_vec();
        let moved = (1..).zip(next).filter(|(node, next)| node != next).collect_vec();
        let Some(&(start, _)) = moved.first() else { return Some(0) };
        let mut node = start;
        for steps in 1..=moved.len() {
            node = self.element(0, node)? - self.one(1) + 1;
            if node == start {
                return (steps == moved.len()).then_some(steps);
            }
        }
        None
    }

    fn is_connected(&self) -> bool {
        let edges = itertools::izip!(self.each(0), self.each(1), self.each(3));
        let edges = edges.filter(|edge| edge.2 == 1).flat_map(|(a, b, _)| [(a, b), (b, a)]);
        let neighbours = edges.into_group_map();
        let mut unseen: BTreeSet<Number> =
            (1..).zip(self.each(2)).filter(|it| it.1 == 1).map(|it| it.0).collect();
        if unseen.is_empty() || neighbours.keys().any(|node| !unseen.contains(node)) {
            return false;
        }
        let mut stack = Vec::from_iter(unseen.pop_first());
        while let Some(node) = stack.pop() {
            stack
                .extend(neighbours.get(&node).into_iter().flatten().filter(|it| unseen.remove(it)));
        }
        unseen.is_empty()
    }
}

/// With a negative exponent it is `1 div pow(base, -exponent)`.
fn power(base: Number, exponent: Number) -> Option<Number> {
    match base {
        0 if exponent < 0 => None,
        0 => Some((exponent == 0).into()),
        1 | -1 => Some(if exponent % 2 == 0 { 1 } else { base }),
        _ if exponent < 0 => Some(0),
        _ => base.checked_pow(exponent.try_into().ok()?),
    }
}
