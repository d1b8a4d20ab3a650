//! Boards as plain text: grids and flat lists, with titles, labels and sizes.

use itertools::Itertools;

use super::board;
use super::goals::{self, Posed};
use super::tiles::{self, tile};
use crate::puzzles::sliding::{Board, Shape};
use puzzlesat::Result;
use puzzlesat::reading::aside::without_remarks;
use puzzlesat::reading::grid::{self, Row};
use puzzlesat::reading::lines::REMARKS;
use puzzlesat::reading::{Entries, Entry, Format, Line, Notes, Role, table, words};

pub(super) const ROWS: Format<Posed, Option<Shape>> = Format {
    name: "rows",
    about: "a row or a whole board on each line, typed, drawn or from a spreadsheet",
    endings: &["np", "npuzzle", "board"],
    role: Role::Plain(|_| true),
    read,
};

fn read(lines: &[Line], chosen: &Option<Shape>, notes: &mut Notes) -> Entries<Posed> {
    let mut lines = without_remarks(lines, REMARKS, notes);
    lines.retain(|line| !grid::is_rule(line.text));
    let (mut entries, mut size, mut goal_title) = (Vec::new(), Ok(*chosen), None::<Line>);
    let (mut start, mut unmet_size) = (0, None);
    for at in 0..=lines.len() {
        let current = size.clone().ok().flatten();
        let line = lines.get(at).filter(|line| !line.is_empty());
        let labelled = line.and_then(|line| labelled(line, current));
        let stated = line
            .and_then(|_| size_at(&lines[at..], &lines[start..at], current))
            .filter(|_| labelled.is_none());
        if at < lines.len()
            && labelled.is_none()
            && stated.is_none()
            && !line.is_some_and(|it| tiles::is_title(it.text))
        {
            continue;
        }
        let mut found = boards(&lines[start..at], current, notes);
        start = at + 1;
        if let Some(title) = goal_title.take_if(|_| stated.is_none() || !found.is_empty()) {
            found.first_mut().ok_or_else(|| title.fault("no board follows this goal; put # before it, and give any goal with --goal"))?.title = Some(title.text.trim().to_owned());
        }
        if let (Some(line), Some(parts)) = (line, labelled) {
            found.push(of_a_line(line, parts, current, notes));
        }
        unmet_size = unmet_size.filter(|_| found.is_empty());
        entries
            .extend(found.into_iter().map(|it| it.and_then(|board| size.clone().map(|_| board))));
        match (line, stated) {
            (Some(line), Some(stated)) if unmet_size.is_none() => {
                size =
                    board::agreed(stated, *chosen).map(Some).map_err(|it| it.at_line(line.number));
                unmet_size = Some(*line);
            }
            (Some(_), Some(_)) => break,
            (Some(_), None) if labelled.is_some() => {}
            (Some(line), None) if goals::names_a_goal(line.text).is_some() => {
                goal_title = Some(*line)
            }
            (Some(line), None) => notes.title(line),
            (None, _) => {}
        }
    }
    if let Some(line) = unmet_size {
        return Err(size.err().unwrap_or_else(|| line.fault("no board follows this size")));
    }
    goals::paired(entries)
}

/// The size that the first line gives. `3 4` does so only above a board of that shape.
fn size_at(lines: &[Line], above: &[Line], size: Option<Shape>) -> Option<[usize; 2]> {
    let text = lines[0].text;
    // `1234x5786` is a board, and `4x5` may be a row of one.
    let below = || lines[1..].iter().filter(|it| !it.is_empty()).flat_map(tiles::rows);
    let has_the_shape = |&[rows, columns]: &[usize; 2]| {
        let is_sound = |height| {
            Shape::new(rows, columns)
                .is_ok_and(|it| board::of(&below().take(height).collect_vec(), Some(it)).is_ok())
        };
        below().next().is_some() && rows > 0 && (is_sound(1) || is_sound(rows))
    };
    let is_narrow = || lines.get(1).is_none_or(|it| it.is_empty() || it.text.trim().len() == 3);
    if let Some(stated) = words::size(text).filter(|_| tiles::of(text).len() != 9) {
        return Some(stated).filter(|it| {
            text.trim().len() != 3 || !is_narrow() || it[0] == it[1] || has_the_shape(it)
        });
    }
    let short = |word: &str| word.parse().ok().filter(|&it| it > 0 && word.len() <= 2);
    match words::of(text).map(short).take(3).collect_vec()[..] {
        _ if text.contains(grid::is_bar) => None,
        [Some(side)] if grid::cells(text).len() > 1 => Some([side; 2]).filter(has_the_shape),
        [Some(side)] => Some([side; 2]).filter(|_| size.is_none_or(|it| it.columns > 1)),
        [Some(rows), Some(columns)] => Some([rows, columns]).filter(|it| {
            let is_a_row = above.last().is_some_and(|line| tiles::of(line.text).len() == 2);
            (rows == columns && !grid::cells(text).contains(&""))
                || (!is_a_row && (rows > 1 || columns > 2) && has_the_shape(it))
        }),
        _ => None,
    }
}

