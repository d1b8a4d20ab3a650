//! A finished formula.

use serde::{Deserialize, Serialize};

use super::question::Question;
use super::symbols::{RuleSpan, Symbols};
use super::{Cnf, CountingComments};

/// Clauses, with the name of every variable and the rule of every clause where those are known.
///
/// ```
/// use puzzlesat::formula::Formula;
/// use puzzlesat::{Instance, Options, RunResult, Settings};
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("queens.cnf.xz");
/// Instance::parse("queens", "5", &Options::new())?.encode(None)?.save(&path)?;
///
/// let formula = Formula::open(&path)?;
/// assert!(formula.rules().any(|rule| rule.name == "row-attacks"));
/// let outcome = formula.solve(&Settings::default())?;
/// assert_eq!(outcome.result, RunResult::Satisfiable);
/// assert_eq!(formula.facts(&outcome.model.unwrap()).of("Q").count(), 5);
/// # Ok::<(), puzzlesat::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Formula {
    pub(crate) cnf: Cnf,
    pub(crate) symbols: Symbols,
    /// The choices that make up an answer, in the order in which to split on them.
    pub(super) decisions: Vec<Vec<i32>>,
    /// The literals whose values tell one answer from another.
    pub(crate) distinguishing: Vec<i32>,
    /// If it has been split, it is written as iCNF.
    pub(crate) parts: Option<Vec<Vec<i32>>>,
    pub(crate) comments: Comments,
    /// Those of the file that it was read from.
    pub(super) counting: CountingComments,
    pub(crate) hint: Hint,
    /// What an answer costs where the objective is 0, if the formula has just been built with one.
    pub(crate) cost_at_zero: Option<i64>,
    /// What it asks, for saving it again. It is empty unless a user of the library holds it.
    pub(crate) question: Question,
}

/// How a solver has been measured to do best on a formula. It changes no verdict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Hint {
    #[default]
    None,
    /// Without simplifying, which costs more than it saves.
    Plain,
    /// Plain too, deciding the variables from the highest number down and never restarting.
    Ordered,
}

/// What its file says besides the clauses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Comments {
    None,
    /// One line, with the puzzle, the encoding and the bound.
    #[default]
    Heading,
    /// Every name, rule and clause in words.
    Full,
}

impl Formula {
    pub(crate) fn asking(self, question: Question) -> Self {
        Self { question, ..self }
    }

    /// With the comments that tell a model counter to count its answers.
    pub(crate) fn countable(self) -> Self {
        Self { counting: CountingComments::projecting(&self.distinguishing), ..self }
    }

    /// True if it has no clause, and false if it has the empty one, as a builder spells that.
    pub(crate) fn plain_verdict(&self) -> Option<bool> {
        let is_false = self.symbols.rules.iter().any(|rule| rule.name == "no-contradiction");
        (is_false || self.cnf.clause_count() == 0).then_some(!is_false)
    }

    /// Other clauses, without names, that are to be solved with the same hint.
    pub(crate) fn with_only(&self, cnf: Cnf) -> Self {
        Self { cnf, hint: self.hint, ..Self::default() }
    }

    /// A copy with more clauses over the same variables.
    pub(crate) fn with_rule(
        &self,
        name: &str,
        meaning: &str,
        clauses: impl Iterator<Item = Vec<i32>>,
    ) -> Self {
        let mut copy = self.clone();
        clauses.for_each(|clause| copy.add_under(name, meaning, &clause));
        copy
    }

    /// Adds a clause over the same variables, to the last rule if that is this one.
    pub(crate) fn add_under(&mut self, name: &str, meaning: &str, clause: &[i32]) {
        let rules = &mut self.symbols.rules;
        if rules.last().is_none_or(|last| last.name != name || last.meaning != meaning) {
            rules.push(RuleSpan::new(name, meaning));
        }
        self.cnf.add_clause(clause);
        rules.last_mut().expect("it has just been made").add(self.cnf.clause_count);
    }

    /// Takes back the clauses that were added after the first `count`.
    pub(crate) fn truncate(&mut self, count: usize) {
        self.cnf.truncate(count);
        self.symbols.rules.retain_mut(|rule| {
            rule.clauses.retain_mut(|range| {
                *range = *range.start()..=count.min(*range.end());
                range.start() <= range.end()
            });
            !rule.clauses.is_empty()
        });
    }
}
