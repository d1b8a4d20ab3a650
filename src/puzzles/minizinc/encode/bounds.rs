//! Bounds propagation, which keeps formulas small where a bound on the objective confines the variables.

use std::collections::VecDeque;

use itertools::Itertools;

use super::super::domain::{LARGEST, Number, UNBOUNDED};
use super::forms::{Form, Function, Lowered, View};

/// Bounds can creep towards each other one by one, so it stops after visiting each term this often.
const PATIENCE: usize = 30;
/// No sum of terms comes near it, and a sum of many of these still fits.
const ENDLESS: Number = 1 << 102;

/// The least and the greatest value of each variable.
#[derive(Clone)]
pub(super) struct Bounds {
    pub(super) ranges: Vec<[Number; 2]>,
    changed: Vec<usize>,
}

/// The constraints, and those of each variable.
pub(super) struct Network {
    pub(super) constraints: Vec<Lowered>,
    uses: Vec<Vec<usize>>,
    size: usize,
}

impl Network {
    pub(super) fn new(constraints: Vec<Lowered>, variables: usize) -> Self {
        let mut uses = vec![Vec::new(); variables];
        for (number, constraint) in constraints.iter().enumerate() {
            let views = constraint.terms.iter().chain([&constraint.control]);
            views.filter(|it| !it.is_constant()).for_each(|it| uses[it.variable].push(number));
        }
        Self { size: constraints.iter().map(|it| it.terms.len() + 1).sum(), constraints, uses }
    }

    /// Draws the consequences of what has changed. None if there is no solution within the bounds.
    pub(super) fn propagate(&self, bounds: &mut Bounds, from_scratch: bool) -> Option<()> {
        let mut queue: VecDeque<usize> =
            (0..self.constraints.len()).filter(|_| from_scratch).collect();
        let (mut is_queued, mut patience) =
            (vec![from_scratch; self.constraints.len()], PATIENCE * self.size + 10_000);
        loop {
            let woken = bounds.changed.drain(..).flat_map(|variable| &self.uses[variable]);
            queue.extend(woken.filter(|&&it| !std::mem::replace(&mut is_queued[it], true)));
            let Some(number) = queue.pop_front().filter(|_| patience > 0) else { return Some(()) };
            is_queued[number] = false;
            patience = patience.saturating_sub(self.constraints[number].terms.len() + 1);
            bounds.apply(&self.constraints[number])?;
        }
    }
}

impl Bounds {
    pub(super) fn new(ranges: Vec<[Number; 2]>) -> Self {
        Self { ranges, changed: Vec::new() }
    }

    /// An end that is missing is [`ENDLESS`].
    pub(super) fn of(&self, view: View) -> [Number; 2] {
        let is_missing = |end: usize| {
            !view.is_constant()
                && self.ranges[view.variable][end ^ usize::from(view.scale < 0)].abs() == UNBOUNDED
        };
        let [lowest, highest] = view.bounds(|variable| self.ranges[variable]);
        [
            if is_missing(0) { -ENDLESS } else { lowest },
            if is_missing(1) { ENDLESS } else { highest },
        ]
    }

    pub(super) fn limit(&mut self, view: View, highest: Number) -> Option<()> {
        if highest >= ENDLESS || highest >= self.of(view)[1] {
            return Some(());
        }
        if highest < self.of(view)[0] {
            return None;
        }
        let end = (highest - view.shift).div_euclid(view.scale.abs());
        if end.abs() <= LARGEST {
            self.ranges[view.variable][usize::from(view.scale > 0)] = end * view.scale.signum();
            self.changed.push(view.variable);
        }
        Some(())
    }

    fn confine(&mut self, view: View, [lowest, highest]: [Number; 2]) -> Option<()> {
        self.limit(view, highest)?;
        self.limit(-view, -lowest)
    }

    fn of_sum(&self, terms: impl Iterator<Item = View> + Clone) -> [Number; 2] {
        [0, 1].map(|end| {
            let ends = terms.clone().map(|it| self.of(it)[end]);
            ends.clone().find(|it| it.abs() == ENDLESS).unwrap_or_else(|| ends.sum())
        })
    }

