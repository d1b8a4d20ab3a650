//! The cells of one line, and the rules between lines.

use itertools::Itertools;

use crate::reading::{Line, table, words};

/// What programming languages and data frames write for an empty cell.
const MISSING: [&str; 7] = ["", "None", "null", "nil", "NaN", "NA", "<NA>"];

#[derive(Clone, Debug)]
pub(crate) struct Row<'a> {
    pub(crate) line: usize,
    /// An empty cell of a spreadsheet or a drawing is an empty string.
    pub(crate) cells: Vec<&'a str>,
    /// Into how many parts bars divide it, besides a label.
    pub(crate) parts: usize,
}

impl<'a> Row<'a> {
    pub(crate) fn new(line: &Line, cells: Vec<&'a str>) -> Self {
        let parts = line.content.trim().split(is_bar).filter(|part| !part.is_empty()).collect_vec();
        let is_label = |part: &str| part.chars().count() == 1 || part.starts_with(['r', 'R']);
        let parts = parts.len() - usize::from(parts.len() > 1 && is_label(parts[0].trim()));
        Self { line: line.number, cells, parts }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.cells.iter().all(|cell| cell.is_empty())
    }

    /// With its one word divided into `cells`, if it is written as one.
    pub(crate) fn spread(&self, cells: fn(&str) -> Vec<&str>) -> Self {
        match self.cells[..] {
            [word] => Self { cells: cells(word), ..*self },
            _ => self.clone(),
        }
    }

    /// As if its empty cells came from stray separators.
    pub(crate) fn closed_up(&self) -> Self {
        let cells = self.cells.iter().copied().filter(|cell| !cell.is_empty()).collect();
        Self { cells, ..*self }
    }
}

pub(crate) fn is_missing(cell: &str) -> bool {
    MISSING.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

pub(crate) fn is_bar(mark: char) -> bool {
    matches!(mark, '|' | '!' | '│' | '┃' | '║' | '¦')
}

/// A line that is only drawn, such as `---+---` or the one under a Markdown table's headings.
pub(crate) fn is_rule(text: &str) -> bool {
    is_fence(text.trim())
        || !text.contains(|mark: char| mark.is_alphanumeric() || matches!(mark, '♛' | '♕'))
            && text.contains(['-', '=', '─', '━', '═', '—'])
}

/// What stands around a grid on a forum, or in a long string of Python's.
fn is_fence(text: &str) -> bool {
    let is_name = |name: &str| name.trim_end().chars().all(|it| it.is_alphabetic() || it == '_');
    let opens_a_string = |quotes: &str| {
        let before = text.strip_suffix(quotes).map(str::trim_end);
        before.is_some_and(|it| it.is_empty() || it.strip_suffix('=').is_some_and(is_name))
    };
    ["[code]", "[/code]"].contains(&text) || ["\"\"\"", "'''"].into_iter().any(opens_a_string)
}

/// The words of a line, and its empty cells if separators or bars stand between all of them.
pub(crate) fn cells(text: &str) -> Vec<&str> {
    let only_word = |field| words::of(field).at_most_one().ok().map(Option::unwrap_or_default);
    let cells = fields(text).into_iter().map(only_word).collect::<Option<Vec<_>>>();
    cells
        .filter(|cells| cells.len() > 1)
        .unwrap_or_else(|| text.split(is_bar).flat_map(words::of).collect())
}

fn fields(text: &str) -> Vec<&str> {
    if text.contains(is_bar) {
        let framed = text.trim().strip_prefix(is_bar).and_then(|rest| rest.strip_suffix(is_bar));
        // Where cells are padded, two bars in a row are a thicker one.
        let is_padded = text.trim().contains(' ');
        let fields = framed.unwrap_or(text).split(is_bar);
        return fields.filter(|field| !(is_padded && field.is_empty())).collect();
    }
    let separator = table::separator(text).filter(|_| !text.contains([']', '}', ')']));
    separator.map_or(Vec::new(), |separator| table::fields(text, separator).collect())
}

/// The cells of a word that has no spaces between them.
pub(crate) fn characters(word: &str) -> impl Iterator<Item = &str> {
    word.split_inclusive(|_| true)
}

/// The width that most of the rows have, or the earliest of several. Empty rows have no say.
pub(crate) fn usual_width(rows: &[Row]) -> usize {
    let widths = rows.iter().filter(|row| !row.is_empty()).map(|row| row.cells.len());
    let counts = widths.clone().counts();
    let usual = widths.rev().max_by_key(|width| counts[width]);
    usual.or(rows.first().map(|row| row.cells.len())).unwrap_or_default()
}
