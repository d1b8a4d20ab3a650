//! Lines as rows of names and numbers.

use std::borrow::Cow;

use itertools::Itertools;

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::reading::{Line, Remarks, table, words};

/// `%` begins a remark too, but the formats must see those: Matrix Market's banner is one.
pub(super) const REMARKS: Remarks = Remarks { after_a_space: &["#", "//"], ..Remarks::NONE };
/// How many lines are looked at to tell a format.
pub(super) const SAMPLE: usize = 50;
const ARROWS: [&str; 6] = ["-", "--", "->", "<->", "→", "–"];

#[derive(Clone)]
pub(super) struct Row<'a> {
    pub(super) line: usize,
    pub(super) cells: Vec<Cow<'a, str>>,
}

impl Row<'_> {
    pub(super) fn fault(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).at_line(self.line)
    }
}

/// How much some rows resemble a format that has counts or symmetry to check.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    None,
    /// They are sound in it, and a tidy list of edges too.
    Shared,
    /// They are in it, sound or damaged, and nobody would mean them as edges.
    Strong,
}

pub(super) fn is_percent_remark(line: &Line) -> bool {
    line.content.trim_start().starts_with('%')
}

/// The lines that are no remarks, and hold more than a spreadsheet's empty cells.
pub(super) fn data<'a, 'b>(lines: &'b [Line<'a>]) -> impl Iterator<Item = &'b Line<'a>> + Clone {
    let is_filler = |mark| " \t,;\"".contains(mark);
    lines.iter().filter(move |it| !it.content.chars().all(is_filler) && !is_percent_remark(it))
}

/// The lines under this one of them.
pub(super) fn after<'a, 'b>(lines: &'b [Line<'a>], line: &Line) -> &'b [Line<'a>] {
    &lines[line.number - lines[0].number + 1..]
}

pub(super) fn all<'a>(lines: &[Line<'a>]) -> impl Iterator<Item = Row<'a>> {
    let row = |line: &Line<'a>| Row { line: line.number, cells: cells(content(line)) };
    data(lines).map(row).filter(|row| !row.cells.is_empty())
}

/// A line without its remark. In quotes or as in `Team #1,Team #2`, the mark is part of a name.
pub(super) fn content<'a>(line: &Line<'a>) -> &'a str {
    let Some(remark) = line.text[line.content.len()..].strip_prefix('#') else {
        return line.content;
    };
    let is_quoted = line.content.matches('"').count() % 2 == 1;
    let is_numbering = remark.starts_with(|mark: char| mark.is_ascii_digit())
        && line.content.trim_end_matches(' ').ends_with(char::is_alphabetic)
        && table::separator(line.text).is_some();
    if is_quoted || is_numbering { line.text } else { line.content }
}

/// The cells that are not empty. Names may hold spaces in quotes, or where something else
/// separates them.
pub(super) fn cells(text: &str) -> Vec<Cow<'_, str>> {
    let text = text.trim();
    if !text.contains(|mark: char| mark.is_alphabetic() || mark == '"') {
        return words::of(text).filter(|word| !ARROWS.contains(word)).map(Cow::from).collect();
    }
    let inside =
        text.strip_prefix(['(', '[', '{']).and_then(|rest| rest.strip_suffix([')', ']', '}']));
    let text = inside.unwrap_or(text);
    let without_apostrophes = |cell: String| {
        let inside = cell.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
        inside.map(str::to_owned).unwrap_or(cell)
    };
    let found = table::cells(text, table::separator(text).unwrap_or(' '))
        .into_iter()
        .flat_map(split_at_an_arrow)
        .filter(|cell| !cell.is_empty() && !ARROWS.contains(&cell.as_str()))
        .map(without_apostrophes)
        .collect_vec();
    match &found[..] {
        // A spreadsheet has put a whole row into one cell.
        [only] if text.starts_with('"') && !only.contains('"') => {
            cells(only).into_iter().map(|cell| cell.into_owned().into()).collect()
        }
        _ => found.into_iter().map(Cow::from).collect(),
    }
}

fn split_at_an_arrow(cell: String) -> Vec<String> {
    match [" -> ", " -- "].iter().find_map(|arrow| cell.split_once(arrow)) {
        Some((from, to)) => vec![from.trim().to_owned(), to.trim().to_owned()],
        None => vec![cell],
    }
}

/// Refuses lines whose cells would say something else than they do.
pub(super) fn refuse_chains_and_gaps(lines: &[Line]) -> Result<()> {
    let starts_empty = |line: &Line| line.content.starts_with([',', ';']);
    let has_a_margin = data(lines).next().is_some_and(starts_empty);
    for line in data(lines) {
        let text = line.content.trim_matches([' ', ',', ';']);
        // `a -> b -> c` may be a path or a list of neighbours.
        if words::of(text).filter(|word| ARROWS.contains(word)).count() > 1 {
            return Err(line.fault("this is a chain of vertices; write one edge to a line"));
        }
        // A small matrix with dashes on its diagonal would lose them as arrows.
        if text
            .strip_suffix('-')
            .is_some_and(|it| it.ends_with([' ', '\t', ',', ';']) && words::of(it).count() > 1)
        {
            return Err(line.fault("a dash stands in the place of a number; write 0 in a matrix"));
        }
        // In `a,,5` and `,b,5` the weight would take the place of the missing vertex.
        if let Some((_, after)) = text.split_once([',', ';'])
            && (after.trim_start().starts_with([',', ';']) || (starts_empty(line) && !has_a_margin))
        {
            return Err(line.fault("a vertex's cell is empty"));
        }
    }
    Ok(())
}

pub(super) fn is_number(word: &str) -> bool {
    word.parse::<f64>().is_ok_and(f64::is_finite)
}

pub(super) fn whole_numbers(line: &Line) -> Option<Vec<usize>> {
    words::of(line.content).map(|word| word.parse().ok()).collect()
}

/// Whether these are 0, 1, 2… or 1, 2, 3…
pub(super) fn counts_up<'a>(words: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Option<Vec<usize>> = words.map(|word| word.parse().ok()).collect();
    numbers.is_some_and(|it| {
        it.first()
            .is_some_and(|&first| first <= 1 && it.iter().copied().eq(first..first + it.len()))
    })
}

/// A vertex that is written from 1, counted from 0.
pub(super) fn vertex(word: &str, order: usize) -> Result<usize> {
    let vertex = word.parse::<usize>().ok().filter(|vertex| (1..=order).contains(vertex));
    vertex.map(|vertex| vertex - 1).ok_or_else(|| {
        Error::input(format!("expected a vertex from 1 to {order}, found {}", quoted(word)))
    })
}
