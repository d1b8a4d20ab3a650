//! What the page's script is given. `formula.js` describes the fields.

use itertools::Itertools;
use serde::Serialize;
use serde_json::{Value, json};

use super::excerpt::Excerpt;
use crate::base::wording::{counted, printable};
use crate::cli::inspect::listing::Filter;
use crate::cli::inspect::{Survey, summary};
use crate::cli::profile::Profile;

/// A longer instance, such as a large graph, is cut short.
const INSTANCE_LINES: usize = 500;

/// Variables are numbered afresh from 1, and literals have the signs of their names.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Data<'a> {
    heading: String,
    instance: Vec<String>,
    notices: Vec<String>,
    is_part: bool,
    families: Vec<Value>,
    rules: Vec<Value>,
    names: Vec<String>,
    numbers: &'a [i32],
    family_of: Vec<usize>,
    literals: Vec<i32>,
    runs: &'a [(usize, usize, Option<usize>)],
    assumed: Vec<i32>,
    model: Option<Vec<u8>>,
    violated: usize,
    profiles: &'a [Profile],
    heats: Vec<Vec<u64>>,
}

impl<'a> Data<'a> {
    pub(super) fn new(
        survey: &Survey,
        filter: &Filter,
        excerpt: &'a Excerpt,
        values: Option<&[bool]>,
        profiles: &'a [Profile],
    ) -> Self {
        let (names, question, variables) = (survey.names(), &survey.question, &excerpt.variables);
        let renumbered = |&literal: &i32| match variables.binary_search(&literal.abs()) {
            Ok(position) => (position as i32 + 1) * names.as_named(literal).signum(),
            Err(_) => 0,
        };
        let model = values.map(|values| {
            let holds = |&it: &i32| values[it as usize - 1] == (names.as_named(it) > 0);
            variables.iter().map(holds).map(u8::from).collect()
        });
        let rules = survey.symbols.rules.iter().map(|rule| {
            json!({"name": printable(&rule.name), "meaning": printable(&rule.meaning), "isGiven": rule.is_of_the_instance()})
        });
        let family_of = |&it: &i32| survey.symbols().map_or(0, |symbols| symbols.family_of(it));
        let heat =
            |profile: &Profile| variables.iter().map(|&it| profile.heat[it as usize - 1]).collect();
        let mut lines = question.instance.lines();
        let mut instance = lines.by_ref().take(INSTANCE_LINES).map(printable).collect_vec();
        instance.extend(lines.next().map(|_| "…".to_owned()));
        Self {
            heading: if question.puzzle.is_empty() {
                String::new()
            } else {
                summary::heading(question)
            },
            instance,
            notices: notices(survey, filter, excerpt),
            is_part: excerpt.shown < excerpt.all,
            families: families(survey),
            rules: rules.collect(),
            names: variables.iter().map(|&variable| names.variable(variable)).collect(),
            numbers: variables,
            family_of: variables.iter().map(family_of).collect(),
            literals: excerpt.literals.iter().map(renumbered).collect(),
            runs: &excerpt.runs,
            assumed: survey.assumptions.iter().map(renumbered).collect(),
            model,
            violated: excerpt.violated,
            heats: profiles.iter().map(heat).collect(),
            profiles,
        }
    }
}

fn families(survey: &Survey) -> Vec<Value> {
    let Some(symbols) = survey.symbols() else {
        let meaning = "There is no sidecar, so the variables have only their numbers.";
        return vec![json!({"name": "x", "meaning": meaning, "axes": [], "time": null})];
    };
    let families = symbols.families.iter().enumerate().map(|(index, family)| {
        json!({
            "name": printable(&family.name),
            "meaning": printable(&family.meaning),
            "axes": survey.names().axes(index).map(printable).collect_vec(),
            "time": survey.names().axis_of_time(index),
        })
    });
    families.collect()
}

/// Whatever keeps the page from being the formula as it was encoded.
fn notices(survey: &Survey, filter: &Filter, excerpt: &Excerpt) -> Vec<String> {
    let part = (excerpt.shown < excerpt.all).then(|| {
        format!(
            "This page shows a part of the formula: {} of its {}, chosen by {}. Propagation uses only these, so more may follow in the whole.",
            excerpt.shown,
            counted(excerpt.all, "clause"),
            filter.flags.join(" ")
        )
    });
    // The last changes are the assumptions, which the page shows by itself.
    let changes = &survey.question.changes;
    let changes = &changes[..changes.len() - survey.assumptions.len()];
    let changed = (!changes.is_empty()).then(|| {
        let is_cut = survey.last_number() - survey.assumptions.len() > excerpt.all;
        let subject =
            if is_cut { "This page shows a part of the formula, which" } else { "The formula" };
        format!(
            "{subject} was changed by hand: {}. What follows here need not follow in the original.",
            changes.iter().join("; ")
        )
    });
    part.iter().chain(&changed).map(|notice| printable(notice)).collect()
}
