//! Clues as riddles word them. Once a sentence is reduced to values and cues, only a few orders
//! of those have a meaning, and any other is refused.

use itertools::Itertools;

use super::cues::Cue;
use super::names::Names;
use super::pieces::{self, Piece};
use super::senses::two_meanings;
use super::{formal, vocabulary};
use crate::puzzles::logic::Item;
use crate::puzzles::logic::clue::Relation::{self, *};
use crate::puzzles::logic::clue::{Claim, NOT_BOTH, OR_BOTH, Statement};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

/// A claim, and if its wording has a looser sense too, the refusal for where that matters.
pub(super) type Reading = (Claim, Option<Error>);

/// What a piece is to the grammar.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Value(Item),
    /// A relation of one value, of two, and of three.
    Place(Relation),
    Link(Relation),
    Amid(Relation),
    Gap(usize),
    Not,
    And,
    Or,
}

pub(super) fn read(text: &str, names: &Names) -> Result<Reading> {
    let words = vocabulary::words(text);
    let pieces = pieces::of(&words, names)?;
    let is_denied = pieces.iter().any(|it| it.0 == Piece::Cue(Cue::Not));
    let mut doubt = None;
    let mut part = |(piece, written): &(Piece, String)| {
        Ok(match *piece {
            Piece::Value(item) => Part::Value(item),
            Piece::Cue(Cue::Plain(relation)) => part_for(relation),
            Piece::Cue(Cue::Vague(relation)) if is_denied => {
                return Err(two_meanings(written, relation));
            }
            Piece::Cue(Cue::Vague(relation)) => {
                doubt = Some(two_meanings(written, relation));
                part_for(relation)
            }
            Piece::Cue(Cue::FromTheRight(count)) => {
                Part::Place(At((names.riddle.positions() + 1).saturating_sub(count)))
            }
            Piece::Cue(Cue::Gap(count)) => Part::Gap(count),
            Piece::Cue(Cue::Not) => Part::Not,
            Piece::Cue(Cue::Or) => Part::Or,
            Piece::Cue(Cue::And | Cue::Filler) => Part::And,
        })
    };
    let parts: Vec<Part> = pieces.iter().map(&mut part).try_collect()?;
    // Two names side by side are no sentence, and neither is `cat - dog`.
    let is_a_sentence = parts.len() != 2
        || !parts.iter().all(|part| matches!(part, Part::Value(_)))
        || words.len() > pieces.iter().map(|it| it.1.split(' ').count()).sum();
    let unknown = || {
        let found = pieces.iter().map(|(_, written)| quoted(written)).join(" ");
        let cause = if parts.contains(&Part::Or) {
            format!(
                "write `P or Q{OR_BOTH}` or `P or Q{NOT_BOTH}`, with a whole clue for P and for Q"
            )
        } else {
            format!("a clue says one thing, and {}", formal::advice())
        };
        let found = if found.is_empty() { "no value".to_owned() } else { found };
        Error::input(format!("{} has no known phrase (it has {found}); {cause}", quoted(text)))
    };
    let claim = match alternatives(&parts) {
        Some(statements) => {
            for statement in &statements {
                checked(statement.clone(), false, names)?;
            }
            Claim::Either { statements, may_be_both: true }
        }
        None => checked(
            statement(&parts).filter(|_| is_a_sentence).ok_or_else(unknown)?,
            is_denied,
            names,
        )?,
    };
    Ok((claim, doubt))
}

fn part_for(relation: Relation) -> Part {
    match relation {
        First | Last | AtAnEnd | Middle | Odd | Even | At(_) => Part::Place(relation),
        JustBetween | Between => Part::Amid(relation),
        _ => Part::Link(relation),
    }
}

/// What is said, or denied. A `not` counts only where it can deny nothing but the whole.
fn statement(parts: &[Part]) -> Option<Statement> {
    use Part::*;
    let (relation, items) = match *parts {
        [Value(a), Value(b)] | [Value(a), Not, Value(b)] => (Same, vec![a, b]),
        [Value(a), Place(place)]
        | [Value(a), Not, Place(place)]
        | [Place(place), Value(a)]
        | [Place(place), Not, Value(a)] => (place, vec![a]),
        [Value(a), Link(link), Value(b)]
        | [Value(a), Not, Link(link), Value(b)]
        | [Link(link), Value(b), Value(a)]
        | [Value(a), And, Value(b), Link(link @ (Same | Different | Beside))]
        | [Value(a), And, Value(b), Not, Link(link @ (Same | Different | Beside))] => {
            (link, vec![a, b])
        }
        [Value(a), Amid(amid), Value(b), And, Value(c)]
        | [Value(a), Not, Amid(amid), Value(b), And, Value(c)] => (amid, vec![a, b, c]),
        [Gap(count), Value(a), And, Value(b)] => (Apart(count.saturating_add(1)), vec![a, b]),
        _ => return None,
    };
    Some(Statement { relation, items })
}

/// An `or` whose halves cannot both hold, so that it has only one meaning.
fn alternatives(parts: &[Part]) -> Option<[Statement; 2]> {
    use Part::*;
    match *parts {
        [Value(a), Value(b), Or, Value(c)] if b[0] == c[0] => {
            Some([b, c].map(|other| Statement { relation: Same, items: vec![a, other] }))
        }
        [
            Value(a),
            Place(first @ (At(_) | First | Last)),
            Or,
            Place(second @ (At(_) | First | Last)),
        ] => Some([first, second].map(|relation| Statement { relation, items: vec![a] })),
        _ => None,
    }
}

/// Values of one category never share a position, so `Ann lives with Bob` must be about something else.
fn checked(statement: Statement, is_denied: bool, names: &Names) -> Result<Claim> {
    if let (Same, &[a, b]) = (statement.relation, &statement.items[..])
        && a[0] == b[0]
    {
        let [a, b] = [a, b].map(|item| names.riddle.name_of(item));
        return Err(Error::input(format!(
            "{a} and {b} are of one category, so the clue does not say where they are; {}",
            formal::advice()
        )));
    }
    formal::claim(statement, is_denied, names.riddle)
}
