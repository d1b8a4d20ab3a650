//! A board on one line after its name or number: `Easy: 1 2 3 0`, or Korf's list.

use itertools::Itertools;

use super::splitting;
use super::tiles::{self, tile};
use crate::base::error::Result;
use crate::puzzles::sliding::{Board, Shape};
use crate::reading::grid::{list, size};
use crate::reading::{Entry, Fit, Format, Line, PassedOver, table, titles, words};

pub(super) const FORMAT: Format<Board, Option<Shape>> = Format {
    name: "labelled",
    about: "a board on each line after its name or number, as in Korf's list",
    endings: &[],
    recognise: |lines, size| Fit::Likely.claims(parts(lines, *size).is_some().into()),
    read,
};

/// The label, the board and whatever follows them.
pub(super) fn parts<'a>(lines: &[Line<'a>], size: Option<Shape>) -> Option<[&'a str; 3]> {
    let text = lines[0].content.trim();
    let is_wider = || {
        let next = lines.get(1).map_or("", |line| line.content);
        let high = words::of(next).skip(1).take(16).filter(|it| tile(it).is_ok_and(|it| it > 16));
        size.map_or(high.count() > 1, |shape| shape.cells() != 16)
    };
    let found = named(text).or_else(|| in_a_column(text));
    found.or_else(|| numbered(text).filter(|_| !is_wider())).filter(|_| !list::opens(text))
}

/// How many of the tiles below `count` the words have.
fn distinct(words: &[&str], count: usize) -> usize {
    words.iter().filter_map(|word| tile(word).ok()).filter(|&tile| tile < count).unique().count()
}

fn named(text: &str) -> Option<[&str; 3]> {
    let (label, board) = text.rsplit_once(':')?;
    let words = board.split('/').flat_map(tiles::of).collect_vec();
    let is_of_a_row = label.strip_prefix(['r', 'R']).is_some_and(|it| it.parse::<u8>().is_ok());
    let is_board = words.len() >= 4 && distinct(&words, words.len() + 1) + 1 >= words.len();
    (is_board && !is_of_a_row).then_some([label, board, ""])
}

/// A table's row whose second cell is a whole board.
fn in_a_column(text: &str) -> Option<[&str; 3]> {
    let separator = ['\t', ';', ','].into_iter().find(|&mark| text.contains(mark))?;
    let (label, board) = table::fields(text, separator).next_tuple()?;
    let words = words::of(board).collect_vec();
    let is_board = words.len() >= 8 && distinct(&words, words.len() + 1) + 2 >= words.len();
    let rest = &text[label.len() + 1 + board.len()..];
    (is_board && words::of(label).count() <= 2).then_some([label, board, rest])
}

/// A 15-puzzle after its number, and perhaps before its estimate, its optimum and a count of nodes.
fn numbered(text: &str) -> Option<[&str; 3]> {
    let words = words::of(text).take(25).collect_vec();
    let (&number, board) = (words.first()?, words.get(1..=16)?);
    let is_numbered = match words.len() {
        17 => distinct(board, 16) == 16 || (distinct(board, 16) == 15 && distinct(&words, 18) < 17),
        18..=24 => distinct(board, 16) == 16 && distinct(&words, words.len()) < words.len(),
        _ => false,
    };
    let end = |word: &str| word.as_ptr().addr() - text.as_ptr().addr() + word.len();
    let (start, end) = (end(number), end(board[15]));
    (is_numbered && number.parse::<u32>().is_ok())
        .then(|| [number, &text[start..end], &text[end..]])
}

fn read(
    lines: &[Line],
    size: &Option<Shape>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Board>> {
    let line = &lines[0];
    let Some([label, board, rest]) = parts(lines, *size) else { return Vec::new() };
    if words::of(rest).next().is_some() {
        let (text, taken_for) = (titles::tidy(rest), "what stands beside a board".to_owned());
        passed_over.push(PassedOver { line: line.number, text, taken_for });
    }
    let stated = size::stated(label);
    let size = match stated.map(|stated| agreed(stated, *size, line)).transpose() {
        Ok(shape) => shape.or(*size),
        Err(error) => return vec![Entry::new(line.number, Err(error))],
    };
    let mut entries = splitting::entries(&[tiles::rows(line, board)], size, passed_over);
    if let ([only], None) = (&mut entries[..], stated) {
        only.title = Some(titles::tidy(label));
    }
    entries
}

/// The shape that a line states, unless the options give another.
pub(super) fn agreed(
    [rows, columns]: [usize; 2],
    size: Option<Shape>,
    line: &Line,
) -> Result<Shape> {
    let shape = Shape::new(rows, columns).map_err(|error| error.at_line(line.number))?;
    match size.filter(|&size| size != shape) {
        Some(size) => Err(line.fault(format!("the size is {shape}, but the options say {size}"))),
        None => Ok(shape),
    }
}
