//! Reduces a sentence to its values and cues. Every other word must be known to be harmless.

use std::ops::Range;

use itertools::Itertools;

use super::cues::{self, Cue};
use super::formal;
use super::names::Names;
use super::people::Sentence;
use super::vocabulary::{self, is_among};
use crate::puzzles::logic::Item;
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Piece {
    Value(Item),
    Cue(Cue),
}

/// Each piece with the words that it was made of.
pub(super) fn of(words: &[String], names: &Names) -> Result<Vec<(Piece, String)>> {
    let (mut pieces, mut others, mut start) = (Vec::new(), Vec::new(), 0);
    let mut mentions = Vec::new();
    while start < words.len() {
        let (value, cue) =
            (names.at_the_start(&words[start..]), cues::at_the_start(&words[start..]));
        let lengths = (value.as_ref().map_or(0, |it| it.0), cue.map_or(0, |it| it.0));
        let span = start..start + lengths.0.max(lengths.1).max(1);
        let text = words[span.clone()].join(" ");
        match (value, cue) {
            (Some((_, items)), _) if lengths.0 == lengths.1 => {
                return Err(Error::input(format!(
                    "{} may be the value {} or have its usual meaning; {}",
                    quoted(&text),
                    names.riddle.name_of(items[0]),
                    formal::advice()
                )));
            }
            (Some((_, items)), _) if lengths.0 > lengths.1 => {
                let item = choose(&items, words, &span, names)?;
                mentions.push((span.clone(), item));
                pieces.push((Piece::Value(item), text));
            }
            (_, Some((_, Cue::Filler))) => {}
            (_, Some((_, cue))) => pieces.push((Piece::Cue(cue), text)),
            _ => others.push(start),
        }
        start = span.end;
    }
    let describes_a_value = |word: &str| {
        pieces.iter().any(|it| matches!(it.0, Piece::Value(item) if names.describes(word, item)))
    };
    let sentence = Sentence { words, mentions: &mentions, names };
    for at in others {
        let doubt = if !describes_a_value(&words[at]) && !vocabulary::is_harmless(&words[at]) {
            "is no value, and may change what the clue means"
        } else if sentence.may_link_people(at) {
            "may be about two people, and does not say where they are"
        } else {
            continue;
        };
        return Err(Error::input(format!("{} {doubt}; {}", quoted(&words[at]), formal::advice())));
    }
    Ok(pieces)
}

/// A value that several categories have is settled only by the words that touch it, as in
/// `red hair` or `whose child is named Alice`.
fn choose(items: &[Item], words: &[String], span: &Range<usize>, names: &Names) -> Result<Item> {
    if let &[only] = items {
        return Ok(only);
    }
    let is_telling = |word: &&String| names.is_in_a_heading(word) && !vocabulary::is_general(word);
    let before =
        words[..span.start].iter().rev().skip_while(|word| is_among(word, "is named called"));
    let telling = before
        .take_while(is_telling)
        .chain(words[span.end..].iter().take_while(is_telling))
        .collect_vec();
    let fitting =
        items.iter().filter(|&&item| telling.iter().all(|word| names.describes(word, item)));
    fitting
        .copied()
        .exactly_one()
        .map_err(|_| names.ambiguous(&words[span.clone()].join(" "), items))
}
