//! The words and signs of a formula.

use std::fmt::Display;

use itertools::Itertools;
use puzzlesat::{Error, ErrorKind, Result};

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

/// Several words can be no part of a formula. But with an operator, a `v` for one, or nothing
/// longer than a variable, they are more likely a mistyped one.
pub(super) fn is_title(line: &str) -> bool {
    let words = line.split_whitespace().collect_vec();
    let is_keyword =
        |word: &&str| WORDS.iter().any(|(keyword, _)| keyword.eq_ignore_ascii_case(word));
    let has_a_v = words.iter().tuple_windows().any(|(_, word, _)| word.eq_ignore_ascii_case("v"));
    line.chars().all(|mark| mark.is_alphanumeric() || " .,:'’".contains(mark))
        && words.len() > 1
        && !words.iter().any(is_keyword)
        && !has_a_v
        && words.iter().any(|word| word.matches(char::is_alphabetic).count() > 2)
}

impl Token<'_> {
    pub(super) fn fault(&self, kind: ErrorKind, cause: impl Display) -> Error {
        Error::new(kind, format!("line {}, column {}: {cause}", self.line, self.column))
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Error {
        let found = match self.text {
            _ if self.kind == Kind::End => "the end".to_owned(),
            "v" | "V" => format!("`{}`; write | for or", self.text),
            text => format!("`{}`", text.chars().take(60).collect::<String>()),
        };
        self.fault(ErrorKind::Input, format_args!("expected {wanted}, found {found}"))
    }
}

/// The tokens of a text, and then an `End`.
pub(super) fn split(text: &str, digits_are_names: bool) -> Result<Vec<Token<'_>>> {
    let mut tokens = Vec::new();
    let mut end = Token { kind: Kind::End, text: "", line: 1, column: 1 };
    for (line, text) in (1..).zip(text.lines()) {
        let (mut rest, mut column) = (text, 1);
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
    if !digits_are_names {
        settle_zero_and_one(&mut tokens)?;
    }
    tokens.push(end);
    Ok(tokens)
}

/// They are constants, except where all the variables are numbers, as Limboole allows.
fn settle_zero_and_one(tokens: &mut [Token]) -> Result<()> {
    let is_bit = |token: &Token| ["0", "1"].contains(&token.text);
    let names = tokens.iter().filter(|token| token.kind == Kind::Name && !is_bit(token));
    let (numbers, words): (Vec<Token>, Vec<Token>) =
        names.partition(|token| token.text.bytes().all(|it| it.is_ascii_digit()));
    for bit in tokens.iter_mut().filter(|token| is_bit(token)) {
        match numbers.first() {
            None => bit.kind = if bit.text == "1" { Kind::True } else { Kind::False },
            Some(_) if words.is_empty() => {}
            Some(number) => {
                let (bit_text, other) = (bit.text, number.text);
                let cause = format!(
                    "`{bit_text}` may be a constant, or a variable as `{other}` is; write true or false, or give it a name"
                );
                return Err(bit.fault(ErrorKind::Input, cause));
            }
        }
    }
    Ok(())
}

fn is_name_character(mark: char) -> bool {
    mark.is_alphanumeric() || "_.[]$@'".contains(mark)
}

/// As in Limboole, a name may hold a `-` but not end in one.
fn name_length(text: &str) -> usize {
    let len = text.find(|mark| !is_name_character(mark) && mark != '-').unwrap_or(text.len());
    text[..len].trim_end_matches('-').len()
}
