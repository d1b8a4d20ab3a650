//! From text to models: tokens, then statements, then the board, then its rules.

mod board;
mod patterns;
mod rules;
mod syntax;
mod tokens;

use itertools::Itertools;
use syntax::{Keyword, Statement};

use super::model::Model;
use crate::base::error::Result;

pub(super) struct Read {
    /// The part of the file that holds this model.
    pub(super) text: String,
    pub(super) model: Model,
    pub(super) warnings: Vec<String>,
}

/// The title above the file's models, if it has one, and each of them.
pub(super) fn models(text: &str) -> (Option<String>, Vec<Result<Read>>) {
    let (title, start) = title(text);
    let mut of_comments = Vec::new();
    let statements = match tokens::split(text, start, &mut of_comments)
        .and_then(|tokens| syntax::parse(&tokens))
    {
        Ok(statements) => statements,
        Err(error) => return (title, vec![Err(error)]),
    };
    let groups = group(&statements);
    let later_starts = groups.iter().skip(1).map(|group| group[0].at.offset);
    let spans = [start].into_iter().chain(later_starts).chain([text.len()]).tuple_windows();
    let read = |(statements, (start, end)): (&&[Statement], (usize, usize))| {
        let mut names = board::declare(statements)?;
        let of_rules = rules::add(statements, &mut names)?;
        let warnings = std::mem::take(&mut of_comments).into_iter().chain(of_rules).collect();
        Ok(Read { text: text[start..end].trim_end().to_owned(), model: names.model, warnings })
    };
    (title, groups.iter().zip(spans).map(read).collect())
}

/// A first line that can be no part of a statement, and where the text goes on after it.
fn title(text: &str) -> (Option<String>, usize) {
    let Some((line, rest)) = text.trim_start().split_once('\n') else { return (None, 0) };
    let first_word = line.split(|mark: char| !mark.is_alphabetic()).next().unwrap_or_default();
    let words = line.split('#').next().unwrap_or_default().split_whitespace().count();
    let is_code = line.starts_with('#')
        || line.contains('{')
        || rest.trim_start().starts_with('{')
        || (Keyword::named(first_word).is_some() && words <= 2);
    if is_code { (None, 0) } else { (Some(line.trim().to_owned()), text.len() - rest.len()) }
}

/// In a file with several boards, each model begins with its `Sym` lists.
fn group<'s, 'a>(statements: &'s [Statement<'a>]) -> Vec<&'s [Statement<'a>]> {
    let has_many = statements.iter().filter(|it| it.keyword == Keyword::Board).count() > 1;
    let goes_on = |last: &Statement, next: &Statement| {
        !has_many || last.keyword == Keyword::Sym || next.keyword != Keyword::Sym
    };
    statements.chunk_by(goes_on).collect()
}
pub(super) const READER: crate::reading::Reader<Read, ()> = crate::reading::Reader {
    noun: "model",
    remarks: crate::reading::Remarks::NONE,
    is_title: |_| false,
    formats: &[crate::reading::Format {
        name: "text",
        about: "any of the puzzle's forms",
        endings: &[],
        recognise: |lines, _| crate::reading::Fit::Likely.claims(lines.len()),
        read: |lines, _context, _| {
            let line = lines[0].number;
            let text =
                &lines.iter().fold("\n".repeat(line - 1), |text, line| text + line.text + "\n");
            let found = {
                let (title, all) = models(text);
                all.into_iter().map(move |it| {
                    let warnings = it.as_ref().map(|it| it.warnings.clone()).unwrap_or_default();
                    (title.clone(), it, warnings)
                })
            };
            found
                .into_iter()
                .map(|(title, content, warnings)| crate::reading::Entry {
                    title,
                    warnings,
                    ..crate::reading::Entry::new(line, content)
                })
                .collect()
        },
    }],
    is_same: |_, _| true,
    describe: |_| String::new(),
};
