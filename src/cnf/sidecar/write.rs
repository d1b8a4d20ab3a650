//! Writes a sidecar.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::Path;

use crc32fast::Hasher;
use itertools::{Either, Itertools};

use super::checksum::{Summed, remark};
use super::{MAGIC, Question, VERSION, name_of_hints};
use crate::base::digits;
use crate::base::error::Result;
use crate::base::files::Draft;
use crate::base::stop::Stop;
use crate::cnf::{Axis, Formula, Symbols};

/// Keeps the place of the hash and of the seal.
const BLANK: &str = "00000000000000000000000000000000";

/// A sidecar that lacks only what depends on its formula's hash, which is the last thing known.
pub(in crate::cnf) struct Unsealed<'a> {
    draft: Draft,
    question: &'a Question,
    /// The lines between the hash and the seal.
    asked: Vec<u8>,
    /// Of all after the seal.
    sum: Hasher,
}

pub(in crate::cnf) fn write<'a>(
    path: &Path,
    question: &'a Question,
    formula: &Formula,
    stop: &Stop,
) -> Result<Unsealed<'a>> {
    let (Formula { cnf, symbols, hint, .. }, mut asked, mut sum) = (formula, vec![], Hasher::new());
    let draft = Draft::write(path, stop, |out| {
        writeln!(asked, "variables {}\nclauses {}", cnf.variables(), cnf.clause_count())?;
        name_of_hints(*hint).iter().try_for_each(|name| writeln!(asked, "hints {name}"))?;
        writeln!(asked)?;
        write_question(&mut asked, question)?;
        out.write_all(&head(BLANK, &asked, BLANK))?;
        let out = &mut Summed(out, &mut sum);
        write_families_and_rules(out, formula)?;
        write_variables(out, symbols)
    })?;
    Ok(Unsealed { draft, question, asked, sum })
}

impl Unsealed<'_> {
    pub(in crate::cnf) fn seal(self, hash: &str) -> Result<Draft> {
        let (head, mut sum) = (head(hash, &self.asked, &self.question.seal(hash)), Hasher::new());
        sum.update(&head);
        sum.combine(&self.sum);
        self.draft.amend(&head, remark(sum).as_bytes())
    }
}

fn head(hash: &str, asked: &[u8], seal: &str) -> Vec<u8> {
    assert!(hash.len() == BLANK.len() && seal.len() == BLANK.len(), "both are an MD5");
    let release = env!("CARGO_PKG_VERSION");
    let start = format!("{MAGIC} {VERSION}\ngenerator puzzlesat {release}\nhash {hash}\n");
    [start.as_bytes(), asked, format!("seal {seal}\n\n").as_bytes()].concat()
}

fn write_families_and_rules(out: &mut dyn Write, formula: &Formula) -> io::Result<()> {
    let Formula { cnf, symbols, .. } = formula;
    let variables = 1..=cnf.variables() as i32;
    let used: BTreeSet<usize> =
        variables.map(|variable| symbols.family_of(variable)).dedup().collect();
    for family in used.into_iter().map(|family| &symbols.families[family]) {
        let keyword = if family.is_spelt { "names" } else { "family" };
        let axes = family.axes.iter().map(|axis| as_word(&axis.name)).join(",");
        let axes = if axes.is_empty() { axes } else { format!("[{axes}]") };
        writeln!(out, "{keyword} {}{axes} {}", as_word(&family.name), in_quotes(&family.meaning))?;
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
    writeln!(out)
}

/// There are millions of these lines, and neighbours mostly differ only in their last label.
fn write_variables(out: &mut dyn Write, symbols: &Symbols) -> io::Result<()> {
    let names = symbols.families.iter().map(|family| as_word(&family.name)).collect_vec();
    let (mut text, mut start, mut stem) = (Vec::new(), Vec::new(), None);
    for (variable, symbol) in (1..).zip(&symbols.variables) {
        if text.len() >= 1 << 18 {
            out.write_all(&text)?;
            text.clear();
        }
        let family = symbols.family_with(*symbol);
        if let Some(spelling) = symbols.spelling(variable) {
            let sign = if symbol.is_negated { "!" } else { "" };
            writeln!(text, "name {variable} {sign}{} {}", names[family], as_word(&spelling))?;
            continue;
        }
        let axes = &symbols.families[family].axes;
        if stem.replace(symbol.stem) != Some(symbol.stem) {
            start.clear();
            start.extend_from_slice(names[family].as_bytes());
            for (number, (axis, position)) in symbols.index(variable).enumerate() {
                start.push(if number == 0 { b'[' } else { b',' });
                if number + 1 < axes.len() {
                    push_label(&mut start, axis, position);
                }
            }
        }
        text.extend_from_slice(b"var ");
        digits::push(&mut text, variable.into());
        text.push(b' ');
        text.extend(symbol.is_negated.then_some(b'!'));
        text.extend_from_slice(&start);
        if let Some(axis) = axes.last() {
            push_label(&mut text, axis, symbol.last);
            text.push(b']');
        }
        text.push(b'\n');
    }
    out.write_all(&text)
}

fn push_label(text: &mut Vec<u8>, axis: &Axis, position: u32) {
    match axis.number_or_name(position) {
        Either::Left(number) => digits::push(text, number),
        Either::Right(name) if is_plain(name) => text.extend_from_slice(name.as_bytes()),
        Either::Right(name) => serde_json::to_writer(text, name).expect("memory takes any text"),
    }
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

/// The text itself where that is unambiguous, and a JSON string otherwise.
pub(in crate::cnf) fn as_word(text: &str) -> Cow<'_, str> {
    if is_plain(text) { text.into() } else { in_quotes(text).into() }
}

fn is_plain(text: &str) -> bool {
    let is_plain = |it: char| it.is_alphanumeric() || matches!(it, '-' | '_' | '.' | '\'' | '+');
    !text.is_empty() && text.chars().all(is_plain)
}

fn in_quotes(text: &str) -> String {
    serde_json::to_string(text).expect("any text is a JSON string")
}
