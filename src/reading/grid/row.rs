//! The cells of one line, and the rules between lines.

use itertools::Itertools;

use crate::reading::{table, words};

/// One line of a grid.
#[derive(Clone, Debug)]
pub struct Row<'a> {
    /// Counted from 1.
    pub line: usize,
    /// An empty cell of a spreadsheet or a drawing is an empty string.
    pub cells: Vec<&'a str>,
}

impl Row<'_> {
    /// Whether no cell has a value.
    pub fn is_empty(&self) -> bool {
        self.cells.iter().all(|cell| cell.is_empty())
    }
}

/// Whether it is a vertical line between cells.
pub fn is_bar(mark: char) -> bool {
    matches!(mark, '|' | '!' | '│' | '┃' | '║' | '¦')
}

/// A line that is only drawn, such as `---+---`, or that fences a grid on a forum or in Python.
pub fn is_rule(text: &str) -> bool {
    let text = text.trim();
    let is_drawn = text.contains(['-', '=', '─', '━', '═', '—'])
        && !text.contains(|mark: char| mark.is_alphanumeric() || "♛♕".contains(mark));
    is_drawn
        || ["[code]", "[/code]"].contains(&text)
        || text == "\"\"\""
        || text.ends_with("= \"\"\"")
}

/// The words of a line, and its empty cells if separators or bars stand between all of them.
pub fn cells(text: &str) -> Vec<&str> {
    let fields = if text.contains(is_bar) {
        let framed = text.trim().strip_prefix(is_bar).and_then(|rest| rest.strip_suffix(is_bar));
        // Where cells are padded, two bars in a row are a thicker one.
        let is_padded = text.trim().contains(' ');
        framed.unwrap_or(text).split(is_bar).filter(|it| !(is_padded && it.is_empty())).collect()
    } else {
        let separator = table::separator(text).filter(|_| !text.contains([']', '}', ')']));
        separator.map_or(Vec::new(), |separator| text.split(separator).collect())
    };
    let only_word = |field| words::of(field).at_most_one().ok().map(Option::unwrap_or_default);
    let cells = fields.into_iter().map(only_word).collect::<Option<Vec<_>>>();
    cells
        .filter(|it| it.len() > 1)
        .unwrap_or_else(|| text.split(is_bar).flat_map(words::of).collect())
}

/// The cells of a word that has no spaces between them.
pub fn characters(word: &str) -> impl Iterator<Item = &str> {
    word.split_inclusive(|_| true)
}

/// The width that most of the rows have, so that a fault is reported in the row that differs.
pub fn usual_width(rows: &[Row]) -> usize {
    let widths = rows.iter().filter(|row| !row.is_empty()).map(|row| row.cells.len());
    let counts = widths.clone().counts();
    let usual = widths.rev().max_by_key(|width| counts[width]);
    usual.or(rows.first().map(|row| row.cells.len())).unwrap_or_default()
}
