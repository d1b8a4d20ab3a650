//! Gates and binary adders. Constants fold away, and a rule builds each gate only once.

use std::collections::VecDeque;

use itertools::Itertools;

use super::super::domain::Number;
use super::encoder::Encoder;
use puzzlesat::formula::Lit;

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Gate {
    And(Vec<Lit>),
    Odd(Vec<Lit>),
    Majority([Lit; 3]),
}

/// A sum of binary numbers, as the literals in each column.
#[derive(Default)]
pub(super) struct Columns {
    columns: Vec<VecDeque<Lit>>,
    /// The sum is never greater.
    pub(super) most: Number,
}

impl Columns {
    /// Adds `factor` times a number that is at most `most`. Neither is negative.
    pub(super) fn add(&mut self, bits: &[Lit], factor: Number, most: Number) {
        self.most += factor * most;
        let shifts = (0..Number::BITS as usize).filter(|&shift| factor >> shift & 1 == 1);
        for (shift, (at, &bit)) in itertools::iproduct!(shifts, bits.iter().enumerate()) {
            self.columns.resize_with(self.columns.len().max(shift + at + 1), VecDeque::new);
            self.columns[shift + at].extend((bit != Lit::FALSE).then_some(bit));
        }
    }
}

impl Encoder<'_> {
    fn gate(&mut self, gate: Gate) -> Lit {
        if let Some(&known) = self.open.gates.get(&gate) {
            return known;
        }
        let output = self.helper();
        match &gate {
            Gate::And(inputs) => {
                inputs.iter().for_each(|&input| self.clause([!output, input]));
                self.clause(inputs.iter().map(|&input| !input).chain([output]));
            }
            Gate::Odd(inputs) => {
                for row in 0_u32..1 << inputs.len() {
                    let differs =
                        inputs.iter().enumerate().map(|(at, input)| input.is(row >> at & 1 == 0));
                    self.clause(differs.chain([output.is(row.count_ones() % 2 == 1)]));
                }
            }
            &Gate::Majority([a, b, c]) => {
                for [first, second] in [[a, b], [a, c], [b, c]] {
                    self.clause([!first, !second, output]);
                    self.clause([first, second, !output]);
                }
            }
        }
        self.open.gates.insert(gate, output);
        output
    }

    pub(super) fn and(&mut self, inputs: &[Lit]) -> Lit {
        let inputs =
            inputs.iter().copied().filter(|&it| it != Lit::TRUE).sorted().dedup().collect_vec();
        match inputs[..] {
            [] => Lit::TRUE,
            [only] => only,
            _ if inputs.contains(&Lit::FALSE) => Lit::FALSE,
            _ => self.gate(Gate::And(inputs)),
        }
    }

    /// Of at most three inputs.
    pub(super) fn odd(&mut self, inputs: &[Lit]) -> Lit {
        let is_upright = inputs.iter().filter(|&&it| it == Lit::TRUE).count() % 2 == 0;
        let inputs = inputs.iter().copied().filter(|it| !it.is_constant()).sorted().collect_vec();
        match inputs[..] {
            [] => Lit::FALSE,
            [only] => only,
            _ => self.gate(Gate::Odd(inputs)),
        }
        .is(is_upright)
    }

    fn majority(&mut self, mut inputs: [Lit; 3]) -> Lit {
        inputs.sort();
        match inputs {
            [Lit::FALSE, a, b] => self.and(&[a, b]),
            [a, b, Lit::TRUE] => !self.and(&[!a, !b]),
            _ => self.gate(Gate::Majority(inputs)),
        }
    }

    /// The digits of the sum, by full adders as in Eén and Sörensson, *Translating pseudo-Boolean
    /// constraints into SAT*.
    pub(super) fn added(&mut self, Columns { mut columns, most }: Columns) -> Vec<Lit> {
        let width = most.checked_ilog2().map_or(0, |highest| highest as usize + 1);
        columns.resize_with(width + 1, VecDeque::new);
        for at in 0..width {
            while columns[at].len() > 1 {
                let inputs = [(); 3].map(|()| columns[at].pop_front().unwrap_or(Lit::FALSE));
                let carry = if at + 1 < width { self.majority(inputs) } else { Lit::FALSE };
                columns[at].push_back(self.odd(&inputs));
                columns[at + 1].extend((carry != Lit::FALSE).then_some(carry));
            }
        }
        columns[..width]
            .iter()
            .map(|column| column.front().copied().unwrap_or(Lit::FALSE))
            .collect()
    }

    /// If the condition holds, `left` is at most `right`, or less.
    pub(super) fn compare_bits(
        &mut self,
        condition: Lit,
        left: &[Lit],
        right: &[Lit],
        is_strict: bool,
    ) {
        // It holds if the condition does, and the higher digits are the same.
        let mut is_open = condition;
        for (at, [left, right]) in aligned(left, right).into_iter().enumerate().rev() {
            if is_open == Lit::FALSE || left.is_constant() && left == right {
                continue;
            }
            self.clause([!is_open, !left, right]);
            if left == Lit::FALSE && right == Lit::TRUE {
                return;
            }
            if left != Lit::TRUE && right != Lit::FALSE {
                let next = if at == 0 { Lit::from(!is_strict) } else { self.helper() };
                self.clause([!is_open, !left, next]);
                self.clause([!is_open, right, next]);
                is_open = if at == 0 { Lit::FALSE } else { next };
            }
        }
        self.clause([!is_open, Lit::from(!is_strict)]);
    }
}

/// The digits of two numbers, side by side.
pub(super) fn aligned(left: &[Lit], right: &[Lit]) -> Vec<[Lit; 2]> {
    left.iter()
        .zip_longest(right)
        .map(|pair| pair.or(&Lit::FALSE, &Lit::FALSE))
        .map(|(&a, &b)| [a, b])
        .collect()
}
