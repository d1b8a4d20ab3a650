//! An edge list under its counts: `N M`, `N N M`, `N` and `M` on a line each, or `N` alone.

use itertools::Itertools;

use super::draft::Draft;
use super::rows::{Row, Rows, is_data};
use crate::puzzles::graphs::Graph;
use crate::puzzles::graphs::graph::check_order;
use puzzlesat::Error;
use puzzlesat::reading::{Entries, Format, Line, Notes, Role};
use puzzlesat::wording::counted;

pub(super) const FORMAT: Format<Graph> = Format {
    name: "counted-edges",
    about: "the numbers of vertices and edges, then two vertices to a line",
    endings: &["edges", "edgelist", "el", "ncol"],
    role: Role::Plain(fits),
    read,
};

/// The number of vertices, any number of edges, and how many rows they take.
fn counts(rows: &Rows) -> Option<(usize, Option<usize>, usize)> {
    let mut numbers = rows.iter().map(|row| row.whole_numbers());
    match (&numbers.next()??[..], numbers.next().flatten().as_deref()) {
        (&[order, size], _) => Some((order, Some(size), 1)),
        (&[order, columns, size], _) if order == columns => Some((order, Some(size), 1)),
        (&[order], Some(&[size])) => Some((order, Some(size), 2)),
        (&[order], _) => Some((order, None, 1)),
        _ => None,
    }
}

fn ends(row: &Row) -> Option<[usize; 2]> {
    let [from, to, data @ ..] = &row.cells[..] else { return None };
    Some([from.parse().ok()?, to.parse().ok()?])
        .filter(|_| data.len() < 2 && data.iter().all(|it| is_data(it)))
}

/// The counts and the edges under them.
fn parts(rows: &Rows) -> Option<(usize, Option<usize>, Vec<[usize; 2]>)> {
    let (order, size, taken) = counts(rows).filter(|it| it.0 > 1)?;
    let edges: Vec<_> = rows.iter().skip(taken).map(|row| ends(&row)).collect::<Option<_>>()?;
    (!edges.is_empty()).then_some((order, size, edges))
}

/// `N M` is right, and M is past the vertices. As an edge it would be a leaf, which changes no optimum.
pub(super) fn is_certain(rows: &Rows) -> bool {
    counts(rows).is_some_and(|(order, size, _)| size > Some(order))
        && parts(rows).is_some_and(|(order, size, edges)| {
            size == Some(edges.len()) && edges.iter().flatten().all(|&end| end <= order)
        })
}

/// The counts may be off: the vertices may be sparse, and the edges cut short, listed twice or
/// followed by the counts of another graph.
fn fits(lines: &[Line]) -> bool {
    let Some((order, size, edges)) = parts(&Rows::of(lines)) else { return false };
    let highest = |edges: &[[usize; 2]]| edges.iter().flatten().copied().max().unwrap_or(0);
    let Some(size) = size else { return (order - 1..=order).contains(&highest(&edges)) };
    let (mut own, mut rest) = ([order, size], &edges[..]);
    while let Some((list, [next, others @ ..])) = rest.split_at_checked(own[1])
        && list.len() > 1
        && highest(list) <= own[0]
    {
        (own, rest) = (*next, others);
    }
    (own[1] == rest.len() && !rest.is_empty() && rest.iter().flatten().unique().count() <= own[0])
        || (highest(&edges) <= order && size >= edges.len() / 2)
}

fn read(lines: &[Line], _: &(), notes: &mut Notes) -> Entries<Graph> {
    let rows = Rows::of(lines);
    let start = rows.account(FORMAT.name, notes)?;
    let fault = |cause: String| Error::input(cause).at_line(start);
    let (order, size, taken) =
        counts(&rows).ok_or_else(|| fault("expected the numbers of vertices and edges".into()))?;
    let order = check_order(order as u128).map_err(|error| error.at_line(start))?;
    let edges = || rows.iter().skip(taken);
    if let Some(size) = size.filter(|&size| size != edges().count()) {
        return Err(fault(format!(
            "this promises {}, but the list has {}",
            counted(size, "edge"),
            edges().count()
        )));
    }
    let first = usize::from(!edges().any(|row| ends(&row).is_some_and(|it| it.contains(&0))));
    let mut draft = Draft::default();
    (first..first + order).try_for_each(|vertex| draft.vertex(&vertex.to_string()).map(drop))?;
    for row in edges() {
        let edge = ends(&row).filter(|it| it.iter().all(|&end| end < first + order));
        let edge = edge.ok_or_else(|| {
            row.fault(format!("expected two of the {order} vertices, counted from {first}"))
        })?;
        draft.edges.push(edge.map(|end| end - first));
        row.cells[2..].iter().for_each(|it| draft.weigh(it));
    }
    Ok(vec![draft.entry(start)?])
}
