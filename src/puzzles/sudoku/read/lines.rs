//! Sorts the lines of a file into titles, whole puzzles and rows.

use itertools::Itertools;

use crate::puzzles::numbers;
use crate::puzzles::sudoku::Layout;

pub(super) enum Line<'a> {
    Title(&'a str),
    Cells(Cells<'a>),
}

/// A row, or a whole puzzle.
#[derive(Clone)]
pub(super) struct Cells<'a> {
    pub(super) line: usize,
    /// One for each cell; empty for an empty field of a table.
    pub(super) marks: Vec<&'a str>,
    /// Into how many parts `|` divides it.
    pub(super) parts: usize,
}

impl Cells<'_> {
    pub(super) fn is_empty(&self) -> bool {
        self.marks.iter().all(|mark| mark.is_empty())
    }
}

pub(super) fn is_blank(mark: &str) -> bool {
    mark.chars().all(|mark| "._xX*?".contains(mark))
}

/// The side of a puzzle with this many cells.
pub(super) fn side_of_whole(cells: usize) -> Option<usize> {
    Some(cells.isqrt()).filter(|&side| side * side == cells && Layout::usual(side).is_some())
}

pub(super) fn classify(text: &str) -> Vec<Line<'_>> {
    let (mut lines, mut is_in_progress) = (Vec::new(), false);
    let tabs = |line: &str| line.matches('\t').count();
    let tabs_in_a_row = text.lines().filter(|line| !line.trim().is_empty()).map(tabs).max();
    for (number, whole) in (1..).zip(text.lines()) {
        let is_row_of_tabs = whole.trim().is_empty()
            && Some(tabs(whole)) == tabs_in_a_row
            && Layout::usual(tabs(whole) + 1).is_some();
        let content = numbers::content(whole);
        let is_rule = content.contains(['-', '=', '─']) && !content.contains(char::is_alphanumeric);
        // After `[Puzzle]`, an `.sdk` file may hold its player's `[State]` and notes.
        if let Some(section) = content
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'))
            .filter(|name| name.len() > 3 && name.chars().all(char::is_alphabetic))
        {
            is_in_progress = !section.eq_ignore_ascii_case("puzzle");
        } else if is_in_progress
            || is_rule
            || (content.trim_matches(['[', ']']).is_empty() && !is_row_of_tabs)
        {
            continue;
        } else if let Some(puzzle) = one_line_puzzle(content) {
            lines.push(Line::Cells(Cells { line: number, marks: characters(puzzle), parts: 1 }));
        } else if is_title(content) {
            lines.push(Line::Title(content.trim_matches([',', ';', '"'])));
        } else {
            let parts = content.trim_matches('|').split('|').count();
            lines.push(Line::Cells(Cells {
                line: number,
                marks: marks(whole.split('#').next().unwrap_or_default()),
                parts,
            }));
        }
    }
    lines
}

/// The first field that is a puzzle. A solution, a number or a rating beside it is passed over.
fn one_line_puzzle(content: &str) -> Option<&str> {
    let fields = numbers::words(content).flat_map(|word| word.split(':'));
    let is_whole = |field: &&str| {
        field.is_ascii()
            && side_of_whole(field.len()).is_some()
            && (field.len() > 16 || field.chars().all(|mark| "01234._xX*".contains(mark)))
    };
    let puzzles = fields.filter(is_whole).collect_vec();
    puzzles
        .iter()
        .find(|puzzle| puzzle.contains(['0', '.', '_', 'x', 'X', '*']))
        .or(puzzles.first())
        .copied()
}

fn is_title(content: &str) -> bool {
    let strangers = content
        .chars()
        .filter(|mark| mark.is_alphabetic() && !"abcdefgxABCDEFGX".contains(*mark))
        .count();
    let is_row_of_letters = !content.contains(char::is_lowercase)
        && [16, 20, 25].contains(&marks(content).len())
        && content.chars().filter(|mark| mark.is_alphabetic()).all_unique();
    strangers >= 2
        && !is_row_of_letters
        && content.chars().filter(char::is_ascii_digit).count() < 20
}

fn marks(row: &str) -> Vec<&str> {
    for separator in [',', ';', '\t'] {
        let fields = row.split(separator).map(|field| field.trim_matches([' ', '"'])).collect_vec();
        // Data frames write whole numbers as `7.0`.
        let is_table = fields.contains(&"") || fields.iter().all(|field| field.ends_with(".0"));
        let fields = fields.iter().map(|it| it.strip_suffix(".0").unwrap_or(it)).collect_vec();
        if is_table
            && Layout::usual(fields.len()).is_some()
            && fields.iter().all(|field| field.len() <= 2)
        {
            return fields;
        }
    }
    let words = numbers::words(row)
        .flat_map(|word| word.split(['!', '│']))
        .filter(|word| !word.is_empty())
        .collect_vec();
    let side = side_of_whole(words.len()).filter(|&side| side > 5).unwrap_or(words.len());
    let are_numbers = side >= 9 && words.iter().all(|word| word.len() <= 2);
    if are_numbers { words } else { words.into_iter().flat_map(characters).collect() }
}

fn characters(word: &str) -> Vec<&str> {
    word.split_inclusive(|_| true).collect()
}
