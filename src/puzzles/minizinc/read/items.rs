//! Cuts MiniZinc and FlatZinc into items, by nothing but their comments, strings and brackets.

use std::ops::Range;

use itertools::Itertools;

pub(super) type Span = Range<usize>;

pub(super) struct Source<'a> {
    pub(super) text: &'a str,
    /// The same bytes, with comments blanked and the insides of quotes made underscores.
    pub(super) code: String,
}

pub(super) struct Item {
    pub(super) line: usize,
    /// Without its semicolon.
    pub(super) span: Span,
}

impl<'a> Source<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let (mut code, mut at) = (text.as_bytes().to_vec(), 0);
        while at < code.len() {
            let end_of = |mark: &str, from: usize| {
                text[from..].find(mark).map_or(text.len(), |it| from + it + mark.len())
            };
            let (hidden, filler, next) = match code[at..] {
                // `generate` heads its output with a line that begins with #.
                [mark @ (b'%' | b'#'), ..] if mark == b'%' || at == 0 => {
                    let end = end_of("\n", at);
                    (at..end, b' ', end)
                }
                [b'/', b'*', ..] => {
                    let end = end_of("*/", at + 2);
                    (at..end, b' ', end)
                }
                [mark @ (b'"' | b'\''), ..] => {
                    let end = closing_quote(&code, at, mark);
                    (at + 1..end, b'_', end + 1)
                }
                _ => (at..at, b' ', at + 1),
            };
            code[hidden].fill(filler);
            at = next;
        }
        Self { text, code: String::from_utf8(code).expect("only whole characters are replaced") }
    }

    /// The parts of a span between the marks that are in no bracket, each trimmed.
    pub(super) fn split(&self, span: Span, mark: &str) -> Vec<Span> {
        let (mut parts, mut start, mut depth) = (Vec::new(), span.start, 0_usize);
        let code = &self.code.as_bytes()[..span.end];
        for at in span.clone() {
            match code[at] {
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' => depth = depth.saturating_sub(1),
                _ if depth == 0 && at >= start && code[at..].starts_with(mark.as_bytes()) => {
                    parts.push(self.trimmed(start..at));
                    start = at + mark.len();
                }
                _ => {}
            }
        }
        parts.push(self.trimmed(start..span.end));
        parts
    }

    pub(super) fn trimmed(&self, span: Span) -> Span {
        let rest = self.code[span.clone()].trim_ascii_start();
        span.end - rest.len()..span.end - rest.len() + rest.trim_ascii_end().len()
    }

    pub(super) fn items(&self) -> Vec<Item> {
        let (mut line, mut counted) = (1, 0);
        let item = |span: Span| {
            line +=
                self.text.as_bytes()[counted..span.start].iter().filter(|&&it| it == b'\n').count();
            counted = span.start;
            Item { line, span }
        };
        self.split(0..self.code.len(), ";")
            .into_iter()
            .filter(|it| !it.is_empty())
            .map(item)
            .collect()
    }

    /// The word with which a span begins, and the rest of it.
    pub(super) fn first_word(&self, span: &Span) -> (&str, Span) {
        let code = &self.code[span.clone()];
        let len = code.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(code.len());
        (&code[..len], self.trimmed(span.start + len..span.end))
    }

    /// On one line, without its comments.
    pub(super) fn plain(&self, span: Span) -> String {
        let words = self.code[span].split_ascii_whitespace();
        words.map(|word| &self.text[self.offset_of(word)..][..word.len()]).join(" ")
    }

    /// Where a slice of the code begins.
    pub(super) fn offset_of(&self, slice: &str) -> usize {
        slice.as_ptr().addr() - self.code.as_ptr().addr()
    }

    /// The string literal with which a span begins.
    pub(super) fn string(&self, span: Span) -> Option<String> {
        match flatzinc::expressions::string_lit::<()>(&mut &self.text[span]) {
            Ok(flatzinc::AnnExpr::String(string)) => Some(string),
            _ => None,
        }
    }
}

/// A string may hold `\(expression)`, and that may hold strings.
fn closing_quote(code: &[u8], start: usize, quote: u8) -> usize {
    let (mut awaited, mut at) = (vec![quote], start + 1);
    while let (Some(&byte), Some(&closer)) = (code.get(at), awaited.last()) {
        match (byte, closer) {
            (b'\n', b'"' | b'\'') => return at,
            _ if byte == closer && awaited.len() == 1 => return at,
            _ if byte == closer => drop(awaited.pop()),
            (b'\\', b'"') => {
                at += 1;
                awaited.extend((code.get(at) == Some(&b'(')).then_some(b')'));
            }
            (b'(', b')') => awaited.push(b')'),
            (b'"', b')') => awaited.push(b'"'),
            _ => {}
        }
        at += 1;
    }
    code.len()
}
