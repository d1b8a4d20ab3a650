//! Grids as lists in JSON or in source code: Python, NumPy, C, Java, Rust and the like.

use itertools::Itertools;

use super::nesting::{self, CLOSERS, Node, OPENERS, QUOTES, Value};
use super::row::{Row, cells, is_missing};
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::reading::{Line, PassedOver, words};

pub(crate) const ABOUT: &str = "a list in JSON or in source code";

/// A flat list that is laid out in lines no longer than this shows its rows.
const WIDEST_LAID_OUT: usize = 25;

/// A list of rows, or a flat list as one row. There is at least one.
pub(crate) struct Block<'a> {
    /// Of its variable or key.
    pub(crate) name: Option<&'a str>,
    /// The rows and columns, if keys beside it give them.
    pub(crate) size: Option<[usize; 2]>,
    pub(crate) rows: Vec<Row<'a>>,
}

/// Whether a list begins in this line. One bracketed row is left to the readers of rows.
pub(crate) fn opens(text: &str) -> bool {
    let (name, start) = assignment(text);
    let Some(bracket) = text[start..].find(OPENERS) else { return false };
    let (before, list) = text[start..].split_at(bracket);
    let mut inside = nesting::tokens(list).skip(1);
    let first = inside.next().unwrap_or_default();
    let is_nested = first.is_empty() || first.starts_with(OPENERS);
    match before.trim() {
        // A title may have brackets too, as in `Size = 4 (hard)`.
        // The braces of `new int[][]` may open on the next line.
        called if called.starts_with("new ") => list.contains('{'),
        called if name.is_some() => called.is_empty() || is_nested || !list.starts_with('('),
        "" => {
            let has_strings = first.starts_with(QUOTES) && is_row(first.trim_matches(QUOTES));
            is_nested || has_strings || inside.next() == Some(":") || depth_after(list, 0) > 0
        }
        called => is_nested && !called.contains(' ') && called.starts_with(char::is_alphabetic),
    }
}

/// Whether a line that opens no list may have been meant to, and so is no title.
pub(crate) fn may_be_damaged(text: &str) -> bool {
    let count = |marks: [char; 2]| text.matches(marks).count();
    let inside = text.split_once(['[', '{']).map_or("", |(_, inside)| inside);
    let cells = words::of(inside).filter(|word| !word.contains(char::is_alphabetic));
    count(['[', '{']) != count([']', '}']) || cells.count() >= 4
}

/// How many lines the list that begins here takes. One that is left open ends before the next.
pub(crate) fn extent(lines: &[Line]) -> Option<usize> {
    let first = lines.first().map(|line| line.content).filter(|first| opens(first))?;
    let indentation = |text: &str| text.len() - text.trim_start().len();
    let brackets = |text: &str| text.trim().chars().take_while(|it| OPENERS.contains(it)).count();
    let (mut depth, mut previous) = (depth_after(&first[assignment(first).1..], 0), first);
    for (index, line) in lines.iter().enumerate().skip(1) {
        let text = line.content;
        let goes_on = previous.trim_end().ends_with([',', '[', '{', '(', ':']);
        let begins_anew = || {
            indentation(text) <= indentation(first)
                && (!goes_on
                    || assignment(text).0.is_some()
                    || (brackets(first) > 1 && brackets(text) == brackets(first)))
                && opens(text)
        };
        if depth == 0 || begins_anew() {
            return Some(index);
        }
        depth = depth_after(text, depth);
        previous = if line.is_blank() { previous } else { text };
    }
    Some(lines.len())
}

/// The grids in the lines of one list. A lone string is one too if `is_instance` says so of its
/// key and its text.
pub(crate) fn blocks<'a>(
    lines: &[Line<'a>],
    is_instance: fn(&str, &str) -> bool,
    passed_over: &mut Vec<PassedOver>,
) -> Result<Vec<Block<'a>>> {
    let (name, start) = assignment(lines[0].content);
    let mut found = Found { blocks: Vec::new(), is_instance, passed_over };
    found.among(&nesting::parse(lines, start)?, name)?;
    if found.blocks.is_empty() {
        return Err(lines[0].fault("this list has no cells"));
    }
    Ok(found.blocks)
}

/// The variable of `int board[9][9] = …`, and where its value begins.
fn assignment(text: &str) -> (Option<&str>, usize) {
    let is_name =
        |word: &&str| word.trim_start().starts_with(|it: char| it.is_alphabetic() || it == '$');
    // C++ needs no sign: `vector<int> board{`.
    let braced = || text.split_once('{').filter(|(left, _)| left.contains("> "));
    let sides = text.split_once('=').or_else(|| Some(text.split_at(braced()?.0.len())));
    let Some((left, value)) = sides.filter(|(left, _)| is_name(left) && !left.contains('(')) else {
        return (None, 0);
    };
    let untyped = left.split(": ").next().unwrap_or(left);
    let name = words::of(untyped).filter(is_name).last();
    // Go puts the type before the braces: `[9][9]int{`.
    let kind = value.split_once('{').map(|(kind, _)| kind);
    let kind = kind.filter(|kind| kind.contains(']') && kind.ends_with(char::is_alphanumeric));
    (name, text.len() - value.len() + kind.map_or(0, str::len))
}

