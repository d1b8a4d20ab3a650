//! Lines as rows of names and numbers, for the formats that have no signature.

use std::borrow::Cow;
use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use puzzlesat::reading::lines::{is_prose, tidy};
use puzzlesat::reading::words::is_number;
use puzzlesat::reading::{Line, Notes, table};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

const ARROWS: [&str; 6] = ["-", "--", "->", "<->", "→", "–"];

/// A name in quotes or brackets may hold spaces, as networkx's `(0, 1)` does.
static WORD: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r#""[^"]*"|\([^()]*\)|\S+"#).expect("it is valid"));

pub(super) struct Row<'a> {
    pub(super) line: usize,
    /// Without the empty ones at the end.
    pub(super) cells: Vec<Cow<'a, str>>,
}

pub(super) struct Rows<'a> {
    titles: &'a [Line<'a>],
    /// Those under the titles.
    pub(super) lines: &'a [Line<'a>],
    /// That of the first row, or none for spaces.
    pub(super) separator: Option<char>,
    /// Whether `#word` begins a remark, as it does only where it cannot be a vertex.
    has_no_tags: bool,
}

impl Row<'_> {
    pub(super) fn fault(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).at_line(self.line)
    }

    pub(super) fn whole_numbers(&self) -> Option<Vec<usize>> {
        self.cells.iter().map(|cell| cell.parse().ok()).collect()
    }
}

fn is_tagged(line: &Line) -> bool {
    let tag = line.text.trim_start().strip_prefix('#');
    tag.is_some_and(|it| it.starts_with(|mark: char| !mark.is_whitespace() && mark != '#'))
}

pub(super) fn is_remark(line: &Line) -> bool {
    let text = line.text.trim_start();
    (text.starts_with(['#', '%']) || text.starts_with("//")) && !is_tagged(line)
}

/// A weight, which some locales write with a decimal comma, or networkx's dictionary.
pub(super) fn is_data(cell: &str) -> bool {
    is_number(cell) || cell.starts_with('{') || is_number(&cell.replacen(',', ".", 1))
}

/// Without a remark at its end.
pub(super) fn content(text: &str) -> &str {
    let end = [" # ", "\t# ", " // "].iter().filter_map(|mark| text.find(mark)).min();
    &text[..end.filter(|&end| !text[..end].contains('"')).unwrap_or(text.len())]
}

/// Commas within brackets separate no cells.
fn separator(line: &Line) -> Option<char> {
    let text = content(line.text).trim_end_matches([' ', '\t', ',', ';']).trim_start_matches(' ');
    table::separator(text.split(['(', '{', '[']).next().unwrap_or(text))
}

fn split(text: &str, separator: Option<char>) -> Vec<Cow<'_, str>> {
    let text = text.trim_end_matches([' ', '\t', ',', ';']);
    // networkx puts a dictionary after each edge.
    let data = text
        .find('{')
        .filter(|&at| text.ends_with('}') && text[..at].ends_with([' ', '\t', ',', ';']));
    let (text, data) = data.map_or((text, None), |at| (&text[..at - 1], Some(&text[at..])));
    let mut cells: Vec<Cow<str>> = match separator {
        Some(mark) if text.contains('"') => {
            table::cells(text, mark).into_iter().map_into().collect()
        }
        Some(mark) => text.split(mark).map(|cell| cell.trim().into()).collect(),
        None if text.contains(['"', '(']) => {
            WORD.find_iter(text).map(|it| it.as_str().trim_matches('"').into()).collect()
        }
        None => text.split_whitespace().map_into().collect(),
    };
    if separator.is_none() && cells.len() > 2 && ARROWS.contains(&&*cells[1]) {
        cells.remove(1);
    }
    cells.extend(data.map(Cow::from));
    cells
}

