//! From text to models: tokens, then models, then statements, then the board and its rules.

mod board;
mod counting;
mod outline;
mod patterns;
mod rules;
mod slips;
mod syntax;
mod tokens;

use itertools::Itertools;
use slips::Oddities;
use tokens::Token;

use super::model::Model;
use puzzlesat::reading::{Entry, Format, Line, Notes, Reader, Role, lines};
use puzzlesat::{Error, Result};

pub(super) const READER: Reader<Read> = Reader::new(
    "model",
    &[Format {
        name: "sabr",
        about: "statements in the language SABR",
        endings: &["tb"],
        role: Role::Plain(|_| true),
        read: |lines, _, notes| Ok(read(lines, notes)),
    }],
    stored,
);

pub(super) struct Read {
    /// The part of the file that holds this model.
    pub(super) text: String,
    pub(super) model: Model,
    /// Why it may not say what was meant.
    pub(super) slip: Option<Error>,
}

/// A sidecar may hold a model with a slip, and must still open.
fn stored(lines: &[Line], _: &()) -> Result<Read> {
    let first =
        lines.iter().any(|line| !line.is_blank()).then(|| read(lines, &mut Notes::default()));
    let entry = first.into_iter().flatten().next();
    Ok(Read { slip: None, ..entry.ok_or_else(|| Error::input("there is no model"))?.content? })
}

fn read(lines: &[Line], notes: &mut Notes) -> Vec<Entry<Read>> {
    let lines = &lines[lines.iter().take_while(|line| line.is_blank()).count()..];
    let (first, text) = (lines[0].number, lines::joined(lines));
    let (heading, start) = outline::heading(&text);
    let (tokens, comments) = tokens::split(&text, start);
    let is_a_comment = |line: &&Line| {
        let has_tokens =
            tokens[..tokens.len() - 1].binary_search_by_key(&line.number, |it| it.line).is_ok();
        !has_tokens && !line.is_blank() && (heading.is_none() || line.number > first)
    };
    lines.iter().filter(is_a_comment).for_each(|line| notes.pass_over(line, "a remark"));

    let entry = |outline::Section { title, tokens, span, end }| {
        let [from, to] =
            [span.start, span.end].map(|at| comments.partition_point(|it| it.offset < at));
        let mut warnings = Vec::new();
        let content = model(tokens, end).map(|(model, mut oddities)| {
            comments[from..to].iter().for_each(|it| check_comment(it, tokens, &mut oddities));
            warnings = oddities.warnings;
            Read { text: text[span].trim_end().to_owned(), model, slip: oddities.slip }
        });
        let title = title.map(|line: usize| lines[line - first].text.trim()).or(heading);
        Entry { title: title.map(str::to_owned), warnings, ..Entry::new(tokens[0].line, content) }
    };
    let mut entries = outline::sections(&tokens, start).into_iter().map(entry).collect_vec();
    if entries.is_empty() && heading.is_some() {
        entries.push(Entry::new(first, Err(lines[0].fault("no model follows this title"))));
    }
    entries
}

fn check_comment(comment: &Token, tokens: &[Token], oddities: &mut Oddities) {
    let next = tokens.get(tokens.partition_point(|it| it.offset < comment.offset));
    if !comment.text.contains(')') {
        let cause = "no `)#` closes this `#(`; close it, or write `# (` for a comment of one line";
        oddities.slip(comment.error(cause));
    } else if let Some(next) = next.filter(|it| it.line == comment.line) {
        let cause =
            "this is read, though SABR's own compiler drops the rest of a line after `#(…)#`";
        oddities.warnings.push(next.remark(cause));
    }
}

fn model(tokens: &[Token], end: Token) -> Result<(Model, Oddities)> {
    tokens.iter().try_for_each(Token::check)?;
    let statements = syntax::parse(&[tokens, &[Token { text: "", ..end }]].concat())?;
    let mut names = board::declare(&statements)?;
    // A dot that is meant as a symbol shows only later, as a pattern that is too short.
    let lists = statements.iter().filter(|statement| statement.keyword == syntax::Keyword::Sym);
    let dot = { lists }.find_map(|list| list.first_dot);
    let dot = dot.map(|it| it.error("a dot is only spacing, and cannot be a symbol; `_` can"));
    let mut oddities =
        rules::add(&statements, &mut names).map_err(|error| match (&names.slip, &dot) {
            (Some(slip), _) => slip.clone(),
            (None, Some(dot)) => Error::input(format!("{dot}; {error}")),
            (None, None) => error,
        })?;
    oddities.slip = names.slip.or(dot).or(oddities.slip);
    let end = statements.iter().find(|statement| statement.keyword == syntax::Keyword::End);
    if let Some((end, cause)) = end.zip(counting::shortage(&names.model)) {
        oddities.warnings.push(end.at.remark(cause));
    }
    Ok((names.model, oddities))
}
