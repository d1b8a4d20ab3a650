//! What all the formulas of a model have in common.

use itertools::Itertools;

use super::super::domain::{Domain, Number};
use super::super::model::Model;
use super::bounds::{Bounds, Network};
use super::forms::{self, Form, Lowered, View};
use puzzlesat::Stop;

/// A model without an objective is narrowed only if some variable has more values than this.
const MANY_VALUES: Number = 256;

pub(in super::super) struct Prepared {
    network: Network,
    /// What propagation leaves, and whether it has found that there is no solution.
    bounds: Bounds,
    is_refuted: bool,
    /// What is minimised: the objective, or its opposite.
    pub(super) objective: Option<View>,
}

impl Prepared {
    pub(in super::super) fn new(model: &Model) -> Self {
        let network = Network::new(forms::lowered(model), model.variables.len());
        let mut bounds = Bounds::new(model.variables.iter().map(|it| it.domain.bounds()).collect());
        let is_refuted = model.variables.iter().any(|it| it.domain.size() == 0)
            || network.propagate(&mut bounds, true).is_none();
        let objective = model
            .objective
            .map(|it| View::from(it.term).times(if it.is_maximised { -1 } else { 1 }));
        Self { network, bounds, is_refuted, objective }
    }

    pub(super) fn constraints(&self) -> &[Lowered] {
        &self.network.constraints
    }

    /// No solution has the variable outside these. None if there is no solution at all.
    pub(in super::super) fn bounds_of(&self, variable: usize) -> Option<[Number; 2]> {
        (!self.is_refuted).then(|| self.bounds.ranges[variable])
    }

    /// With what is minimised at most `limit`.
    fn within(&self, limit: Number) -> Option<Bounds> {
        let mut bounds = self.bounds.clone();
        bounds.limit(self.objective?, limit)?;
        self.network.propagate(&mut bounds, false).map(|()| bounds)
    }

    /// The best objective that propagation does not rule out.
    pub(in super::super) fn best_possible(&self, model: &Model, stop: &Stop) -> Option<Number> {
        let [mut lowest, mut highest] =
            self.bounds.of(self.objective.filter(|_| !self.is_refuted)?);
        let mut middle = lowest;
        while lowest < highest && !stop.is_stopped() {
            if self.within(middle).is_some() {
                highest = middle
            } else {
                lowest = middle + 1
            }
            middle = (lowest + highest).div_euclid(2);
        }
        Some(if model.objective?.is_maximised { -lowest } else { lowest })
    }

    /// The domains of the solutions within the bound. None where the solver is to have the whole
    /// question: if narrowing would gain little, and if it would leave nothing to solve.
    pub(super) fn narrowed(&self, model: &Model, bound: Option<Number>) -> Option<Vec<Domain>> {
        let bounds = match model.objective.zip(bound) {
            _ if self.is_refuted => return None,
            Some((objective, bound)) => {
                &self.within(if objective.is_maximised { -bound } else { bound })?
            }
            None => model
                .variables
                .iter()
                .any(|it| it.domain.size() > MANY_VALUES)
                .then_some(&self.bounds)?,
        };
        let mut domains = model
            .variables
            .iter()
            .zip(&bounds.ranges)
            .map(|(it, &range)| it.domain.within(range))
            .collect_vec();
        for Lowered { form, terms, control, .. } in self.constraints() {
            if let (Form::Member(set), [View { variable, scale: 1, shift: 0 }]) = (form, &terms[..])
                && *control == View::constant(1)
            {
                domains[*variable] = domains[*variable].and(set);
            }
        }
        domains.iter().all(|domain| domain.size() > 0).then_some(domains)
    }

    /// Terms that add up to what is minimised.
    pub(super) fn cost_terms(&self) -> Option<Vec<View>> {
        let objective = self.objective?;
        let mut sums = self.constraints().iter().filter(|it| matches!(it.form, Form::Equal));
        let sum = sums.find_map(|it| {
            Some((
                it,
                it.result()
                    .filter(|it| it.variable == objective.variable && !objective.is_constant())?,
            ))
        });
        Some(sum.map_or(vec![objective], |(sum, result)| {
            let terms = sum.operands().chain([View::constant(result.shift)]);
            terms.map(|it| it.times(-result.scale * objective.scale)).collect()
        }))
    }
}
