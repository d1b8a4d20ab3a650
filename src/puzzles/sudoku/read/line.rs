//! A puzzle on one line, perhaps beside its number, rating or solution. This covers `.sdm` and
//! tdoku's `puzzle:count:solution`.

use itertools::Itertools;

use super::marks::{self, LONGEST_ROW};
use super::signs::{self, Sign};
use super::{digits, pencil, variants};
use crate::base::error::Result;
use crate::puzzles::sudoku::{Grid, Layout};
use crate::reading::grid::{self, Row, labels};
use crate::reading::{Claim, Entry, Fit, Format, Line, PassedOver, words};

/// A whole 4×4, give or take a slip.
const ABOUT_SIXTEEN: std::ops::RangeInclusive<usize> = 15..=17;

pub(super) const FORMAT: Format<Grid, Option<Layout>> = Format {
    name: "line",
    about: "a puzzle on each line, as in .sdm",
    endings: &[],
    recognise,
    read,
};

fn fields(text: &str) -> impl Iterator<Item = &str> {
    words::of(text).flat_map(|word| word.split([':', '=']))
}

fn is_small(cell: &str) -> bool {
    marks::is_blank(cell) || words::whole_number(cell).is_some_and(|digit| digit <= 4)
}

/// Whether a word is a whole puzzle or solution, though it may have slips.
pub(super) fn is_whole(word: &str) -> bool {
    let length = word.chars().count();
    if ABOUT_SIXTEEN.contains(&length) {
        return grid::characters(word).filter(|cell| is_small(cell)).count() + 2 >= length;
    }
    let is_mark = |mark: &char| marks::is_usual(*mark) || (length >= 100 && mark.is_alphabetic());
    let is_decorated = || word.contains("--") && word.matches(char::is_alphabetic).count() > 3;
    length > LONGEST_ROW
        && 4 * word.chars().filter(is_mark).count() >= 3 * length
        && (length >= 100 || !is_decorated())
}

pub(super) fn has_blanks(word: &str) -> bool {
    word.contains(['0', '.', '_', 'x', 'X', '*', '?', '-'])
}

/// The word that is the puzzle, unless the line is nothing but its cells. Where one with blanks
/// is damaged, even by being cut in two, a solution beside it must not stand in.
fn puzzle_among(text: &str) -> Option<&str> {
    let longest = fields(text).filter(|word| is_whole(word)).map(str::len).max()?;
    let is_piece = |word: &&str| 2 * word.len() + 1 >= longest && word.chars().all(marks::is_usual);
    let open = fields(text).filter(|word| (is_whole(word) || is_piece(word)) && has_blanks(word));
    let open = open.collect_vec();
    let nearly_longest = open.iter().map(|word| word.len() * 3 / 4).max();
    let puzzle = open.into_iter().find(|word| Some(word.len()) >= nearly_longest);
    let is_only_rows = fields(text).count() == 16 && fields(text).all(|word| word.len() == 16);
    puzzle.or(fields(text).find(|word| is_whole(word))).filter(|_| !is_only_rows)
}

/// Whether a line has more cells than any row.
pub(super) fn is_long(text: &str) -> bool {
    text.len() > LONGEST_ROW
        && (fields(text).any(|word| word.len() > LONGEST_ROW && is_whole(word))
            || fields(text).filter(|word| is_whole(word)).count() > 1
            || (marks::of(text).len() > LONGEST_ROW && !marks::is_title(text)))
}

/// Sixteen cells are a whole 4×4, unless the lines from here on show that they are a row.
pub(super) fn is_four_by_four(lines: &[Line], chosen: Option<Layout>) -> bool {
    let text = lines[0].content;
    let cells = marks::of(text);
    let is_alone = ABOUT_SIXTEEN.contains(&cells.len()) && fields(text).count() == 1;
    if !is_alone
        && fields(text).any(is_whole)
        && fields(text).any(|word| word.len() > 2 && !is_whole(word))
    {
        return true;
    }
    if !ABOUT_SIXTEEN.contains(&cells.len()) || chosen.is_some_and(|it| it.side() > 4) {
        return fields(text).any(is_whole) && chosen.is_none_or(|it| it.side() == 4);
    }
    let near = || lines.iter().take(40).filter(|line| !line.is_blank()).take(16);
    let has_boxes = text.contains(grid::is_bar) && near().any(|line| grid::is_rule(line.content));
    let rows = near().map(|line| marks::of(line.content));
    let rows = rows.take_while(|row| ABOUT_SIXTEEN.contains(&row.len()));
    // A seventeenth cell is more likely a label.
    let written = rows.flat_map(|row| row.into_iter().rev().take(16));
    let givens = written.filter(|cell| !marks::is_blank(cell) && *cell != "0").collect_vec();
    let large = givens.iter().filter(|cell| !is_small(cell)).count();
    !has_boxes && !marks::is_title(text) && (large < 2 || 4 * large < givens.len())
}

