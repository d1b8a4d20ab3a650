//! What each variable is called. Names are computed from family and index, and stored only
//! where another program has spelt them.

use std::borrow::Cow;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

use itertools::Either;

use super::subjects::{Spelt, Subject};
use crate::base::error::Result;
use crate::base::memory;

/// One dimension of a variable family.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Axis {
    pub(super) name: String,
    pub(super) labels: Labels,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Labels {
    Numbers {
        first: i64,
        count: usize,
    },
    Names(Vec<String>),
    /// From a sidecar: a position below [`NAMED`] is its own label, and the others are these.
    Read(Vec<String>),
    /// What each group of helpers is about. A search never needs these in words, so they are spelt on first use.
    Subjects(Vec<Subject>, OnceLock<Spelt>),
}

/// The spelt family of the variables that have only numbers.
const UNNAMED: &str = "unnamed";

pub(super) const NAMED: u32 = 1 << 31;

impl Axis {
    /// `count` positions, shown as the numbers from `first` on. In code they count from 0.
    pub fn numbered(name: &str, first: i64, count: usize) -> Self {
        Self { name: name.to_owned(), labels: Labels::Numbers { first, count } }
    }

    /// One position for each name. They must all differ.
    pub fn named(name: &str, labels: impl IntoIterator<Item = impl ToString>) -> Self {
        let labels = labels.into_iter().map(|label| label.to_string()).collect();
        Self { name: name.to_owned(), labels: Labels::Names(labels) }
    }

    pub(super) fn of_subjects() -> Self {
        Self { name: "of".to_owned(), labels: Labels::Subjects(Vec::new(), OnceLock::new()) }
    }

    pub(super) fn len(&self) -> usize {
        match &self.labels {
            Labels::Numbers { count, .. } => *count,
            Labels::Names(names) | Labels::Read(names) => names.len(),
            Labels::Subjects(subjects, _) => subjects.len(),
        }
    }

    pub(super) fn label(&self, position: u32) -> Cow<'_, str> {
        self.number_or_name(position).either(|number| number.to_string().into(), Cow::from)
    }

    pub(super) fn number_or_name(&self, position: u32) -> Either<i64, &str> {
        match &self.labels {
            Labels::Numbers { first, .. } => Either::Left(first + i64::from(position)),
            Labels::Names(names) => Either::Right(&names[position as usize]),
            Labels::Read(_) if position < NAMED => Either::Left(position.into()),
            Labels::Read(names) => Either::Right(&names[(position - NAMED) as usize]),
            Labels::Subjects(_, spelt) => {
                Either::Right(spelt.get().expect("`Symbols::index` spells them").label(position))
            }
        }
    }
}

/// Variables that mean the same thing at different indices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Family {
    pub(crate) name: String,
    pub(crate) meaning: String,
    pub(super) axes: Vec<Axis>,
    /// It has no axes, and each variable has its own [spelling](Symbols::spelling).
    pub(crate) is_spelt: bool,
}

/// What a rule does for its formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RuleKind {
    /// Without it, a model may not be an answer.
    Defining,
    /// No answer is lost or gained without it. It is there to help the solver.
    Implied,
    /// It drops answers, but keeps a best one.
    Symmetry,
}

impl RuleKind {
    pub(crate) const ALL: [Self; 3] = [Self::Defining, Self::Implied, Self::Symmetry];

    /// As the sidecar and `inspect` have it.
    pub fn name(self) -> &'static str {
        ["defining", "implied", "symmetry"][self as usize]
    }
}

/// The clauses that were added under one name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RuleSpan {
    pub(crate) name: String,
    pub(crate) meaning: String,
    /// None if no encoder has declared it.
    pub(crate) kind: Option<RuleKind>,
    /// Clause numbers, counted from 1 as in the file.
    pub(crate) clauses: Vec<RangeInclusive<usize>>,
}

impl RuleSpan {
    pub(super) fn new(name: &str, meaning: &str) -> Self {
        Self { name: name.to_owned(), meaning: meaning.to_owned(), kind: None, clauses: Vec::new() }
    }

    pub(super) fn add(&mut self, number: usize) {
        match self.clauses.last_mut() {
            Some(range) if range.end() + 1 == number => *range = *range.start()..=number,
            _ => self.clauses.push(number..=number),
        }
    }

    pub(crate) fn clause_count(&self) -> usize {
        self.clauses.iter().map(|range| range.end() + 1 - range.start()).sum()
    }

    /// Whether it is one given or clue, and not a rule of the puzzle.
    pub(crate) fn is_of_the_instance(&self) -> bool {
        ["given-", "clue-"].iter().any(|kind| self.name.starts_with(kind))
    }
}

/// It is packed, since there are millions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, packed)]
pub(super) struct Symbol {
    /// Where this variable's stem begins in [`Symbols::stems`].
    pub(super) stem: u32,
    /// Its position on the last axis.
    pub(super) last: u32,
    /// The variable stands for the opposite of its name, as after shuffling.
    pub(super) is_negated: bool,
}

/// The family and index of every variable, and the rule of every clause.
#[derive(Clone, Debug, Default)]
pub(crate) struct Symbols {
    pub(crate) families: Vec<Family>,
    pub(crate) rules: Vec<RuleSpan>,
    /// Variable 1 comes first.
    pub(super) variables: Vec<Symbol>,
    /// Each is a family and the positions on all its axes but the last. Neighbours share one.
    stems: Vec<u32>,
    /// The one position of a variable in a spelt family is in this list, or past it if it has no name.
    spellings: Vec<String>,
}

