//! `report.html`: the tables, with a cactus plot for each and a scatter plot for each contender.

use itertools::Itertools;

use super::summary::{Line, VIRTUAL_BEST, solved_times};
use super::{Findings, Row, Table};
use crate::base::error::Result;
use crate::base::wording::counted;
use crate::pictures::svg::escaped;
use crate::pictures::{Colour, html, plots};
use crate::suite::Suite;

const STYLE: &str = "<style>table { border-collapse: collapse } th, td { padding: 0.2em 0.8em; text-align: right } \
    tr > :first-child { text-align: left } th { border-bottom: 1px solid } .fault { color: #b00 } \
    figure { display: inline-block; margin: 1em 1em 0 0; vertical-align: top } figcaption { max-width: 24em }</style>\n";
const METHOD: &str = "Times are wall seconds. PAR-2 is their sum, with twice the limit for each unsolved run; \
    the scatter plots draw such a run there too. Total, mean and standard deviation are over the solved runs. \
    The virtual best takes the fastest contender for each instance, bound and seed.";

pub(super) fn page(suite: &Suite, rows: &[Row], findings: &Findings) -> Result<String> {
    let mut body = STYLE.to_owned();
    for (heading, faults) in
        [("Disagreements", &findings.disagreements), ("Failures", &findings.failures)]
    {
        if !faults.is_empty() {
            let items =
                faults.iter().map(|fault| format!("<li>{}</li>\n", escaped(fault))).join("");
            body += &format!(
                "<h2 class=\"fault\">{heading}</h2>\n<ul class=\"fault\">\n{items}</ul>\n"
            );
        }
    }
    for paragraph in suite.about.as_deref().into_iter().chain([METHOD, &provenance(rows)]) {
        body += &format!("<p>{}</p>\n", escaped(&paragraph.split_whitespace().join(" ")));
    }
    for table in &findings.tables {
        body += &section(table)?;
    }
    Ok(html::page(&suite.name, &body))
}

fn provenance(rows: &[Row]) -> String {
    let records = || rows.iter().map(|(_, record)| record);
    let solvers = records().filter_map(|it| {
        Some(format!(", {} {}", it.solver.as_ref()?.name, it.solver_version.as_ref()?))
    });
    format!(
        "{} on {}, with puzzlesat {}{}.",
        counted(rows.len(), "run"),
        records().map(|record| &record.host).unique().join(", "),
        records().map(|record| &record.build).unique().join(" and "),
        solvers.unique().join("")
    )
}

fn section(table: &Table) -> Result<String> {
    let colour = |(index, line): (usize, &Line)| match line.contender.as_str() {
        VIRTUAL_BEST => Colour::DARK,
        _ => Colour(Colour::nth(index).0.map(|channel| channel / 5 * 4)),
    };
    let colours = table.lines.iter().enumerate().map(colour).collect_vec();
    let cells = table.cells();
    let row = |tag: &str, name: String, cells: &[String]| {
        let rest =
            cells[1..].iter().map(|cell| format!("<{tag}>{}</{tag}>", escaped(cell))).join("");
        format!("<tr><{tag}>{name}</{tag}>{rest}</tr>\n")
    };
    let mut html = format!(
        "<h2>{}</h2>\n<table>\n{}",
        escaped(table.title()),
        row("th", String::new(), &cells[0])
    );
    for (cells, colour) in cells[1..].iter().zip(&colours) {
        let name = format!(
            "<span style=\"color: {}\">■</span> {}",
            colour.hexadecimal(),
            escaped(&cells[0])
        );
        html += &row("td", name, cells);
    }
    let series = colours
        .iter()
        .zip(&table.lines)
        .map(|(&colour, line)| (colour, solved_times(&line.outcomes)));
    html += &format!(
        "</table>\n<div>{}</div>\n",
        figure(&plots::cactus(&series.collect_vec())?, "Runs solved within each time.")
    );
    let first = &table.lines[0];
    for (line, &colour) in
        table.lines.iter().zip(&colours).skip(1).filter(|(line, _)| line.contender != VIRTUAL_BEST)
    {
        let pairs = line.outcomes.iter().filter_map(|(question, own)| {
            Some([first.outcomes.get(question)?.charged, own.charged])
        });
        let caption = format!(
            "Up: {}. Across: {}, which is faster above the diagonal.",
            line.contender, first.contender
        );
        html += &figure(&plots::scatter(colour, &pairs.collect_vec())?, &caption);
    }
    Ok(html)
}

fn figure(svg: &str, caption: &str) -> String {
    format!("<figure>{svg}<figcaption>{}</figcaption></figure>\n", escaped(caption))
}
