//! Clues in the fixed phrases, with nothing but a value's name in each hole.
//!
//! Values may hold spaces and even the words of phrases, so every way to fill a phrase is tried.

use itertools::Itertools;

use super::names::Names;
use super::senses::two_meanings;
use crate::puzzles::logic::Riddle;
use crate::puzzles::logic::clue::{
    Claim, DENIALS, DIRECTLY, DISTANCE, PHRASES, Relation, Statement,
};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

/// A phrase that the words fit, whether or not its holes name anything.
pub(super) struct Filling {
    phrase: &'static str,
    relation: Relation,
    is_denied: bool,
    values: Vec<String>,
    number: Option<String>,
}

pub(super) fn fillings(words: &[&str]) -> Vec<Filling> {
    let phrases = PHRASES.iter().chain([&DISTANCE]).chain(&DIRECTLY).map(|it| (it, false));
    let phrases = phrases.chain(DENIALS.iter().map(|it| (it, true)));
    let mut found = Vec::new();
    for (&(phrase, relation), is_denied) in phrases {
        let pattern = phrase.split(' ').collect_vec();
        let number_at = pattern.iter().filter(|it| is_hole(it)).position(|&hole| hole == "N");
        for mut values in fill(&pattern, words) {
            let number = number_at.map(|at| values.remove(at));
            found.push(Filling { phrase, relation, is_denied, values, number });
        }
    }
    found
}

fn is_hole(word: &str) -> bool {
    word == "X" || word == "N"
}

/// Every way to fill the pattern's holes with one or more words each.
fn fill(pattern: &[&str], words: &[&str]) -> Vec<Vec<String>> {
    match (pattern, words) {
        ([], []) => vec![Vec::new()],
        ([hole, rest @ ..], _) if is_hole(hole) => {
            let with_hole = |len: usize| {
                let later = fill(rest, &words[len..]).into_iter();
                later.map(move |later| [vec![words[..len].join(" ")], later].concat())
            };
            (1..=words.len()).flat_map(with_hole).collect()
        }
        ([wanted, rest @ ..], [word, later @ ..]) if word.eq_ignore_ascii_case(wanted) => {
            fill(rest, later)
        }
        _ => Vec::new(),
    }
}

impl Filling {
    pub(super) fn names_values(&self, names: &Names) -> bool {
        self.values.iter().all(|value| !names.exactly(value).is_empty())
    }

    /// Whether it was meant as a formal clue, so that its fault is the one to tell.
    pub(super) fn is_terse(&self) -> bool {
        !self
            .values
            .iter()
            .flat_map(|it| it.split(' '))
            .any(|word| word.eq_ignore_ascii_case("the"))
    }

    /// With `Category:value` for each value, a clue is in a generator's notation and not in English.
    pub(super) fn doubt(&self) -> Option<Error> {
        let is_vague = DIRECTLY.iter().any(|it| it.1 == self.relation)
            && !self.phrase.contains("directly")
            && !self.values.iter().all(|value| value.contains(':'));
        let written = self.phrase.trim_start_matches("X is ").split(" X").next()?;
        is_vague.then(|| two_meanings(written, self.relation))
    }

    pub(super) fn claim(&self, names: &Names) -> Result<Claim> {
        let number =
            |written: &String| written.parse().map_err(|_| no_position(written, names.riddle));
        let relation = match (self.relation, &self.number) {
            (relation, None) => relation,
            (Relation::Apart(_), Some(distance)) => Relation::Apart(number(distance)?),
            (_, Some(position)) => Relation::At(number(position)?),
        };
        let item = |name: &String| match names.exactly(name) {
            &[only] => Ok(only),
            [] => Err(names.unknown(name)),
            several => Err(names.ambiguous(name, several)),
        };
        let items = self.values.iter().map(item).try_collect()?;
        claim(Statement { relation, items }, self.is_denied, names.riddle)
    }
}

/// Refuses a position that the riddle does not have.
pub(super) fn claim(statement: Statement, is_denied: bool, riddle: &Riddle) -> Result<Claim> {
    let positions = riddle.positions();
    match statement.relation {
        Relation::At(position) if !(1..=positions).contains(&position) => {
            Err(no_position(&position.to_string(), riddle))
        }
        Relation::Apart(distance) if !(1..positions).contains(&distance) => {
            Err(Error::input(format!("no two of {positions} positions are {distance} apart")))
        }
        Relation::Middle if positions.is_multiple_of(2) => {
            Err(Error::input(format!("{positions} positions have no middle one")))
        }
        _ if is_denied => Ok(Claim::not(statement)),
        _ => Ok(Claim::That(statement)),
    }
}

fn no_position(written: &str, riddle: &Riddle) -> Error {
    let (last, found) = (riddle.positions(), quoted(written));
    Error::input(format!("expected a position from 1 to {last}, found {found}"))
}

/// For the end of a refusal.
pub(super) fn advice() -> String {
    let plainest =
        |own: &'static (&str, Relation)| DIRECTLY.iter().find(|it| it.1 == own.1).unwrap_or(own);
    let phrases = PHRASES.iter().map(plainest).map(|(phrase, _)| format!("`{phrase}`")).join(", ");
    format!("these phrases are always read: {phrases}")
}
