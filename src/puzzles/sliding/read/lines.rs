//! Sorts the lines of a file into titles, sizes and rows of tiles.

use itertools::Itertools;

use crate::base::error::{Error, Result};
use crate::base::text;
use crate::base::wording::quoted;
use crate::puzzles::numbers;
use crate::puzzles::sliding::Shape;

pub(super) enum Line<'a> {
    Gap,
    Title(&'a str),
    /// `3x4`. A size in bare numbers is told from a row only by what follows it.
    Size(usize, Result<Shape>),
    Row(Row<'a>),
}

#[derive(Clone)]
pub(super) struct Row<'a> {
    pub(super) line: usize,
    pub(super) words: Vec<&'a str>,
    /// Where among the words a spreadsheet's one empty cell is, which may be the blank.
    pub(super) empty_cell: Option<usize>,
}

pub(super) fn classify(text: &str, size: Option<Shape>) -> Vec<Line<'_>> {
    // A board with rows of 17 or more has higher tiles, or a line with its size.
    let is_wider = |line: &str| {
        let words = words_of(numbers::content(line));
        let is_high = |word: &&str| tile(word).is_ok_and(|tile| tile > 16);
        size_in(numbers::content(line), 0).is_some()
            || (words.len() > 16 && words[1..=16].iter().any(is_high))
    };
    let may_be_numbered = size.map_or(!text.lines().any(is_wider), |shape| shape.cells() == 16);
    let mut lines = Vec::new();
    for (number, whole) in (1..).zip(text.lines()) {
        let content = numbers::content(whole);
        let labelled = content.rsplit_once(':').filter(|(_, rest)| {
            words_of(rest).len() >= 4 && words_of(rest).iter().all(|word| tile(word).is_ok())
        });
        let labelled = labelled.or_else(|| numbered(content).filter(|_| may_be_numbered));
        lines.extend(labelled.map(|(label, _)| {
            size_in(label, number).unwrap_or(Line::Title(label.trim_matches([' ', '\t', '{', '"'])))
        }));
        let content = labelled.map_or(content, |(_, board)| board);
        let words = words_of(content);
        let tiles = words.iter().filter(|word| tile(word).is_ok()).count();
        let is_word = |word: &&str| {
            word.chars().filter(|mark| mark.is_alphabetic()).count() > 1 && tile(word).is_err()
        };
        let is_rule = content.chars().all(|mark| "-+=|─┼┌┐└┘├┤┬┴ ".contains(mark));
        if words.is_empty() && !whole.contains(['#', '[', ']']) && (content.is_empty() || !is_rule)
        {
            lines.push(Line::Gap);
        } else if words.is_empty() || is_rule {
            continue;
        } else if let Some(size) = size_in(content, number) {
            lines.push(size);
        } else if words.iter().any(is_word) && 2 * tiles <= words.len() {
            lines.push(Line::Title(content.trim_matches([',', ';', '"', '\t', ' '])));
        } else {
            let rows =
                content.split(['/', ']', '}', ')']).map(words_of).filter(|words| !words.is_empty());
            lines.extend(rows.map(|words| {
                let empty_cell = empty_cell(whole, words.len());
                Line::Row(Row { line: number, words: spread_digits(words), empty_cell })
            }));
        }
    }
    lines
}

/// A 15-puzzle after its number, as in Korf's list, and perhaps in a table with more columns.
fn numbered(content: &str) -> Option<(&str, &str)> {
    let separators = ['\t', ',', ';'];
    let (number, rest) = content.split_once(|mark| mark == ' ' || separators.contains(&mark))?;
    let tiles = |text: &str| words_of(text).into_iter().map(|word| tile(word).ok()).sorted();
    let is_table = content[number.len()..].starts_with(separators);
    let column = rest.split(separators).next().filter(|_| is_table);
    let board =
        column.into_iter().chain([rest]).find(|board| tiles(board).eq((0..16).map(Some)))?;
    number.parse::<u32>().is_ok().then_some((number, board))
}

fn empty_cell(line: &str, words: usize) -> Option<usize> {
    let cells = text::cells(line).collect_vec();
    let empty = cells.iter().positions(|cell| cell.is_empty());
    empty.exactly_one().ok().filter(|_| cells.len() == words + 1)
}

fn words_of(text: &str) -> Vec<&str> {
    text.split(|mark: char| mark.is_whitespace() || ",;|│[](){}\"'".contains(mark))
        .filter(|word| !word.is_empty())
        .collect()
}

/// `3x4` or `Size: 3x4`.
fn size_in(text: &str, line: usize) -> Option<Line<'static>> {
    let is_label = |word: &&str| word.trim_end_matches(':').eq_ignore_ascii_case("size");
    let size = words_of(text).into_iter().skip_while(is_label).exactly_one().ok()?;
    let (rows, columns) = size.split_once(['x', 'X', '×'])?;
    rows.parse::<u128>().and(columns.parse::<u128>()).ok()?;
    Some(Line::Size(line, Shape::parse(size).map_err(|error| error.at_line(line))))
}

/// A small board may be written without spaces: `123456780`, or `123` for a row.
fn spread_digits(words: Vec<&str>) -> Vec<&str> {
    match words[..] {
        [word]
            if (3..=9).contains(&word.len())
                && word.bytes().all(|byte| byte.is_ascii_digit() || b"_xX.".contains(&byte))
                && !word.ends_with(".0") =>
        {
            (0..word.len()).map(|at| &word[at..=at]).collect()
        }
        _ => words,
    }
}

/// The tile's number, with 0 for any mark of the blank.
pub(super) fn tile(word: &str) -> Result<usize> {
    if word.chars().all(|mark| "_.-".contains(mark)) || word.eq_ignore_ascii_case("x") {
        return Ok(0);
    }
    // Spreadsheets and data frames write whole numbers as `7.0`.
    word.strip_suffix(".0").unwrap_or(word).parse().map_err(|_| {
        Error::input(format!(
            "{} is not a tile; write numbers, with 0, _, x or . for the blank",
            quoted(word)
        ))
    })
}
