//! What the report's templates are filled with.

use itertools::Itertools;
use serde_json::{Value, json};

use super::figures::Figures;
use crate::suite::bench::ablation::Ablation;
use crate::suite::bench::faults::Fault;
use crate::suite::bench::findings::Findings;
use crate::suite::bench::line::Line;
use crate::suite::bench::score::Verdict;
use crate::suite::bench::setup::Setup;
use crate::suite::bench::summary::{Subject, Table};
use crate::suite::bench::trial::Question;
use crate::suite::loaded::Suite;

pub(super) fn of(suite: Option<&Suite>, findings: &Findings, figures: &[Figures]) -> Value {
    let Findings { setup, disagreements, failures, warnings, .. } = findings;
    let faults =
        |all: &[Fault]| all.iter().map(|it| json!([it.message, it.commands])).collect_vec();
    json!({
        "style": include_str!("report.css"),
        "about": suite.and_then(|it| it.about.as_deref()).map(|text| text.split_whitespace().join(" ")),
        "disagreements": faults(disagreements),
        "failures": faults(failures),
        "notes": warnings.iter().cloned().chain(suite.iter().flat_map(|it| it.passed_over(usize::MAX))).collect_vec(),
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
        "contenders": table.contenders().iter().map(Line::name).collect_vec(),
        "lines": table.lines.iter().map(Line::name).collect_vec(),
        "score": table.score.to_string(),
        "instances": subjects.map(|subject| instance(table, subject)).collect_vec(),
        "cacti": figures.cacti().map(|(_, svg)| svg).collect_vec(),
        "scatter": table.lines.first_chunk().map(|pair| figures.scatter(pair.each_ref())),
    })
}

/// A row with a cell for each contender: its score or why it has none, and the cell's class.
fn instance(table: &Table, (question, subject): (&Question, &Subject)) -> Value {
    let winners = table.winners(question);
    let cells =
        table.contenders().iter().enumerate().map(|(at, line)| match line.outcomes.get(question) {
            None => ("-".to_owned(), None),
            Some(it) if !it.is_solved() => {
                (it.verdict.word().to_owned(), Some(it.verdict.word().to_lowercase()))
            }
            Some(it) => {
                (table.score.shown(it.charged), winners.contains(&at).then(|| "fastest".to_owned()))
            }
        });
    let dispute = if subject.is_disputed { ", disputed" } else { "" };
    json!({
        "name": subject.name,
        "verdict": format!("{}{dispute}", Verdict::of(subject.has_answer).word()),
        "is_disputed": subject.is_disputed,
        "cells": cells.collect_vec(),
    })
}
