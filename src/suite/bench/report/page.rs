//! `report.html`, which needs no other file.

use itertools::Itertools;

use super::figures::Figures;
use super::instances::{self, Entry};
use crate::pictures::html;
use crate::pictures::svg::escaped;
use crate::suite::bench::faults::Fault;
use crate::suite::bench::findings::Findings;
use crate::suite::bench::setup::Setup;
use crate::suite::bench::summary::Table;
use crate::suite::loaded::Suite;

const METHOD: &str = "Times are wall seconds. PAR-2 is their sum, with twice the limit for each unsolved run; \
    a run that denies an answer which exists is wrong, and counts as unsolved. Total, mean and standard deviation \
    are over the solved runs. The virtual best takes, for each instance, bound and seed, the fastest contender that was never wrong. \
    A click on a heading sorts its table.";

pub(super) fn page(suite: &Suite, findings: &Findings, figures: &[Figures]) -> String {
    let mut body = format!("<style>\n{}</style>\n", include_str!("report.css"));
    body.extend(suite.about.as_deref().map(paragraph));
    body += &list("Disagreements", "fault", findings.disagreements.iter().map(fault));
    body += &list("Failures", "fault", findings.failures.iter().map(fault));
    let notes = suite.passed_over(usize::MAX);
    body += &list("Notes", "note", findings.warnings.iter().chain(&notes).map(|it| escaped(it)));
    body += &setup(&findings.setup);
    body.extend(figures.iter().map(section));
    let places = figures.iter().map(Figures::places).collect::<Vec<_>>();
    html::scripted_page(&suite.name, &body, &places, &[include_str!("report.js")])
}

fn paragraph(text: &str) -> String {
    format!("<p>{}</p>\n", escaped(&text.split_whitespace().join(" ")))
}

/// The items must be safe already. Without any there is no heading either.
fn list(heading: &str, class: &str, items: impl Iterator<Item = String>) -> String {
    match items.map(|item| format!("<li>{item}</li>\n")).join("") {
        items if items.is_empty() => items,
        items => {
            format!("<h2 class=\"{class}\">{heading}</h2>\n<ul class=\"{class}\">\n{items}</ul>\n")
        }
    }
}

fn fault(Fault { message, commands }: &Fault) -> String {
    let commands = commands.iter().map(|command| format!("<code>{}</code>", escaped(command)));
    format!("{}{}", escaped(message), commands.format(""))
}

fn setup(Setup { conditions, contenders }: &Setup) -> String {
    let condition =
        |(name, value): &(&str, String)| format!("<dt>{name}</dt><dd>{}</dd>\n", escaped(value));
    let mut html =
        format!("<h2>Setup</h2>\n<dl>\n{}</dl>\n", conditions.iter().map(condition).join(""));
    if !contenders.is_empty() {
        html += &table("setup", Setup::HEADINGS, contenders.iter().map(|cells| row(cells)));
    }
    html + &paragraph(METHOD)
}

fn section(figures: &Figures) -> String {
    let (summary, cells) = (figures.table, figures.table.cells());
    let headings = ["contender"].into_iter().chain(cells[0][1..].iter().map(String::as_str));
    let cacti = figures.cacti().map(|(_, svg)| format!("<figure>{svg}</figure>\n"));
    format!(
        "<section>\n<h2>{}</h2>\n{}{}<div class=\"plots\">\n{}{}</div>\n{}</section>\n",
        escaped(summary.title()),
        paragraph(&format!("{}.", summary.census())),
        table("summary", headings, cells[1..].iter().map(|cells| row(cells))),
        cacti.format(""),
        scatter(figures),
        // The families' own sections have all these rows.
        if summary.family.is_some() { instances(summary) } else { String::new() }
    )
}

fn scatter(figures: &Figures) -> String {
    let lines = &figures.table.lines;
    let [first, second, ..] = &lines[..] else { return String::new() };
    let choice = |axis: &str, chosen: usize| {
        let options = lines.iter().enumerate().map(|(index, line)| {
            let selected = if index == chosen { " selected" } else { "" };
            format!("<option{selected}>{}</option>", escaped(&line.contender))
        });
        format!(
            "<label>{axis} <select name=\"{axis}\" autocomplete=\"off\">{}</select></label>",
            options.format("")
        )
    };
    format!(
        "<figure class=\"scatter\">{}<figcaption>{} {} <a download=\"scatter.svg\">Save as SVG</a><br>\n\
         The contender across is faster above the diagonal. Unsolved runs lie at twice the limit.</figcaption></figure>\n",
        figures.scatter([first, second]),
        choice("across", 0),
        choice("up", 1)
    )
}

fn instances(summary: &Table) -> String {
    let row = |entry: Entry| {
        let times = entry.outcomes.iter().enumerate().map(|(place, &outcome)| {
            let fastest = (entry.fastest == Some(place)).then_some("fastest");
            let class = outcome.and_then(|it| it.shortfall).or(fastest);
            let class = class.map_or(String::new(), |class| format!(" class=\"{class}\""));
            format!("<td{class}>{}</td>", instances::cell(outcome))
        });
        format!(
            "<tr{}><td>{}</td><td>{}</td>{}</tr>\n",
            if entry.subject.is_disputed { " class=\"disputed\"" } else { "" },
            escaped(&entry.subject.name),
            entry.verdict(),
            times.format("")
        )
    };
    table("instances", instances::headings(summary), instances::entries(summary).map(row))
}

/// The rows must be safe already.
fn table<'a>(
    class: &str,
    headings: impl IntoIterator<Item = &'a str>,
    rows: impl Iterator<Item = String>,
) -> String {
    let heading = |text| format!("<th scope=\"col\"><button>{}</button></th>", escaped(text));
    format!(
        "<table class=\"{class}\">\n<thead><tr>{}</tr></thead>\n<tbody>\n{}</tbody>\n</table>\n",
        headings.into_iter().map(heading).format(""),
        rows.format("")
    )
}

fn row(cells: &[String]) -> String {
    format!("<tr>{}</tr>\n", cells.iter().map(|it| format!("<td>{}</td>", escaped(it))).format(""))
}
