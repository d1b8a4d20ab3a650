//! What each line is, by its shape, and where a riddle ends.

use std::collections::HashSet;

use super::cues;
use super::vocabulary::{self, PLACES, SMALL_WORDS, is_among};
use puzzlesat::reading::Line;

pub(super) const BULLETS: [char; 4] = ['-', '*', '•', '+'];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind<'a> {
    /// `.:: Puzzle ::.`
    Title(&'a str),
    /// `There are five houses`, with that number.
    Introduction(usize),
    Category(&'a str, &'a str),
    CluesHeading,
    Clue(usize, &'a str),
    Bullet(&'a str),
    Question,
    /// A row of `=` or `-`.
    Separator,
    AnswerHeading,
    TableRow,
    Prose(&'a str),
}

pub(super) fn kind(line: &str) -> Kind<'_> {
    let text = line.trim().trim_matches('"');
    if text.trim_end_matches([',', ';', '\t']).chars().all(|mark| "=-".contains(mark)) {
        return Kind::Separator;
    }
    if text.starts_with('|') && text.matches('|').count() > 1 {
        return Kind::TableRow;
    }
    if let Some(title) = text.strip_prefix(".::") {
        let title = title.trim_end_matches([',', ';', '\t']).trim_end_matches("::.").trim();
        let is_answer = title.eq_ignore_ascii_case("answer");
        return if is_answer { Kind::AnswerHeading } else { Kind::Title(title) };
    }
    let category = text.split_once(':').filter(|(_, values)| {
        values.trim().contains([',', ';', '\t'])
            && !values.contains(':')
            && !values.contains("not both")
    });
    let bullet = text.strip_prefix(BULLETS).filter(|rest| rest.starts_with([' ', '\t']));
    match (numbered(text, category.is_some()), category, bullet) {
        (Some((number, clue)), ..) => aside(clue).unwrap_or(Kind::Clue(number, clue)),
        (_, Some((name, values)), _) => Kind::Category(name, values),
        (.., Some(clue)) => aside(clue).unwrap_or(Kind::Bullet(clue.trim())),
        _ => aside(text).unwrap_or(Kind::Prose(text)),
    }
}

/// `1.`, `1)`, `(1)` or `Clue 1:`; and `1:` unless that may name a category.
fn numbered(text: &str, may_be_a_category: bool) -> Option<(usize, &str)> {
    let (label, clue) = text.split_once(['.', ')', ':'])?;
    let spelt = label.strip_prefix("Clue ");
    let number = spelt.or(label.strip_prefix('(')).unwrap_or(label).parse().ok()?;
    let is_category = may_be_a_category && spelt.is_none() && text[label.len()..].starts_with(':');
    (!is_category).then_some((number, clue.trim()))
}

/// A sentence that riddles have and that is no clue.
fn aside(text: &str) -> Option<Kind<'static>> {
    let words = vocabulary::words(text);
    let is_one_question = text.trim_end_matches([',', ';', '\t', '*']).ends_with('?')
        && !text.contains('.')
        && !words.iter().any(|word| is_among(word, "if given assuming"));
    match &words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["the", heading] | [heading]
            if is_among(heading, "clues hints facts rules constraints") =>
        {
            Some(Kind::CluesHeading)
        }
        ["there", "are", count, place, ..]
            if is_among(place, PLACES) && !words.iter().any(|it| it == "between") =>
        {
            vocabulary::number(count).map(Kind::Introduction)
        }
        ["the", "question", "is", first, ..] | ["now" | "question", first, ..] | [first, ..]
            if is_one_question && is_among(first, "who whose which what where") =>
        {
            Some(Kind::Question)
        }
        _ => None,
    }
}

/// How many of the lines belong to the riddle that they begin with, from its title to its last clue.
pub(super) fn extent(lines: &[(Line, Kind)]) -> usize {
    let (mut values, mut has_clues) = (HashSet::new(), false);
    // Where the next riddle would begin, if a category came now.
    let mut next_start = None;
    for (index, &(line, kind)) in lines.iter().enumerate() {
        let is_before_clues =
            matches!(lines.get(index + 1), Some((_, Kind::Clue(..) | Kind::CluesHeading)));
        match kind {
            Kind::Category(..) if has_clues => return next_start.unwrap_or(index),
            Kind::Category(_, own) => values.extend(vocabulary::words(own)),
            _ if values.is_empty() => {}
            Kind::AnswerHeading | Kind::Title(_) => return index,
            Kind::Separator if !is_before_clues => return index,
            Kind::Clue(..) | Kind::CluesHeading | Kind::Bullet(_) => {
                (has_clues, next_start) = (true, None)
            }
            Kind::Prose(text) if may_be_a_clue(text, &values) => next_start = None,
            _ if numbered(line.text.trim(), false).is_some() => next_start = None,
            Kind::Prose(_) | Kind::Question => next_start = Some(index),
            Kind::Introduction(_) => next_start = next_start.or(Some(index)),
            Kind::Separator | Kind::TableRow => {}
        }
    }
    lines.len()
}

/// Whether it names two values, or says something of one. `values` has their words.
pub(super) fn may_be_a_clue(text: &str, values: &HashSet<String>) -> bool {
    let words = vocabulary::words(text);
    let is_a_value = |word: &&String| {
        let stem = word.strip_suffix('s').unwrap_or(word);
        !is_among(word, SMALL_WORDS)
            && [stem.to_owned(), format!("{stem}s")].iter().any(|it| values.contains(it))
    };
    let says_something =
        |at: usize| cues::relates(&words[at..]) || vocabulary::is_a_verb(&words[at]);
    let named = words.iter().filter(is_a_value).count();
    text.contains("==")
        || text.contains("!=")
        || named > 1
        || (named == 1 && (text.ends_with('.') || (0..words.len()).any(says_something)))
}
