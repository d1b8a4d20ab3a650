//! A header row and an index column, which only count the columns and rows of a grid.

use itertools::Itertools;

use super::row::Row;
use crate::reading::{Line, Notes, table, words};

/// Whether these are `0 1 2`, `1 2 3`, `A B C`, or numbers after one prefix, as in `r1 r2 r3`.
pub fn count_up(labels: &[&str]) -> bool {
    let labels = labels.iter().map(|label| label.trim_end_matches([':', '.'])).collect_vec();
    let [first, _, ..] = labels[..] else { return false };
    let prefix = first.trim_end_matches(char::is_numeric);
    let prefix = if prefix.starts_with(char::is_alphabetic) { prefix } else { "" };
    let number = |label: &&str| words::whole_number(label.strip_prefix(prefix)?);
    let are_numbered =
        |from: usize| labels.iter().map(number).eq((from..from + labels.len()).map(Some));
    let are_lettered = |skipped: char| {
        let letters = ('A'..='Z').filter(|&letter| letter != skipped).map(String::from);
        labels.iter().map(|it| it.to_uppercase()).eq(letters.take(labels.len()))
    };
    are_numbered(0)
        || are_numbered(1)
        || (first.eq_ignore_ascii_case("a") && (are_lettered(' ') || are_lettered('I')))
}

/// The cells of a header whose labels are words, such as `V1` or `Column 1`.
pub fn worded(text: &str) -> Option<Vec<&str>> {
    let cells = match table::separator(text) {
        Some(mark) => text.split(mark).map(|it| it.trim_matches([' ', '"'])).collect_vec(),
        None => words::of(text).collect(),
    };
    Some(cells).filter(|cells| count_up(without_corner(cells)))
}

fn without_corner<'a, 'b>(cells: &'b [&'a str]) -> &'b [&'a str] {
    match cells {
        ["" | "\\" | "/" | "+" | "Unnamed: 0", labels @ ..] => labels,
        [corner, labels @ ..] if corner.len() > 1 && corner.chars().all(char::is_alphabetic) => {
            labels
        }
        _ => cells,
    }
}

/// Whether the row numbers or letters the columns.
pub fn is_header(row: &Row) -> bool {
    count_up(without_corner(&row.cells))
}

/// The first that `fits` of: the rows without both kinds of labels, as they are, and without one kind.
pub fn strip<'a>(
    rows: &[Row<'a>],
    fits: impl Fn(&[Row]) -> bool,
    notes: &mut Notes,
) -> Option<Vec<Row<'a>>> {
    let (first, below) = rows.split_first()?;
    let index = |rows: &[Row<'a>]| {
        rows.iter().map(|row| row.cells.first().copied().unwrap_or_default()).collect_vec()
    };
    let has_header = is_header(first) && !below.is_empty();
    let width = without_corner(&first.cells).len();
    let has_both = has_header && below[0].cells.len() == width + 1 && count_up(&index(below));
    let cut = |rows: &[Row<'a>], by: usize| {
        rows.iter()
            .map(|row| Row { line: row.line, cells: row.cells.iter().skip(by).copied().collect() })
            .collect_vec()
    };
    let has_header = has_header && below[0].cells.len() == width;
    let ways = [(has_both, 1, 1), (true, 0, 0), (has_header, 1, 0), (count_up(&index(rows)), 0, 1)];
    let mut ways = ways
        .into_iter()
        .filter(|it| it.0)
        .map(|(_, top, left)| (top, left, cut(&rows[top..], left)));
    let (top, left, grid) = ways.find(|(.., grid)| fits(grid))?;
    if top > 0 {
        notes.pass_over(
            &Line { number: first.line, text: &first.cells.join(" ") },
            "the labels of the columns",
        );
    }
    if left > 0 {
        notes.pass_over(
            &Line { number: grid[0].line, text: &index(&rows[top..]).join(" ") },
            "the labels of the rows",
        );
    }
    Some(grid)
}
