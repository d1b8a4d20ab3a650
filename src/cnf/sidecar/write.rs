//! Writes a sidecar.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::{self, Write};

use itertools::Itertools;

use super::{MAGIC, Question, VERSION};
use crate::cnf::{Formula, dimacs};

pub(crate) fn write(out: &mut dyn Write, question: &Question, formula: &Formula) -> io::Result<()> {
    let Formula { cnf, symbols, .. } = formula;
    let hash = dimacs::gbd_hash(cnf);
    let is_shuffled = symbols.variables.iter().any(|symbol| symbol.is_negated);
    writeln!(out, "{MAGIC} {}", if is_shuffled { VERSION } else { 1 })?;
    writeln!(out, "generator puzzlesat {}", env!("CARGO_PKG_VERSION"))?;
    writeln!(out, "hash {hash}")?;
    writeln!(out, "variables {}\nclauses {}\n", cnf.variables(), cnf.clause_count())?;
    write_question(out, question)?;
    writeln!(out, "seal {}\n", question.seal(&hash))?;

    let variables = 1..=cnf.variables() as i32;
    let used: BTreeSet<usize> =
        variables.clone().map(|variable| symbols.family_of(variable)).dedup().collect();
    for family in used.into_iter().map(|family| &symbols.families[family]) {
        write!(out, "family ")?;
        write_name(out, &family.name, family.axes.iter().map(|axis| axis.name.as_str().into()))?;
        writeln!(out, " {}", in_quotes(&family.meaning))?;
    }
    writeln!(out)?;
    for rule in &symbols.rules {
        let ranges = rule.clauses.iter().format_with(",", |range, show| {
            match (range.start(), range.end()) {
                (first, last) if is_shuffled && first == last => show(first),
                (first, last) => show(&format_args!("{first}-{last}")),
            }
        });
        writeln!(out, "rule {} {ranges} {}", as_word(&rule.name), in_quotes(&rule.meaning))?;
    }
    writeln!(out)?;
    for variable in variables {
        write!(out, "var {variable} {}", if symbols.as_named(variable) < 0 { "!" } else { "" })?;
        write_name(
            out,
            &symbols.families[symbols.family_of(variable)].name,
            symbols.labels(variable),
        )?;
        writeln!(out)?;
    }
    Ok(())
}

fn write_question(out: &mut dyn Write, question: &Question) -> io::Result<()> {
    writeln!(out, "puzzle {}", as_word(&question.puzzle))?;
    if let Some(title) = &question.title {
        writeln!(out, "title {}", in_quotes(title))?;
    }
    writeln!(out, "position {}", question.position)?;
    for line in question.instance.lines() {
        writeln!(out, "instance {}", in_quotes(line))?;
    }
    writeln!(out, "encoding {}", as_word(&question.encoding))?;
    for (name, value) in &question.options {
        writeln!(out, "option {} {}", as_word(name), as_word(value))?;
    }
    if let Some(bound) = question.bound {
        writeln!(out, "bound {bound}")?;
    }
    for restriction in &question.restrictions {
        writeln!(out, "restriction {}", as_word(restriction))?;
    }
    if let Some(stage) = &question.stage {
        writeln!(out, "stage {}", as_word(stage))?;
    }
    Ok(())
}

/// `name[label,label]`, or the bare name where there is no index.
pub(in crate::cnf) fn write_name<'a>(
    out: &mut dyn Write,
    name: &str,
    labels: impl Iterator<Item = Cow<'a, str>>,
) -> io::Result<()> {
    out.write_all(as_word(name).as_bytes())?;
    let mut opened = false;
    for label in labels {
        out.write_all(if opened { b"," } else { b"[" })?;
        out.write_all(as_word(&label).as_bytes())?;
        opened = true;
    }
    out.write_all(if opened { b"]" } else { b"" })
}

/// The text itself where that is unambiguous, and a JSON string otherwise.
fn as_word(text: &str) -> Cow<'_, str> {
    let is_plain = |character: char| character.is_alphanumeric() || "-_.'+".contains(character);
    if !text.is_empty() && text.chars().all(is_plain) {
        text.into()
    } else {
        in_quotes(text).into()
    }
}

fn in_quotes(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
