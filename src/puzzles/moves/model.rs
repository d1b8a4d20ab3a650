//! A puzzle of moves as data: variables, a start, a goal, and moves.

use std::collections::BTreeMap;
use std::ops::Range;

use itertools::Itertools;

use puzzlesat::{Error, Result};

/// A variable with one of its values, both by number.
pub type Fact = (usize, usize);

/// The name of a rule in the formula, and what it means.
pub(super) type Heading = (String, String);

/// A puzzle of moves. A position gives each variable one of its values.
///
/// [`Moves`](super::Moves) has an example.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub(super) variables: Vec<Variable>,
    pub(super) moves: Vec<Move>,
    pub(super) laws: Vec<Law>,
    pub(super) words: Option<[&'static str; 4]>,
}

#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub(super) name: String,
    pub(super) values: Vec<String>,
    pub(super) start: usize,
    /// For each value, whether it may end so.
    pub(super) goal: Vec<bool>,
    /// The number of its first value among all facts.
    first: usize,
}

/// Combinations of facts that no position has, or only not the last.
#[derive(Clone, Debug)]
pub(super) struct Law {
    pub(super) heading: Heading,
    pub(super) forbidden: Vec<Vec<Fact>>,
    pub(super) is_at_end: bool,
}

/// One move. All its conditions and effects look at the position before it.
#[derive(Clone, Debug)]
#[must_use]
pub struct Move {
    pub(super) name: String,
    pub(super) heading: Option<Heading>,
    pub(super) cost: u32,
    pub(super) conditions: Vec<Fact>,
    pub(super) effects: BTreeMap<usize, Effect>,
}

/// What a move does to one variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Effect {
    Set(usize),
    /// It takes the value of a variable, or that value's entry in a table.
    Copy(usize, Option<Vec<usize>>),
    /// It takes the value of the last case whose facts all hold, or else stays.
    Cases(Vec<(Vec<Fact>, usize)>),
}

impl Move {
    /// A move that costs 1, is always possible, and does nothing. Answers give it by its name.
    pub fn new(name: impl Into<String>) -> Self {
        let (conditions, effects) = Default::default();
        Self { name: name.into(), heading: None, cost: 1, conditions, effects }
    }

    /// It has this cost, which may be 0.
    pub fn costs(self, cost: u32) -> Self {
        Self { cost, ..self }
    }

    /// Its clauses go under a rule of this name and meaning, which other moves may share.
    pub fn under(self, rule: &str, meaning: &str) -> Self {
        Self { heading: Some((rule.to_owned(), meaning.to_owned())), ..self }
    }

    /// It is possible only where the fact holds.
    pub fn needs(mut self, fact: Fact) -> Self {
        self.conditions.push(fact);
        self
    }

    /// It makes the fact hold, in place of any earlier effect on the variable.
    pub fn sets(self, (variable, value): Fact) -> Self {
        self.with(variable, Effect::Set(value))
    }

    /// It makes the fact hold if all the `conditions` do. Of several such effects on a variable, the
    /// last that applies counts. It panics if the move [copies](Self::copies) to the variable, or [maps](Self::maps) it.
    pub fn sets_if(mut self, conditions: impl IntoIterator<Item = Fact>, fact: Fact) -> Self {
        let case = (conditions.into_iter().collect_vec(), fact.1);
        let mut cases = match self.effects.remove(&fact.0) {
            _ if case.0.is_empty() => return self.sets(fact),
            None => Vec::new(),
            Some(Effect::Set(value)) => vec![(Vec::new(), value)],
            Some(Effect::Cases(cases)) => cases,
            Some(Effect::Copy(..)) => panic!("a copy cannot be combined with a conditional effect"),
        };
        cases.push(case);
        self.with(fact.0, Effect::Cases(cases))
    }

    /// The `variable` takes the value of the same number as `from` had.
    pub fn copies(self, variable: usize, from: usize) -> Self {
        self.with(variable, Effect::Copy(from, None))
    }

    /// The `variable` goes from each value to that value's entry in the `table`.
    pub fn maps(self, variable: usize, table: Vec<usize>) -> Self {
        self.with(variable, Effect::Copy(variable, Some(table)))
    }

    fn with(mut self, variable: usize, effect: Effect) -> Self {
        self.effects.insert(variable, effect);
        self
    }
}

impl Effect {
    /// The variables that its outcome depends on.
    pub(super) fn inputs(&self) -> Vec<usize> {
        match self {
            Self::Set(_) => Vec::new(),
            Self::Copy(from, _) => vec![*from],
            Self::Cases(cases) => cases.iter().flat_map(|it| &it.0).map(|it| it.0).collect(),
        }
    }

    /// Each value that it may give, with the facts that this takes.
    pub(super) fn outcomes(&self, model: &Model) -> Vec<(Vec<Fact>, usize)> {
        match self {
            Self::Set(value) => vec![(Vec::new(), *value)],
            Self::Copy(from, table) => model
                .facts_of(*from)
                .map(|fact| (vec![fact], table.as_ref().map_or(fact.1, |table| table[fact.1])))
                .collect(),
            Self::Cases(cases) => cases.clone(),
        }
    }
}

