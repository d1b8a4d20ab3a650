//! Splits a model into names and marks, and drops its comments.

use std::fmt::Display;

use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    /// Empty at the end of the text.
    pub(super) text: &'a str,
    pub(super) offset: usize,
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Token<'_> {
    pub(super) fn is_name(&self) -> bool {
        self.text.starts_with(is_in_names)
    }

    pub(super) fn check(&self) -> Result<()> {
        if self.is_name() || self.text == "=>" || "(){},.;:!?".contains(self.text) {
            return Ok(());
        }
        let remedy = match self.text {
            ">" | "=" | "→" | "⇒" => "the arrow of a transition is `=>`",
            _ => "names are made of letters, digits, `-` and `_`",
        };
        Err(self.error(format_args!("{} has no meaning here; {remedy}", quoted(self.text))))
    }

    pub(super) fn remark(&self, cause: impl Display) -> String {
        format!("line {}, column {}: {cause}", self.line, self.column)
    }

    pub(super) fn error(&self, cause: impl Display) -> Error {
        Error::input(self.remark(cause))
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Error {
        let found = if self.text.is_empty() { "the end".to_owned() } else { quoted(self.text) };
        self.error(format_args!("expected {wanted}, found {found}"))
    }
}

fn is_in_names(mark: char) -> bool {
    mark.is_alphanumeric() || mark == '-' || mark == '_'
}

/// The tokens from `start` on, which is where a line begins; the last is empty. With them come
/// the comments that begin with `#(`.
pub(super) fn split(text: &str, start: usize) -> (Vec<Token<'_>>, Vec<Token<'_>>) {
    let mut comments = Vec::new();
    let line = 1 + text[..start].matches('\n').count();
    let (mut tokens, mut here) = (Vec::new(), Token { text: "", offset: start, line, column: 1 });
    while let Some(mark) = text[here.offset..].chars().next() {
        let rest = &text[here.offset..];
        let length = match mark {
            '#' => block_comment_length(rest).or_else(|| rest.find('\n')).unwrap_or(rest.len()),
            '=' if rest.starts_with("=>") => 2,
            _ if is_in_names(mark) => rest.find(|mark| !is_in_names(mark)).unwrap_or(rest.len()),
            _ => mark.len_utf8(),
        };
        let token = Token { text: &rest[..length], ..here };
        if rest.starts_with("#(") {
            comments.push(token);
        } else if mark != '#' && !mark.is_whitespace() {
            tokens.push(token);
        }
        for passed in rest[..length].chars() {
            (here.line, here.column) =
                if passed == '\n' { (here.line + 1, 1) } else { (here.line, here.column + 1) };
        }
        here.offset += length;
    }
    tokens.push(here);
    (tokens, comments)
}

/// A `#(` that is not closed before the next one is a comment of one line, such as `#(1) First`.
fn block_comment_length(text: &str) -> Option<usize> {
    let body = text.strip_prefix("#(")?;
    let before_next = body.find("#(").map_or(body, |next| &body[..=next]);
    Some("#(".len() + before_next.find(")#")? + ")#".len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_kinds_of_comment_are_dropped() {
        for text in ["a # x\nb", "a #( x\n(y) # z )# b", "#(1) x\na #( y )##( z )#b", "a b # x"] {
            let (tokens, _) = split(text, 0);
            assert_eq!(tokens.iter().map(|it| it.text).collect::<Vec<_>>(), ["a", "b", ""]);
        }
    }
}
