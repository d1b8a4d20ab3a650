//! A benchmark written up: a page to read, and the plots and tables as files for a paper.

mod context;
mod figures;

use std::fs;

use figures::Figures;
use itertools::Itertools;
use serde_json::Value;

use super::findings::Findings;
use super::summary::Table;
use crate::base::error::Result;
use crate::base::files::Ledger;
use crate::pictures::html;
use crate::suite::latex::TABLES;
use crate::suite::loaded::Suite;
use crate::suite::naming::FileNames;

pub(super) const FILE_NAMES: [&str; 3] = ["report.html", "summary.tex", "instances.tex"];
pub(super) const PLOTS: &str = "plots";

/// Returns what the user should know of the files.
pub(super) fn write(
    ledger: &mut Ledger,
    suite: &Suite,
    findings: &Findings,
) -> Result<Vec<String>> {
    let figures = findings.tables.iter().map(Figures::new).collect_vec();
    let context = context::of(Some(suite), findings, &figures);
    let texts = [
        filled_page(&suite.name, &context, &figures),
        TABLES.render(include_str!("summary.tex"), &context),
        TABLES.render(include_str!("instances.tex"), &context),
    ];
    for (name, text) in FILE_NAMES.into_iter().zip(texts) {
        ledger.write(name, |out| out.write_all(text.as_bytes()))?;
    }
    write_plots(ledger, &figures)
}

/// The page alone.
pub(super) fn page(title: &str, findings: &Findings) -> String {
    let figures = findings.tables.iter().map(Figures::new).collect_vec();
    filled_page(title, &context::of(None, findings, &figures), &figures)
}

/// Of the first two contenders.
pub(super) fn scatter(table: &Table) -> String {
    Figures::new(table).scatter([&table.lines[0], &table.lines[1]])
}

fn filled_page(title: &str, context: &Value, figures: &[Figures]) -> String {
    let places = figures.iter().map(Figures::places).collect_vec();
    html::page(title, (include_str!("report.html"), context), &places, &[include_str!("report.js")])
}

/// The plots of contenders that have gone are removed, so that none gets into a paper by mistake.
fn write_plots(ledger: &mut Ledger, figures: &[Figures]) -> Result<Vec<String>> {
    let (mut names, mut others, mut notes) = (FileNames::default(), ledger.list(PLOTS), Vec::new());
    for (parts, svg) in figures.iter().flat_map(Figures::files) {
        let stem = format!("{PLOTS}/{}", names.take(parts, ""));
        let written = ledger.write_beside([&stem, ".new", ".svg"], &svg)?;
        if written != format!("{stem}.svg") {
            notes.push(format!("{stem}.svg has been edited, so it stays; see {written}"));
        }
        others.retain(|other| *other != written);
    }
    for name in others.iter().filter(|name| ledger.owns(name)) {
        let _ = fs::remove_file(ledger.folder().join(name));
    }
    Ok(notes)
}
