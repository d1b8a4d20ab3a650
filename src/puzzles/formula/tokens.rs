//! The words and signs of a formula.

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    True,
    False,
    Not,
    And,
    Nand,
    Xor,
    Or,
    Nor,
    Implies,
    ImpliedBy,
    Iff,
    Open,
    Close,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    line: usize,
    column: usize,
}

/// A longer sign comes before any that it begins with.
const SIGNS: [(&str, Kind); 22] = {
    use Kind::*;
    [
        ("<->", Iff),
        ("<=>", Iff),
        ("↔", Iff),
        ("⇔", Iff),
        ("->", Implies),
        ("=>", Implies),
        ("→", Implies),
        ("⇒", Implies),
        ("<-", ImpliedBy),
        ("&&", And),
        ("&", And),
        ("∧", And),
        ("||", Or),
        ("|", Or),
        ("∨", Or),
        ("^", Xor),
        ("!", Not),
        ("~", Not),
        ("-", Not),
        ("¬", Not),
        ("(", Open),
        (")", Close),
    ]
};

const WORDS: [(&str, Kind); 10] = {
    use Kind::*;
    [
        ("not", Not),
        ("and", And),
        ("or", Or),
        ("xor", Xor),
        ("nand", Nand),
        ("nor", Nor),
        ("implies", Implies),
        ("iff", Iff),
        ("true", True),
        ("false", False),
    ]
};

/// A line without its `%` or `#` remark.
pub(super) fn content(line: &str) -> &str {
    line.split(['%', '#']).next().unwrap_or_default()
}

pub(super) fn is_keyword(word: &str) -> bool {
    WORDS.iter().any(|(keyword, _)| keyword.eq_ignore_ascii_case(word))
}

impl Token<'_> {
    pub(super) fn fault(&self, message: impl Into<String>) -> Error {
        Error::input(message).at(format_args!("line {}, column {}", self.line, self.column))
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Error {
        let found = if self.kind == Kind::End { "the end".to_owned() } else { quoted(self.text) };
        self.fault(format!("expected {wanted}, found {found}"))
    }
}

/// The tokens of some numbered lines, and then an `End`.
pub(super) fn split<'a>(lines: &[(usize, &'a str)]) -> Result<Vec<Token<'a>>> {
    let mut tokens = Vec::new();
    let mut end = Token { kind: Kind::End, text: "", line: 1, column: 1 };
    for &(line, text) in lines {
        let (mut rest, mut column) = (content(text), 1);
        while let Some(first) = rest.chars().next() {
            let sign = SIGNS.iter().find(|(sign, _)| rest.starts_with(sign));
            let len = sign
                .map_or_else(|| name_length(rest), |(sign, _)| sign.len())
                .max(first.len_utf8());
            let word = WORDS.iter().find(|(word, _)| word.eq_ignore_ascii_case(&rest[..len]));
            let token = Token {
                kind: sign.or(word).map_or(Kind::Name, |&(_, kind)| kind),
                text: &rest[..len],
                line,
                column,
            };
            column += token.text.chars().count();
            rest = &rest[len..];
            if first.is_whitespace() {
                continue;
            }
            if sign.is_none() && !is_name_character(first) {
                return Err(token.unexpected("a variable, or one of ! & | -> <- <-> ( )"));
            }
            end = Token { line, column, ..end };
            tokens.push(token);
        }
    }
    tokens.push(end);
    Ok(tokens)
}

fn is_name_character(mark: char) -> bool {
    mark.is_alphanumeric() || "_.[]$@'".contains(mark)
}

/// As in Limboole, a name may hold a `-` but not end in one.
fn name_length(text: &str) -> usize {
    let len = text.find(|mark| !is_name_character(mark) && mark != '-').unwrap_or(text.len());
    text[..len].trim_end_matches('-').len()
}
