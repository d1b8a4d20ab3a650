//! A formula on one screen.

use std::io::{self, Write};

use itertools::Itertools;
use serde_json::json;

use super::survey::{Lengths, Survey};
use crate::base::error::Result;
use crate::base::wording::{counted, printable};
use crate::cli::output::{Output, print, print_line};
use crate::cnf::sidecar::{Question, name_of_hints};
use crate::cnf::{Cnf, Format, RuleKind, Symbols};
use crate::solver::Config;

const INSTANCE_LINES: usize = 11;
/// A longer run of givens or clues is summed up in one line.
const MOST_OF_A_KIND: usize = 6;

pub(super) fn show(survey: &Survey, output: Output) -> Result<()> {
    let variables_by_family = survey
        .symbols()
        .map(|symbols| survey.each_variable().map(|variable| symbols.family_of(variable)).counts())
        .unwrap_or_default();
    let count_of = |family: usize| variables_by_family.get(&family).copied().unwrap_or(0);
    if output.json {
        return print_line(as_json(survey, count_of)).map(drop);
    }
    print(|out| {
        let Lengths { clauses, literals, short: [units, binary, ternary], longest, .. } = survey.all;
        if !survey.question.puzzle.is_empty() {
            write_question(out, &survey.question)?;
        }
        for change in &survey.question.changes {
            writeln!(out, "changed by hand: {}", printable(&change.to_string()))?;
        }
        writeln!(out, "{}, {}, {}; hash {}", counted(survey.variables, "variable"), counted(clauses, "clause"), counted(literals, "literal"), survey.hash)?;
        writeln!(out, "clauses of one literal: {units}, of two: {binary}, of three: {ternary}; the longest has {longest}")?;
        if let Some(cnf) = survey.weighted() {
            let (soft, linear) = (cnf.soft_weights().count(), cnf.weighted_clauses().flat_map(|it| it.1).count());
            writeln!(out, "it is {}: of the clauses, {soft} make up the objective and {} are linear constraints", cnf.format().name(), linear - soft)?;
        }
        match survey.symbols() {
            Some(_) if survey.has_sidecar => {}
            Some(_) => writeln!(out, "there is no sidecar, so the names are those in its comments")?,
            None => writeln!(out, "there is no sidecar, so nothing has a name")?,
        }
        let symbols = &survey.symbols;
        if let Some(hints) = name_of_hints(survey.hint) {
            let others = if survey.is_revised { "" } else { ", and so do these commands:" };
            writeln!(out, "hints: {hints}; `run` gives them to its solver{others}")?;
            hinted_commands(survey).iter().try_for_each(|line| writeln!(out, "  {}", printable(line)))?;
        }
        let families = symbols.families.iter().enumerate().map(|(index, family)| [survey.names().family(index), count_of(index).to_string(), String::new(), String::new(), family.meaning.clone()]);
        write_table(out, ["family", "variables", "", "", "meaning"], families.collect())?;
        write_table(out, ["rule", "clauses", "length", "kind", "meaning"], rule_rows(symbols, &survey.by_rule))
    })
    .map(drop)
}

/// The lines of a shell that give other solvers the formula with its hints. Changes that are in no
/// file cannot be given so.
fn hinted_commands(survey: &Survey) -> Vec<String> {
    if survey.is_revised {
        return Vec::new();
    }
    let path = survey.path.to_string_lossy();
    let with_path = |command| format!("{command} {}", shell_words::quote(&path));
    Config::hinted_commands(survey.hint).into_iter().map(with_path).collect()
}

/// The puzzle, the encoding and all else that shaped the formula.
pub(super) fn heading(question: &Question) -> String {
    let bound = question.bound.map(|bound| format!("bound {bound}"));
    let options = question
        .options
        .iter()
        .map(|(name, value)| format!("{name} {}", value.split_whitespace().join(" ")));
    let restrictions = question.restrictions.iter().map(|name| format!("restricted by {name}"));
    let leg = question.leg.iter().map(|name| format!("leg {name}"));
    let parts = [question.puzzle.clone()]
        .into_iter()
        .chain(question.title.clone())
        .chain([format!("encoding {}", question.encoding)]);
    printable(&parts.chain(bound).chain(options).chain(restrictions).chain(leg).join(", "))
}