/// Empty lines separate boards, unless all the rows make one, or there is one after every row.
fn boards(lines: &[Line], size: Option<Shape>, notes: &mut Notes) -> Vec<Entry<Board>> {
    let rows = |lines: &[Line<'_>]| lines.iter().map(|it| tiles::rows(it).len()).sum::<usize>();
    let paragraphs = lines.split(Line::is_empty).filter(|it| rows(it) > 0).collect_vec();
    let all: Vec<Row> = lines.iter().flat_map(tiles::rows).collect();
    if !all.is_empty() && (all.len() == paragraphs.len() || board::of(&all, size).is_ok()) {
        return board::all(&all, size, notes);
    }
    paragraphs
        .iter()
        .flat_map(|it| board::all(&it.iter().flat_map(tiles::rows).collect_vec(), size, notes))
        .collect()
}

/// The label, the board and what follows: `Easy: 1 2 3 0`, a table's row with a whole board in
/// its second cell, or a 15-puzzle after its number, as in Korf's list.
fn labelled<'a>(line: &Line<'a>, size: Option<Shape>) -> Option<[&'a str; 3]> {
    let text = line.text.trim();
    let count =
        |text: &str| text.split('/').flat_map(tiles::of).filter(|it| tile(it).is_ok()).count();
    let is_of_a_row = |label: &str| {
        label.trim_start_matches(['r', 'R', 'o', 'w', ' ']).parse::<u8>().is_ok()
            && label.starts_with(['r', 'R'])
    };
    if let Some((label, board)) = text.rsplit_once(':').filter(|(label, board)| {
        count(board) >= 4 && !is_of_a_row(label) && !tiles::is_title(board)
    }) {
        return Some([label, board, ""]);
    }
    let cells = table::separator(text).and_then(|mark| text.split(mark).next_tuple());
    if let Some((label, board)) =
        cells.filter(|(label, board)| count(board) >= 8 && count(label) <= 1)
    {
        return Some([label, board, &text[label.len() + 1 + board.len()..]]);
    }
    let words = words::of(text).take(25).collect_vec();
    let is_whole = |words: &[&str]| {
        words.iter().map(|it| it.parse().unwrap_or(usize::MAX)).sorted().eq(0..words.len())
    };
    let is_numbered = size.is_none_or(|it| it.cells() == 16)
        && is_whole(words.get(1..=16)?)
        && words.len() < 25
        && (words.len() == 17 || !is_whole(&words));
    let end = |word: &str| word.as_ptr().addr() - text.as_ptr().addr() + word.len();
    is_numbered.then(|| [words[0], &text[end(words[0])..end(words[16])], &text[end(words[16])..]])
}

fn of_a_line(
    line: &Line,
    [label, board, rest]: [&str; 3],
    size: Option<Shape>,
    notes: &mut Notes,
) -> Entry<Board> {
    if words::of(rest).next().is_some() {
        notes.pass_over(&Line { text: rest, ..*line }, "what stands beside a board");
    }
    let stated = words::size(label);
    let read = || -> Result<Board> {
        if words::of(rest).count() >= words::of(board).count().max(8)
            || rest.split([',', ';', '\t']).any(|it| tiles::of(it).len() == 9)
        {
            return Err(line.fault("this line has a second board; give any goal with --goal"));
        }
        let size = stated
            .map(|it| board::agreed(it, size))
            .transpose()
            .map_err(|it| it.at_line(line.number))?
            .or(size);
        board::of(
            &tiles::rows(&Line { text: board.trim_start_matches([',', ';', '\t']), ..*line }),
            size,
        )
    };
    Entry::new(line.number, read()).titled(stated.is_none().then_some(label)).in_form("labelled")
}
