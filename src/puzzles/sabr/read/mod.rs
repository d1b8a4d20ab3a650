//! From text to models: tokens, then models, then statements, then the board and its rules.

mod board;
mod counting;
mod outline;
mod patterns;
mod rules;
mod syntax;
mod tokens;

use itertools::Itertools;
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
}

fn read(lines: &[Line], passed_over: &mut Vec<PassedOver>) -> Vec<Entry<Read>> {
    let first = lines[0].number;
    // With the blank lines above it, a model's text numbers its lines as the file does.
    let text = "\n".repeat(first - 1) + &lines.iter().map(|line| line.text).join("\n");
    let (heading, start) = outline::heading(&text);
    let (tokens, unclosed) = tokens::split(&text, start);
    let is_a_comment = |line: &&Line| {
        let has_tokens =
            tokens[..tokens.len() - 1].binary_search_by_key(&line.number, |it| it.line).is_ok();
        !has_tokens && !line.is_blank() && (heading.is_none() || line.number > first)
    };
    passed_over
        .extend(lines.iter().filter(is_a_comment).map(|line| PassedOver::new(line, "a remark")));

    let entry = |outline::Section { title, tokens, span, end }| {
        let [from, to] =
            [span.start, span.end].map(|at| unclosed.partition_point(|it| it.offset < at));
        let warning =
            |at: &Token| at.remark("no `)#` closes this `#(`, so only its line is a comment");
        let mut warnings = unclosed[from..to].iter().map(warning).collect_vec();
        let content = model(tokens, end, &mut warnings)
            .map(|model| Read { text: text[span].trim_end().to_owned(), model });
        let title = title.map(|line: usize| lines[line - first].text.trim()).or(heading);
        Entry { title: title.map(str::to_owned), warnings, ..Entry::new(tokens[0].line, content) }
    };
    let mut entries = outline::sections(&tokens, start).into_iter().map(entry).collect_vec();
    if entries.is_empty() && heading.is_some() {
        entries.push(Entry::new(first, Err(lines[0].fault("no model follows this title"))));
    }
    entries
}

fn model(tokens: &[Token], end: Token, warnings: &mut Vec<String>) -> Result<Model> {
    tokens.iter().try_for_each(Token::check)?;
    let statements = syntax::parse(&[tokens, &[Token { text: "", ..end }]].concat())?;
    let mut names = board::declare(&statements)?;
    // A dot that is meant as a symbol shows only later, as a pattern that is too short.
    let lists = statements.iter().filter(|statement| statement.keyword == syntax::Keyword::Sym);
    let dot = { lists }.find_map(|list| list.first_dot);
    let dot = dot.map(|it| it.remark("a dot is only spacing, and cannot be a symbol; `_` can"));
    warnings.extend(rules::add(&statements, &mut names).map_err(|error| match &dot {
        Some(dot) => Error::input(format!("{dot}; {error}")),
        None => error,
    })?);
    warnings.extend(dot);
    let end = statements.iter().find(|statement| statement.keyword == syntax::Keyword::End);
    if let Some((end, cause)) = end.zip(counting::shortage(&names.model)) {
        warnings.push(end.at.remark(cause));
    }
    Ok(names.model)
}
