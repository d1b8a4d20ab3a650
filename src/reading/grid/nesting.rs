//! The brackets, strings and names of a literal in JSON or in source code.

use crate::base::error::Result;
use crate::base::wording::quoted;
use crate::reading::Line;

pub(super) const OPENERS: [char; 3] = ['[', '{', '('];
pub(super) const CLOSERS: [char; 3] = [']', '}', ')'];
pub(super) const QUOTES: [char; 2] = ['"', '\''];

/// Those who walk through the nodes recurse.
const DEEPEST: usize = 32;

pub(super) struct Node<'a> {
    pub(super) line: usize,
    /// What stood before its `:` or `=`.
    pub(super) name: Option<&'a str>,
    pub(super) value: Value<'a>,
}

pub(super) enum Value<'a> {
    Bare(&'a str),
    Quoted(&'a str),
    List(Vec<Node<'a>>),
}

/// The tokens of a line. A string keeps its quotes.
pub(super) fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    let is_space = |mark: char| mark.is_whitespace() || ",;".contains(mark);
    let is_sign = |mark: char| "[]{}():=".contains(mark);
    std::iter::from_fn(move || {
        text = text.trim_start_matches(is_space);
        let first = text.chars().next()?;
        let string = || QUOTES.contains(&first).then(|| Some(text[1..].find(first)? + 2)).flatten();
        let word = || text.find(|mark| is_space(mark) || is_sign(mark)).unwrap_or(text.len());
        let token;
        (token, text) = text.split_at(string().unwrap_or_else(|| word().max(1)));
        Some(token)
    })
}

/// What stands in the lines, the first of which is read from `start`.
pub(super) fn parse<'a>(lines: &[Line<'a>], start: usize) -> Result<Vec<Node<'a>>> {
    let (mut open, mut nodes, mut name) = (Vec::new(), Vec::new(), None);
    for (index, line) in lines.iter().enumerate() {
        let mut tokens = tokens(&line.content[if index == 0 { start } else { 0 }..]).peekable();
        while let Some(token) = tokens.next() {
            let next = tokens.peek().copied().unwrap_or_default();
            if let Some(kind) = OPENERS.iter().position(|&opener| token.starts_with(opener)) {
                if open.len() == DEEPEST {
                    return Err(
                        line.fault(format!("lists nest deeper than the limit of {DEEPEST}"))
                    );
                }
                open.push((line, kind, name.take(), std::mem::take(&mut nodes)));
            } else if token.starts_with(CLOSERS) {
                let (opened, _, name, outer) = open
                    .pop()
                    .filter(|&(_, kind, ..)| token.starts_with(CLOSERS[kind]))
                    .ok_or_else(|| line.fault(format!("{} closes no bracket", quoted(token))))?;
                let inner = std::mem::replace(&mut nodes, outer);
                // An empty one is part of a type, as in `new int[][]`.
                if !inner.is_empty() {
                    nodes.push(Node { line: opened.number, name, value: Value::List(inner) });
                }
            } else if [":", "="].contains(&next) {
                name = Some(token.trim_matches(QUOTES));
                tokens.next();
            } else if !is_constructor(token, next) {
                nodes.push(Node { line: line.number, name: name.take(), value: value(token) });
            }
        }
    }
    match open.pop() {
        Some((line, kind, ..)) => {
            Err(line.fault(format!("this `{}` is not closed", OPENERS[kind])))
        }
        None => Ok(nodes),
    }
}

/// Such as `np.array`, `vec!` or `new int`.
fn is_constructor(token: &str, next: &str) -> bool {
    token == "new"
        || (token.len() > 1 && token.starts_with(char::is_alphabetic) && next.starts_with(OPENERS))
}

fn value(token: &str) -> Value<'_> {
    let string = QUOTES.iter().find_map(|&quote| token.strip_prefix(quote)?.strip_suffix(quote));
    // NumPy prints a whole number among floats as `7.`.
    let number = token.strip_suffix('.').filter(|digits| digits.parse::<u16>().is_ok());
    string.map_or(Value::Bare(number.unwrap_or(token)), |string| Value::Quoted(string.trim()))
}
