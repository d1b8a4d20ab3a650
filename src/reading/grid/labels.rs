//! A header row and an index column, which only count the columns and rows of a grid.

use itertools::Itertools;

use super::row::{Row, usual_width};
use crate::reading::{PassedOver, table, words};

/// With this many labels along both edges, one that is mistyped leaves no doubt about the rest.
const ENOUGH_TO_FORGIVE: usize = 6;

/// Whether the cells count columns, perhaps after a corner above the labels of the rows.
pub(crate) fn is_header(cells: &[&str]) -> bool {
    let labels = without_corner(cells);
    labels.len() > 1 && misfits(labels) == 0
}

/// The cells of a spreadsheet's header, whose labels may be several words, as in `Column 1`.
pub(crate) fn header_in(text: &str) -> Option<Vec<&str>> {
    let fields = table::fields(text, table::separator(text)?);
    let labels = fields.map(|field| field.trim_matches([' ', '"'])).collect_vec();
    Some(labels).filter(|labels| is_header(labels))
}

/// The rows without both kinds of labels, or else without one kind, if what is left then `fits`.
/// Only the puzzle can tell labels from a row or column that happens to count up.
pub(crate) fn strip<'a>(
    rows: &[Row<'a>],
    fits: impl Fn(&[Row]) -> bool,
    passed_over: &mut Vec<PassedOver>,
) -> Option<Vec<Row<'a>>> {
    let (first, below) = rows.split_first()?;
    let (header, width) = (without_corner(&first.cells), usual_width(below));
    let forgiven = usize::from(header.len() >= ENOUGH_TO_FORGIVE);
    let index_misfits = |rows: &[Row]| misfits(&index(rows));
    // Under a header that no row of cells looks like, a data frame's rows may have any labels.
    let is_a_frames = header.len() < first.cells.len() && is_header(header) && header[0] != "1";
    let has_both = header.len() + 1 == width
        && (is_a_frames || misfits(header) + index_misfits(below) <= forgiven);
    let has_header = header.len() == width && is_header(header);
    let has_index = rows.len() > 1 && index_misfits(rows) == 0;
    let (without_header, without_index, grid) =
        [(has_both, true, true), (has_header, true, false), (has_index, false, true)]
            .into_iter()
            .filter(|&(is_possible, ..)| is_possible)
            .map(|(_, header, index)| (header, index, cut(&rows[header.into()..], index)))
            .find(|(.., grid)| !grid.is_empty() && fits(grid))?;
    let mut pass_over = |line, labels: &[&str], taken_for: &str| {
        passed_over.push(PassedOver { line, text: labels.join(" "), taken_for: taken_for.into() });
    };
    if without_header {
        pass_over(first.line, header, "the labels of the columns");
    }
    if without_index {
        pass_over(grid[0].line, &index(&rows[without_header.into()..]), "the labels of the rows");
    }
    Some(grid)
}

fn index<'a>(rows: &[Row<'a>]) -> Vec<&'a str> {
    rows.iter().map(|row| row.cells.first().copied().unwrap_or_default()).collect()
}

fn cut<'a>(rows: &[Row<'a>], has_index: bool) -> Vec<Row<'a>> {
    let cut = |row: &Row<'a>| Row {
        cells: row.cells.iter().copied().skip(has_index.into()).collect(),
        ..*row
    };
    rows.iter().map(cut).collect()
}

fn without_corner<'a, 'b>(cells: &'b [&'a str]) -> &'b [&'a str] {
    let is_corner = |cell: &str| {
        ["", "\\", "/", "+", "Unnamed: 0"].contains(&cell)
            || (cell.len() > 1 && cell.chars().all(|mark| mark.is_alphabetic() || mark == '/'))
    };
    match cells {
        [corner, labels @ ..] if is_corner(corner) => labels,
        _ => cells,
    }
}

/// How many labels are out of step with the best of `0 1 2`, `1 2 3`, `r1 r2 r3` and `A B C`.
fn misfits(labels: &[&str]) -> usize {
    let labels = labels.iter().map(|label| label.trim_end_matches([':', '.'])).collect_vec();
    let prefix = labels.last().map_or("", |last| last.trim_end_matches(char::is_numeric));
    let is_named = prefix.is_empty() || prefix.starts_with(char::is_alphabetic);
    let named = |label: &str| label.strip_prefix(prefix).filter(|_| is_named)?.parse().ok();
    let number = |label: &str| named(label).or_else(|| words::whole_number(label));
    let numbered =
        |from: usize| (from..).zip(&labels).filter(|&(n, label)| number(label) == Some(n)).count();
    let lettered = |skipped: &str| {
        let letters = ('A'..='Z').map(String::from).filter(|letter| letter != skipped);
        letters.zip(&labels).filter(|(letter, label)| label.eq_ignore_ascii_case(letter)).count()
    };
    labels.len() - numbered(0).max(numbered(1)).max(lettered("")).max(lettered("I"))
}
