//! Divides a file into its models. It goes by shape, so that a fault in one leaves the others whole.

use std::ops::Range;

use super::syntax::Keyword;
use super::tokens::Token;

/// One model's share of the file.
pub(super) struct Section<'t, 'a> {
    /// The line of a title of its own.
    pub(super) title: Option<usize>,
    /// There is at least one.
    pub(super) tokens: &'t [Token<'a>],
    pub(super) span: Range<usize>,
    /// The token after it.
    pub(super) end: Token<'a>,
}

/// A first line that can be no part of a statement, and where the text goes on after it.
pub(super) fn heading(text: &str) -> (Option<&str>, usize) {
    let Some((line, rest)) = text.trim_start().split_once('\n') else { return (None, 0) };
    let first_word = line.split(|mark: char| !mark.is_alphabetic()).next().unwrap_or_default();
    let words = line.split('#').next().unwrap_or_default().split_whitespace().count();
    let is_code = line.starts_with('#')
        || line.contains('{')
        || rest.trim_start().starts_with('{')
        || (Keyword::named(first_word).is_some() && words <= 2);
    if is_code { (None, 0) } else { (Some(line.trim()), text.len() - rest.len()) }
}

/// The tokens end with an empty one, and their text begins at `start`.
pub(super) fn sections<'t, 'a>(mut tokens: &'t [Token<'a>], start: usize) -> Vec<Section<'t, 'a>> {
    let mut sections = Vec::new();
    while tokens.len() > 1 {
        let title_length = title_length(tokens);
        let title = title_length.map(|_| tokens[0].line);
        tokens = &tokens[title_length.unwrap_or(0)..];
        let from = if sections.is_empty() && title.is_none() { start } else { tokens[0].offset };
        let own;
        (own, tokens) = tokens.split_at(model_length(tokens));
        sections.push(Section { title, tokens: own, span: from..tokens[0].offset, end: tokens[0] });
    }
    sections
}

/// A line of words just above a model's first `Sym`.
fn title_length(tokens: &[Token]) -> Option<usize> {
    let is_prose = |token: &&Token| {
        token.line == tokens[0].line && !["{", "}", "=>", ""].contains(&token.text)
    };
    let length = tokens.iter().take_while(is_prose).count();
    let is_title = tokens[0].text.starts_with(char::is_alphabetic)
        && Keyword::named(tokens[0].text).is_none()
        && tokens[length].line > tokens[0].line
        && Keyword::named(tokens[length].text) == Some(Keyword::Sym);
    is_title.then_some(length)
}

/// Statements may come in any order, so `Sym` begins the next model only if a second `Board`
/// follows. A statement with no known keyword may be a misspelling of either.
fn model_length(tokens: &[Token]) -> usize {
    let (mut has_a_board, mut next_model, mut follows_a_list) = (false, None, false);
    for start in statement_starts(tokens) {
        let keyword = Keyword::named(tokens[start].text);
        let is_first_on_its_line = start > 0 && tokens[start - 1].line < tokens[start].line;
        match keyword {
            None if has_a_board
                && is_first_on_its_line
                && title_length(&tokens[start..]).is_some() =>
            {
                return start;
            }
            None if has_a_board && !follows_a_list => next_model = Some(start),
            Some(Keyword::Sym) if has_a_board && !follows_a_list => next_model = Some(start),
            None if !follows_a_list => {}
            None | Some(Keyword::Board) => match next_model {
                Some(next_model) => return next_model,
                None => has_a_board = true,
            },
            Some(_) => {}
        }
        follows_a_list = keyword == Some(Keyword::Sym);
    }
    tokens.len() - 1
}

/// After each `}`; and where one is missing, at a keyword that stands before a `{`.
fn statement_starts<'t>(tokens: &'t [Token]) -> impl Iterator<Item = usize> + 't {
    let mut is_open = false;
    (0..tokens.len() - 1).filter(move |&at| {
        let opens_soon = || tokens[at + 1..].iter().take(2).any(|token| token.text == "{");
        let is_start = at == 0
            || tokens[at - 1].text == "}"
            || (is_open && Keyword::named(tokens[at].text).is_some() && opens_soon());
        is_open = tokens[at].text == "{" || (is_open && !is_start);
        is_start
    })
}
