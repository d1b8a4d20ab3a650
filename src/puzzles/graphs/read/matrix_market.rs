//! NIST's Matrix Market: each entry that is not zero is an edge.

use itertools::Itertools;

use super::notes::{self, Notes};
use super::rows;
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, quoted};
use crate::puzzles::graphs::Graph;
use crate::puzzles::graphs::graph::check_order;
use crate::reading::{Fit, Format, Line, words};

pub(super) const FORMAT: Format<Graph, ()> = Format {
    name: "matrix-market",
    about: "a square matrix under `%%MatrixMarket`",
    endings: &["mtx", "mm"],
    recognise: |lines, _| banner(lines).and_then(|_| Fit::Certain.claims(lines.len())),
    read: |lines, _, passed_over| vec![notes::entry(lines, passed_over, read)],
};

/// Some collections write it with one `%`, or under a remark.
pub(super) fn banner<'a>(lines: &[Line<'a>]) -> Option<Line<'a>> {
    let is_banner = |line: &&Line| {
        let text = line.content.to_lowercase();
        text.contains("%matrixmarket")
            || text.contains(" matrix coordinate ")
            || text.contains(" matrix array ")
    };
    let remarks = lines.iter().take_while(|line| line.is_blank() || line.content.contains('%'));
    remarks.take(rows::SAMPLE).find(is_banner).copied()
}

struct Kind {
    is_array: bool,
    /// How many numbers give an entry's value.
    values: usize,
    /// How far under the diagonal an array's columns begin, if it has only that half.
    half: Option<usize>,
}

fn kind(banner: &Line) -> Result<Kind> {
    let text = banner.content.to_lowercase();
    let known = || {
        let [_, "matrix", layout, field, symmetry] = words::of(&text).collect_array()? else {
            return None;
        };
        let (is_array, values) = match (layout, field) {
            ("coordinate", "pattern") => (false, 0),
            ("coordinate" | "array", "real" | "double" | "integer" | "unsigned-integer") => {
                (layout == "array", 1)
            }
            ("coordinate" | "array", "complex") => (layout == "array", 2),
            _ => return None,
        };
        let half = match symmetry {
            "general" => None,
            "symmetric" | "hermitian" => Some(0),
            "skew-symmetric" => Some(1),
            _ => return None,
        };
        Some(Kind { is_array, values, half })
    };
    known().ok_or_else(|| {
        banner.fault("expected a banner like `%%MatrixMarket matrix coordinate pattern symmetric`")
    })
}

/// People put a `%` before the sizes, so that other programs can take the entries as edges.
fn sizes_in_a_remark<'a>(lines: &[Line<'a>]) -> Option<Line<'a>> {
    let first = rows::data(lines).next().filter(|line| words::of(line.content).count() == 2)?;
    let above = lines[..first.number - lines[0].number].last()?;
    let content = above.content.strip_prefix('%')?;
    let sizes: [&str; 3] = words::of(content).collect_array()?;
    sizes.into_iter().all(rows::is_number).then_some(Line { content, ..*above })
}

/// The order, and how many entries follow.
fn sizes(line: &Line, kind: &Kind) -> Result<(usize, u128)> {
    let numbers: Option<Vec<u128>> = words::of(line.content).map(|it| it.parse().ok()).collect();
    let (rows, columns, entries) = match (kind.is_array, numbers.as_deref()) {
        (true, Some(&[rows, columns])) => (rows, columns, None),
        (false, Some(&[rows, columns, entries])) => (rows, columns, Some(entries)),
        (true, _) => return Err(Error::input("expected the numbers of rows and columns")),
        _ => return Err(Error::input("expected the numbers of rows, columns and entries")),
    };
    if rows != columns {
        let cause = format!("the matrix is {rows} by {columns}, and only a square one is a graph");
        return Err(Error::input(cause));
    }
    let order = check_order(rows)?;
    let of_half = |skipped| rows * (rows + 1) / 2 - rows * skipped as u128;
    Ok((order, entries.unwrap_or_else(|| kind.half.map_or(rows * rows, of_half))))
}

fn read(lines: &[Line], notes: &mut Notes) -> Result<Graph> {
    let banner = banner(lines).expect("the format was recognised by it");
    let mut kind = kind(&banner)?;
    let mut data = rows::data(lines);
    let head = sizes_in_a_remark(lines).filter(|_| !kind.is_array).or_else(|| data.next().copied());
    let head = head.ok_or_else(|| banner.fault("no matrix follows the banner"))?;
    // Some collections write `pattern` above weights, or `real` above none.
    let width = data.clone().map(|line| words::of(line.content).count()).all_equal_value();
    if let (false, Ok(width @ 2..=3)) = (kind.is_array, width) {
        kind.values = width - 2;
    }
    let (order, entries) = sizes(&head, &kind).map_err(|error| error.at_line(head.number))?;
    let found = data.clone().count();
    if found as u128 != entries {
        let promise = counted(entries, "line");
        return Err(head.fault(format!("this promises {promise} of entries, but {found} follow")));
    }
    let mut places = (0..order).flat_map(|column| {
        let first = kind.half.map_or(0, |skipped| column + skipped);
        (first..order).map(move |row| [row, column])
    });
    let mut edges = Vec::new();
    for line in data {
        let place = places.next().filter(|_| kind.is_array);
        let edge = edge(line, place, order, &kind, notes);
        edges.extend(edge.map_err(|error| error.at_line(line.number))?);
    }
    let arcs = edges.iter().filter(|[from, to]| from != to).count();
    let graph = notes.graph(order, edges);
    if kind.half.is_none() && arcs < 2 * graph.edges().count() {
        notes.ignore_directions();
    }
    Ok(graph)
}

/// The line says where its entry is, unless an array gives that `place`.
fn edge(
    line: &Line,
    place: Option<[usize; 2]>,
    order: usize,
    kind: &Kind,
    notes: &mut Notes,
) -> Result<Option<[usize; 2]>> {
    let words = words::of(line.content).collect_vec();
    let indices = if place.is_some() { 0 } else { 2 };
    if words.len() != indices + kind.values || !words.iter().all(|word| rows::is_number(word)) {
        let (expected, found) =
            (counted(indices + kind.values, "number"), quoted(line.content.trim()));
        return Err(Error::input(format!("expected {expected}, found {found}")));
    }
    let edge = match place {
        Some(place) => place,
        None => [rows::vertex(words[0], order)?, rows::vertex(words[1], order)?],
    };
    let values = || words[indices..].iter().flat_map(|word| word.parse::<f64>());
    if kind.values > 0 && values().all(|value| value == 0.0) {
        if place.is_none() {
            notes.warn("an entry that is listed as 0 is taken as no edge");
        }
        return Ok(None);
    }
    if values().any(|value| value != 1.0) {
        notes.ignore_weights();
    }
    Ok(Some(edge))
}