impl Model {
    /// A model without variables or moves.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the formula's family of facts and its three axes, in place of `holds[step,variable,value]`.
    #[must_use]
    pub fn in_words(self, family: &'static str, axes: [&'static str; 3]) -> Self {
        Self { words: Some([family, axes[0], axes[1], axes[2]]), ..self }
    }

    /// Adds a variable, which has the value of the number `start` at first, and may end with any.
    /// Returns its number, which counts from 0.
    pub fn variable(
        &mut self,
        name: impl Into<String>,
        values: impl IntoIterator<Item = impl ToString>,
        start: usize,
    ) -> usize {
        let values = values.into_iter().map(|value| value.to_string()).collect_vec();
        let (goal, first) = (vec![true; values.len()], self.fact_count());
        self.variables.push(Variable { name: name.into(), values, start, goal, first });
        self.variables.len() - 1
    }

    /// The variable must end with one of these values. It panics if there is no such variable.
    pub fn goal(&mut self, variable: usize, values: impl IntoIterator<Item = usize>) {
        let values = values.into_iter().collect_vec();
        for (value, is_allowed) in self.variables[variable].goal.iter_mut().enumerate() {
            *is_allowed &= values.contains(&value);
        }
    }

    /// Adds a move. Several may have one name, as ways of making the same move.
    pub fn add(&mut self, addition: Move) {
        self.moves.push(addition);
    }

    /// No position has all the facts of one of these lists, none of which is empty. The formula has a `rule` for that.
    pub fn forbid(&mut self, rule: &str, meaning: &str, forbidden: Vec<Vec<Fact>>) {
        let heading = (rule.to_owned(), meaning.to_owned());
        self.laws.push(Law { heading, forbidden, is_at_end: false });
    }

    /// The same for the last position only, for a goal that is about several variables at once.
    pub fn forbid_at_end(&mut self, rule: &str, meaning: &str, forbidden: Vec<Vec<Fact>>) {
        let heading = (rule.to_owned(), meaning.to_owned());
        self.laws.push(Law { heading, forbidden, is_at_end: true });
    }

    pub(super) fn fact_count(&self) -> usize {
        self.variables.last().map_or(0, |last| last.first + last.values.len())
    }

    /// A fact's place among all.
    pub(super) fn number(&self, (variable, value): Fact) -> usize {
        self.variables[variable].first + value
    }

    pub(super) fn numbers_of(&self, variable: usize) -> Range<usize> {
        self.number((variable, 0))..self.number((variable, self.variables[variable].values.len()))
    }

    pub(super) fn facts_of(&self, variable: usize) -> impl Iterator<Item = Fact> + Clone + use<> {
        (0..self.variables[variable].values.len()).map(move |value| (variable, value))
    }

    pub(super) fn goals_of(&self, variable: usize) -> impl Iterator<Item = Fact> + Clone {
        self.facts_of(variable).filter(|&(variable, value)| self.variables[variable].goal[value])
    }

    pub(super) fn has_goal(&self, variable: usize) -> bool {
        self.variables[variable].goal.contains(&false)
    }

    pub(super) fn start(&self) -> Vec<usize> {
        self.variables.iter().map(|variable| variable.start).collect()
    }

    pub(super) fn forbidden(&self) -> impl Iterator<Item = &Vec<Fact>> {
        self.laws.iter().flat_map(|law| &law.forbidden)
    }

    /// Refuses a number that names no variable or value.
    pub(super) fn check(&self) -> Result<()> {
        let size = |variable: usize| self.variables.get(variable).map_or(0, |it| it.values.len());
        let exist = |facts: &[Fact]| facts.iter().all(|&(variable, value)| value < size(variable));
        let is_sound = |(&variable, effect): (&usize, &Effect)| {
            let is_readable = match effect {
                Effect::Copy(from, table) => {
                    size(*from) > 0 && table.as_ref().is_none_or(|it| it.len() == size(*from))
                }
                Effect::Set(_) | Effect::Cases(_) => true,
            };
            let fits = |(when, value): &(Vec<Fact>, usize)| exist(when) && *value < size(variable);
            is_readable && effect.outcomes(self).iter().all(fits)
        };
        let starts = self.variables.iter().map(|it| (&it.name, it.start < it.values.len()));
        let moves = self.moves.iter();
        let moves =
            moves.map(|it| (&it.name, exist(&it.conditions) && it.effects.iter().all(is_sound)));
        let laws = self
            .laws
            .iter()
            .map(|it| (&it.heading.0, it.forbidden.iter().all(|it| !it.is_empty() && exist(it))));
        match starts.chain(moves).chain(laws).find(|(_, is_sound)| !is_sound) {
            Some((name, _)) => Err(Error::input(format!(
                "{} has a variable or value that the model lacks",
                puzzlesat::wording::quoted(name)
            ))),
            None => Ok(()),
        }
    }
}
