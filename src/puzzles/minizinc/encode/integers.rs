//! Integers as literals. Each gets only the kinds that its constraints ask for: "equals" (the direct
//! encoding), "at least" (the order encoding) and binary digits. One rule then ties those together.

use itertools::Itertools;

use super::super::domain::{Domain, Number};
use super::super::names::Label;
use super::encoder::Encoder;
use super::forms::View;
use puzzlesat::formula::Lit;

/// Beyond so many values, a set is stated by its ranges and an equation by its bounds.
pub(super) const MOST_BY_VALUE: Number = 64;

pub(super) struct Integer {
    pub(super) domain: Domain,
    /// Empty if it is binary.
    pub(super) values: Vec<Number>,
    /// By the position of the value. Each list is empty until it is asked for.
    pub(super) at_least: Vec<Lit>,
    pub(super) equals: Vec<Option<Lit>>,
    /// Of its value less the least, from the lowest digit.
    pub(super) bits: Vec<Lit>,
    /// It has no literals, but is this view of another.
    pub(super) alias: Option<View>,
}

impl Integer {
    pub(super) fn new(domain: Domain, is_binary: bool) -> Self {
        let values = if is_binary { Vec::new() } else { domain.values().collect() };
        Self {
            domain,
            values,
            at_least: Vec::new(),
            equals: Vec::new(),
            bits: Vec::new(),
            alias: None,
        }
    }
}

