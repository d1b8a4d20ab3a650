//! What a description needs of a formula, once its clauses are gone.

use itertools::{Either, Itertools};

use crate::cnf::{Formula, Readable};
use crate::puzzles::{Costs, Encoding, Instance, Paper, Technique};
use crate::suite::group::Group;

pub(super) struct Outline {
    /// None for a formula from another generator, which has no encoding either.
    pub(super) puzzle: Option<&'static str>,
    pub(super) subject: Subject,
    pub(super) encoding: Option<&'static Encoding>,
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

/// What the formula is about.
pub(super) struct Subject {
    /// `Puzzle`, `Model` or `Family`.
    pub(super) kind: &'static str,
    pub(super) name: String,
    pub(super) story: String,
    pub(super) papers: &'static [&'static Paper],
}

impl Subject {
    fn of(instance: Option<&Instance>, group: &Group) -> Self {
        let Some(Instance { puzzle, problem, .. }) = instance else {
            let story = group
                .about
                .as_deref()
                .unwrap_or("These formulas come from the authors' own generator.");
            return Self {
                kind: "Family",
                name: group.family.clone(),
                story: story.to_owned(),
                papers: &[],
            };
        };
        let kind = if problem.model().is_some() { "Model" } else { "Puzzle" };
        let [name, about] = problem.model().unwrap_or([puzzle.name, ""]);
        let background =
            if puzzle.background.is_empty() { puzzle.summary } else { puzzle.background };
        let parts = [group.about.as_deref().unwrap_or(about), background]
            .map(|it| it.trim().trim_end_matches('.'));
        let story = parts.iter().filter(|it| !it.is_empty()).join(". ");
        Self { kind, name: name.to_owned(), story, papers: puzzle.papers }
    }
}

impl Outline {
    pub(super) fn of(instance: Option<&Instance>, group: &Group, formula: &Formula) -> Self {
        let (symbols, names) = (&formula.symbols, Readable(Some(&formula.symbols)));
        let variables = (1..=formula.cnf.variables() as i32).map(|it| (symbols.family_of(it), it));
        let firsts = variables.dedup_by(|a, b| a.0 == b.0).unique_by(|it| it.0).sorted();
        let (techniques, variables) = firsts.partition_map(|(index, example)| {
            let family = &symbols.families[index];
            let meaning = match family.is_spelt {
                true => format!("Such as {}.", names.variable(example)),
                false => family.meaning.clone(),
            };
            let term = Term { name: names.family(index), meaning };
            Technique::behind(&family.name).map_or(Either::Right(term), Either::Left)
        });
        let rules = symbols.rules.iter().filter(|rule| !rule.is_of_the_instance());
        let rules = rules
            .map(|rule| Term { name: rule.name.clone(), meaning: rule.meaning.clone() })
            .collect_vec();
        Self {
            puzzle: instance.map(|it| it.puzzle.name),
            subject: Subject::of(instance, group),
            encoding: instance.map(|it| it.encoding),
            costs: instance.map_or(Costs::NONE, Instance::costs),
            variables,
            techniques,
            has_rules_of_its_own: rules.len() < symbols.rules.len(),
            rules,
        }
    }
}
