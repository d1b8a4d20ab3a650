//! A list of lists, of which the first holds the neighbours of vertex 0, and so on.

use std::collections::HashSet;

use super::literal::{self, Value};
use super::notes::{self, Notes};
use super::rows::Row;
use crate::base::error::Result;
use crate::base::wording::quoted;
use crate::puzzles::graphs::Graph;
use crate::reading::{Fit, Format, Line};

pub(super) const FORMAT: Format<Graph, ()> = Format {
    name: "nested-lists",
    about: "a list of the neighbours of 0, 1, 2… from Python or JSON",
    endings: &[],
    recognise: |lines, _| literal::claim(lines, Fit::Likely, has_the_shape),
    read: |lines, _, passed_over| vec![notes::entry(lines, passed_over, read)],
};

/// Only that each edge is listed at both its ends tells it from a list of pairs.
fn has_the_shape(value: &Value) -> bool {
    let Some(Ok(arcs)) = value.rows().map(|lists| arcs(&lists)) else { return false };
    let listed: HashSet<_> = arcs.iter().collect();
    listed.len() == arcs.len()
        && arcs.iter().all(|&[from, to]| from != to && listed.contains(&[to, from]))
}

fn arcs(lists: &[Row]) -> Result<Vec<[usize; 2]>> {
    let mut arcs = Vec::new();
    for (from, list) in lists.iter().enumerate() {
        for cell in &list.cells {
            let to = cell.parse().ok().filter(|&to| to < lists.len()).ok_or_else(|| {
                let last = lists.len() - 1;
                list.fault(format!("expected a vertex from 0 to {last}, found {}", quoted(cell)))
            })?;
            arcs.push([from, to]);
        }
    }
    Ok(arcs)
}

fn read(lines: &[Line], notes: &mut Notes) -> Result<Graph> {
    let lists = literal::parse(lines)?.rows().filter(|lists| !lists.is_empty());
    let lists = lists.ok_or_else(|| lines[0].fault("expected a list of lists of numbers"))?;
    let labels = (0..lists.len()).map(|vertex| vertex.to_string()).collect();
    Ok(Graph { labels, ..notes.graph(lists.len(), arcs(&lists)?) })
}
