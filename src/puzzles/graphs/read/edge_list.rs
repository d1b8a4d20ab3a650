//! Two vertices to a line, perhaps with a weight, or one vertex that stands alone.

use itertools::Itertools;

use super::names::Names;
use super::notes::{self, Notes};
use super::rows::{self, Likeness, Row};
use super::{adjacency_list, counts, plain, strays};
use crate::base::error::Result;
use crate::base::wording::quoted;
use crate::puzzles::graphs::Graph;
use crate::reading::{Claim, Fit, Format, Line};

pub(super) const FORMAT: Format<Graph, ()> = Format {
    name: "edge-list",
    about: "two vertices to a line, and perhaps a weight",
    endings: &["edges", "edgelist", "el", "ncol"],
    recognise,
    read: |lines, _, passed_over| vec![notes::entry(lines, passed_over, read)],
};

pub(super) const COUNTED: Format<Graph, ()> = Format {
    name: "counted-edges",
    about: "the numbers of vertices and edges, then two vertices to a line",
    endings: FORMAT.endings,
    recognise: recognise_counted,
    read: |lines, _, passed_over| vec![notes::entry(lines, passed_over, read_counted)],
};

fn recognise(lines: &[Line], _: &()) -> Option<Claim> {
    let fit = plain::fit(lines)?;
    let has_counts = counts::find(lines).is_some_and(|counts| counts.are_beyond_doubt);
    let is_other = has_counts || adjacency_list::is_beyond_doubt(lines);
    if is_other { Fit::Unlikely } else { fit }.claims(lines.len())
}

fn recognise_counted(lines: &[Line], _: &()) -> Option<Claim> {
    let counts = counts::find(lines)?;
    let fit = counts.fit.min(plain::fit(lines)?);
    let is_certain =
        fit == Fit::Likely && counts.are_beyond_doubt && plain::rivalry(lines) == Likeness::None;
    if is_certain { Fit::Certain } else { fit }.claims(lines.len())
}

fn read(lines: &[Line], notes: &mut Notes) -> Result<Graph> {
    let names = edges(lines, notes)?;
    if !names.has_edges() {
        return Err(lines[0].fault("there is no edge; write two vertices to a line, or DIMACS"));
    }
    let first = rows::all(lines).next().expect("an edge is on a row");
    let others = || rows::all(lines).skip(1);
    if first.cells.iter().take(2).any(|name| name.parse::<u64>().is_err())
        && others().nth(1).is_some()
        && !others()
            .any(|row| row.cells.iter().any(|name| first.cells.iter().take(2).contains(name)))
    {
        let line = first.line;
        notes.warn(&format!("line {line} is taken as vertices; if it is a title, begin it with #"));
    }
    names.graph(notes)
}

fn read_counted(lines: &[Line], notes: &mut Notes) -> Result<Graph> {
    let counts = counts::find(lines).expect("the format was recognised by them");
    if let Some(line) = counts::second_graph(lines) {
        return Err(line.fault(
            "a second graph seems to begin with these counts; give one to a file, or --input-format edge-list if all lines are edges",
        ));
    }
    let mut names = edges(counts.rest, notes)?;
    counts.complete(&mut names)?;
    let counted =
        if counts.size.is_some() { "numbers of vertices and edges" } else { "number of vertices" };
    notes.warn(&format!("the list is taken to begin with the {counted}"));
    names.graph(notes)
}

fn edges(lines: &[Line], notes: &mut Notes) -> Result<Names> {
    rows::refuse_chains_and_gaps(lines)?;
    let is_weight = |cell: &str| cell.trim_matches(['(', ')', '[', ']']).parse::<f64>().is_ok();
    let (mut names, mut rows) = (Names::default(), Vec::new());
    for line in rows::data(lines) {
        let text = rows::content(line).trim();
        let (ends, data) = without_data(text);
        let mut cells = rows::cells(ends);
        match &cells[..] {
            [] if data.is_empty() => notes.pass_over(line, "punctuation"),
            [alone] if data.is_empty() => drop(names.vertex(alone, line.number)?),
            [from, to, weight @ ..]
                if weight.len() <= 1 && weight.iter().all(|it| is_weight(it)) =>
            {
                if !weight.is_empty() || data.len() > "{}".len() {
                    notes.ignore_weights();
                }
                names.edge(from, to, line.number)?;
            }
            _ => {
                return Err(line.fault(format!(
                    "expected two vertices, found {}; if the file is no list of edges, name its format with --input-format",
                    quoted(text)
                )));
            }
        }
        cells.truncate(2);
        rows.extend((!cells.is_empty()).then_some(Row { line: line.number, cells }));
    }
    strays::refuse(lines, &rows)?;
    Ok(names)
}

/// networkx puts a dictionary after each edge.
fn without_data(text: &str) -> (&str, &str) {
    let start = text
        .find('{')
        .filter(|&at| text[..at].ends_with([' ', '\t', ',', ';']) && text.ends_with('}'));
    text.split_at(start.unwrap_or(text.len()))
}
