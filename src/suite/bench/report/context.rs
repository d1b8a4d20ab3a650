//! What the report's templates are filled with.

use itertools::Itertools;
use serde_json::{Value, json};

use super::figures::Figures;
use crate::suite::bench::ablation::Ablation;
use crate::suite::bench::faults::Fault;
use crate::suite::bench::findings::Findings;
use crate::suite::bench::row::{Outcome, verdict};
use crate::suite::bench::setup::Setup;
use crate::suite::bench::summary::{Subject, Table};
use crate::suite::bench::trial::Question;
use crate::suite::loaded::Suite;

pub(super) fn of(suite: &Suite, findings: &Findings, figures: &[Figures]) -> Value {
    let Findings { setup, disagreements, failures, warnings, .. } = findings;
    let faults =
        |all: &[Fault]| all.iter().map(|it| json!([it.message, it.commands])).collect_vec();
    json!({
        "style": include_str!("report.css"),
        "about": suite.about.as_deref().map(|text| text.split_whitespace().join(" ")),
        "disagreements": faults(disagreements),
        "failures": faults(failures),
        "notes": warnings.iter().cloned().chain(suite.passed_over(usize::MAX)).collect_vec(),
        "setup": {
            "conditions": setup.conditions,
            "headings": Setup::HEADINGS,
            "rows": setup.contenders,
        },
        "ablations": findings.ablations.iter().map(Ablation::cells).collect_vec(),
        "legend": Ablation::LEGEND,
        "tables": figures.iter().map(table).collect_vec(),
    })
}

fn table(figures: &Figures) -> Value {
    let (table, cells) = (figures.table, figures.table.cells());
    // The table of all families would only repeat their rows.
    let subjects = table.subjects.iter().filter(|_| table.family.is_some());
    json!({
        "title": table.title(),
        "census": table.census(),
        "limits": table.limits.iter().join(" or "),
        "alignment": format!("l{}", "r".repeat(cells[0].len() - 1)),
        "headings": cells[0],
        "rows": cells[1..],
        "contenders": table.contenders().iter().map(|it| &it.contender).collect_vec(),
        "instances": subjects.map(|subject| instance(table, subject)).collect_vec(),
        "cacti": figures.cacti().map(|(_, svg)| svg).collect_vec(),
        "scatter": table.lines.first_chunk().map(|pair| figures.scatter(pair.each_ref())),
    })
}

/// A row with a cell for each contender: its time or why it has none, and the cell's class.
fn instance(table: &Table, (question, subject): (&Question, &Subject)) -> Value {
    let lines = table.contenders();
    let outcomes = lines.iter().map(|line| line.outcomes.get(question).copied()).collect_vec();
    // A contender that was ever wrong is not the fastest.
    let rivals = (0..lines.len()).filter(|&at| lines.len() > 1 && lines[at].contradicted == 0);
    let solved =
        rivals.filter_map(|at| Some((at, outcomes[at].filter(Outcome::is_solved)?.charged)));
    let fastest = solved.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(at, _)| at);
    let cells = outcomes.iter().enumerate().map(|(at, outcome)| match *outcome {
        None => ("-".to_owned(), None),
        Some(Outcome { shortfall: Some(word), .. }) => (word.to_owned(), Some(word)),
        Some(it) => (format!("{:.3}", it.charged), (fastest == Some(at)).then_some("fastest")),
    });
    let dispute = if subject.is_disputed { ", disputed" } else { "" };
    json!({
        "name": subject.name,
        "verdict": format!("{}{dispute}", verdict(subject.has_answer)),
        "is_disputed": subject.is_disputed,
        "cells": cells.collect_vec(),
    })
}
