//! Maxima, elements and arithmetic. The first term is always the result.

use std::collections::BTreeMap;

use itertools::{Itertools, iproduct};

use super::super::domain::{Domain, LARGEST, Number};
use super::circuits::Columns;
use super::encoder::Encoder;
use super::forms::{Function, View};
use super::integers::Integer;
use super::plan::{EXACT, Need};
use puzzlesat::Result;
use puzzlesat::formula::{Lit, ensure_fits};

/// With more pairs of operands than this, arithmetic is done in binary.
const MOST_PAIRS: Number = 2500;

impl Encoder<'_> {
    pub(super) fn function(
        &mut self,
        function: Function,
        terms: &[View],
        need: Need,
    ) -> Result<()> {
        match (function, terms) {
            (Function::Maximum, _) => self.maximum(terms[0], &terms[1..], need),
            (Function::Element, _) => self.element(terms[0], terms[1], &terms[2..], need),
            (Function::Product, &[z, x, y]) => self.product([z, x, y]),
            (Function::Power, &[z, x, y]) => {
                ensure_fits(self.size(x) as f64 * self.size(y) as f64 * 50.0)?;
                self.tabulate([z, x, y], |base, exponent| match u32::try_from(exponent) {
                    // Only the parity of the exponent matters here.
                    _ if base.abs() == 1 => Some(base.pow(exponent.rem_euclid(2) as u32)),
                    _ if base == 0 => (exponent >= 0).then_some((exponent == 0).into()),
                    Ok(exponent) => base.checked_pow(exponent).filter(|it| it.abs() <= LARGEST),
                    Err(_) => (exponent < 0).then_some(0),
                });
            }
            (Function::Quotient, &[z, x, y]) if self.has_few_pairs(x, y) => {
                self.tabulate([z, x, y], Number::checked_div)
            }
            (Function::Remainder, &[z, x, y]) if self.has_few_pairs(x, y) => {
                self.tabulate([z, x, y], Number::checked_rem)
            }
            _ => self.division(terms[0], [terms[1], terms[2]], function == Function::Quotient),
        }
        Ok(())
    }

    fn has_few_pairs(&self, x: View, y: View) -> bool {
        !self.is_binary(x) && !self.is_binary(y) && self.size(x) * self.size(y) <= MOST_PAIRS
    }

    /// A clause for each pair of operands, and for each result the operands that can give it.
    pub(super) fn tabulate(
        &mut self,
        [z, x, y]: [View; 3],
        function: impl Fn(Number, Number) -> Option<Number>,
    ) {
        let [first, second] = [x, y].map(|it| self.values(it));
        let pairs = match self.resolved(x) == self.resolved(y) {
            true => first.iter().map(|&it| (it, it)).collect_vec(),
            false => iproduct!(first, second).collect(),
        };
        let mut supports: BTreeMap<Number, [Vec<Lit>; 2]> = BTreeMap::new();
        for (a, b) in pairs {
            let (operands, result) = ([self.equals(x, a), self.equals(y, b)], function(a, b));
            let gives = result.map_or(Lit::FALSE, |result| self.equals(z, result));
            self.clause([!operands[0], !operands[1], gives]);
            if let Some(result) = result {
                supports
                    .entry(result)
                    .or_default()
                    .iter_mut()
                    .zip(operands)
                    .for_each(|(all, it)| all.push(it));
            }
        }
        for result in if self.is_binary(z) { Vec::new() } else { self.values(z) } {
            let gives = self.equals(z, result);
            for operands in supports.remove(&result).unwrap_or_default() {
                self.clause(operands.into_iter().chain([!gives]));
            }
        }
    }

    fn maximum(&mut self, result: View, operands: &[View], [is_pushed_up, is_pushed_down]: Need) {
        for &operand in operands {
            self.require_at_most(is_pushed_up.into(), [operand, -result]);
        }
        if !is_pushed_down {
            return;
        }
        if operands.iter().chain([&result]).any(|&it| self.is_binary(it)) {
            let are_greatest = operands.iter().map(|_| self.helper()).collect_vec();
            operands
                .iter()
                .zip(&are_greatest)
                .for_each(|(&it, &is_greatest)| self.require_at_most(is_greatest, [result, -it]));
            return self.clause(are_greatest);
        }
        for value in self.values(result) {
            let is_reached = self.at_least(result, value);
            let causes = operands.iter().map(|&it| self.at_least(it, value)).collect_vec();
            self.clause(causes.into_iter().chain([!is_reached]));
        }
    }

    fn element(&mut self, result: View, index: View, cells: &[View], need: Need) {
        let is_table = cells.iter().all(|&it| self.size(it) == 1);
        let mut supports: BTreeMap<Number, Vec<Lit>> = BTreeMap::new();
        for (position, &cell) in (1..).zip(cells) {
            let (is_chosen, cell) = (self.equals(index, position), self.resolved(cell));
            if is_table {
                supports.entry(cell.shift).or_default().push(is_chosen);
            }
            if need == EXACT || is_table {
                self.require_equal(is_chosen, [result, -cell]);
            } else {
                self.require_at_most(
                    is_chosen,
                    if need[0] { [cell, -result] } else { [result, -cell] },
                );
            }
        }
        for value in
            if is_table && !self.is_binary(result) { self.values(result) } else { Vec::new() }
        {
            let has_it = self.equals(result, value);
            self.clause(supports.remove(&value).unwrap_or_default().into_iter().chain([!has_it]));
        }
    }

    fn product(&mut self, [z, x, y]: [View; 3]) {
        let [x, y] =
            if self.size(x) <= self.size(y) { [x, y] } else { [y, x] }.map(|it| self.resolved(it));
        if self.size(x) <= 2 {
            for value in self.values(x) {
                let has_it = self.equals(x, value);
                self.require_equal(has_it, [z, y.times(-value)]);
            }
            return;
        }
        if self.has_few_pairs(x, y) || x == y && !self.is_binary(x) {
            return self.tabulate([z, x, y], Number::checked_mul);
        }
        // Each factor is a start and a multiple of what its digits show.
        let [[x_least, x_most], [y_least, y_most]] =
            [x, y].map(|it| self.bounds(View::of(it.variable)));
        let (x_start, y_start) = (x.scale * x_least + x.shift, y.scale * y_least + y.shift);
        let (x_bits, y_bits) = (self.bits(x.variable), self.bits(y.variable));
        let mut columns = Columns::default();
        for (at, &bit) in x_bits.iter().enumerate() {
            columns.add(
                &y_bits.iter().map(|&other| self.and(&[bit, other])).collect_vec(),
                1 << at,
                0,
            );
        }
        columns.most = (x_most - x_least) * (y_most - y_least);
        let digits = Integer::new(Domain::range(0, columns.most), true);
        let bits = self.added(columns);
        self.integers.push(Integer { bits, ..digits });
        let digits = View::of(self.integers.len() - 1).times(x.scale * y.scale);
        let rest = [x.plus(-x_start).times(y_start), y.times(x_start)];
        self.require_equal(Lit::TRUE, [digits, rest[0], rest[1], -z]);
    }

    /// `x = y * quotient + remainder`, where the remainder is smaller than `y` and has the sign of `x`.
    fn division(&mut self, result: View, [x, y]: [View; 2], is_quotient: bool) {
        let ([lowest, highest], divisors) = (self.bounds(x), self.bounds(y));
        let (far, far_rest) = (highest.max(-lowest), (divisors[1].max(-divisors[0]) - 1).max(0));
        let quotients = if divisors[0] > 0 {
            [lowest.min(0), highest.max(0)].map(|it| it / divisors[0])
        } else {
            [-far, far]
        };
        let remainders = [lowest.clamp(-far_rest, 0), highest.clamp(0, far_rest)];
        let (quotient, remainder) = if is_quotient {
            (result, self.temporary(remainders))
        } else {
            (self.temporary(quotients), result)
        };
        let multiple = if self.size(y) == 1 {
            quotient.times(divisors[0])
        } else {
            let multiple = self.temporary([lowest.min(0), highest.max(0)]);
            self.product([multiple, y, quotient]);
            multiple
        };
        self.require_equal(Lit::TRUE, [multiple, remainder, -x]);
        let has_signs = [y, -y].map(|it| self.at_least(it, 1));
        self.clause(has_signs);
        for ((sign, has_sign), side) in iproduct!([1, -1].into_iter().zip(has_signs), [1, -1]) {
            self.require_at_most(has_sign, [remainder.times(side).plus(1), y.times(-sign)]);
        }
        for side in [1, -1] {
            let has_no_such_sign = self.at_most(x.times(side), 0);
            self.require_at_most(has_no_such_sign, [remainder.times(side)]);
        }
    }
}
