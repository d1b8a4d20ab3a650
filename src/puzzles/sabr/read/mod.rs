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
use crate::base::error::{Error, Result};
use crate::base::wording::counted;
use crate::reading::{Entry, Fit, Format, Line, PassedOver, Reader, Remarks};

pub(super) const READER: Reader<Read, ()> = Reader {
    noun: "model",
    // Comments and statements begin and end anywhere in a line, so only tokens can tell what is what.
    remarks: Remarks::NONE,
    is_title: |_| false,
    formats: &[Format {
        name: "sabr",
        about: "statements in the language SABR",
        endings: &["tb"],
        recognise: |lines, _| Fit::Likely.claims(lines.len()),
        read: |lines, _, passed_over| read(lines, passed_over),
    }],
    is_same: |first, second| first.text == second.text,
    describe: |read| counted(read.model.cells.len(), "cell"),
};

pub(super) struct Read {
    /// The part of the file that holds this model.
    pub(super) text: String,
    pub(super) model: Model,
    /// Why it may not say what was meant.
    pub(super) slip: Option<Error>,
}

fn read(lines: &[Line], passed_over: &mut Vec<PassedOver>) -> Vec<Entry<Read>> {
    let first = lines[0].number;
    // With the blank lines above it, a model's text numbers its lines as the file does.
    let text = "\n".repeat(first - 1) + &lines.iter().map(|line| line.text).join("\n");
    let (heading, start) = outline::heading(&text);
    let (tokens, comments) = tokens::split(&text, start);
    let is_a_comment = |line: &&Line| {
        let has_tokens =
            tokens[..tokens.len() - 1].binary_search_by_key(&line.number, |it| it.line).is_ok();
        !has_tokens && !line.is_blank() && (heading.is_none() || line.number > first)
    };
    passed_over
        .extend(lines.iter().filter(is_a_comment).map(|line| PassedOver::new(line, "a remark")));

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
    let mut oddities = rules::add(&statements, &mut names).map_err(|error| match &dot {
        Some(dot) => Error::input(format!("{dot}; {error}")),
        None => error,
    })?;
    oddities.slip = dot.or(oddities.slip);
    let end = statements.iter().find(|statement| statement.keyword == syntax::Keyword::End);
    if let Some((end, cause)) = end.zip(counting::shortage(&names.model)) {
        oddities.warnings.push(end.at.remark(cause));
    }
    Ok((names.model, oddities))
}
