//! Reads MiniZinc and FlatZinc.

mod arguments;
mod arrange;
mod flat;
mod flatten;
mod items;
mod listing;

use std::collections::HashMap;
use std::path::Path;

use itertools::Itertools;

use super::model::Model;
use super::tidy::HEADING;
use flat::Draft;
pub(super) use flatten::Request;
use items::Source;
use puzzlesat::reading::{Entries, Entry, Format, Line, Reader, Role};
use puzzlesat::{Error, Result};

/// The text is passed on whole, since flattening it needs the file and the options.
pub(super) enum Found {
    Source(String),
    Flat(Box<Model>),
}

pub(super) static READER: Reader<Found> = Reader::new(
    "model",
    &[
        Format {
            name: "minizinc",
            about: "A model, which the program minizinc flattens",
            endings: &["mzn"],
            role: Role::Plain(|_| true),
            read: |lines, (), _| Ok(vec![Entry::new(1, Ok(Found::Source(joined(lines))))]),
        },
        Format {
            name: "flatzinc",
            about: "A flattened model, or several",
            endings: &["fzn"],
            role: Role::Signed(|lines| lines.iter().take(2).any(|it| it.text.trim() == HEADING)),
            read: |lines, (), _| flat_models(&joined(lines)),
        },
    ],
    |lines, ()| flat_models(&joined(lines))?.swap_remove(0).content,
);

fn joined(lines: &[Line]) -> String {
    lines.iter().map(|line| line.text).join("\n")
}

/// Without the endings of its format and its compression.
pub(super) fn stem(file: &Path) -> String {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let ending =
        [".mzn", ".fzn", ".dzn", ".json"].iter().find_map(|it| name.to_ascii_lowercase().rfind(it));
    name[..ending.unwrap_or(name.len())].to_owned()
}

/// There is one at least.
fn flat_models(text: &str) -> Entries<Found> {
    let source = Source::new(text);
    let (mut draft, mut entries, mut start) = (Draft::new(&source), Vec::new(), None);
    for item in source.items() {
        let first_line = *start.get_or_insert(item.line);
        match draft.take(item.span) {
            Ok(None) => continue,
            Ok(Some(mut model)) => {
                arrange::arrange(&mut model);
                entries.push(Entry::new(first_line, Ok(Found::Flat(model.into()))));
            }
            Err(error) => {
                entries.push(Entry::new(first_line, Err(error.at_line(item.line))));
                return Ok(entries);
            }
        }
        start = None;
    }
    if let Some(line) = start.or(entries.is_empty().then_some(1)) {
        let cause = Error::input("the model that begins here has no `solve` item").at_line(line);
        entries.push(Entry::new(line, Err(cause)));
    }
    Ok(entries)
}

pub(super) fn flattened(text: &str, request: &Request) -> Result<Model> {
    let flat = flatten::flatten(text, request)?;
    let source = Source::new(&flat.text);
    let mut draft = Draft::new(&source);
    let model = source.items().into_iter().find_map(|item| draft.take(item.span).transpose());
    let mut model = model.ok_or_else(|| Error::input("minizinc has written no `solve` item"))??;
    model.about = flat.about;

    // The rules get their sources as meanings, and the model's order.
    let written: HashMap<&str, (usize, &str)> = flat
        .rules
        .iter()
        .enumerate()
        .rev()
        .map(|(at, [name, source])| (&**name, (at, &**source)))
        .collect();
    let place = |[name, _]: &[String; 2]| written.get(&**name).map_or(usize::MAX, |it| it.0);
    model.constraints.sort_by_key(|it| model.rules.get(it.rule).map_or(usize::MAX, place));
    for [name, meaning] in &mut model.rules {
        written.get(&**name).inspect(|(_, source)| (*source).clone_into(meaning));
    }
    arrange::arrange(&mut model);
    Ok(model)
}