fn depth_after(text: &str, depth: usize) -> usize {
    nesting::tokens(text).fold(depth, |depth, token| {
        (depth + usize::from(token.starts_with(OPENERS)))
            .saturating_sub(token.starts_with(CLOSERS).into())
    })
}

/// Whether a string holds several cells.
fn is_row(string: &str) -> bool {
    string.chars().count() > 2 && !is_missing(string) && !string.ends_with(".0")
}

struct Found<'a, 'b> {
    blocks: Vec<Block<'a>>,
    is_instance: fn(&str, &str) -> bool,
    passed_over: &'b mut Vec<PassedOver>,
}

impl<'a> Found<'a, '_> {
    fn among(&mut self, nodes: &[Node<'a>], outer_name: Option<&'a str>) -> Result<()> {
        let size = size_among(nodes);
        let is_a_frame = nodes.iter().any(|node| node.name == Some("data"));
        for node in nodes {
            let (line, name) = (node.line, node.name.or(outer_name));
            match node.value {
                Value::List(_) if is_a_frame && matches!(node.name, Some("columns" | "index")) => {
                    let (text, taken_for) = (name.unwrap_or_default(), "a data frame's labels");
                    self.passed_over.push(PassedOver {
                        line,
                        text: text.into(),
                        taken_for: taken_for.into(),
                    });
                }
                Value::List(ref inner) => match rows(inner) {
                    Some(rows) => self.blocks.push(Block { name, size, rows }),
                    None => self.among(inner, name)?,
                },
                Value::Bare(text) | Value::Quoted(text)
                    if (self.is_instance)(node.name.unwrap_or_default(), text) =>
                {
                    let rows = vec![Row { line, cells: cells(text), parts: 1 }];
                    self.blocks.push(Block { name, size, rows });
                }
                Value::Bare(text) | Value::Quoted(text) => {
                    let stray = || format!("{} stands outside the rows", quoted(text));
                    let key = node.name.ok_or_else(|| Error::input(stray()).at_line(line))?;
                    let (text, taken_for) = (format!("{key}: {text}"), "a detail".to_owned());
                    self.passed_over.push(PassedOver { line, text, taken_for });
                }
            }
        }
        Ok(())
    }
}

fn size_among(nodes: &[Node]) -> Option<[usize; 2]> {
    let number = |keys: &[&str]| {
        let node = nodes.iter().find(|node| node.name.is_some_and(|name| keys.contains(&name)))?;
        if let Value::Bare(word) = node.value { word.parse().ok() } else { None }
    };
    Some([number(&["rows", "height"])?, number(&["columns", "cols", "width"])?])
}

/// The rows of a list, if it holds only cells, only strings of cells, or only flat lists.
fn rows<'a>(nodes: &[Node<'a>]) -> Option<Vec<Row<'a>>> {
    let row = |line, cells| Row { line, cells, parts: 1 };
    let Some(flat) = flat(nodes) else {
        let inner = |node: &Node<'a>| match (&node.value, node.name) {
            (Value::List(inner), None) if inner.len() == 1 || !has_strings(inner) => {
                Some(row(node.line, flat(inner)?))
            }
            _ => None,
        };
        return nodes.iter().map(inner).collect();
    };
    if has_strings(nodes) {
        return Some(nodes.iter().zip(flat).map(|(node, it)| row(node.line, cells(it))).collect());
    }
    let mut widths = nodes.chunk_by(|first, second| first.line == second.line).map(<[_]>::len);
    let width = widths.all_equal_value().ok().filter(|it| (2..=WIDEST_LAID_OUT).contains(it));
    let width = width.unwrap_or(flat.len());
    let lines = nodes.iter().step_by(width).map(|node| node.line);
    Some(lines.zip(flat.chunks(width)).map(|(line, cells)| row(line, cells.to_vec())).collect())
}

fn flat<'a>(nodes: &[Node<'a>]) -> Option<Vec<&'a str>> {
    let cell = |node: &Node<'a>| match node.value {
        Value::Bare(cell) | Value::Quoted(cell) if node.name.is_none() => Some(cell),
        _ => None,
    };
    nodes.iter().map(cell).collect()
}

fn has_strings(nodes: &[Node]) -> bool {
    nodes.iter().all(|node| matches!(node.value, Value::Quoted(string) if is_row(string)))
}