fn write_question(out: &mut dyn Write, question: &Question) -> io::Result<()> {
    writeln!(out, "{}", heading(question))?;
    for line in question.instance.lines().take(INSTANCE_LINES) {
        writeln!(out, "  {}", printable(line))?;
    }
    match question.instance.lines().count().checked_sub(INSTANCE_LINES) {
        Some(more @ 1..) => writeln!(out, "  … and {} more", counted(more, "line")),
        _ => Ok(()),
    }
}

fn rule_rows(symbols: &Symbols, lengths: &[Lengths]) -> Vec<[String; 5]> {
    let range = |shortest: usize, longest: usize| {
        if shortest == longest { shortest.to_string() } else { format!("{shortest}-{longest}") }
    };
    let rules = symbols.rules.iter().zip(lengths).collect_vec();
    let mut rows = Vec::new();
    for run in rules.chunk_by(|first, second| {
        [first, second].iter().all(|(rule, _)| rule.name.starts_with("given-"))
    }) {
        let shown = if run.len() > MOST_OF_A_KIND { &run[..1] } else { run };
        rows.extend(shown.iter().map(|(rule, own)| {
            [
                rule.name.clone(),
                own.clauses.to_string(),
                range(own.shortest, own.longest),
                rule.kind.map_or("", RuleKind::name).to_owned(),
                rule.meaning.clone(),
            ]
        }));
        let rest = &run[shown.len()..];
        let clauses: usize = rest.iter().map(|(_, own)| own.clauses).sum();
        rows.extend((!rest.is_empty()).then(|| {
            [
                "given-…".to_owned(),
                clauses.to_string(),
                String::new(),
                String::new(),
                format!("And {} more like it.", rest.len()),
            ]
        }));
    }
    rows
}

fn write_table(
    out: &mut dyn Write,
    mut heading: [&str; 5],
    rows: Vec<[String; 5]>,
) -> io::Result<()> {
    // Only an encoder declares the kinds of rules.
    heading[3] = if rows.iter().all(|row| row[3].is_empty()) { "" } else { heading[3] };
    let rows = [heading.map(str::to_owned)]
        .into_iter()
        .chain(rows)
        .map(|row| row.map(|cell| printable(&cell)))
        .collect_vec();
    if rows.len() == 1 {
        return Ok(());
    }
    let [name_width, count_width, length_width, kind_width] = [0, 1, 2, 3]
        .map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    writeln!(out)?;
    rows.iter().try_for_each(|[name, count, length, kind, meaning]| {
        let kind = if kind_width > 0 { format!("{kind:kind_width$}  ") } else { String::new() };
        let cells =
            format!("{name:name_width$}  {count:>count_width$} {length:>length_width$}  {kind}");
        let indent = " ".repeat(cells.chars().count());
        // A pipe gets each row on one line, for `grep`.
        let width = terminal_size::terminal_size_of(io::stdout())
            .map_or(usize::MAX, |(width, _)| width.0.into());
        let layout = textwrap::Options::new(width.max(indent.len() + 30))
            .initial_indent(&cells)
            .subsequent_indent(&indent);
        writeln!(out, "{}", textwrap::fill(meaning, layout))
    })
}

fn as_json(survey: &Survey, count_of: impl Fn(usize) -> usize) -> serde_json::Value {
    let question = Some(&survey.question).filter(|_| survey.has_sidecar);
    let families = survey.symbols.families.iter().enumerate();
    let families = families.map(|(index, family)| json!({"name": family.name, "meaning": family.meaning, "variables": count_of(index)}));
    let rules = survey.symbols.rules.iter().zip(&survey.by_rule);
    let rules = rules.map(|(rule, own)| json!({"name": rule.name, "meaning": rule.meaning, "kind": rule.kind.map(RuleKind::name), "clauses": own.clauses, "shortest": own.shortest, "longest": own.longest}));
    json!({
        "puzzle": question.map(|question| &question.puzzle),
        "encoding": question.map(|question| &question.encoding),
        "bound": question.and_then(|question| question.bound),
        "changes": survey.question.changes,
        "format": survey.weighted().map_or(Format::Cnf, Cnf::format).ending(),
        "hash": survey.hash,
        "hints": name_of_hints(survey.hint),
        "hinted_commands": hinted_commands(survey),
        "variables": survey.variables,
        "clauses": survey.all.clauses,
        "families": families.collect_vec(),
        "rules": rules.collect_vec(),
    })
}
