//! An adjacency matrix, with or without labels. Each entry that is not zero is an edge.

use std::borrow::Cow;
use std::collections::HashMap;

use itertools::Itertools;

use super::draft::Draft;
use super::rows::{Row, Rows};
use crate::puzzles::graphs::Graph;
use puzzlesat::Result;
use puzzlesat::reading::grid::{characters, labels};
use puzzlesat::reading::{Entries, Entry, Format, Line, Notes, Role};
use puzzlesat::wording::{counted, quoted};

pub(super) const FORMAT: Format<Graph> = Format {
    name: "matrix",
    about: "an adjacency matrix, with or without labels",
    endings: &["mat", "matrix", "adj"],
    role: Role::Plain(|lines| Matrix::in_lines(lines).is_some_and(|it| it.fits())),
    read,
};

pub(super) struct Matrix<'a> {
    labels: Vec<Cow<'a, str>>,
    has_both_labels: bool,
    /// Without their labels, and with their columns in their own order.
    rows: Vec<Row<'a>>,
}

pub(super) fn is_labelled(lines: &[Line]) -> bool {
    Matrix::in_lines(lines)
        .is_some_and(|it| it.has_both_labels || (it.labels.len() > 2 && it.fits()))
}

fn read(lines: &[Line], _: &(), notes: &mut Notes) -> Entries<Graph> {
    let rows = Rows::of(lines);
    let start = rows.account(FORMAT.name, notes)?;
    Ok(vec![Matrix::new(rows.iter().collect()).entry(start)?])
}

/// An empty cell is 0.
fn value(cell: &str) -> Option<f64> {
    match cell {
        "" | "false" | "False" | "FALSE" => Some(0.0),
        "true" | "True" | "TRUE" => Some(1.0),
        _ => cell.parse().ok().filter(|value: &f64| value.is_finite() && *value >= 0.0),
    }
}

/// R calls the column of row `1` `V1` or `X1`, and prints them as `[,1]` and `[1,]`.
fn key(label: &str) -> &str {
    let label = label.trim_matches(['[', ']', ',']);
    label.strip_prefix(['V', 'X']).filter(|it| it.parse::<u64>().is_ok()).unwrap_or(label)
}

