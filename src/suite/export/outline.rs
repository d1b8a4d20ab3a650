//! What a description needs of a formula, once its clauses are gone.

use itertools::{Either, Itertools};

use crate::cnf::{Readable, Symbols};
use crate::puzzles::{Costs, Encoding, Instance, PuzzleDefinition, Technique};

pub(super) struct Outline {
    pub(super) puzzle: &'static PuzzleDefinition,
    pub(super) encoding: &'static Encoding,
    pub(super) costs: Costs,
    /// The variable families, except the techniques' auxiliary ones.
    pub(super) variables: Vec<Term>,
    pub(super) techniques: Vec<Technique>,
    /// The rules, except those that state the instance's givens and clues.
    pub(super) rules: Vec<Term>,
    pub(super) has_rules_of_its_own: bool,
}

/// A family of variables, or a rule.
pub(super) struct Term {
    pub(super) name: String,
    pub(super) meaning: String,
}

impl Outline {
    pub(super) fn of(instance: &Instance, symbols: &Symbols) -> Self {
        let families = symbols.families.iter().enumerate();
        let (techniques, variables) = families.partition_map(|(index, family)| {
            let name = Readable(Some(symbols)).family(index);
            let term = Term { name, meaning: family.meaning.clone() };
            Technique::behind(&family.name).map_or(Either::Right(term), Either::Left)
        });
        let rules = symbols.rules.iter().filter(|rule| !rule.is_of_the_instance());
        let rules = rules
            .map(|rule| Term { name: rule.name.clone(), meaning: rule.meaning.clone() })
            .collect_vec();
        Self {
            puzzle: instance.puzzle,
            encoding: instance.encoding,
            costs: instance.costs(),
            variables,
            techniques,
            has_rules_of_its_own: rules.len() < symbols.rules.len(),
            rules,
        }
    }
}
