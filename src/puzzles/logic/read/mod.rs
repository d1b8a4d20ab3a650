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
use puzzlesat::reading::{Entries, Entry, Format, Line, Notes, Reader, Role};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

const EXAMPLE: &str = "such as `Pet: cat, dog, fish`";

pub(super) const READER: Reader<Riddle> = Reader::new(
    "riddle",
    &[Format {
        name: "clues",
        about: "a line for each category, then clues",
        endings: &[],
        role: Role::Plain(|_| true),
        read,
    }],
    |lines, _| {
        let lines = lines.iter().map(|&line| (line, layout::kind(line.text))).collect_vec();
        Parts::of(&lines, &mut HashSet::new(), &mut Notes::default())?.riddle()
    },
);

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

fn read(lines: &[Line], _: &(), notes: &mut Notes) -> Entries<Riddle> {
    // Only whole lines are remarks, since a value may be `#1`.
    let (remarks, lines): (Vec<&Line>, Vec<_>) = lines
        .iter()
        .filter(|it| !it.is_empty())
        .partition(|it| it.text.trim_start().starts_with('#'));
    remarks.iter().for_each(|line| notes.pass_over(line, "a remark"));
    let lines = lines.into_iter().map(|&line| (line, layout::kind(line.text))).collect_vec();
    let (mut rest, mut entries, mut values) = (&lines[..], Vec::new(), HashSet::new());
    while !rest.is_empty() {
        let own;
        (own, rest) = rest.split_at(layout::extent(rest));
        let parts = Parts::of(own, &mut values, notes)?;
        if let Some((first, ..)) = parts.categories.first() {
            let riddle = parts.riddle().map(|mut riddle| {
                categories::pin_positions(&mut riddle);
                riddle
            });
            entries.push(Entry::new(first.number, riddle).titled(parts.title));
        }
    }
    Ok(entries)
}

impl<'a> Parts<'a> {
    /// `values` has the words of the values of the riddle before, and is given this one's. A clue
    /// above the categories refuses the whole text, since it may be for either riddle.
    fn of(
        lines: &[(Line<'a>, Kind<'a>)],
        values: &mut HashSet<String>,
        notes: &mut Notes,
    ) -> Result<Self> {
        let own = lines
            .iter()
            .filter_map(|it| if let Kind::Category(_, own) = it.1 { Some(own) } else { None });
        let before = std::mem::replace(values, own.flat_map(vocabulary::words).collect());
        let (mut parts, mut is_under_a_heading) = (Self::default(), false);
        for &(line, kind) in lines {
            let may_be_a_clue =
                |text| [&before, &*values].iter().any(|it| layout::may_be_a_clue(text, it));
            match (kind, parts.categories.is_empty()) {
                (Kind::Category(name, values), _) => parts.categories.push((line, name, values)),
                (Kind::Prose(text), true) if !may_be_a_clue(text) => notes.title(&line),
                (Kind::Clue(..) | Kind::Bullet(_) | Kind::Prose(_), true) => {
                    let text = quoted(line.text.trim());
                    return Err(line.fault(format!("{text} may be a clue, and clues go under the categories, {EXAMPLE}; a remark begins with #")));
                }
                (Kind::Question, true) => notes.title(&line),
                (Kind::Title(title), _) => parts.title = Some(title),
                (Kind::Clue(number, text), _) => parts.clues.push((line, Some(number), text)),
                (Kind::Bullet(text), _) => parts.clues.push((line, None, text)),
                (Kind::Prose(text), _) if is_under_a_heading => {
                    parts.clues.push((line, None, text))
                }
                (Kind::Prose(_), _) => parts.strays.push(line),
                (Kind::Introduction(positions), _) => {
                    parts.introductions.push((line, positions));
                    notes.pass_over(&line, "an introduction");
                }
                (Kind::CluesHeading, is_above) => {
                    is_under_a_heading = !is_above;
                    notes.pass_over(&line, "a heading");
                }
                (Kind::Question, _) => notes.pass_over(&line, "a question"),
                (Kind::Separator, _) => notes.pass_over(&line, "a separator"),
                (Kind::AnswerHeading, _) | (Kind::TableRow, true) => {
                    notes.pass_over(&line, "a printed answer")
                }
                (Kind::TableRow, _) => parts.strays.push(line),
            }
        }
        Ok(parts)
    }

    fn riddle(&self) -> Result<Riddle> {
        if let Some(line) = self.strays.first() {
            return Err(line.fault(format!(
                "{} is neither `Category: value, value` nor a numbered clue; a remark begins with #",
                quoted(line.text.trim())
            )));
        }
        if self.categories.is_empty() {
            return Err(Error::input(format!("there is no category, {EXAMPLE}")));
        }
        // Formal clues keep the names mark for mark, since stored formulas bear them.
        let are_names_exact = categories::read(&self.categories, true).is_ok_and(|riddle| {
            let reader = ClueReader::new(&riddle);
            self.clues.iter().all(|(.., text)| reader.is_formal(text))
        });
        let mut riddle = categories::read(&self.categories, are_names_exact)?;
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
