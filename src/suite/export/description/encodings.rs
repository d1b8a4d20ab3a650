//! What a description says of the puzzles and of their encodings.

use itertools::Itertools;
use serde_json::{Value, json};

use super::references::References;
use crate::base::wording::counted;
use crate::puzzles::Better;
use crate::suite::export::exported::Exported;
use crate::suite::export::families::grouped;
use crate::suite::export::outline::Term;
use crate::suite::latex::clipped;

/// In characters. Only a puzzle or a model of the user's own has longer ones.
const LONGEST_NAME: usize = 60;
const LONGEST_TEXT: usize = 400;

/// Lists up to `most_terms` variables and rules together for each encoding.
pub(super) fn puzzles(formulas: &[&Exported], most_terms: usize, cited: &mut References) -> Value {
    let puzzle = |formulas: Vec<&Exported>| {
        let puzzle = formulas[0].outline.puzzle;
        let story = if puzzle.background.is_empty() { puzzle.summary } else { puzzle.background };
        let papers = cited.cite(puzzle.papers);
        let encodings = grouped(&formulas, |it| it.outline.encoding.name).into_iter();
        json!({
            "name": puzzle.name,
            "story": prose(story.trim_end_matches('.')),
            "papers": papers,
            "questions": formulas.iter().map(|it| question(it)).unique().collect_vec(),
            "encodings": encodings.map(|it| encoding(&it, most_terms, cited)).collect_vec(),
        })
    };
    grouped(formulas, |it| it.outline.puzzle.name).into_iter().map(puzzle).collect()
}

/// The words on both sides of the bound, such as `at most` and `moves`.
fn question(formula: &Exported) -> (Option<&'static str>, String) {
    let costs = formula.outline.costs;
    let limit = match costs.better {
        Better::Less => Some("at most"),
        Better::More => Some("at least"),
        Better::Neither => None,
    };
    (limit, counted("", costs.unit))
}

fn encoding(formulas: &[&Exported], most_terms: usize, cited: &mut References) -> Value {
    let encoding = formulas[0].outline.encoding;
    let outlines = || formulas.iter().map(|it| &it.outline);
    let papers = cited.cite(encoding.papers);
    let techniques = outlines().flat_map(|it| &it.techniques).unique_by(|it| it.name);
    let variables = outlines().flat_map(|it| &it.variables).unique_by(|it| &it.name).collect_vec();
    let rules = outlines().flat_map(|it| &it.rules).unique_by(|it| &it.name).collect_vec();
    let most_variables = variables.len().min(most_terms / 2);
    json!({
        "name": encoding.name,
        "about": prose(encoding.about.trim_end_matches('.')),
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
