//! Tells titles from cubes, even from mistyped ones.

use itertools::Itertools;

use super::rows::Row;
use crate::puzzles::cube::{Size, notation};
use crate::reading::titles::tidy;
use crate::reading::words::whole_number;

/// Separates `Title: cube`, `name = "cube"` and `7. cube`. A line that is all prose is not split.
pub(super) fn split(line: &str) -> (Option<String>, &str) {
    if let Some((name, cube)) = assignment(line) {
        return (Some(name.to_owned()), cube);
    }
    match at_last_colon(line) {
        Some((title, cube)) if !is_prose(cube) && !ends_in_a_cube(title, cube) => {
            (Some(tidy(title)), cube)
        }
        _ => (None, after_number(line).unwrap_or(line)),
    }
}

/// A variable and its string, as in source code.
fn assignment(line: &str) -> Option<(&str, &str)> {
    let (left, value) = line.split_once('=')?;
    let name = left.split_whitespace().last().filter(|name| name.len() > 1)?;
    let value = value.trim().trim_end_matches(';');
    let inside = |quote| value.strip_prefix(quote)?.strip_suffix(quote);
    let string = ['"', '\''].into_iter().find_map(inside)?;
    (!string.contains('"') && !ends_in_a_cube(left, "")).then_some((name, string))
}

/// A colon in square brackets is a conjugate's.
fn at_last_colon(line: &str) -> Option<(&str, &str)> {
    let mut depth = 0usize;
    let is_outside_brackets = |&(_, mark): &(usize, char)| {
        depth = depth.saturating_add_signed(isize::from(mark == '[') - isize::from(mark == ']'));
        mark == ':' && depth == 0
    };
    let (at, _) = line.char_indices().filter(is_outside_brackets).last()?;
    Some((&line[..at], &line[at + 1..]))
}

pub(super) fn is_title(line: &str) -> bool {
    match split(line) {
        (None, rest) if rest.len() == line.len() => is_prose(line),
        (_, cube) => tidy(cube).is_empty(),
    }
}

/// The rest of a line that begins with `7.`, `7)`, `(7)` or a spreadsheet's cell with a number.
fn after_number(line: &str) -> Option<&str> {
    let line = line.trim_start_matches([' ', '\t', ',', ';', '"', '(']);
    let (number, rest) = line.split_once(['.', ')', '\t', ',', ';'])?;
    whole_number(number.trim_end_matches('"')).map(|_| rest)
}

/// `R U: [F, D]` is a conjugate without its brackets, while `F: R U` and `BLD: R U` have names.
fn ends_in_a_cube(title: &str, cube: &str) -> bool {
    let tail = at_last_colon(title).map(|(_, tail)| tail).or(after_number(title)).unwrap_or(title);
    let is_commutator = cube.contains('[') && !cube.contains('"');
    let is_spelt_as_moves = tail.trim().contains([' ', '\'']) || is_commutator;
    let moves = notation::parse(tail, Size::Three).map_or(0, |moves| moves.len());
    moves > 5 || (moves > 0 && is_spelt_as_moves) || ends_in_facelets(title)
}

fn ends_in_facelets(text: &str) -> bool {
    let marks = Row::new(text).marks;
    marks.len() >= 20 && marks[marks.len() - 20..].iter().unique().count() <= 7
}

/// A cube with a typing error still consists mostly of moves or facelets, and must be reported.
fn is_prose(text: &str) -> bool {
    let words = text.split_whitespace().collect_vec();
    if !words.iter().any(|word| is_a_word(word)) {
        return false;
    }
    let are_moves = words.iter().map(|word| is_moves(word)).collect_vec();
    2 * are_moves.iter().filter(|&&is| is).count() < words.len()
        && !are_moves.ends_with(&[true; 2])
        && !are_moves.windows(4).any(|run| run == [true; 4])
        && !ends_in_facelets(text)
}

fn is_moves(word: &str) -> bool {
    let word = word.trim_matches(['(', ')', '[', ']', ':']);
    // In `My cube`, nobody means a slice and a rotation.
    word != "My" && word.contains(char::is_alphabetic) && notation::parse(word, Size::Three).is_ok()
}

fn is_a_word(word: &str) -> bool {
    let is_strange = |mark: &char| mark.is_alphabetic() && !"URFDLBMESurfdlbwxyzi".contains(*mark);
    let strangers = word.chars().filter(is_strange).collect_vec();
    let length = word.chars().count();
    let is_spelt_as_one = length >= 4
        && !word.contains(['\'', '2'])
        && word.matches(char::is_uppercase).count() <= 1
        && strangers.iter().any(|mark| mark.is_lowercase());
    length < 20 && (strangers.len() >= 2 || is_spelt_as_one)
}
