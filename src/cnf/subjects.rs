//! What a helper variable is about: the `Q[3,1]..Q[3,8]` in `row-attacks.seen["Q[3,1]..Q[3,8]",5]`.

use std::fmt::Write;

use hashbrown::HashMap;
use itertools::Either;

use super::symbols::{Labels, Symbol};
use super::{Lit, Symbols};

/// One literal, two, or the first and the last of more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Subject {
    /// None if all are constants.
    ends: Option<[Symbol; 2]>,
    is_pair: bool,
}

impl Symbols {
    /// Records what the next group of a family of helpers is about.
    pub(super) fn add_subject(&mut self, family: usize, literals: &[Lit]) {
        let mut variables = literals.iter().filter(|literal| !literal.is_constant());
        let first = variables.next();
        let last = variables.next_back().or(first);
        let mut is_pair = variables.next().is_none();
        // A helper stands for its own subject, so that names do not grow with the depth of a circuit.
        let mut end = |side: usize, literal: &Lit| {
            let mut symbol = self.variables[literal.0.unsigned_abs() as usize - 1];
            if let Some((axis, group)) = self.positions(symbol).next()
                && let Labels::Subjects(subjects, _) = &axis.labels
            {
                is_pair = false;
                return subjects[group as usize].ends.map(|ends| ends[side]);
            }
            symbol.is_negated = literal.0 < 0;
            Some(symbol)
        };
        let ends = first.zip(last).and_then(|(first, last)| Some([end(0, first)?, end(1, last)?]));
        match &mut self.families[family].axes[0].labels {
            Labels::Subjects(subjects, _) => subjects.push(Subject { ends, is_pair }),
            _ => panic!("the helpers {} are numbered", self.families[family].name),
        }
    }

    /// Labels that all differ, since a subject that comes again is numbered.
    pub(super) fn spell(&self, subjects: &[Subject]) -> Vec<String> {
        let mut counts = HashMap::<String, u32>::with_capacity(subjects.len());
        let spell = |&Subject { ends, is_pair }: &Subject| {
            let mut label = String::with_capacity(48);
            if let Some([first, last]) = ends {
                self.push_symbol(&mut label, first);
                if first != last {
                    label.push_str(if is_pair { "," } else { ".." });
                    self.push_symbol(&mut label, last);
                }
            }
            let count = counts.entry_ref(&*label).or_insert(0);
            *count += 1;
            if *count > 1 || label.is_empty() {
                write!(label, "#{count}").expect("a string takes any text");
            }
            label
        };
        subjects.iter().map(spell).collect()
    }

    fn push_symbol(&self, text: &mut String, symbol: Symbol) {
        text.extend(symbol.is_negated.then_some('!'));
        text.push_str(&self.families[self.family_with(symbol)].name);
        let mut mark = '[';
        for (axis, position) in self.positions(symbol) {
            text.push(std::mem::replace(&mut mark, ','));
            match axis.number_or_name(position) {
                Either::Left(number) => text.push_str(itoa::Buffer::new().format(number)),
                Either::Right(name) => text.push_str(name),
            }
        }
        text.extend((mark == ',').then_some(']'));
    }
}
