//! One clue: formal if it can be, otherwise in everyday words, and perhaps two joined by `or`.

use itertools::Itertools;

use super::everyday::{self, Reading};
use super::formal;
use super::names::{self, Names};
use crate::puzzles::logic::Riddle;
use crate::puzzles::logic::clue::{Claim, NOT_BOTH, OR_BOTH};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

/// Every way to divide a clue is tried, so its length is limited.
const MOST_WORDS: usize = 100;
/// A full stop, or a spreadsheet's empty cells.
const CLOSING_MARKS: [char; 4] = ['.', ',', ';', '\t'];

pub(super) struct ClueReader<'a> {
    names: Names<'a>,
}

impl<'a> ClueReader<'a> {
    pub(super) fn new(riddle: &'a Riddle) -> Self {
        Self { names: Names::new(riddle) }
    }

    pub(super) fn read(&self, text: &str) -> Result<Reading> {
        within_limit(text)?;
        let bare = text.trim_end_matches(CLOSING_MARKS);
        // The full stop may be that of a value, such as `Jr.`.
        let whole = (bare != text).then(|| self.sentence(text, false).ok()).flatten();
        let reading = whole.map_or_else(|| self.sentence(bare, true), Ok)?;
        within_limit(&reading.0.spell(self.names.riddle))?;
        Ok(reading)
    }

    pub(super) fn is_formal(&self, text: &str) -> bool {
        let spellings = [text, text.trim_end_matches(CLOSING_MARKS)];
        within_limit(text).is_ok()
            && spellings.iter().any(|text| self.sentence(text, false).is_ok())
    }

    fn sentence(&self, text: &str, may_be_everyday: bool) -> Result<Reading> {
        let spaced = names::spaced(text);
        let words = spaced.split_whitespace().collect_vec();
        let either = [(OR_BOTH, true), (NOT_BOTH, false)]
            .into_iter()
            .find_map(|(ending, may_be_both)| Some((without_ending(&words, ending)?, may_be_both)));
        let Some((words, may_be_both)) = either else {
            return self.statement(&words, may_be_everyday);
        };
        let halves = |at: usize| {
            let first = self.statement(&words[..at], may_be_everyday)?;
            let second = self.statement(&words[at + 1..], may_be_everyday)?;
            let (Claim::That(a), Claim::That(b)) = (first.0, second.0) else {
                return Err(Error::input(
                    "a clue with `or` cannot hold this `not`, or another `or`",
                ));
            };
            Ok((Claim::Either { statements: [a, b], may_be_both }, first.1.or(second.1)))
        };
        let splits = words.iter().positions(|word| word.eq_ignore_ascii_case("or"));
        let none = || Err(Error::input(format!("{} has no `or` between two clues", quoted(text))));
        self.only(splits.map(halves).collect()).unwrap_or_else(none)
    }

    fn statement(&self, words: &[&str], may_be_everyday: bool) -> Result<Reading> {
        let (fillings, names) = (formal::fillings(words), &self.names);
        let complete = fillings.iter().filter(|it| it.names_values(names));
        let formal = self.only(complete.map(|it| Ok((it.claim(names)?, it.doubt()))).collect());
        match formal {
            Some(Ok(reading)) => Ok(reading),
            _ if !may_be_everyday => Err(Error::input("it is not formal")),
            _ => everyday::read(&words.join(" "), names).map_err(|fault| {
                let misspelt = || fillings.iter().find(|it| it.is_terse())?.claim(names).err();
                formal.and_then(Result::err).or_else(misspelt).unwrap_or(fault)
            }),
        }
    }

    /// The one sound reading, or else the first fault.
    fn only(&self, readings: Vec<Result<Reading>>) -> Option<Result<Reading>> {
        let mut claims = readings.iter().flatten().map(|reading| &reading.0).dedup();
        if let (Some(first), Some(second)) = (claims.next(), claims.next()) {
            let [first, second] = [first, second].map(|it| quoted(&it.spell(self.names.riddle)));
            return Some(Err(Error::input(format!("this may mean {first} or {second}"))));
        }
        readings.into_iter().find_or_first(Result::is_ok)
    }
}

fn within_limit(clue: &str) -> Result<()> {
    match names::spaced(clue).split_whitespace().nth(MOST_WORDS) {
        Some(_) => Err(Error::too_large(format!("a clue is past the limit of {MOST_WORDS} words"))),
        None => Ok(()),
    }
}

fn without_ending<'w, 'a>(words: &'w [&'a str], ending: &str) -> Option<&'w [&'a str]> {
    let ending = ending.trim_start_matches(',').split_whitespace().collect_vec();
    let (start, end) = words.split_at(words.len().checked_sub(ending.len())?);
    end.iter().zip(ending).all(|(word, wanted)| word.eq_ignore_ascii_case(wanted)).then_some(start)
}