    fn limit_sum(
        &mut self,
        terms: impl Iterator<Item = View> + Clone,
        highest: Number,
    ) -> Option<()> {
        let lowest = terms.clone().map(|it| self.of(it)[0]).collect_vec();
        let endless = lowest.iter().filter(|&&it| it == -ENDLESS).count();
        let slack = highest - lowest.iter().filter(|&&it| it != -ENDLESS).sum::<Number>();
        terms.zip(lowest).try_for_each(|(term, own)| match (endless, own == -ENDLESS) {
            (0, _) => self.limit(term, own + slack),
            (1, true) => self.limit(term, slack),
            _ => Some(()),
        })
    }

    /// The bounds that a definition's operands leave to its result.
    pub(super) fn image(&self, constraint: &Lowered) -> [Number; 2] {
        let Form::Function(function) = constraint.form else {
            let [lowest, highest] = self.of_sum(constraint.operands());
            return [-highest, -lowest];
        };
        let operands = &constraint.terms[1..];
        let hull = |ends: &mut dyn Iterator<Item = Number>| {
            ends.minmax().into_option().map_or([0; 2], Into::into)
        };
        let [x, y] = [operands[0], operands[operands.len() - 1]].map(|it| self.of(it));
        let [far_x, far_y] = [x, y].map(|[lowest, highest]| highest.max(-lowest));
        match function {
            Function::Maximum => {
                let is_absolute = operands.len() == 2 && operands[0] == -operands[1];
                let ends = |end| {
                    operands.iter().map(move |&it| self.of(it)[end]).chain(is_absolute.then_some(0))
                };
                [0, 1].map(|end| ends(end).max().unwrap_or(0))
            }
            Function::Element => {
                let cells =
                    (1..).zip(&operands[1..]).filter(|(index, _)| (x[0]..=x[1]).contains(index));
                hull(&mut cells.flat_map(|(_, &cell)| self.of(cell)))
            }
            Function::Remainder => {
                let far = if far_y == ENDLESS { far_x } else { (far_y - 1).max(0) };
                [x[0].clamp(-far, 0), x[1].clamp(0, far)]
            }
            _ if far_x == ENDLESS || far_y == ENDLESS => [-ENDLESS, ENDLESS],
            Function::Product => hull(&mut itertools::iproduct!(x, y).map(|(a, b)| a * b)),
            Function::Quotient => {
                let divisors = [y[0], -1, 1, y[1]]
                    .into_iter()
                    .filter(|it| *it != 0 && (y[0]..=y[1]).contains(it));
                hull(&mut itertools::iproduct!(x, divisors).map(|(a, b)| a / b))
            }
            Function::Power => {
                let far = far_x.max(1).saturating_pow(y[1].clamp(0, 128) as u32).min(ENDLESS);
                [if x[0] < 0 { -far } else { 0 }, far]
            }
        }
    }

    fn apply(&mut self, constraint: &Lowered) -> Option<()> {
        let Lowered { form, terms, control, is_enforced, .. } = constraint;
        let (holds, fails) = (
            is_enforced[0] && self.of(*control)[0] == 1,
            is_enforced[1] && self.of(*control)[1] == 0,
        );
        let (each, opposites) = (terms.iter().copied(), terms.iter().map(|&it| -it));
        match form {
            Form::AtMost if holds => self.limit_sum(each, 0),
            Form::AtMost if fails => self.limit_sum(opposites, -1),
            Form::Equal if holds => {
                self.limit_sum(each, 0).and_then(|()| self.limit_sum(opposites, 0))
            }
            Form::AtMost | Form::Equal => {
                let ([lowest, highest], is_equal) =
                    (self.of_sum(each), matches!(form, Form::Equal));
                if is_enforced[0] && (lowest > 0 || is_equal && highest < 0) {
                    self.limit(*control, 0)?;
                }
                let is_certain = highest <= 0 && (!is_equal || lowest == 0);
                if is_enforced[1] && is_certain { self.limit(!*control, 0) } else { Some(()) }
            }
            Form::Member(set) if holds => {
                self.confine(terms[0], set.within(self.of(terms[0])).bounds())
            }
            Form::Function(function) => {
                self.confine(terms[0], self.image(constraint))?;
                let highest =
                    if *function == Function::Maximum { self.of(terms[0])[1] } else { ENDLESS };
                terms[1..].iter().try_for_each(|&operand| self.limit(operand, highest))
            }
            _ => Some(()),
        }
    }
}
