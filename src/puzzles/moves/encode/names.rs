//! The families of a formula, in the model's words.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use crate::puzzles::moves::model::{Fact, Model};
use puzzlesat::Result;
use puzzlesat::formula::{Axis, Builder, Facts, Lit};

type Family<const N: usize> = Box<dyn Fn(&mut Builder, [usize; N]) -> Lit>;

pub(super) struct Families {
    facts: Family<3>,
    /// By the number of a fact, its place on the axis of all the names of values.
    places: Vec<usize>,
    /// By step, from 0, and the number of a move.
    pub(super) moves: Family<2>,
}

impl Families {
    pub(super) fn new(formula: &mut Builder, model: &Model, steps: usize) -> Self {
        let [family, step, variable, value] =
            model.words.unwrap_or(["holds", "step", "variable", "value"]);
        let values = model.variables.iter().flat_map(|it| distinct(&it.values)).collect_vec();
        let places: HashMap<&String, usize> = values.iter().unique().zip(0..).collect();
        let axes = [
            Axis::numbered(step, 0, steps + 1),
            Axis::named(variable, distinct(model.variables.iter().map(|it| &it.name))),
            Axis::named(value, values.iter().unique()),
        ];
        let meaning = format!("After this many steps, the {variable} has the {value}.");
        let facts = Box::new(formula.sparse_family(family, &meaning, axes));
        let axes = [Axis::numbered("step", 1, steps), Axis::named("move", labels(model))];
        let moves = Box::new(formula.sparse_family("move", "This step makes the move.", axes));
        Self { facts, places: values.iter().map(|value| places[value]).collect(), moves }
    }

    pub(super) fn fact(
        &self,
        formula: &mut Builder,
        model: &Model,
        step: usize,
        fact: Fact,
    ) -> Lit {
        (self.facts)(formula, [step, fact.0, self.places[model.number(fact)]])
    }
}

/// The names of the moves, all different.
pub(in crate::puzzles::moves) fn labels(model: &Model) -> Vec<String> {
    distinct(model.moves.iter().map(|made| &made.name))
}

/// A name that comes again gets ` #2`, ` #3` and so on.
fn distinct<'a>(names: impl IntoIterator<Item = &'a String>) -> Vec<String> {
    let names = names.into_iter().collect_vec();
    let taken: HashSet<&String> = names.iter().copied().collect();
    let mut counts: HashMap<&String, usize> = HashMap::new();
    let label = |name| loop {
        let count = counts.entry(name).and_modify(|count| *count += 1).or_insert(1);
        match format!("{name} #{count}") {
            _ if *count == 1 => break name.clone(),
            label if !taken.contains(&label) => break label,
            _ => {}
        }
    };
    names.into_iter().map(label).collect()
}

/// The labels of the moves that are made. Those of one step are independent, so any order will do.
pub(in crate::puzzles::moves) fn moves_in(facts: &Facts) -> Result<Vec<String>> {
    let made = facts.of("move").map(|fact| Ok((fact.get::<usize>(0)?, fact.get(1)?)));
    Ok(made.collect::<Result<Vec<_>>>()?.into_iter().sorted().map(|(_, label)| label).collect())
}
