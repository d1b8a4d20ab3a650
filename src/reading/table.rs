//! Spreadsheets: cells, and a row of headings.

use super::Line;

const SEPARATORS: [char; 3] = ['\t', ';', ','];

pub(crate) struct Table<'a> {
    /// None until they are taken from the rows.
    pub(crate) headings: Option<Row<'a>>,
    pub(crate) rows: Vec<Row<'a>>,
}

pub(crate) struct Row<'a> {
    pub(crate) line: Line<'a>,
    /// Every one, even if it is empty.
    pub(crate) cells: Vec<String>,
}

/// The mark that divides this line into the most cells, if any divides it.
pub(crate) fn separator(line: &str) -> Option<char> {
    let present = SEPARATORS.into_iter().rev().filter(|&mark| line.contains(mark));
    let counts = present.map(|mark| (mark, fields(line, mark).count()));
    counts.filter(|&(_, count)| count > 1).max_by_key(|&(_, count)| count).map(|(mark, _)| mark)
}

/// The cells of one line, without their quotes and the spaces around them.
pub(crate) fn cells(line: &str, separator: char) -> Vec<String> {
    let unquoted = |cell: &str| {
        let inside = cell.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        inside.map_or(cell.trim().to_owned(), |inside| inside.trim().replace("\"\"", "\""))
    };
    fields(line, separator).map(unquoted).collect()
}

/// The cells of one line as they are written.
///
/// The `csv` crate would let a stray quote swallow the rows after it, and their instances.
pub(crate) fn fields(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let are_quotes_paired = line.matches('"').count().is_multiple_of(2);
    let mut is_quoted = false;
    line.split(move |mark| {
        is_quoted ^= mark == '"' && are_quotes_paired;
        mark == separator && !is_quoted
    })
}

impl<'a> Table<'a> {
    /// A row for each line that has a cell or a separator.
    pub(crate) fn new(lines: &[Line<'a>], separator: char) -> Self {
        let written = lines.iter().filter(|it| !it.is_blank() || it.content.contains(separator));
        let row = |&line: &Line<'a>| Row { line, cells: cells(line.content, separator) };
        Self { headings: None, rows: written.map(row).collect() }
    }

    /// Takes the first row as headings. R leaves out the one above its rows' names.
    pub(crate) fn take_headings(&mut self) {
        if self.rows.is_empty() {
            return;
        }
        let mut headings = self.rows.remove(0);
        let is_longer = |row: &Row| {
            row.cells.len() == headings.cells.len() + 1 && row.cells.last() != Some(&String::new())
        };
        if !self.rows.is_empty() && self.rows.iter().all(is_longer) {
            headings.cells.insert(0, String::new());
        }
        self.headings = Some(headings);
    }

    /// The first column whose heading is one of these, in any case.
    pub(crate) fn column(&self, names: &[&str]) -> Option<usize> {
        let is_named = |heading: &String| names.iter().any(|it| it.eq_ignore_ascii_case(heading));
        self.headings.as_ref()?.cells.iter().position(is_named)
    }
}
