//! Finds the labels and the entries of an adjacency matrix, and judges whether it is one.

use std::borrow::Cow;

use itertools::Itertools;

use super::literal;
use super::rows::{self, Likeness, Row};
use crate::reading::{Line, table};

pub(super) struct Layout<'a> {
    /// A first line that is only the number of rows.
    pub(super) size: Option<Row<'a>>,
    pub(super) column_labels: Option<Row<'a>>,
    pub(super) row_labels: Option<Vec<Cow<'a, str>>>,
    /// Without their labels.
    pub(super) rows: Vec<Row<'a>>,
}

/// An empty cell is 0.
pub(super) fn entry(cell: &str) -> Option<f64> {
    match cell {
        "" | "false" | "False" | "FALSE" => Some(0.0),
        "true" | "True" | "TRUE" => Some(1.0),
        _ => cell.parse().ok().filter(|value: &f64| value.is_finite() && *value >= 0.0),
    }
}

/// R calls the column of row `1` `V1` or `X1`.
pub(super) fn is_same_label(column: &str, row: &str) -> bool {
    column.eq_ignore_ascii_case(row) || column.strip_prefix(['V', 'X']) == Some(row)
}

impl<'a> Layout<'a> {
    pub(super) fn of(lines: &[Line<'a>]) -> Option<Self> {
        let mut rows = if literal::begins(lines) {
            literal::parse(lines).ok()?.rows()?
        } else {
            written(lines)?
        };
        let is_size = |first: &Row| matches!(&first.cells[..], [size] if size.parse::<usize>().is_ok() && !size.starts_with('0') && size.len() < rows.len() - 1);
        let size = is_size(rows.first()?).then(|| rows.remove(0));
        unpack(&mut rows);
        if rows.iter().any(|row| row.cells.is_empty()) {
            return None;
        }
        let is_name = |cell: &Cow<str>| entry(cell).is_none();
        let (first, width) = (&rows[0].cells, rows.get(1)?.cells.len());
        let has_corner = first.len() == width && (first[0].is_empty() || is_name(&first[0]));
        let across = &first[usize::from(has_corner)..];
        let has_both = across.len() + 1 == width && label_rows(across, &rows[1..]);
        let has_columns = has_both
            || first.len() == width
                && (first.iter().all(is_name)
                    || (width > 2
                        && rows.len() == width + 1
                        && rows::counts_up(first.iter().map(|it| &**it))));
        let mut column_labels = has_columns.then(|| rows.remove(0));
        if let Some(labels) = column_labels.as_mut().filter(|_| has_both && has_corner) {
            labels.cells.remove(0);
        }
        let down = || rows.iter().map(|row| &row.cells[0]);
        let is_numbered =
            width > 3 && width == rows.len() + 1 && rows::counts_up(down().map(|it| &**it));
        let has_rows = has_both || is_numbered || down().all(is_name);
        let row_labels = has_rows.then(|| rows.iter_mut().map(|row| row.cells.remove(0)).collect());
        if let Some(labels) = column_labels.as_mut().filter(|_| has_rows && !has_both) {
            labels.cells.remove(0);
        }
        Some(Self { size, column_labels, row_labels, rows })
    }

    /// Whether both its rows and its columns are.
    pub(super) fn is_labelled(&self) -> bool {
        self.column_labels.is_some() && self.row_labels.is_some()
    }

    pub(super) fn likeness(&self) -> Likeness {
        let entries =
            self.rows.iter().map(|row| row.cells.iter().map(|it| entry(it)).collect_vec());
        let entries = entries.collect_vec();
        let (height, all) = (entries.len(), entries.iter().flatten());
        let width = entries.iter().map(Vec::len).sorted().nth(height / 2).unwrap_or_default();
        let others = all.clone().filter(|it| !matches!(it, Some(0.0 | 1.0))).count();
        let is_square = entries.iter().all(|row| row.len() == height);
        let is_hollow = entries.iter().enumerate().all(|(at, row)| row.get(at) == Some(&Some(0.0)));
        let is_symmetric = is_square
            && (0..height)
                .array_combinations()
                .all(|[row, column]| entries[row][column] == entries[column][row]);
        let is_labelled = self.is_labelled();
        // `0 1` above `1 0` is the same graph either way, and as edges it has names.
        let is_one_edge = || {
            let is_bare = self.size.is_none() && self.column_labels.is_none();
            is_bare && self.row_labels.is_none() && self.rows[0].cells == ["0", "1"]
        };
        match width {
            2.. if is_labelled && (others == 0 || is_symmetric && is_hollow) => Likeness::Strong,
            4.. if is_hollow && height > 2
                || 4 * others < all.count()
                || is_labelled && is_symmetric =>
            {
                Likeness::Strong
            }
            3 if (others == 0 && height > 1)
                || (others == 1 && (is_square || is_hollow && height == 3)) =>
            {
                Likeness::Strong
            }
            2 | 3 if is_symmetric && is_hollow && !is_one_edge() => Likeness::Shared,
            _ => Likeness::None,
        }
    }
}

pub(super) fn likeness(lines: &[Line]) -> Likeness {
    Layout::of(lines).map_or(Likeness::None, |layout| layout.likeness())
}

/// None if there are far more lines than a row has room for.
fn written<'a>(lines: &[Line<'a>]) -> Option<Vec<Row<'a>>> {
    let data = rows::data(lines);
    let longest = data.clone().take(3).map(|line| line.content.len()).max()?;
    if data.clone().nth(2 * longest + 2).is_some() {
        return None;
    }
    // Under an empty corner, a spreadsheet's empty cells keep their places.
    let starts_empty = |line: &Line, separator| table::cells(line.content, separator)[0].is_empty();
    let (first, second) = data.clone().next_tuple()?;
    let separator = table::separator(first.content)
        .filter(|&it| starts_empty(first, it) && !starts_empty(second, it));
    let Some(separator) = separator.filter(|_| !first.content.contains("[,")) else {
        return Some(rows::all(lines).collect());
    };
    let cells = |line: &Line| table::cells(rows::content(line), separator);
    let width = cells(first).iter().rposition(|label| !label.is_empty())? + 1;
    let row = |line: &Line<'a>| {
        let cells = cells(line).into_iter().enumerate();
        let kept = cells.filter(|(at, cell)| *at < width || !cell.is_empty());
        Row { line: line.number, cells: kept.map(|(_, cell)| cell.into()).collect() }
    };
    Some(data.map(row).collect())
}

/// Divides rows that are written as `0110`.
fn unpack(rows: &mut [Row]) {
    let is_packed = |row: &&Row| matches!(&row.cells[..], [only] if only.len() > 2 && only.chars().all(|it| "01".contains(it)));
    if 2 * rows.iter().filter(is_packed).count() > rows.len() {
        for row in rows {
            row.cells = row.cells.concat().chars().map(|bit| bit.to_string().into()).collect();
        }
    }
}

/// Whether these labels of columns also begin the rows: in any order, or with one slip.
fn label_rows(labels: &[Cow<str>], rows: &[Row]) -> bool {
    let down = || rows.iter().map(|row| &row.cells[0]);
    let matching = labels.iter().zip(down()).filter(|(column, row)| is_same_label(column, row));
    let matching = matching.count();
    labels.iter().all_unique()
        && (matching == labels.len()
            || (matching >= 2 && matching + 1 == labels.len())
            || labels.iter().sorted().eq(down().sorted()))
}
