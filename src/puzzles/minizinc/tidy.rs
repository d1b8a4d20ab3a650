//! Writes a model as the FlatZinc that `show` prints and sidecars keep.

use std::collections::HashMap;
use std::fmt::Write;
use std::sync::Arc;

use itertools::Itertools;

use super::model::{Argument, Control, Kind, Model, Term};

pub(super) const HEADING: &str = "% FlatZinc for puzzlesat";
/// A longer array is written once, since many constraints may share it.
const LONGEST_INLINE: usize = 16;

#[derive(Default)]
struct Arrays {
    declarations: String,
    numbers: HashMap<(*const Term, bool), usize>,
}

fn term(term: Term, is_bool: bool) -> String {
    match term {
        Term::Variable(variable) => format!("v{}", variable + 1),
        Term::Constant(value) if is_bool => (value == 1).to_string(),
        Term::Constant(value) => value.to_string(),
    }
}

fn string(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", text.replace(char::is_control, " "))
}

impl Arrays {
    fn written(&mut self, terms: &Arc<[Term]>, is_bool: bool) -> String {
        let listed = || format!("[{}]", terms.iter().map(|&it| term(it, is_bool)).format(","));
        if terms.len() <= LONGEST_INLINE {
            return listed();
        }
        let next = self.numbers.len() + 1;
        let number = self.numbers.entry((terms.as_ptr(), is_bool)).or_insert_with(|| {
            let var = if terms.iter().any(|it| it.variable().is_some()) { "var " } else { "" };
            let (len, kind) = (terms.len(), if is_bool { "bool" } else { "int" });
            self.declarations +=
                &format!("array [1..{len}] of {var}{kind}: a{next} = {};\n", listed());
            next
        });
        format!("a{number}")
    }
}

pub(super) fn text(model: &Model) -> String {
    let (mut arrays, mut calls) = (Arrays::default(), String::new());
    for (number, declared) in model.declared.iter().enumerate() {
        let kind = if declared.is_bool { "bools" } else { "ints" };
        let cells = arrays.written(&declared.cells, declared.is_bool);
        let occurs = arrays.written(&declared.occurs, true);
        let shape = string(&serde_json::json!(declared.shape).to_string());
        calls += &format!(
            "constraint puzzlesat_{kind}({number},{cells},{occurs}) :: puzzlesat_shape({shape});\n"
        );
    }
    let mut is_explained = vec![false; model.rules.len()];
    for constraint in &model.constraints {
        let predicate = constraint.predicate;
        let (suffix, control) = match constraint.control {
            Control::Always => ("", None),
            Control::Iff(control) if predicate.kind == Kind::Gate => ("", Some(control)),
            Control::Iff(control) => ("_reif", Some(control)),
            Control::If(control) => ("_imp", Some(control)),
        };
        let are_bools = predicate.signature.chars().map(|letter| "bBtT".contains(letter));
        let arguments = constraint.arguments.iter().zip(are_bools).map(|(it, is_bool)| match it {
            Argument::One(only) => term(*only, is_bool),
            Argument::Many(terms) => arrays.written(terms, is_bool),
            Argument::Set(set) => set.to_string(),
        });
        let arguments = arguments.chain(control.map(|it| term(it, true))).join(",");
        let [name, meaning] = &model.rules[constraint.rule];
        let _ = write!(
            calls,
            "constraint {}{suffix}({arguments}) :: mzn_constraint_name({})",
            predicate.name,
            string(name)
        );
        if !std::mem::replace(&mut is_explained[constraint.rule], true) {
            calls += &format!(" :: puzzlesat_meaning({})", string(meaning));
        }
        calls.extend(constraint.defines.map(|it| format!(" :: defines_var(v{})", it + 1)));
        calls += ";\n";
    }
    let variables = model.variables.iter().zip(1..).map(|(variable, number)| {
        let kind = if variable.is_bool { "bool".to_owned() } else { variable.domain.to_string() };
        format!("var {kind}: v{number};\n")
    });
    let goal = model.objective.map_or("satisfy".to_owned(), |it| {
        format!(
            "{} {}",
            if it.is_maximised { "maximize" } else { "minimize" },
            term(it.term, false)
        )
    });
    let [name, about] = [&model.name, &model.about].map(|it| string(it));
    let solve = format!("solve :: puzzlesat_name({name}) :: puzzlesat_about({about}) {goal};");
    format!("{HEADING}\n{}{}{calls}{solve}", variables.format(""), arrays.declarations)
}