impl Symbols {
    pub(crate) fn family_named(&self, name: &str) -> Option<usize> {
        self.families.iter().position(|family| family.name == name)
    }

    /// Names the next variable, and returns its number.
    pub(super) fn add_variable(&mut self, family: usize, index: &[usize]) -> i32 {
        let (&last, others) = index.split_last().unwrap_or((&0, &[]));
        let wanted = || [&family].into_iter().chain(others).map(|&number| number as u32);
        let previous = self.variables.last().map(|symbol| symbol.stem);
        let shared = previous.filter(|&at| wanted().eq(self.stems[at as usize..].iter().copied()));
        let stem = shared.unwrap_or_else(|| {
            let stem = self.stems.len();
            self.stems.extend(wanted());
            u32::try_from(stem).expect("the limit on variables keeps this small")
        });
        self.variables.push(Symbol { stem, last: last as u32, is_negated: false });
        self.variables.len() as i32
    }

    /// The spelt family of this name, which is made if need be.
    pub(super) fn spelt_family(&mut self, name: &str, meaning: &str) -> usize {
        let known = self.families.iter().position(|family| family.is_spelt && family.name == name);
        known.unwrap_or_else(|| {
            let (name, meaning) = (name.to_owned(), meaning.to_owned());
            self.families.push(Family { name, meaning, axes: Vec::new(), is_spelt: true });
            self.families.len() - 1
        })
    }

    /// Names the next variable as it is to be shown, or else by its number.
    pub(super) fn add_spelt(&mut self, family: usize, spelling: Option<String>) {
        let position = if spelling.is_some() { self.spellings.len() } else { u32::MAX as usize };
        self.spellings.extend(spelling);
        self.add_variable(family, &[position]);
    }

    /// Names any further variables by their numbers.
    pub(crate) fn leave_unnamed_up_to(&mut self, last: u32) -> Result<()> {
        if self.variables.len() < last as usize {
            memory::ensure_room(32.0 * f64::from(last), "the names of the variables")?;
            let family = self.spelt_family(UNNAMED, "These have only their numbers.");
            (self.variables.len()..last as usize).for_each(|_| self.add_spelt(family, None));
        }
        Ok(())
    }

    pub(crate) fn is_unnamed(&self, variable: i32) -> bool {
        let family = &self.families[self.family_of(variable)];
        family.is_spelt && family.name == UNNAMED
    }

    /// Makes the present numbers of the unnamed variables their names, which then outlast renumbering.
    pub(super) fn spell_numbers(&mut self) {
        for variable in 1..=self.variables.len() as i32 {
            if let Some(Cow::Owned(number)) = self.spelling(variable) {
                self.variables[variable as usize - 1].last = self.spellings.len() as u32;
                self.spellings.push(number);
            }
        }
    }

    /// Names any further variables as those that a solver has made up.
    pub(crate) fn introduce_up_to(&mut self, last: u32) {
        for variable in self.variables.len() + 1..=last as usize {
            let family = self.spelt_family("introduced", "The solver has introduced these.");
            self.add_spelt(family, Some(format!("introduced[{variable}]")));
        }
    }

    /// The whole name of a variable of a spelt family.
    pub(super) fn spelling(&self, variable: i32) -> Option<Cow<'_, str>> {
        self.families[self.family_of(variable)].is_spelt.then(|| {
            let spelling = self.spellings.get(self.variables[variable as usize - 1].last as usize);
            spelling.map_or_else(|| format!("x{variable}").into(), Cow::from)
        })
    }

    /// The same literal, with the sign that it has in terms of its variable's name; and back.
    pub(crate) fn as_named(&self, literal: i32) -> i32 {
        if self.variables[literal.unsigned_abs() as usize - 1].is_negated {
            -literal
        } else {
            literal
        }
    }

    pub(crate) fn family_of(&self, variable: i32) -> usize {
        self.family_with(self.variables[variable as usize - 1])
    }

    pub(super) fn family_with(&self, symbol: Symbol) -> usize {
        self.stems[symbol.stem as usize] as usize
    }

    /// The variable's index as it is shown, one label for each axis.
    pub(crate) fn labels(&self, variable: i32) -> impl Iterator<Item = Cow<'_, str>> {
        self.index(variable).map(|(axis, position)| axis.label(position))
    }

    /// The variable's position on each axis.
    pub(super) fn index(&self, variable: i32) -> impl Iterator<Item = (&Axis, u32)> {
        let axes = &self.families[self.family_of(variable)].axes;
        if let Some(Axis { labels: Labels::Subjects(subjects, spelt), .. }) = axes.first() {
            spelt.get_or_init(|| self.spell(subjects));
        }
        self.positions(self.variables[variable as usize - 1])
    }

    /// The same, on axes whose labels may not have been spelt yet.
    pub(super) fn positions(&self, symbol: Symbol) -> impl Iterator<Item = (&Axis, u32)> {
        let axes = &self.families[self.family_with(symbol)].axes;
        let others = &self.stems[symbol.stem as usize + 1..][..axes.len().saturating_sub(1)];
        axes.iter().zip(others.iter().copied().chain([symbol.last]))
    }
}
