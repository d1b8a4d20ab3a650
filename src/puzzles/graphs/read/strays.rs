//! Finds a caption or a mistyped number among rows of vertices.
//!
//! Any word may name a vertex, so such a row would be read as an edge. It is refused if it is
//! unlike the others. Quotes say that a name is meant.

use std::collections::HashSet;

use itertools::Itertools;

use super::rows::Row;
use crate::base::error::Result;
use crate::base::wording::quoted;
use crate::reading::{Line, table, titles, words};

/// So many words among numbers are no slips: some collections of papers mix both kinds of key.
const DELIBERATE: usize = 20;
const CAPTION_WORDS: [&str; 8] =
    ["graph", "graphs", "network", "edges", "nodes", "vertices", "example", "instance"];

/// The cells of the rows are their vertices.
pub(super) fn refuse(lines: &[Line], rows: &[Row]) -> Result<()> {
    let text = |row: &Row| lines[row.line - lines[0].number].content;
    let is_bare = |row: &Row, name: &str| !text(row).contains(&format!("\"{name}\""));
    if let Some((row, name)) = among_numbers(rows).find(|(row, name)| is_bare(row, name)) {
        return Err(row.fault(format!(
            "{} is no number, as the other vertices are; put it in double quotes if it is a vertex, or begin a remark with #",
            quoted(name)
        )));
    }
    if let Some(row) = rows.iter().find(|row| is_a_rule(text(row).trim())) {
        return Err(row.fault("this line may divide two graphs; give one list of edges to a file"));
    }
    let has_a_separator = |row: &Row| table::separator(text(row).trim()).is_some();
    // A caption is not divided as the cells of a table are.
    let is_prose = |row: &&Row| {
        let text = text(row).trim_end_matches([',', ';', '\t', ' ']);
        titles::is_prose(text) && !text.contains(['"', '{']) && table::separator(text).is_none()
    };
    let mut prose = rows.iter().filter(is_prose).peekable();
    if rows.len() < 2 || prose.peek().is_none() {
        return Ok(());
    }
    let usage = Usage::of(rows);
    let are_separated = 2 * rows.iter().filter(|row| has_a_separator(row)).count() > rows.len();
    let is_split_at_spaces =
        |row: &Row| are_separated && row.cells.len() > 1 && !has_a_separator(row);
    match prose.find(|row| usage.is_a_caption(row, is_split_at_spaces(row))) {
        None => Ok(()),
        Some(row) => Err(row.fault(format!(
            "{} may be a title or vertices; begin a title with #, or put each vertex in double quotes",
            quoted(text(row).trim())
        ))),
    }
}

/// Such as `-----`.
fn is_a_rule(text: &str) -> bool {
    text.len() > 2 && text.chars().all(|mark| "-=_*~".contains(mark))
}

fn is_numbered(name: &str) -> bool {
    words::whole_number(name.strip_prefix('-').unwrap_or(name)).is_some()
}

/// The names in a list of numbers, but for letters such as the `s` and `t` of a flow network.
fn among_numbers<'r, 'a>(rows: &'r [Row<'a>]) -> impl Iterator<Item = (&'r Row<'a>, &'r str)> {
    let is_a_letter = |name: &str| Look::of(name) == Look::Letter && !"OolI".contains(name);
    let numbered = rows.iter().filter(|row| row.cells.iter().all(|it| is_numbered(it))).count();
    let names = rows.iter().flat_map(|row| row.cells.iter().map(move |name| (row, &**name)));
    let others = names.filter(move |(_, name)| !is_numbered(name) && !is_a_letter(name));
    let are_slips = 2 * numbered >= rows.len()
        && others.clone().map(|(_, name)| name).unique().nth(DELIBERATE).is_none();
    others.take_while(move |_| are_slips)
}

/// The style of a name. People keep to one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Look {
    Letter,
    /// Such as `v1` or `7`.
    Code,
    LowerCase,
    Capitalised,
}

impl Look {
    fn of(name: &str) -> Self {
        if name.contains(char::is_numeric) {
            Self::Code
        } else if name.chars().exactly_one().is_ok_and(char::is_alphabetic) {
            Self::Letter
        } else if name.starts_with(char::is_uppercase) {
            Self::Capitalised
        } else {
            Self::LowerCase
        }
    }

    fn is_a_word(self) -> bool {
        matches!(self, Self::LowerCase | Self::Capitalised)
    }
}

fn is_a_caption_word(name: &str) -> bool {
    CAPTION_WORDS.iter().any(|it| it.eq_ignore_ascii_case(name.trim_end_matches([':', '.'])))
}

struct Usage<'r> {
    /// Those that more than one row has.
    names: HashSet<&'r str>,
    looks: HashSet<Look>,
    rows_with_words: usize,
    rows: usize,
}

impl<'r> Usage<'r> {
    fn of(rows: &'r [Row]) -> Self {
        let names = |row: &'r Row| row.cells.iter().map(|name| &**name);
        let has_a_word = |row: &&'r Row| names(row).any(|name| Look::of(name).is_a_word());
        let looks = rows.iter().flat_map(|row| names(row).map(Look::of).unique());
        Self {
            names: rows.iter().flat_map(|row| names(row).unique()).duplicates().collect(),
            looks: looks.duplicates().collect(),
            rows_with_words: rows.iter().filter(has_a_word).count(),
            rows: rows.len(),
        }
    }

    /// A row is none if a name ties it to the rest, or if it is written as they are.
    fn is_a_caption(&self, row: &Row, is_split_at_spaces: bool) -> bool {
        let names = || row.cells.iter().map(|name| &**name);
        let is_apart = names().all(|name| is_a_caption_word(name) || !self.names.contains(name));
        let is_new = |look: Look| look.is_a_word() && !self.looks.contains(&look);
        if names().any(is_a_caption_word) {
            return is_apart || 2 * self.rows_with_words <= self.rows;
        }
        if row.cells.len() == 1 && self.rows_with_words > 1 {
            return false;
        }
        is_apart && (is_split_at_spaces || names().map(Look::of).any(is_new))
    }
}
