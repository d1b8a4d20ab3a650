//! A vertex and its neighbours to a line, as networkx writes them.

use std::collections::HashSet;

use itertools::Itertools;

use super::draft::Draft;
use super::rows::Rows;
use crate::puzzles::graphs::Graph;
use puzzlesat::reading::{Entries, Format, Line, Notes, Role};

const NAME: &str = "adjacency-list";

pub(super) const FORMAT: Format<Graph> = Format {
    name: NAME,
    about: "a vertex and its neighbours to a line",
    endings: &["adjlist", "adj"],
    role: Role::Plain(fits),
    read,
};

/// Every vertex begins one line, and no line names one twice. Mere pairs are left to `edge-list`.
fn fits(lines: &[Line]) -> bool {
    let (rows, mut heads) = (Rows::of(lines), HashSet::new());
    rows.iter().all(|row| row.cells.iter().all_unique() && heads.insert(row.cells[0].clone()))
        && rows.iter().all(|row| row.cells.iter().all(|name| heads.contains(name)))
        && rows.iter().any(|row| row.cells.len() > 1)
        && rows.iter().any(|row| row.cells.len() != 2)
}

fn read(lines: &[Line], _: &(), notes: &mut Notes) -> Entries<Graph> {
    let (rows, mut draft) = (Rows::of(lines), Draft::default());
    let start = rows.account(NAME, notes)?;
    let all = rows.iter().collect_vec();
    let mut heads = HashSet::new();
    if let Some(row) = all.iter().find(|row| !heads.insert(&row.cells[0])) {
        return Err(row.fault("this line begins with the same vertex as an earlier one"));
    }
    for row in &all {
        let (vertex, others) = (&row.cells[0], &row.cells[1..]);
        let added = draft
            .vertex(vertex)
            .and_then(|_| others.iter().try_for_each(|it| draft.edge(vertex, it)));
        added.map_err(|error| error.at_line(row.line))?;
        if !others.iter().all(|it| heads.contains(it)) {
            notes.doubt(
                row.line,
                "a neighbour has no line of its own, so it may be a weight or half of a name",
                NAME,
            )?;
        }
    }
    let count = &all[0].cells[0];
    if count.parse() == Ok(all.len() - 1)
        && all[0].cells.len() == 1
        && all[1..].iter().all(|it| !it.cells.contains(count))
    {
        notes.doubt(start, "this may be a vertex, or the number of vertices", NAME)?;
    }
    rows.check_names(all.iter().map(|row| (row.line, &*row.cells[0])), NAME, notes)?;
    Ok(vec![draft.entry(start)?])
}