impl<'a> Matrix<'a> {
    /// None if there are more rows than the first lines have room for columns.
    fn in_lines(lines: &'a [Line<'a>]) -> Option<Self> {
        let rows = Rows::of(lines);
        let room = rows
            .iter()
            .take(3)
            .map(|row| row.cells.iter().map(|it| it.len() + 1).sum::<usize>())
            .max()?;
        rows.iter().nth(room + 2).is_none().then(|| Self::new(rows.iter().collect()))
    }

    pub(super) fn new(mut rows: Vec<Row<'a>>) -> Self {
        if rows.len() > 2
            && matches!(rows[0].whole_numbers().as_deref(), Some(&[size]) if size + 1 == rows.len())
        {
            rows.remove(0);
        }
        if rows.iter().all(
            |row| matches!(&row.cells[..], [bits] if bits.bytes().all(|it| b"01".contains(&it))),
        ) {
            rows.iter_mut().for_each(|row| {
                row.cells = characters(&row.cells[0]).map(|it| it.to_owned().into()).collect()
            });
        }
        let down = |rows: &[Row<'a>]| {
            rows.iter().map(|row| row.cells.first().cloned().unwrap_or_default()).collect_vec()
        };
        if let Some(columns) = Self::columns(&rows) {
            let labels = down(&rows[1..])
                .iter()
                .map(|it| it.trim_matches(['[', ']', ',']).to_owned().into())
                .collect();
            let sorted = |row: &Row<'a>| {
                let cell = |&at: &usize| row.cells.get(at + 1).cloned().unwrap_or_default();
                Row {
                    line: row.line,
                    cells: columns
                        .iter()
                        .map(cell)
                        .chain(row.cells.iter().skip(columns.len() + 1).cloned())
                        .collect(),
                }
            };
            return Self {
                labels,
                has_both_labels: true,
                rows: rows[1..].iter().map(sorted).collect(),
            };
        }
        let are_labels = |cells: &[Cow<str>]| {
            cells.iter().all(|it| value(it).is_none())
                || (cells.len() > 2
                    && labels::count_up(&cells.iter().map(|it| &**it).collect_vec()))
        };
        let (height, width, mut labels) =
            (rows.len(), rows.first().map_or(0, |it| it.cells.len()), Vec::new());
        if height == width + 1 && are_labels(&rows[0].cells) {
            labels = rows.remove(0).cells;
        } else if height + 1 == width && are_labels(&down(&rows)) {
            labels = down(&rows);
            rows.iter_mut().for_each(|row| row.cells = row.cells.split_off(row.cells.len().min(1)));
        }
        Self { labels, has_both_labels: false, rows }
    }

    /// The column of each row's vertex, if the first row has the labels that begin the others.
    fn columns(rows: &[Row]) -> Option<Vec<usize>> {
        let (head, below) = rows.split_first().filter(|(_, below)| below.len() > 1)?;
        let across = match &head.cells[..] {
            [corner, labels @ ..]
                if labels.len() == below.len()
                    && (corner.is_empty() || value(corner).is_none()) =>
            {
                labels
            }
            labels if labels.len() == below.len() && below[0].cells.len() > labels.len() => labels,
            _ => return None,
        };
        let places: HashMap<_, _> = across.iter().map(|label| key(label)).zip(0..).collect();
        let columns: Vec<usize> = below
            .iter()
            .map(|row| places.get(key(row.cells.first()?)).copied())
            .collect::<Option<_>>()?;
        Some(columns).filter(|it| it.iter().all_unique())
    }

    /// It is a square of numbers with labels or an empty diagonal, or else rows of three bits or more.
    pub(super) fn fits(&self) -> bool {
        let values = || self.rows.iter().flat_map(|row| &row.cells).map(|it| value(it));
        let is_square = self.rows.iter().all(|row| row.cells.len() == self.rows.len());
        let is_hollow =
            || self.rows.iter().enumerate().all(|(at, row)| value(&row.cells[at]) == Some(0.0));
        let are_bits =
            || self.rows[0].cells.len() > 2 && values().all(|it| matches!(it, Some(0.0 | 1.0)));
        self.rows.len() > 1
            && (self.has_both_labels
                || are_bits()
                || (is_square && values().all(|it| it.is_some()) && is_hollow()))
    }

    pub(super) fn entry(self, line: usize) -> Result<Entry<Graph>> {
        let (rows, mut draft) = (&self.rows, Draft::numbered(self.rows.len() as u128)?);
        self.labels
            .iter()
            .try_for_each(|it| draft.declare(it).map(drop).map_err(|it| it.at_line(line)))?;
        for (from, row) in rows.iter().enumerate() {
            if row.cells.len() != rows.len() {
                let (height, width) =
                    (counted(rows.len(), "row"), counted(row.cells.len(), "column"));
                return Err(
                    row.fault(format!("the adjacency matrix has {height}, but this has {width}"))
                );
            }
            for (to, cell) in row.cells.iter().enumerate() {
                let value = value(cell).ok_or_else(|| {
                    row.fault(format!(
                        "expected 0, 1 or a weight in the matrix, found {}",
                        quoted(cell)
                    ))
                })?;
                draft.has_weights |= value != 0.0 && value != 1.0;
                draft.edges.extend((value != 0.0).then_some([from, to]));
            }
        }
        let is_half = draft.edges.iter().all(|[from, to]| from <= to)
            || draft.edges.iter().all(|[from, to]| from >= to);
        let is_one_sided =
            |&&[from, to]: &&[usize; 2]| !is_half && value(&rows[to].cells[from]) == Some(0.0);
        if let Some(&[from, to]) = draft.edges.iter().find(is_one_sided) {
            let (row, column) = (from + 1, to + 1);
            return Err(rows[from].fault(format!(
                "the adjacency matrix is not symmetric: row {row} has an edge in column {column}, but row {column} has none in column {row}"
            )));
        }
        draft.entry(line)
    }
}
