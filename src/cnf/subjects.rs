//! What a helper variable is about: the `Q[3,1]..Q[3,8]` in `row-attacks.seen["Q[3,1]..Q[3,8]",5]`.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use itertools::Either;

use super::symbols::{Labels, Symbol};
use super::{Lit, Symbols};
use crate::base::digits;

/// One literal, two, or the first and the last of more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Subject {
    /// None if all are constants.
    ends: Option<[Symbol; 2]>,
    is_pair: bool,
}

/// The labels of an axis of subjects in one text, since there may be millions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Spelt {
    text: String,
    /// Where each begins, and where the last ends.
    starts: Vec<usize>,
}

impl Spelt {
    pub(super) fn label(&self, position: u32) -> &str {
        &self.text[self.starts[position as usize]..self.starts[position as usize + 1]]
    }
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
    pub(super) fn spell(&self, subjects: &[Subject]) -> Spelt {
        let (mut text, mut starts, hasher) = (Vec::new(), vec![0], DefaultHashBuilder::default());
        // Where a subject is first spelt, its length, and how often it has come.
        let mut seen = HashTable::<(usize, u32, u32)>::with_capacity(subjects.len());
        for &Subject { ends, is_pair } in subjects {
            let start = text.len();
            if let Some([first, last]) = ends {
                self.push_symbol(&mut text, first);
                if first != last {
                    text.extend_from_slice(if is_pair { b"," } else { b".." });
                    self.push_symbol(&mut text, last);
                }
            }
            let of = |&(start, len, _): &(usize, u32, u32)| &text[start..][..len as usize];
            let (new, hash) =
                ((start, (text.len() - start) as u32, 0), |it: &_| hasher.hash_one(of(it)));
            let (.., count) =
                seen.entry(hash(&new), |it| of(it) == of(&new), hash).or_insert(new).into_mut();
            *count += 1;
            if *count > 1 || text.len() == start {
                text.push(b'#');
                digits::push(&mut text, (*count).into());
            }
            starts.push(text.len());
        }
        Spelt { text: String::from_utf8(text).expect("it is made of texts"), starts }
    }

    fn push_symbol(&self, text: &mut Vec<u8>, symbol: Symbol) {
        text.extend(symbol.is_negated.then_some(b'!'));
        text.extend_from_slice(self.families[self.family_with(symbol)].name.as_bytes());
        let mut mark = b'[';
        for (axis, position) in self.positions(symbol) {
            text.push(std::mem::replace(&mut mark, b','));
            match axis.number_or_name(position) {
                Either::Left(number) => digits::push(text, number),
                Either::Right(name) => text.extend_from_slice(name.as_bytes()),
            }
        }
        text.extend((mark == b',').then_some(b']'));
    }
}