/// A line that begins with a 9×9, which has too many blanks for a map of regions.
fn is_plain(text: &str) -> bool {
    text.trim_start().split_at_checked(81).is_some_and(|(cells, rest)| {
        (rest.is_empty() || rest.starts_with([' ', '\t', ',', ';', ':']))
            && marks::plain(cells, 81).is_some()
            && cells.bytes().filter(|cell| b"0.".contains(cell)).count() > 18
    })
}

fn recognise(lines: &[Line], chosen: &Option<Layout>) -> Option<Claim> {
    let text = lines[0].content;
    // Lists of a million are usual, and go faster as one claim.
    if let Some(claim) =
        Fit::Likely.claims(lines.iter().take_while(|it| is_plain(it.content)).count())
    {
        return Some(claim);
    }
    let is_puzzle = is_long(text) || is_four_by_four(lines, *chosen);
    if !is_puzzle
        || grid::is_rule(text)
        || grid::list::opens(text)
        || pencil::is_one_line(text)
        || pencil::is_grid(lines)
    {
        return None;
    }
    let is_header = text.contains([',', ';', '\t']) && labels::is_header(&grid::cells(text));
    let below = lines[1..].iter().take_while(|line| is_header && is_long(line.content));
    Fit::Likely.claims(1 + below.count())
}

fn read(
    lines: &[Line],
    chosen: &Option<Layout>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Grid>> {
    if lines.len() == 1 || is_plain(lines[0].content) {
        return lines.iter().map(|line| entry(line, *chosen, passed_over)).collect();
    }
    // A table with a column for each cell.
    let rows = lines.iter().map(|line| Row::new(line, grid::cells(line.content))).collect_vec();
    let fits = |rows: &[Row]| Some(grid::usual_width(rows)).is_some_and(|n| n.isqrt().pow(2) == n);
    let rows = labels::strip(&rows, fits, passed_over).unwrap_or(rows);
    digits::entries(rows.into_iter().map(|row| (row.line, Ok(vec![row]))).collect(), *chosen)
}

fn entry(line: &Line, chosen: Option<Layout>, passed_over: &mut Vec<PassedOver>) -> Entry<Grid> {
    let first = || fields(line.content).next().filter(|_| is_plain(line.content));
    let Some(puzzle) = first().or_else(|| puzzle_among(line.content)) else {
        return Entry::new(line.number, whole(line.number, marks::of(line.content), [], chosen));
    };
    let others = fields(line.content).filter(|word| !std::ptr::eq(*word, puzzle)).collect_vec();
    let mut entry = Entry::new(
        line.number,
        whole(line.number, marks::in_a_word(puzzle).collect(), signs_among(&others), chosen),
    );
    if others
        .iter()
        .any(|word| word.len() == puzzle.len() && has_blanks(word) && map_in(word).is_none())
    {
        entry.warnings.push("only the first of the puzzles on its line is read".to_owned());
    }
    let others = others.into_iter().filter(|it| signs_among(&[it]).is_empty()).collect_vec();
    if !others.is_empty() {
        let (text, taken_for) = (others.join(" "), "what stands beside a puzzle".to_owned());
        passed_over.push(PassedOver { line: line.number, text, taken_for });
    }
    entry
}

/// What the words beside a puzzle say of its rules.
fn signs_among(words: &[&str]) -> Vec<Sign> {
    let prose = words.iter().filter(|word| !is_whole(word) && map_in(word).is_none()).join(" ");
    let names = variants::named_by(&prose).map_or_else(
        || words.iter().filter_map(|word| variants::named_by(word)).map(Sign::in_doubt).collect(),
        |sign| vec![sign],
    );
    words.iter().filter_map(|word| map_in(word)).chain(names).collect()
}

/// A map that is written as one word.
pub(super) fn map_in(word: &str) -> Option<Sign> {
    variants::mapped_by(&marks::in_a_word(word).collect_vec())
}

/// The grid with these cells, and with the signs that stand beside them.
pub(super) fn whole(
    line: usize,
    cells: Vec<&str>,
    signs: impl IntoIterator<Item = Sign>,
    chosen: Option<Layout>,
) -> Result<Grid> {
    if variants::mapped_by(&cells).is_some() {
        return Err(signs::without_givens(line));
    }
    let grid = digits::grid(&[Row { line, cells, parts: 1 }], chosen)?;
    signs.into_iter().try_fold(grid, |grid, sign| sign.applied(grid, line))
}
