//! Lists and dictionaries as JSON, Python and numpy write them.
//!
//! A JSON parser would refuse tuples, sets and bare keys, keep only the last of two equal keys, and
//! forget the lines.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::rows;
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::reading::{Claim, Fit, Line};

const DEEPEST: usize = 100;

pub(super) struct Value {
    pub(super) line: usize,
    pub(super) shape: Shape,
}

pub(super) enum Shape {
    /// A number, a word, or a string without its quotes.
    Atom(String),
    List(Vec<Value>),
    Map(Vec<(Value, Value)>),
}

impl Value {
    pub(super) fn fault(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).at_line(self.line)
    }

    pub(super) fn atom(&self) -> Option<&str> {
        if let Shape::Atom(text) = &self.shape { Some(text) } else { None }
    }

    pub(super) fn name(&self) -> Result<&str> {
        self.atom().ok_or_else(|| self.fault("expected a vertex's name or number, found a bracket"))
    }

    pub(super) fn list(&self) -> Option<&[Value]> {
        if let Shape::List(items) = &self.shape { Some(items) } else { None }
    }

    pub(super) fn map(&self) -> Option<&[(Value, Value)]> {
        if let Shape::Map(entries) = &self.shape { Some(entries) } else { None }
    }

    /// The value of the first of these keys that it has.
    pub(super) fn get(&self, keys: &[&str]) -> Option<&Value> {
        let entries = self.map()?;
        let is =
            |key: &Value, name: &str| key.atom().is_some_and(|it| it.eq_ignore_ascii_case(name));
        keys.iter().find_map(|name| entries.iter().find(|(key, _)| is(key, name))).map(|it| &it.1)
    }

    /// The rows of a list of lists.
    pub(super) fn rows(&self) -> Option<Vec<rows::Row<'static>>> {
        let row = |row: &Value| {
            let cells = row.list()?.iter().map(|cell| Some(cell.atom()?.to_owned().into()));
            Some(rows::Row { line: row.line, cells: cells.collect::<Option<_>>()? })
        };
        self.list()?.iter().map(row).collect()
    }
}

