//! Writes a sidecar.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::{self, Write};

use hashbrown::HashMap;
use itertools::Itertools;

use super::checksum::with_checksum;
use super::{MAGIC, Question, VERSION, name_of_hints};
use crate::cnf::{Formula, Symbols};

/// `hash` is the formula's.
pub(crate) fn write(
    out: &mut dyn Write,
    question: &Question,
    formula: &Formula,
    hash: &str,
) -> io::Result<()> {
    with_checksum(out, |out| write_lines(out, question, formula, hash))
}

fn write_lines(
    out: &mut dyn Write,
    question: &Question,
    formula: &Formula,
    hash: &str,
) -> io::Result<()> {
    let Formula { cnf, symbols, .. } = formula;
    let hints = name_of_hints(formula.hint);
    writeln!(out, "{MAGIC} {VERSION}")?;
    writeln!(out, "generator puzzlesat {}", env!("CARGO_PKG_VERSION"))?;
    writeln!(out, "hash {hash}")?;
    writeln!(out, "variables {}\nclauses {}", cnf.variables(), cnf.clause_count())?;
    hints.iter().try_for_each(|name| writeln!(out, "hints {name}"))?;
    writeln!(out)?;
    write_question(out, question)?;
    writeln!(out, "seal {}\n", question.seal(hash))?;

    let variables = 1..=cnf.variables() as i32;
    let used: BTreeSet<usize> =
        variables.map(|variable| symbols.family_of(variable)).dedup().collect();
    for family in used.into_iter().map(|family| &symbols.families[family]) {
        write!(out, "{} ", if family.is_spelt { "names" } else { "family" })?;
        write_name(out, &family.name, family.axes.iter().map(|axis| axis.name.as_str().into()))?;
        writeln!(out, " {}", in_quotes(&family.meaning))?;
    }
    writeln!(out)?;
    // Shuffling scatters a rule's clauses, and lone numbers halve its line.
    let is_shuffled = symbols.variables.iter().any(|symbol| symbol.is_negated);
    for rule in &symbols.rules {
        let ranges = rule.clauses.iter().format_with(",", |range, show| {
            match (range.start(), range.end()) {
                (first, last) if is_shuffled && first == last => show(first),
                (first, last) => show(&format_args!("{first}-{last}")),
            }
        });
        write!(out, "rule {} {ranges} {}", as_word(&rule.name), in_quotes(&rule.meaning))?;
        rule.kind.iter().try_for_each(|kind| write!(out, " {}", kind.name()))?;
        writeln!(out)?;
    }
    writeln!(out)?;
    write_variables(out, symbols)
}

/// There are millions of these lines and few distinct labels, so each label is spelt only once.
fn write_variables(out: &mut dyn Write, symbols: &Symbols) -> io::Result<()> {
    let names = symbols.families.iter().map(|family| as_word(&family.name)).collect_vec();
    let mut spelt =
        symbols.families.iter().map(|it| vec![HashMap::new(); it.axes.len()]).collect_vec();
    let (mut line, mut digits) = (String::new(), itoa::Buffer::new());
    for variable in 1..=symbols.variables.len() as i32 {
        let family = symbols.family_of(variable);
        let sign = if symbols.as_named(variable) < 0 { " !" } else { " " };
        if let Some(spelling) = symbols.spelling(variable) {
            writeln!(out, "name {variable}{sign}{} {}", names[family], as_word(&spelling))?;
            continue;
        }
        line.clear();
        line.extend(["var ", digits.format(variable), sign, &names[family]]);
        for (number, (axis, position)) in symbols.index(variable).enumerate() {
            let words: &mut HashMap<u32, String> = &mut spelt[family][number];
            line.push(if number == 0 { '[' } else { ',' });
            line.push_str(
                words.entry(position).or_insert_with(|| as_word(&axis.label(position)).into()),
            );
        }
        line.push_str(if spelt[family].is_empty() { "\n" } else { "]\n" });
        out.write_all(line.as_bytes())?;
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
    if let Some(leg) = &question.leg {
        writeln!(out, "stage {}", as_word(leg))?;
    }
    for change in &question.changes {
        writeln!(out, "change {} {}", change.verb.name(), as_word(&change.what))?;
    }
    Ok(())
}

/// `name[label,label]`, or the bare name where there is no index.
fn write_name<'a>(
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
pub(in crate::cnf) fn as_word(text: &str) -> Cow<'_, str> {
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
