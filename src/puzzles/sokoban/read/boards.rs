//! Finds the lines of each level, however faulty it is.

use std::ops::Range;

use itertools::Itertools;

use super::cells::{self, content};
use super::kinds::Kind;
use puzzlesat::reading::Line;

/// How far below its player the end of a level is looked for, where another touches it.
const TALLEST_STACKED: usize = 50;

/// Each run of drawn lines is a level, or several that touch, unless it is mere decoration.
pub(super) fn find(lines: &[Line], kinds: &[Kind]) -> Vec<Range<usize>> {
    let (mut boards, mut start) = (Vec::new(), 0);
    for run in kinds.chunk_by(|above, below| above == below) {
        let own = start..start + run.len();
        start = own.end;
        if run[0] != Kind::Drawn {
            continue;
        }
        // Beside walls, a line with neither a wall nor a piece is a number or a rule.
        let has_walls = lines[own.clone()].iter().any(|line| content(line.text).contains('#'));
        let is_a_row = |at: &usize| {
            let text = content(lines[*at].text);
            let is_a_caption = text.contains(' ') && text.chars().take(2).all(char::is_alphabetic);
            !has_walls
                || text == "-"
                || (text.contains(['#', '@', '$', '|']) && !is_a_caption)
                || (text.contains('.') && !text.contains(char::is_alphanumeric))
        };
        for (_, mut rows) in own.chunk_by(is_a_row).into_iter().filter(|it| it.0) {
            let first = rows.next().expect("a chunk has an item");
            let board = first..rows.last().unwrap_or(first) + 1;
            if are_whole_levels(&lines[board.clone()]) {
                boards.extend(board.map(|at| at..at + 1));
            } else if is_level(&lines[board.clone()]) {
                boards.extend(unstacked(lines, board));
            }
        }
    }
    boards
}

/// It has a box or a player between walls, or else three rows with more than one mark among them.
fn is_level(lines: &[Line]) -> bool {
    let rows = || lines.iter().map(|line| content(line.text).trim());
    let is_tall =
        lines.len() >= 3 || rows().any(|row| row.contains('|') && row.contains(['#', 'W']));
    rows().any(|row| row.contains(['@', '$']) && row.contains('#'))
        || (is_tall && !rows().flat_map(str::chars).all_equal())
}

/// Levels with no line between them: one ends where it is whole, if a wall and a player follow.
fn unstacked(lines: &[Line], mut rest: Range<usize>) -> Vec<Range<usize>> {
    let players = rest.clone().filter(|&at| has_player(&lines[at])).collect_vec();
    let mut boards = Vec::new();
    for (&above, &below) in players.iter().tuple_windows() {
        let is_an_end = |&end: &usize| {
            is_wall(&lines[end - 1])
                && is_wall(&lines[end])
                && cells::level(&lines[rest.start..end]).is_ok()
        };
        let Some(end) = (above + 1..below).take(TALLEST_STACKED).find(is_an_end) else { break };
        boards.push(rest.start..end);
        rest.start = end;
    }
    boards.push(rest);
    boards
}

fn is_wall(line: &Line) -> bool {
    content(line.text).chars().all(|mark| "#W -_".contains(mark))
}

fn has_player(line: &Line) -> bool {
    content(line.text).contains(['@', '+', 'p', 'P'])
}

/// Some programs and mailers put blank lines after every line. This takes those out.
pub(super) fn single_spaced<'a>(lines: &[Line<'a>], kinds: &[Kind]) -> (Vec<Line<'a>>, Vec<Kind>) {
    let written = kinds.iter().positions(|&kind| kind != Kind::Blank).tuple_windows();
    let rows =
        written.filter(|&(above, below)| [above, below].iter().all(|&at| kinds[at] == Kind::Drawn));
    let has_whole_levels = (lines.iter().zip(kinds))
        .any(|(line, kind)| *kind == Kind::Drawn && content(line.text).contains('|'));
    let spacing = rows.map(|(above, below)| below - above - 1).min().filter(|_| !has_whole_levels);
    let mut blanks = 0;
    let is_kept = |&(_, kind): &(Line, Kind)| {
        blanks = if kind == Kind::Blank { blanks + 1 } else { 0 };
        blanks == 0 || blanks > spacing.unwrap_or(0)
    };
    lines.iter().copied().zip(kinds.iter().copied()).filter(is_kept).unzip()
}

/// Run-length levels may stand one to a line, and one such level may be broken over several.
fn are_whole_levels(lines: &[Line]) -> bool {
    let is_whole = |line: &Line| {
        !content(line.text).ends_with('|') && cells::level(std::slice::from_ref(line)).is_ok()
    };
    lines.len() > 1
        && lines.iter().all(|line| content(line.text).contains('|'))
        && match lines.iter().filter(|line| has_player(line)).collect_vec()[..] {
            [] => false,
            [only] => is_whole(only),
            _ => true,
        }
}
