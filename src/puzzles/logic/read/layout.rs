//! What each line is, by its shape, and where a riddle ends.

use std::collections::HashSet;

use super::cues;
use super::vocabulary::{self, PLACES, is_among};
use crate::reading::Line;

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

/// The lines that are not blank, each with its index.
pub(super) fn kinds<'l, 'a>(
    lines: &'l [Line<'a>],
) -> impl Iterator<Item = (usize, &'l Line<'a>, Kind<'a>)> {
    let written = lines.iter().enumerate().filter(|(_, line)| !line.is_blank());
    written.map(|(index, line)| (index, line, kind(line.text)))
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
    let is_one_question =
        text.trim_end_matches([',', ';', '\t', '*']).ends_with('?') && !text.contains('.');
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

pub(super) fn is_between_riddles(line: &Line) -> bool {
    matches!(kind(line.text), Kind::Separator | Kind::AnswerHeading | Kind::TableRow)
}

fn has_an_operator(text: &str) -> bool {
    text.contains(" == ") || text.contains(" != ")
}

/// How many of the lines belong to the riddle that they begin with. A plain title begins none.
pub(super) fn extent(lines: &[Line]) -> usize {
    let mut rest = kinds(lines).peekable();
    match (kind(lines[0].text), kinds(lines).nth(1)) {
        _ if is_between_riddles(&lines[0]) => return 1,
        (Kind::Prose(text) | Kind::Bullet(text), _) if !has_an_operator(text) => return 0,
        (Kind::Question | Kind::CluesHeading, _) => return 0,
        (Kind::Title(_), Some((.., Kind::Title(_) | Kind::Prose(_)))) => return 0,
        (Kind::Introduction(_), Some((.., Kind::Prose(_) | Kind::Question | Kind::Bullet(_)))) => {
            return 0;
        }
        _ => {}
    }
    let (mut value_words, mut has_clues) = (HashSet::new(), false);
    // Where the next riddle would begin, if a category came now.
    let mut next_start = None;
    while let Some((index, line, kind)) = rest.next() {
        let has_begun = has_clues || !value_words.is_empty();
        let is_before_clues =
            matches!(rest.peek(), Some((.., Kind::Clue(..) | Kind::CluesHeading)));
        match kind {
            Kind::AnswerHeading => return index,
            Kind::Title(_) if has_begun => return index,
            Kind::Separator if has_begun && !is_before_clues => return index,
            Kind::Category(..) if has_clues => return next_start.unwrap_or(index),
            Kind::Category(_, values) => value_words.extend(vocabulary::words(values)),
            Kind::Clue(..) | Kind::CluesHeading => (has_clues, next_start) = (true, None),
            Kind::Prose(text) | Kind::Bullet(text) if may_be_a_clue(text, &value_words) => {
                has_clues |= matches!(kind, Kind::Bullet(_));
                next_start = None;
            }
            _ if numbered(line.text.trim(), false).is_some() => next_start = None,
            Kind::Prose(_) | Kind::Bullet(_) | Kind::Question => next_start = Some(index),
            Kind::Introduction(_) => next_start = next_start.or(Some(index)),
            Kind::Title(_) | Kind::Separator | Kind::TableRow => {}
        }
    }
    lines.len()
}

/// A last clue that has lost its number must not become the title of the next riddle.
fn may_be_a_clue(text: &str, value_words: &HashSet<String>) -> bool {
    let words = vocabulary::words(text);
    let values = words.iter().filter(|&word| value_words.contains(word)).count();
    let has_a_cue = || (0..words.len()).any(|start| cues::relates(&words[start..]));
    has_an_operator(text) || values > 1 || (values == 1 && (text.ends_with('.') || has_a_cue()))
}
