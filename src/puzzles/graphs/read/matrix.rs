//! An adjacency matrix, with or without labels. Each entry that is not zero is an edge.

use std::collections::HashMap;

use itertools::Itertools;

use super::matrix_layout::{self, Layout};
use super::names::Names;
use super::notes::{self, Notes};
use super::plain;
use super::rows::{Likeness, Row};
use crate::base::error::Result;
use crate::base::wording::{counted, quoted};
use crate::puzzles::graphs::Graph;
use crate::reading::{Claim, Fit, Format, Line};

pub(super) const FORMAT: Format<Graph, ()> = Format {
    name: "matrix",
    about: "an adjacency matrix, with or without labels",
    endings: &["mat", "matrix"],
    recognise,
    read: |lines, _, passed_over| vec![notes::entry(lines, passed_over, read)],
};

fn recognise(lines: &[Line], _: &()) -> Option<Claim> {
    let layout = Layout::of(lines).filter(|layout| layout.likeness() != Likeness::None);
    let has_labels = layout.as_ref().is_some_and(|layout| layout.column_labels.is_some());
    if !has_labels && plain::begins_with_a_title(lines) {
        return None;
    }
    if layout.is_some() { Fit::Likely } else { Fit::Unlikely }.claims(lines.len())
}

fn read(lines: &[Line], notes: &mut Notes) -> Result<Graph> {
    let layout = Layout::of(lines).ok_or_else(|| lines[0].fault("expected a square of numbers"))?;
    check_sizes(&layout)?;
    let (rows, columns) = (&layout.rows, columns(&layout)?);
    let mut joins = Vec::new();
    for row in rows {
        let is_edge = |&column: &usize| {
            let cell = &row.cells[column];
            let entry = matrix_layout::entry(cell).ok_or_else(|| {
                row.fault(format!(
                    "expected 0, 1 or a weight in the matrix, found {}",
                    quoted(cell)
                ))
            })?;
            if entry != 0.0 && entry != 1.0 {
                notes.ignore_weights();
            }
            Ok(entry != 0.0)
        };
        joins.push(columns.iter().map(is_edge).collect::<Result<Vec<bool>>>()?);
    }
    let places = (0..rows.len()).cartesian_product(0..rows.len());
    let edges =
        places.filter(|&(from, to)| joins[from][to]).map(|(from, to)| [from, to]).collect_vec();
    let is_half =
        edges.iter().all(|[from, to]| from <= to) || edges.iter().all(|[from, to]| from >= to);
    if let Some(&[from, to]) = edges.iter().find(|&&[from, to]| !is_half && !joins[to][from]) {
        let (row, column) = (from + 1, to + 1);
        return Err(rows[from].fault(format!(
            "the adjacency matrix is not symmetric: row {row} has an edge in column {column}, but row {column} has none in column {row}"
        )));
    }
    let Some(labels) =
        layout.row_labels.as_ref().or(layout.column_labels.as_ref().map(|it| &it.cells))
    else {
        return Ok(notes.graph(rows.len(), edges));
    };
    let mut names = Names::default();
    labels.iter().zip(rows).try_for_each(|(label, row)| names.declare(label, row.line))?;
    edges
        .iter()
        .try_for_each(|&[from, to]| names.edge(&labels[from], &labels[to], rows[from].line))?;
    names.graph(notes)
}

fn check_sizes(layout: &Layout) -> Result<()> {
    let order = layout.rows.len();
    let fault = |row: &Row, found: String| {
        row.fault(format!("the adjacency matrix has {}, but {found}", counted(order, "row")))
    };
    if let Some(size) = layout.size.as_ref().filter(|size| size.cells[0].parse() != Ok(order)) {
        return Err(fault(size, format!("this line promises {}", size.cells[0])));
    }
    match layout.column_labels.iter().chain(&layout.rows).find(|row| row.cells.len() != order) {
        Some(row) => {
            Err(fault(row, format!("this line has {}", counted(row.cells.len(), "column"))))
        }
        None => Ok(()),
    }
}

/// The column of each row's vertex.
fn columns(layout: &Layout) -> Result<Vec<usize>> {
    let (Some(across), Some(down)) = (&layout.column_labels, &layout.row_labels) else {
        return Ok((0..layout.rows.len()).collect());
    };
    let places: HashMap<_, _> = across.cells.iter().map(|label| &**label).zip(0..).collect();
    let column = |(at, label): (usize, &str)| {
        let in_order = matrix_layout::is_same_label(&across.cells[at], label).then_some(at);
        let missing = || layout.rows[at].fault(format!("no column is labelled {}", quoted(label)));
        places.get(label).copied().or(in_order).ok_or_else(missing)
    };
    down.iter().map(|label| &**label).enumerate().map(column).collect()
}