/// Perhaps `name =`, then perhaps a call such as `np.array(`. R's `[,1]` is a heading.
static OPENING: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?-u)\A\s*([\w.]+\s*=\s*)?(([\w.]+\()?[\[{](?u:[^,]|\z)|\()")
        .expect("the pattern is valid")
});

pub(super) fn begins(lines: &[Line]) -> bool {
    OPENING.is_match(lines[0].content)
}

/// Several values in a row are a list of them, and so is a list of atoms that stands alone.
pub(super) fn parse(lines: &[Line]) -> Result<Value> {
    let text = lines.iter().map(|line| line.text).join("\n");
    let assignment = OPENING.captures(&text).and_then(|found| found.get(1));
    let rest = &text[assignment.map_or(0, |it| it.end())..];
    let mut parser = Parser { rest, line: lines[0].number, has_commas: rest.contains(',') };
    let all = parser.items(None, 0)?;
    let is_flat =
        |only: &Value| only.list().is_some_and(|it| it.first().and_then(Value::atom).is_some());
    Ok(match all.shape {
        Shape::List(mut items) if items.len() == 1 && !is_flat(&items[0]) => items.remove(0),
        _ => all,
    })
}

/// Claims any brackets, and with this fit if they match and their value has the shape.
pub(super) fn claim(lines: &[Line], fit: Fit, has_the_shape: fn(&Value) -> bool) -> Option<Claim> {
    let has_the_shape = begins(lines).then(|| parse(lines).is_ok_and(|it| has_the_shape(&it)))?;
    if has_the_shape { fit } else { Fit::Unlikely }.claims(lines.len())
}

struct Parser<'a> {
    rest: &'a str,
    line: usize,
    has_commas: bool,
}

impl<'a> Parser<'a> {
    fn fault(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).at_line(self.line)
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(bytes);
        self.line += taken.matches('\n').count();
        taken
    }

    fn take_until(&mut self, ends: impl FnMut(char) -> bool) -> &'a str {
        self.take(self.rest.find(ends).unwrap_or(self.rest.len()))
    }

    /// The next character after spaces and remarks.
    fn peek(&mut self) -> Option<char> {
        self.take_until(|mark| !mark.is_whitespace());
        while self.rest.starts_with('#') || self.rest.starts_with("//") {
            self.take_until(|mark| mark == '\n');
            self.take_until(|mark| !mark.is_whitespace());
        }
        self.rest.chars().next()
    }

    fn eat(&mut self, marks: &str) -> bool {
        let is_next = self.peek().is_some_and(|next| marks.contains(next));
        self.take(usize::from(is_next));
        is_next
    }

    /// From an opening bracket to this closing one, or else the whole text.
    fn items(&mut self, closing: Option<char>, depth: usize) -> Result<Value> {
        if depth > DEEPEST {
            let cause = format!("the brackets are nested deeper than the limit of {DEEPEST}");
            return Err(Error::too_large(cause).at_line(self.line));
        }
        let bracket = usize::from(closing.is_some());
        self.take(bracket);
        let (line, mut items, mut entries) = (self.line, Vec::new(), Vec::new());
        while self.peek() != closing {
            if self.rest.is_empty() {
                return Err(Error::input("a bracket on this line is never closed").at_line(line));
            }
            let item = self.value(depth)?;
            if self.eat(":") {
                entries.push((item, self.value(depth)?));
            } else if self.eat("=") {
                // Such as numpy's `dtype=int8`.
                self.value(depth)?;
            } else {
                items.push(item);
            }
            self.eat(",;");
        }
        self.take(bracket);
        match items.first() {
            _ if entries.is_empty() => Ok(Value { line, shape: Shape::List(items) }),
            None => Ok(Value { line, shape: Shape::Map(entries) }),
            Some(item) => Err(item.fault("expected `KEY: VALUE`")),
        }
    }

    fn value(&mut self, depth: usize) -> Result<Value> {
        let (next, line) = (self.peek(), self.line);
        let text = match next {
            Some('[') => return self.items(Some(']'), depth + 1),
            Some('(') => return self.items(Some(')'), depth + 1),
            Some('{') => return self.items(Some('}'), depth + 1),
            Some(quote @ ('"' | '\'')) => self.string(quote)?,
            _ => self.word()?.to_owned(),
        };
        if !self.rest.starts_with('(') {
            return Ok(Value { line, shape: Shape::Atom(text) });
        }
        // A call such as `np.int64(3)` or `set()` stands for its argument.
        let arguments = self.value(depth)?;
        Ok(match arguments.shape {
            Shape::List(mut only) if only.len() == 1 => only.remove(0),
            _ => arguments,
        })
    }

    /// Where commas separate names, they may hold spaces, as in `(New York, Boston)`.
    fn word(&mut self) -> Result<&'a str> {
        let spaces_divide = !self.has_commas || !self.rest.starts_with(char::is_alphabetic);
        let word = self
            .take_until(|mark| ",;:=[](){}\n\t".contains(mark) || (mark == ' ' && spaces_divide));
        if word.is_empty() {
            let found = self.rest.lines().next().map_or("the end".to_owned(), quoted);
            return Err(
                self.fault(format!("expected a name, a number or a bracket, found {found}"))
            );
        }
        Ok(word.trim_end())
    }

    fn string(&mut self, quote: char) -> Result<String> {
        self.take(1);
        let mut is_escaped = false;
        let inside = self.take_until(|mark| {
            let ends = mark == '\n' || (mark == quote && !is_escaped);
            is_escaped = mark == '\\' && !is_escaped;
            ends
        });
        if !self.rest.starts_with(quote) {
            return Err(self.fault("a quotation mark on this line is never closed"));
        }
        self.take(1);
        let as_json = || serde_json::from_str(&format!("\"{}\"", inside.replace("\\'", "'"))).ok();
        Ok(inside.contains('\\').then(as_json).flatten().unwrap_or_else(|| inside.to_owned()))
    }
}
