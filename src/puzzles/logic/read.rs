//! Reads logic grids: a line for each category, then numbered clues.

use itertools::Itertools;

use super::clue::Claim;
use super::{Category, Clue, Riddle};
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, quoted};

const MOST_POSITIONS: usize = 50;
const MOST_CATEGORIES: usize = 100;

#[derive(Clone, Copy)]
enum Line<'a> {
    Title(&'a str),
    Category(&'a str, &'a str),
    Clue(usize, &'a str),
    /// A row of `=` or `-`, or the heading of a printed answer.
    End,
}

fn classify(text: &str) -> Option<Line<'_>> {
    let text = text.trim().trim_matches('"');
    let numbered = text
        .split_once(['.', ')'])
        .and_then(|(number, clue)| Some(Line::Clue(number.parse().ok()?, clue.trim())));
    let heading = text.strip_prefix(".::").map(|heading| heading.trim_end_matches("::.").trim());
    Some(match (numbered, heading, text.split_once(':')) {
        _ if text.is_empty() || text.starts_with(['#', '|']) => return None,
        _ if text.chars().all(|mark| "=-".contains(mark)) => Line::End,
        (Some(clue), ..) => clue,
        (_, Some(heading), _) if heading.eq_ignore_ascii_case("answer") => Line::End,
        (_, Some(heading), _) => Line::Title(heading),
        (.., Some((name, values)))
            if values.trim().contains([',', ';', '\t'])
                && !values.contains(':')
                && !values.contains("not both") =>
        {
            Line::Category(name, values)
        }
        _ => Line::Title(text),
    })
}

/// Every riddle in the text, with its title.
pub(super) fn riddles(text: &str) -> Vec<(Option<String>, Result<Riddle>)> {
    let lines = (1..)
        .zip(text.lines())
        .filter_map(|(number, line)| Some((number, classify(line)?)))
        .collect_vec();
    let mut found = Vec::new();
    for mut rest in lines.split(|(_, line)| matches!(line, Line::End)) {
        while !rest.is_empty() {
            // The next riddle begins with the first category after a clue, or a title just before it.
            let is_category = |(_, line): &(usize, Line)| matches!(line, Line::Category(..));
            let first_clue = rest
                .iter()
                .position(|(_, line)| matches!(line, Line::Clue(..)))
                .unwrap_or(rest.len());
            let next = rest
                .iter()
                .skip(first_clue)
                .position(is_category)
                .map(|offset| first_clue + offset);
            let own;
            (own, rest) = rest.split_at(next.map_or(rest.len(), |next| {
                next - usize::from(matches!(rest[next - 1].1, Line::Title(_)))
            }));
            let title = own
                .iter()
                .map_while(
                    |(_, line)| if let Line::Title(title) = line { Some(*title) } else { None },
                )
                .last();
            found.push((title.map(str::to_owned), riddle(own)));
        }
    }
    found
}

fn is_clue(text: &str) -> bool {
    text.contains(" == ") || text.contains(" != ")
}

fn riddle(lines: &[(usize, Line)]) -> Result<Riddle> {
    let mut riddle = Riddle::default();
    for &(number, line) in lines {
        let added = match line {
            Line::Category(name, values) => riddle.add_category(name, values),
            Line::Clue(..) if riddle.categories.is_empty() => {
                Err(Error::input("a clue comes before any category, such as `Pet: cat, dog, fish`"))
            }
            Line::Clue(number, _) if riddle.clues.iter().any(|clue| clue.number == number) => {
                Err(Error::input(format!("two clues have the number {number}")))
            }
            Line::Clue(number, text) => {
                Claim::parse(text, &riddle).map(|claim| riddle.clues.push(Clue { number, claim }))
            }
            Line::Title(text) if !riddle.categories.is_empty() || is_clue(text) => {
                Err(Error::input(format!(
                    "{} is neither `Category: value, value` nor a numbered clue; a remark begins with #",
                    quoted(text)
                )))
            }
            Line::Title(_) | Line::End => Ok(()),
        };
        added.map_err(|error| error.at_line(number))?;
    }
    if riddle.categories.is_empty() {
        return Err(
            Error::input("there is no category, such as `Pet: cat, dog, fish`").at_line(lines[0].0)
        );
    }
    Ok(riddle)
}

impl Riddle {
    fn add_category(&mut self, name: &str, values: &str) -> Result<()> {
        let tidy = |text: &str| text.trim_matches([' ', '\t', '"']).split_whitespace().join(" ");
        let (name, values) = (
            tidy(name),
            values
                .split([',', ';', '\t'])
                .map(tidy)
                .filter(|value| !value.is_empty())
                .collect_vec(),
        );
        let repeated = values.iter().duplicates_by(|value| value.to_lowercase()).next();
        let fault = match repeated {
            _ if values.len() > MOST_POSITIONS || self.categories.len() == MOST_CATEGORIES => {
                return Err(Error::too_large(format!(
                    "the limits are {MOST_CATEGORIES} categories of {MOST_POSITIONS} values"
                )));
            }
            _ if name.is_empty()
                || name.contains([',', '|'])
                || values.iter().any(|value| value.contains('|')) =>
            {
                "needs a name, and can hold no `|`".to_owned()
            }
            _ if values.len() < 2 => "needs at least two values".to_owned(),
            Some(value) => format!("has {} twice", quoted(value)),
            None if self
                .categories
                .iter()
                .any(|other| other.name.to_lowercase() == name.to_lowercase()) =>
            {
                "is listed twice".to_owned()
            }
            None if !self.categories.is_empty() && values.len() != self.positions() => {
                format!(
                    "has {}, but the first has {}",
                    counted(values.len(), "value"),
                    self.positions()
                )
            }
            None => {
                self.categories.push(Category { name, values });
                return Ok(());
            }
        };
        Err(Error::input(format!("the category {} {fault}", quoted(&name))))
    }
}
pub(super) const READER: crate::reading::Reader<Riddle, ()> = crate::reading::Reader {
    noun: "riddle",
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
            let found =
                riddles(text).into_iter().map(|(title, content)| (title, content, Vec::new()));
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