impl<'a> Rows<'a> {
    pub(super) fn of(lines: &'a [Line<'a>]) -> Self {
        let is_data = |line: &Line| !line.is_empty() && !is_remark(line) && !is_tagged(line);
        let data = |from: usize| lines[from..].iter().filter(move |it| is_data(it));
        let are_numbers = |from: usize| {
            data(from).all(|it| {
                it.text.trim_start_matches([' ', '\t', '"']).starts_with(char::is_numeric)
            })
        };
        // A title is words that could be no row of what follows.
        let is_title = |at: usize| {
            let own = split(tidy(lines[at].text), separator(&lines[at]));
            let Some(next) = data(at + 1).find(|it| !is_prose(it.text) || separator(it).is_some())
            else {
                return false;
            };
            let width = split(content(next.text), separator(next)).len();
            let is_whole = own.len() > 2 || lines[at].text.ends_with([',', ';', '\t']);
            let is_like_a_row = own.len() > 1 && own[1..].iter().all(|it| is_number(it));
            separator(&lines[at]).is_none()
                && !is_like_a_row
                && ((separator(next).is_some() && is_whole)
                    || (are_numbers(at + 1) && (own.len() != width || width == 2)))
        };
        let mut starts = lines.iter().positions(is_data).take(30);
        let start = starts.find(|&at| !is_prose(lines[at].text) || !is_title(at)).unwrap_or(0);
        let start = lines[..start].iter().rposition(is_data).map_or(0, |title| title + 1);
        let first = data(start).chain(lines.iter().filter(|it| is_tagged(it))).next();
        let separator = first.and_then(separator);
        let has_no_tags = !matches!(separator, Some(',' | ';'))
            && lines.iter().any(is_tagged)
            && data(start).next().is_some()
            && are_numbers(start);
        // networkx opens an adjacency list with `#` and the command that wrote it.
        let command = lines.get(1).is_some_and(|line| line.text.starts_with("# GMT "));
        let (titles, lines) = lines.split_at(start.max(command.into()));
        Self { titles, lines, separator, has_no_tags }
    }

    fn is_remark(&self, line: &Line) -> bool {
        is_remark(line) || (self.has_no_tags && is_tagged(line))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Row<'a>> + Clone {
        let data = self.lines.iter().filter(|line| !line.is_empty() && !self.is_remark(line));
        data.map(|line| self.row(line))
    }

    pub(super) fn row(&self, line: &Line<'a>) -> Row<'a> {
        Row { line: line.number, cells: split(content(line.text), self.separator) }
    }

    /// Accounts for the lines that are no rows, and returns the line of the first that is one.
    pub(super) fn account(&self, format: &str, notes: &mut Notes) -> Result<usize> {
        for line in self.titles.iter().filter(|line| !line.is_empty()) {
            if is_remark(line) || is_tagged(line) {
                notes.pass_over(line, "a remark")
            } else {
                notes.title(line)
            }
        }
        let has_commas = matches!(self.separator, Some(',' | ';'));
        for line in self.lines {
            let text = content(line.text);
            if self.is_remark(line) {
                notes.pass_over(line, "a remark");
            } else if !has_commas && is_tagged(line) {
                notes.doubt(line.number, "this may be a remark, which needs a space after its `#`, or begin with a vertex", format)?;
            } else if has_commas && text.len() < line.text.len() {
                return Err(line.fault(
                    "rows with commas have no remarks; put a name with ` # ` in double quotes",
                ));
            } else if text.matches('"').count() % 2 == 1 {
                return Err(line.fault("a quotation mark is not closed"));
            }
        }
        self.iter().next().map(|row| row.line).ok_or_else(|| Error::input("there is no edge in it"))
    }

    /// Doubts what is more likely a slip or another format's punctuation than a vertex.
    pub(super) fn check_names<'r>(
        &self,
        names: impl Iterator<Item = (usize, &'r str)>,
        format: &str,
        notes: &Notes,
    ) -> Result<()> {
        let mut are_numbers = None;
        for (line, name) in names.filter(|it| !it.1.is_empty()) {
            let is_tuple = name.starts_with('(') && name.ends_with(')');
            let has_signs = name.ends_with(':')
                || name.starts_with(['{', '>'])
                || ARROWS.contains(&name)
                || (self.separator.is_none()
                    && !is_tuple
                    && !name.contains(' ')
                    && name.contains([',', ';', '(', ')', '[', ']']));
            let cause = if has_signs {
                "is more like punctuation than a name"
            } else if *are_numbers.get_or_insert(is_number(name)) != is_number(name) {
                "is unlike the first vertex, since only one of them is a number; a remark begins with `# `"
            } else {
                continue;
            };
            notes.doubt(line, &format!("{} {cause}", quoted(name)), format)?;
        }
        Ok(())
    }
}
