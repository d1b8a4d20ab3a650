//! A table of edges under a row of headings, which say where the two ends are.

use std::borrow::Cow;

use itertools::Itertools;

use super::headings::{self, Columns, Headings};
use super::matrix_layout::Layout;
use super::names::Names;
use super::notes::{self, Notes};
use super::rows::{self, Likeness, Row};
use super::{edge_list, literal, strays};
use crate::base::error::Result;
use crate::base::wording::{counted, quoted};
use crate::puzzles::graphs::Graph;
use crate::reading::{Claim, Fit, Format, Line};

pub(super) const FORMAT: Format<Graph, ()> = Format {
    name: "csv",
    about: "a table with columns such as `source` and `target`",
    endings: edge_list::FORMAT.endings,
    recognise,
    read: |lines, _, passed_over| vec![notes::entry(lines, passed_over, read)],
};

fn recognise(lines: &[Line], _: &()) -> Option<Claim> {
    let is_named = matches!(
        headings::find(lines).filter(|_| !literal::begins(lines))?.columns,
        Columns::Named(_)
    );
    // A matrix may have vertices called `source` and `target`, but so may a few rows of 0 and 1.
    let is_matrix = |it: Layout| {
        it.likeness() == Likeness::Strong && (!is_named || it.rows.len() > 3 || it.is_labelled())
    };
    let fit = match is_named {
        _ if Layout::of(lines).is_some_and(is_matrix) => Fit::Unlikely,
        true => Fit::Certain,
        false => Fit::Likely,
    };
    fit.claims(lines.len())
}

fn read(lines: &[Line], notes: &mut Notes) -> Result<Graph> {
    let headings = headings::find(lines).expect("the format was recognised by them");
    let mut data = rows::data(lines);
    let head = data.next().expect("the headings are on a line");
    let ends = match headings.columns {
        Columns::Named(ends) | Columns::Remaining(ends) => ends,
        Columns::OfVertices => {
            return Err(head.fault("this looks like a table of vertices; give the table of edges, with the columns `source` and `target`"));
        }
        Columns::Unknown => {
            return Err(head.fault("the headings do not say which two columns hold an edge's ends; call them `source` and `target`"));
        }
    };
    let [from, to] = ends.map(|end| quoted(&headings.cells[end]));
    notes.pass_over(head, &format!("headings, with the edges under {from} and {to}"));
    let mut rows: Vec<_> =
        data.map(|line| Ok((line, cells(line, &headings)?))).collect::<Result<_>>()?;
    if has_row_names(head, &headings, &rows)? {
        rows.iter_mut().for_each(|(_, cells)| drop(cells.remove(0)));
    }
    let (mut names, width) = (Names::default(), headings.cells.len());
    if headings.cells.iter().filter(|heading| !heading.is_empty()).count() > 2 {
        notes.ignore_weights();
    }
    let mut vertices = Vec::new();
    for (line, cells) in &rows {
        match &cells[width.min(cells.len())..] {
            [] if *cells == headings.cells => {
                return Err(line.fault("the headings come again; give one table to a file"));
            }
            [] => {}
            [weight] if width == 2 && rows::is_number(weight) => notes.ignore_weights(),
            _ => {
                let (cells, headings) = (counted(cells.len(), "cell"), counted(width, "heading"));
                return Err(line.fault(format!("this row has {cells} under {headings}")));
            }
        }
        // In the order of the columns, as names keep the order of their appearance.
        let found = ends.iter().sorted().filter_map(|&end| cells.get(end));
        let cells = found.filter(|cell| !cell.is_empty()).map(Cow::from).collect_vec();
        match &cells[..] {
            [from, to] => names.edge(from, to, line.number)?,
            [alone] => drop(names.vertex(alone, line.number)?),
            _ => return Err(line.fault("this row has an index or other data, but no vertex")),
        }
        vertices.push(Row { line: line.number, cells });
    }
    strays::refuse(lines, &vertices)?;
    if !names.has_edges() {
        return Err(head.fault("there is no edge under these headings"));
    }
    names.graph(notes)
}

/// Without the empty ones at the end.
fn cells(line: &Line, headings: &Headings) -> Result<Vec<String>> {
    let text = rows::content(line);
    if text.matches('"').count() % 2 == 1 {
        return Err(line.fault("a quotation mark is not closed on this line"));
    }
    let mut cells = headings::cells(line, headings.separator);
    if cells.len() == 1 {
        cells = rows::cells(text).into_iter().map(Into::into).collect();
    }
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    Ok(cells)
}

/// Whether each row begins with a number that has no heading, as R saves and pandas prints them.
fn has_row_names(head: &Line, headings: &Headings, rows: &[(&Line, Vec<String>)]) -> Result<bool> {
    if rows.is_empty() || rows.iter().any(|(_, cells)| cells.len() != headings.cells.len() + 1) {
        return Ok(false);
    }
    let firsts = || rows.iter().map(|(_, cells)| cells[0].as_str());
    let is_indented = head.content.starts_with(' ') && !rows[0].0.content.starts_with(' ');
    let are_quoted = rows[0].0.content.starts_with('"') && firsts().all(rows::is_number);
    match is_indented || are_quoted {
        false if rows.len() > 1 && rows::counts_up(firsts()) => Err(head.fault(
            "the rows have one cell more than this, which may be an index or a weight; give it a heading",
        )),
        is_marked => Ok(is_marked && firsts().all_unique()),
    }
}
