//! Lines such as `a: b, c`, with a vertex and its neighbours.

use std::borrow::Cow;

use itertools::Itertools;

use super::names::Names;
use super::notes::{self, Notes};
use super::rows::{self, Row};
use super::{plain, strays};
use crate::base::error::Result;
use crate::base::wording::quoted;
use crate::puzzles::graphs::Graph;
use crate::reading::{Fit, Format, Line};

pub(super) const FORMAT: Format<Graph, ()> = Format {
    name: "colons",
    about: "lines such as `VERTEX: NEIGHBOUR NEIGHBOUR`",
    endings: &[],
    recognise: |lines, _| {
        let is_one = plain::has_colons(lines) && !plain::begins_with_a_title(lines);
        is_one.then(|| Fit::Likely.claims(lines.len()))?
    },
    read: |lines, _, passed_over| vec![notes::entry(lines, passed_over, read)],
};

fn read<'a>(lines: &[Line<'a>], notes: &mut Notes) -> Result<Graph> {
    let (mut names, mut lists) = (Names::default(), Vec::new());
    for line in rows::data(lines) {
        let text = rows::content(line).trim();
        let is_plain = |(_, list): &(&str, &str)| {
            list.matches(['(', '[', '{']).count() <= 1 && !list.contains(": ")
        };
        let (vertex, list) = plain::at_the_colon(text).filter(is_plain).ok_or_else(|| {
            line.fault(format!(
                "expected a vertex, a colon and its neighbours, found {}",
                quoted(text)
            ))
        })?;
        let vertex = vertex.trim_matches(['"', '\'']);
        names.vertex(vertex, line.number)?;
        lists.push((line, vertex, list.trim().trim_end_matches([',', ';'])));
    }
    let may_be_an_edge = |&(_, vertex, list): &(_, &str, &str)| {
        rows::cells(vertex).len() == 2 && rows::is_number(list) && !names.has(list)
    };
    if lists.iter().all(may_be_an_edge) {
        return Err(lines[0].fault("these may be edges with weights; write them without colons"));
    }
    // A name with spaces is known by having a line of its own, or by the commas in other lists.
    let has_commas = lists.iter().any(|(_, _, list)| list.contains(','));
    let is_one_name = |list: &str| {
        let is_bare = list.starts_with(char::is_alphabetic) && !list.contains([',', ';', '\t']);
        names.has(list) || (has_commas && is_bare && !list.split(' ').all(|word| names.has(word)))
    };
    let neighbours = |list: &'a str| match list.trim_matches(['"', '\'']) {
        only if is_one_name(only) => vec![Cow::from(only)],
        _ => rows::cells(list),
    };
    let mut rows = Vec::new();
    for &(line, vertex, list) in &lists {
        let cells = [vertex.into()].into_iter().chain(neighbours(list)).collect_vec();
        rows.push(Row { line: line.number, cells });
    }
    for Row { line, cells } in &rows {
        cells[1..].iter().try_for_each(|other| names.edge(&cells[0], other, *line))?;
    }
    for (line, vertex, _) in &lists {
        if let Some((_, last)) = vertex.rsplit_once(' ')
            && rows::is_number(last)
            && names.has(last)
        {
            let cause = format!(
                "is {} the vertex {last}? Write it the same way everywhere",
                quoted(vertex)
            );
            return Err(line.fault(cause));
        }
    }
    strays::refuse(lines, &rows)?;
    names.graph(notes)
}