impl Encoder<'_> {
    /// The same value as a constant, or as a view of a variable that has literals.
    pub(super) fn resolved(&self, view: View) -> View {
        if view.is_constant() {
            return view;
        }
        let Integer { alias, values, .. } = &self.integers[view.variable];
        match (alias, &values[..]) {
            (Some(alias), _) => alias.times(view.scale).plus(view.shift),
            (_, [only]) => View::constant(view.scale * only + view.shift),
            _ => view,
        }
    }

    pub(super) fn bounds(&self, view: View) -> [Number; 2] {
        self.resolved(view).bounds(|variable| self.integers[variable].domain.bounds())
    }

    pub(super) fn size(&self, view: View) -> Number {
        let view = self.resolved(view);
        if view.is_constant() { 1 } else { self.integers[view.variable].domain.size() }
    }

    pub(super) fn is_binary(&self, view: View) -> bool {
        let view = self.resolved(view);
        !view.is_constant() && self.integers[view.variable].values.is_empty()
    }

    /// Ascending.
    pub(super) fn values(&self, view: View) -> Vec<Number> {
        let View { variable, scale, shift } = self.resolved(view);
        if scale == 0 {
            return vec![shift];
        }
        let mut values =
            self.integers[variable].domain.values().map(|it| scale * it + shift).collect_vec();
        if scale < 0 {
            values.reverse();
        }
        values
    }

    /// A variable of the encoder's own.
    pub(super) fn temporary(&mut self, [lowest, highest]: [Number; 2]) -> View {
        let is_binary = highest - lowest >= if self.is_always_binary { 2 } else { MOST_BY_VALUE };
        self.integers.push(Integer::new(Domain::range(lowest, highest), is_binary));
        View::of(self.integers.len() - 1)
    }

    pub(super) fn named(&mut self, variable: usize, label: Label) -> Lit {
        match variable < self.plan.domains.len() {
            true => self.names.literal(self.builder, variable, label),
            false => self.helper(),
        }
    }

    /// Of a Boolean.
    pub(super) fn literal(&mut self, view: View) -> Lit {
        self.at_least(view, 1)
    }

    pub(super) fn at_most(&mut self, view: View, value: Number) -> Lit {
        !self.at_least(view, value + 1)
    }

    pub(super) fn at_least(&mut self, view: View, value: Number) -> Lit {
        let View { variable, scale, shift } = self.resolved(view);
        match scale {
            0 => (shift >= value).into(),
            1 => self.reaches(variable, value - shift),
            ..0 => !self.reaches(variable, (shift - value).div_euclid(-scale) + 1),
            _ => self.reaches(variable, -(shift - value).div_euclid(scale)),
        }
    }

    fn reaches(&mut self, variable: usize, value: Number) -> Lit {
        let Integer { domain, values, at_least, .. } = &self.integers[variable];
        let [lowest, highest] = domain.bounds();
        if value <= lowest || value > highest {
            return (value <= lowest).into();
        }
        if values.is_empty() {
            let digits = self.bits(variable).into_iter().enumerate();
            return digits.fold(Lit::TRUE, |below, (at, bit)| match (value - lowest) >> at & 1 {
                1 => self.and(&[bit, below]),
                _ => !self.and(&[!bit, !below]),
            });
        }
        let position = values.partition_point(|&it| it < value);
        if at_least.is_empty() {
            let label = if values.len() == 2 { Label::Equals } else { Label::AtLeast };
            let labels = values[1..].iter().copied().map(label).collect_vec();
            let thresholds = labels.into_iter().map(|label| self.named(variable, label));
            self.integers[variable].at_least = [Lit::TRUE].into_iter().chain(thresholds).collect();
        }
        self.integers[variable].at_least[position]
    }

    pub(super) fn equals(&mut self, view: View, value: Number) -> Lit {
        let View { variable, scale, shift } = self.resolved(view);
        let value = match scale {
            0 => return (shift == value).into(),
            1 => value - shift,
            _ if (value - shift) % scale == 0 => (value - shift) / scale,
            _ => return Lit::FALSE,
        };
        let Integer { domain, values, equals, .. } = &mut self.integers[variable];
        let [lowest, highest] = domain.bounds();
        match values.binary_search(&value) {
            Err(_) if !domain.contains(value) => Lit::FALSE,
            Err(_) => {
                let digits = self.bits(variable).into_iter().enumerate();
                self.and(
                    &digits.map(|(at, bit)| bit.is((value - lowest) >> at & 1 == 1)).collect_vec(),
                )
            }
            Ok(position) if values.len() == 2 => self.reaches(variable, highest).is(position == 1),
            Ok(position) => {
                equals.resize(values.len(), None);
                let literal =
                    equals[position].unwrap_or_else(|| self.named(variable, Label::Equals(value)));
                *self.integers[variable].equals[position].insert(literal)
            }
        }
    }

    pub(super) fn bits(&mut self, variable: usize) -> Vec<Lit> {
        let Integer { domain, values, bits, .. } = &self.integers[variable];
        if bits.is_empty() {
            let ([lowest, highest], size) = (domain.bounds(), values.len());
            let bits = (0..=(highest - lowest).ilog2() as usize).map(|at| match size {
                0 => self.named(variable, Label::Bit(at)),
                2 if (highest - lowest) >> at & 1 == 0 => Lit::FALSE,
                2 => self.reaches(variable, highest),
                _ => self.helper(),
            });
            self.integers[variable].bits = bits.collect();
        }
        self.integers[variable].bits.clone()
    }

    /// If the condition holds, the view has one of these values.
    pub(super) fn require_within(&mut self, condition: Lit, view: View, set: &Domain) {
        let set = set.within(self.bounds(view));
        if condition == Lit::FALSE {
            return;
        }
        if set.ranges().len() > 1 && self.size(view) <= MOST_BY_VALUE && !self.is_binary(view) {
            let (inside, outside): (Vec<_>, Vec<_>) =
                self.values(view).into_iter().partition(|&it| set.contains(it));
            if !outside.is_empty() {
                let [inside, outside] = [inside, outside]
                    .map(|all| all.into_iter().map(|it| self.equals(view, it)).collect_vec());
                outside.into_iter().for_each(|stray| self.clause([!condition, !stray]));
                self.clause(inside.into_iter().chain([!condition]));
            }
            return;
        }
        for &[from, to] in set.complement().within(self.bounds(view)).ranges() {
            let sides = [!self.at_least(view, from), self.at_least(view, to + 1)];
            self.clause([!condition, sides[0], sides[1]]);
        }
    }

    /// Makes the literals of a variable describe one value of its domain.
    pub(super) fn tie(&mut self, variable: usize) {
        let Integer { domain, values, at_least, equals, bits, .. } = &self.integers[variable];
        let ([lowest, highest], view) = (domain.bounds(), View::of(variable));
        let (values, bits) = (values.clone(), bits.clone());
        if values.is_empty() && !bits.is_empty() {
            let domain = domain.clone();
            let most = (0..bits.len()).map(|at| Lit::from((highest - lowest) >> at & 1 == 1));
            self.compare_bits(Lit::TRUE, &bits, &most.collect_vec(), false);
            return self.require_within(Lit::TRUE, view, &domain);
        }
        if values.len() <= 2 || at_least.is_empty() && equals.is_empty() && bits.is_empty() {
            return;
        }
        let digit = |value: Number, at: usize| (value - lowest) >> at & 1 == 1;
        if at_least.is_empty() && !equals.is_empty() {
            let literals = values.iter().map(|&value| self.equals(view, value)).collect_vec();
            for ((&value, &literal), (at, bit)) in
                itertools::iproduct!(values.iter().zip(&literals), bits.iter().enumerate())
            {
                self.clause([!literal, bit.is(digit(value, at))]);
            }
            return self.rule().exactly_one(&literals);
        }
        let equals = equals.clone();
        let mut thresholds = values.iter().map(|&value| self.at_least(view, value)).collect_vec();
        thresholds.push(Lit::FALSE);
        for (position, (&here, &next)) in thresholds.iter().tuple_windows().enumerate() {
            self.clause([!next, here]);
            if let Some(&Some(equal)) = equals.get(position) {
                self.clause([!equal, here]);
                self.clause([!equal, !next]);
                self.clause([equal, !here, next]);
            }
        }
        for (at, bit) in bits.iter().enumerate() {
            let mut start = 0;
            for run in values.chunk_by(|&a, &b| digit(a, at) == digit(b, at)) {
                self.clause([
                    !thresholds[start],
                    thresholds[start + run.len()],
                    bit.is(digit(run[0], at)),
                ]);
                start += run.len();
            }
        }
    }

    /// Literals that fix its value. With their weights they add up to what it has above its least.
    pub(super) fn weighted_literals(&mut self, view: View) -> Vec<(Number, Lit)> {
        let view = self.resolved(view);
        if !self.is_binary(view) {
            let steps = self.values(view).into_iter().tuple_windows();
            return steps
                .map(|(below, value)| (value - below, self.at_least(view, value)))
                .collect();
        }
        let [lowest, highest] = self.integers[view.variable].domain.bounds();
        let digits = self
            .bits(view.variable)
            .into_iter()
            .enumerate()
            .map(|(at, bit)| (view.scale << at, bit));
        digits
            .chain((view.scale < 0).then_some((view.scale * (lowest - highest), Lit::TRUE)))
            .collect()
    }
}
