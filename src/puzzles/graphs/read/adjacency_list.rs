//! A vertex and its neighbours to a line, as networkx writes them.

use std::collections::HashSet;

use itertools::Itertools;

use super::names::Names;
use super::notes::{self, Notes};
use super::rows::{self, Row, SAMPLE};
use super::{plain, strays};
use crate::base::error::Result;
use crate::base::wording::quoted;
use crate::puzzles::graphs::Graph;
use crate::reading::{Claim, Fit, Format, Line};

pub(super) const FORMAT: Format<Graph, ()> = Format {
    name: "adjacency-list",
    about: "a vertex and its neighbours to a line",
    endings: &["adjlist", "adj"],
    recognise,
    read: |lines, _, passed_over| vec![notes::entry(lines, passed_over, read)],
};

fn recognise(lines: &[Line], _: &()) -> Option<Claim> {
    let fit = plain::fit(lines)?;
    if shaped(lines).is_some() { fit } else { Fit::Unlikely }.claims(lines.len())
}

/// The rows, if they have the shape.
fn shaped<'a>(lines: &[Line<'a>]) -> Option<Vec<Row<'a>>> {
    // This spares most lists of edges a closer look.
    let may_be = rows::all(lines).take(SAMPLE).map(|mut row| row.cells.swap_remove(0)).all_unique();
    may_be.then(|| rows::all(lines).collect_vec()).filter(|rows| has_the_shape(rows))
}

/// Every vertex has its line, and either each edge is listed at both its ends, or a vertex that
/// others list stands alone too. No list of edges with weights is like that.
pub(super) fn is_beyond_doubt(lines: &[Line]) -> bool {
    let Some(rows) = shaped(lines).filter(|rows| rows.len() > 3) else { return false };
    let heads: HashSet<_> = rows.iter().map(|row| &row.cells[0]).collect();
    let neighbours: HashSet<_> = rows.iter().flat_map(|row| &row.cells[1..]).collect();
    let arcs = rows.iter().flat_map(|row| row.cells[1..].iter().map(|to| [&row.cells[0], to]));
    let arcs: HashSet<_> = arcs.collect();
    let stands_alone = |row: &Row| row.cells.len() == 1 && neighbours.contains(&row.cells[0]);
    neighbours.is_subset(&heads)
        && rows.iter().all(|row| row.cells.iter().all_unique())
        && (rows.iter().any(stands_alone)
            || arcs.iter().all(|&[from, to]| arcs.contains(&[to, from])))
}

/// No vertex begins two lines, and the neighbours begin lines too, as weights would only by chance.
fn has_the_shape(rows: &[Row]) -> bool {
    let heads: HashSet<_> = rows.iter().map(|row| &row.cells[0]).collect();
    let lengths = || rows.iter().map(|row| row.cells.len() - 1);
    let longest = lengths().max().unwrap_or_default();
    if longest < 2 || heads.len() < rows.len() {
        return false;
    }
    let neighbours = || rows.iter().flat_map(|row| &row.cells[1..]);
    let (all, known) = (neighbours().count(), neighbours().filter(|it| heads.contains(it)).count());
    let is_ragged = !lengths().filter(|&length| length > 0).all_equal();
    let is_simple = rows.iter().all(|row| row.cells.iter().all_unique());
    if known == all {
        return is_simple || is_ragged;
    }
    let is_data =
        |cell: &str| cell.starts_with('{') || (rows::is_number(cell) && cell.contains('.'));
    let may_be_edges = longest == 2 && neighbours().all(|cell| rows::is_number(cell));
    // As in `a b`, `b c` and `c likes a`, which is a list of edges with a slip.
    let is_named_once =
        |name| !heads.contains(name) && neighbours().filter(|it| *it == name).count() == 1;
    let has_one_slip = rows
        .iter()
        .filter(|row| row.cells.len() != 2)
        .exactly_one()
        .is_ok_and(|row| row.cells.len() <= SAMPLE && row.cells.iter().any(is_named_once));
    is_simple
        && is_ragged
        && !neighbours().any(|it| is_data(it))
        && ((3 * known >= all && !has_one_slip) || may_be_edges)
}

fn read(lines: &[Line], notes: &mut Notes) -> Result<Graph> {
    rows::refuse_chains_and_gaps(lines)?;
    let (mut names, rows) = (Names::default(), rows::all(lines).collect_vec());
    refuse_counts(&rows)?;
    strays::refuse(lines, &rows)?;
    let mut heads = HashSet::new();
    for row in &rows {
        let vertex = &row.cells[0];
        if !heads.insert(vertex) {
            return Err(row.fault(format!("the vertex {} begins two lines", quoted(vertex))));
        }
        names.vertex(vertex, row.line)?;
        row.cells[1..].iter().try_for_each(|other| names.edge(vertex, other, row.line))?;
    }
    names.graph(notes)
}

/// Some programs write the number of lines above them, or a degree after each vertex.
fn refuse_counts(rows: &[Row]) -> Result<()> {
    let [first, rest @ ..] = rows else { return Ok(()) };
    let is_named_again = || rest.iter().any(|row| row.cells.contains(&first.cells[0]));
    let has_a_degree =
        |row: &Row| row.cells.get(1).is_some_and(|it| it.parse() == Ok(row.cells.len() - 2));
    let doubt = if rest.len() < 3 {
        return Ok(());
    } else if first.cells.len() <= 2
        && first.cells[0].parse() == Ok(rest.len())
        && !is_named_again()
    {
        "this may be the number of vertices, or a vertex; remove the line, or move it down"
    } else if rest.iter().all(has_a_degree) {
        "each line's second number may be a degree, or a neighbour; write `VERTEX: NEIGHBOURS`"
    } else {
        return Ok(());
    };
    Err(first.fault(doubt))
}
