//! Reads logic grids: a line for each category, then clues.

mod categories;
mod clues;
mod cues;
mod everyday;
mod formal;
mod layout;
mod names;
mod people;
mod pieces;
mod senses;
mod vocabulary;

use std::collections::HashSet;

use clues::ClueReader;
use itertools::Itertools;
use layout::Kind;

use super::{Clue, Riddle};
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, quoted};
use crate::reading::{Entry, Fit, Format, Line, PassedOver, Reader, Remarks};

pub(super) const READER: Reader<Riddle, ()> = Reader {
    noun: "riddle",
    // Only whole lines are remarks, since a value may be `#1`.
    remarks: Remarks { anywhere: &[], after_a_space: &["#"] },
    // The format claims every line that may be a clue.
    is_title: |_| true,
    formats: &[Format {
        name: "clues",
        about: "a line for each category, then clues",
        endings: &[],
        recognise: |lines, _| Fit::Likely.claims(layout::extent(lines)),
        read: |lines, _, passed_over| read(lines, passed_over).into_iter().collect(),
    }],
    is_same: |first, second| first.to_string() == second.to_string(),
    describe: |riddle| counted(riddle.clues.len(), "clue"),
};

/// The lines of one riddle, by what they are.
#[derive(Default)]
struct Parts<'a> {
    title: Option<&'a str>,
    categories: Vec<(Line<'a>, &'a str, &'a str)>,
    /// Each with its number, if it has one.
    clues: Vec<(Line<'a>, Option<usize>, &'a str)>,
    /// Such as `There are five houses`.
    introductions: Vec<(Line<'a>, usize)>,
    strays: Vec<Line<'a>>,
}

/// None for what stands between riddles.
fn read(lines: &[Line], passed_over: &mut Vec<PassedOver>) -> Option<Entry<Riddle>> {
    let (mut parts, mut is_under_a_heading) = (Parts::default(), false);
    for (_, &line, kind) in layout::kinds(lines) {
        let mut pass_over = |taken_for| passed_over.push(PassedOver::new(&line, taken_for));
        match kind {
            Kind::Title(title) => parts.title = Some(title),
            Kind::Category(name, values) => parts.categories.push((line, name, values)),
            Kind::Clue(number, text) => parts.clues.push((line, Some(number), text)),
            Kind::Bullet(text) => parts.clues.push((line, None, text)),
            Kind::Prose(text) if is_under_a_heading => parts.clues.push((line, None, text)),
            Kind::Prose(_) => parts.strays.push(line),
            Kind::Introduction(positions) if is_a_title(&line, &parts) => {
                parts.introductions.push((line, positions));
                parts.title = Some(line.text.trim());
            }
            Kind::Introduction(positions) => {
                parts.introductions.push((line, positions));
                pass_over("an introduction");
            }
            Kind::CluesHeading => {
                is_under_a_heading = true;
                pass_over("a heading");
            }
            Kind::Question => pass_over("a question"),
            Kind::Separator => pass_over("a separator"),
            Kind::AnswerHeading | Kind::TableRow => pass_over("a printed answer"),
        }
    }
    if layout::is_between_riddles(&lines[0]) {
        return None;
    }
    let mut warnings = Vec::new();
    let content = parts.riddle(&lines[0], &mut warnings);
    let title = parts.title.map(str::to_owned);
    Some(Entry { title, warnings, ..Entry::new(lines[0].number, content) })
}

/// A short line above the categories names the riddle, whatever it says.
fn is_a_title(line: &Line, parts: &Parts) -> bool {
    parts.title.is_none() && parts.categories.is_empty() && line.text.len() <= 60
}

impl Parts<'_> {
    fn riddle(&self, first: &Line, warnings: &mut Vec<String>) -> Result<Riddle> {
        const EXAMPLE: &str = "such as `Pet: cat, dog, fish`";
        if let Some(line) = self.strays.first() {
            return Err(line.fault(format!(
                "{} is neither `Category: value, value` nor a numbered clue; a remark begins with #",
                quoted(line.text.trim())
            )));
        }
        match (self.categories.first(), self.clues.first()) {
            (None, None) => return Err(first.fault(format!("there is no category, {EXAMPLE}"))),
            (None, Some((clue, ..))) => {
                return Err(clue.fault(format!("a clue comes before any category, {EXAMPLE}")));
            }
            _ => {}
        }
        // Formal clues keep the names mark for mark, since stored formulas bear them.
        let are_names_exact =
            categories::read(&self.categories, true, &mut Vec::new()).is_ok_and(|riddle| {
                let reader = ClueReader::new(&riddle);
                self.clues.iter().all(|(.., text)| reader.is_formal(text))
            });
        let mut riddle = categories::read(&self.categories, are_names_exact, warnings)?;
        for &(line, positions) in &self.introductions {
            categories::check_introduction(&line, positions, &riddle)?;
        }
        let doubts: Vec<_>;
        (riddle.clues, doubts) = self.clues(&riddle)?.into_iter().unzip();
        let vague = doubts.iter().positions(Option::is_some).collect_vec();
        let doubt = senses::first_that_matters(&riddle, &vague).and_then(|it| doubts[it].clone());
        doubt.map_or(Ok(riddle), Err)
    }

    fn clues(&self, riddle: &Riddle) -> Result<Vec<(Clue, Option<Error>)>> {
        let (reader, mut taken) = (ClueReader::new(riddle), HashSet::new());
        // Markdown numbers a list by itself if every item says 1.
        let are_counted = self.clues.iter().all(|&(_, number, _)| number.unwrap_or(1) == 1);
        let clue = |(count, &(line, number, text)): (usize, &(Line, Option<usize>, &str))| {
            let number = number.filter(|_| !are_counted).unwrap_or(count);
            if !taken.insert(number) {
                return Err(line.fault(format!("two clues have the number {number}")));
            }
            let (claim, doubt) = reader.read(text).map_err(|error| error.at_line(line.number))?;
            Ok((Clue { number, claim }, doubt.map(|it| it.at_line(line.number))))
        };
        (1..).zip(&self.clues).map(clue).try_collect()
    }
}
