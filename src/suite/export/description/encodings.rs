//! What a description says of the puzzles and of their encodings.

use itertools::Itertools;
use serde_json::{Value, json};

use super::references::References;
use crate::base::wording::counted;
use crate::puzzles::Better;
use crate::suite::export::exported::Exported;
use crate::suite::export::families::grouped;
use crate::suite::export::outline::{Subject, Term};
use crate::suite::latex::clipped;

/// In characters. Only a puzzle or a model of the user's own has longer ones.
const LONGEST_NAME: usize = 60;
const LONGEST_TEXT: usize = 400;

/// Lists up to `most_terms` variables and rules together for each encoding.
pub(super) fn puzzles(formulas: &[&Exported], most_terms: usize, cited: &mut References) -> Value {
    let puzzle = |formulas: Vec<&Exported>| {
        let Subject { kind, name, story, papers } = &formulas[0].outline.subject;
        let papers = cited.cite(papers);
        let encodings = grouped(&formulas, |it| it.outline.encoding.map(|it| it.name)).into_iter();
        let ours = formulas.iter().filter(|it| it.outline.puzzle.is_some());
        json!({
            "kind": kind,
            "name": clipped(name, LONGEST_NAME),
            "story": prose(story.trim_end_matches('.')),
            "papers": papers,
            "questions": ours.map(|it| question(it)).unique().collect_vec(),
            "encodings": encodings.map(|it| encoding(&it, most_terms, cited)).collect_vec(),
        })
    };
    grouped(formulas, |it| (it.outline.puzzle, &it.outline.subject.name))
        .into_iter()
        .map(puzzle)
        .collect()
}

/// The words on both sides of the bound, such as `at most` and `moves`.
fn question(formula: &Exported) -> (Option<&'static str>, String) {
    let costs = formula.outline.costs;
    let limit = match costs.better {
        Better::Less => Some("at most"),
        Better::More => Some("at least"),
        Better::Neither => None,
    };
    (limit, costs.origin.map_or(counted("", costs.unit), |_| format!("as its {}", costs.unit)))
}

fn encoding(formulas: &[&Exported], most_terms: usize, cited: &mut References) -> Value {
    let encoding = formulas[0].outline.encoding;
    let outlines = || formulas.iter().map(|it| &it.outline);
    let papers = cited.cite(encoding.map_or(&[], |it| it.papers));
    let techniques = outlines().flat_map(|it| &it.techniques).unique_by(|it| it.name);
    let variables = outlines().flat_map(|it| &it.variables).unique_by(|it| &it.name).collect_vec();
    let rules = outlines().flat_map(|it| &it.rules).unique_by(|it| &it.name).collect_vec();
    let most_variables = variables.len().min(most_terms / 2);
    json!({
        "name": encoding.map(|it| it.name),
        "about": encoding.map(|it| prose(it.about.trim_end_matches('.'))),
        "papers": papers,
        "techniques": techniques.map(|it| (it.name, cited.cite(&[it.paper]))).collect_vec(),
        "variables": terms(&variables, most_variables),
        "rules": terms(&rules, most_terms - most_variables),
        "has_givens": outlines().any(|it| it.has_rules_of_its_own),
    })
}

fn terms(all: &[&Term], most: usize) -> Value {
    let shown =
        all.iter().take(most).map(|it| (clipped(&it.name, LONGEST_NAME), prose(&it.meaning)));
    json!({"shown": shown.collect_vec(), "more": all.len().saturating_sub(most)})
}

fn prose(text: &str) -> String {
    clipped(text, LONGEST_TEXT).replace('`', "\"")
}
