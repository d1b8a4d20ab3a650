//! Lines as rows of facelets, and the rules that are drawn between them.

use itertools::Itertools;

use crate::reading::{Claim, Fit, Line, PassedOver, words};

const COLOURS: [&str; 6] = ["white", "yellow", "red", "orange", "green", "blue"];

/// Some text, taken for facelets whether or not it is any.
pub(super) struct Row {
    /// One for each facelet, in upper case.
    pub(super) marks: Vec<char>,
    /// Whether each stands alone, as moves do.
    pub(super) is_spaced: bool,
}

impl Row {
    pub(super) fn new(text: &str) -> Self {
        // Elsewhere an apostrophe is a prime, which tells a scramble, and must not divide words.
        let has_quotes = text.trim_start_matches([' ', '\t', '[', '(']).starts_with('\'');
        let text = text.replace('\'', if has_quotes { " " } else { "′" });
        let words = words::of(&text).flat_map(|word| word.split(['+', '/'])).collect_vec();
        let is_colour = |word: &&str| COLOURS.iter().any(|it| it.eq_ignore_ascii_case(word));
        let are_names = words.len() > 1 && words.iter().all(is_colour);
        let marks_a_word = if are_names { 1 } else { usize::MAX };
        let marks = words.iter().flat_map(|word| word.chars().take(marks_a_word));
        Self {
            marks: marks.map(|mark| mark.to_ascii_uppercase()).collect(),
            is_spaced: words.iter().all(|word| {
                word.chars().count() <= 2 && word.matches(char::is_alphabetic).count() <= 1
            }),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.marks.len()
    }

    /// How many marks keep it from being all letters or all digits.
    pub(super) fn strays(&self) -> usize {
        let others = |is: fn(&char) -> bool| self.marks.iter().filter(|mark| !is(mark)).count();
        others(char::is_ascii_alphabetic).min(others(char::is_ascii_digit))
    }

    /// How often a mark follows itself, which in a scramble it seldom does.
    pub(super) fn repeats(&self) -> usize {
        self.marks.iter().tuple_windows().filter(|(first, second)| first == second).count()
    }

    /// Whether, as far as its shape tells, it might be clockwise turns.
    pub(super) fn is_like_moves(&self) -> bool {
        self.is_spaced && self.repeats() == 0
    }
}

pub(super) fn joined(rows: &[Row]) -> Vec<char> {
    rows.iter().flat_map(|row| &row.marks).copied().collect()
}

/// Six colours, or a typing error away from that.
pub(super) fn has_a_cubes_colours(marks: &[char]) -> bool {
    (5..=8).contains(&marks.iter().unique().take(9).count())
}

/// Whether there are as many of each colour as a cube has.
pub(super) fn has_a_cubes_counts(marks: &[char]) -> bool {
    [24, 54].contains(&marks.len()) && marks.iter().counts().values().all(|n| 6 * n == marks.len())
}

/// The commonest of some lengths, and of equally common ones the greatest.
pub(super) fn usual(lengths: impl Iterator<Item = usize>) -> usize {
    let counts = lengths.counts().into_iter();
    counts.max_by_key(|&(length, count)| (count, length)).map_or(0, |(length, _)| length)
}

/// A line that is drawn, or that holds only the punctuation of a list or a spreadsheet.
fn is_rule(line: &Line) -> bool {
    !line.is_blank() && !line.content.contains(char::is_alphanumeric)
}

/// The lines that say something, each with how many lines there are through it.
pub(super) fn written<'a>(lines: &'a [Line]) -> impl Iterator<Item = (usize, &'a Line<'a>)> {
    (1..).zip(lines).filter(|(_, line)| !line.is_blank() && !is_rule(line))
}

/// A rule belongs to no cube, so any format takes one that comes first, and reads nothing from it.
pub(super) fn claim_rule(lines: &[Line]) -> Option<Claim> {
    Fit::Unlikely.claims(usize::from(is_rule(&lines[0])))
}

/// Lists the rules, and returns the first line that says something.
pub(super) fn pass_over_rules<'a>(
    lines: &'a [Line],
    passed_over: &mut Vec<PassedOver>,
) -> Option<&'a Line<'a>> {
    let rules = lines.iter().filter(|line| is_rule(line));
    passed_over.extend(rules.map(|line| PassedOver::new(line, "a rule")));
    written(lines).next().map(|(_, line)| line)
}
