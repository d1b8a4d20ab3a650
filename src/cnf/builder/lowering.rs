//! What becomes of constraints and costs, in the format and with the gadgets that were asked for.

use std::collections::BTreeMap;

use super::Builder;
use crate::cnf::{AtMostOne, Cardinality, Format, Lit, Weight};

/// The user's choices. They reach every formula about an instance, so no encoder has to ask for them.
#[derive(Clone, Default)]
pub(crate) struct Lowering {
    pub(crate) format: Format,
    /// Without a choice, each constraint gets the gadget that its encoder prefers.
    pub(crate) at_most_one: Option<AtMostOne>,
    pub(crate) cardinality: Option<Cardinality>,
    /// The rules to leave out.
    pub(crate) without: Vec<String>,
    /// Whether a higher cost is better, as with a clique's size.
    pub(crate) maximises: bool,
}

impl Lowering {
    pub(super) fn is_without(&self, rule: &str) -> bool {
        self.without.iter().any(|name| name == rule)
    }
}

impl Builder {
    pub(crate) fn lowering_as(lowering: Lowering) -> Self {
        Self { lowering, ..Self::default() }
    }

    /// The method that `--at-most-one` has named, for an encoding that has a way of its own.
    pub fn chosen_at_most_one(&self) -> Option<AtMostOne> {
        self.lowering.at_most_one
    }

    /// The method that `--cardinality` has named, for an encoding that has a way of its own.
    pub fn chosen_cardinality(&self) -> Option<Cardinality> {
        self.lowering.cardinality
    }

    /// Whether OPB is being written, so that counts and sums need no gadget.
    pub fn keeps_sums(&self) -> bool {
        self.lowering.format == Format::Opb
    }

    /// Whether WCNF or OPB is being written, so that the [cost](Self::cost) is an objective.
    pub fn wants_cost(&self) -> bool {
        self.lowering.format != Format::Cnf
    }

    /// States what an answer costs: the constant, and the weight of each true literal. Calls add up.
    /// WCNF and OPB need it, and it does nothing otherwise.
    ///
    /// The answer in any model must be at least as good as this sum, and a best answer within the
    /// bound must have a model in which the two are equal.
    pub fn cost(&mut self, constant: i64, terms: impl IntoIterator<Item = (i64, Lit)>) {
        if self.wants_cost() {
            let cost = self.cost.get_or_insert_default();
            cost.0 += constant;
            cost.1.extend(terms);
        }
    }

    pub(crate) fn has_cost(&self) -> bool {
        self.cost.is_some()
    }

    /// Makes soft clauses of the cost, and returns what an answer costs where their value is 0.
    pub(super) fn lower_cost(&mut self) -> Option<i64> {
        let (constant, terms) = self.cost.take()?;
        let sign = if self.lowering.maximises { -1 } else { 1 };
        let (offset, mut terms) = normalised(terms.into_iter().map(|(it, lit)| (sign * it, lit)));
        let mut offset = offset + sign * constant;
        // OPB has negative weights, and no negative literals.
        for (weight, literal) in &mut terms {
            if self.lowering.format == Format::Opb && literal.0 < 0 {
                offset += *weight;
                (*weight, *literal) = (-*weight, !*literal);
            }
        }
        let (zero, side) = (sign * offset, if sign < 0 { "minus" } else { "plus" });
        let meaning = format!("This is minimised. A best answer costs {zero} {side} its value.");
        let mut name = "objective".to_owned();
        while self.rules().any(|(taken, _)| taken == name) {
            name.push('+');
        }
        let mut rule = self.rule(&name, &meaning);
        for (weight, literal) in terms {
            rule.weighted([!literal].into_iter(), Weight::Soft(weight));
        }
        Some(zero)
    }
}

/// The same sum as a constant and terms with positive weights, at most one for each variable.
pub(in crate::cnf) fn normalised(
    terms: impl IntoIterator<Item = (i64, Lit)>,
) -> (i64, Vec<(i64, Lit)>) {
    let (mut constant, mut by_variable) = (0, BTreeMap::<i32, i64>::new());
    for (weight, literal) in terms {
        if literal == Lit::TRUE || (literal.0 < 0 && literal != Lit::FALSE) {
            constant += weight;
        }
        if !literal.is_constant() {
            *by_variable.entry(literal.0.abs()).or_default() +=
                weight * i64::from(literal.0.signum());
        }
    }
    constant += by_variable.values().map(|&weight| weight.min(0)).sum::<i64>();
    let terms = by_variable.into_iter().filter(|&(_, weight)| weight != 0);
    (constant, terms.map(|(it, weight)| (weight.abs(), Lit(it).is(weight > 0))).collect())
}
