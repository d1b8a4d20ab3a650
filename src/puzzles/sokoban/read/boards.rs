//! Finds the lines of each level, however faulty it is.

use std::ops::Range;

use itertools::Itertools;

use super::cells::{self, content};
use super::kinds::{Kind, is_number};
use crate::reading::Line;

/// How far below its player the end of a level is looked for, where another touches it.
const TALLEST_STACKED: usize = 50;

pub(super) fn find(lines: &[Line], kinds: &[Kind]) -> Vec<Range<usize>> {
    let (mut boards, mut start) = (Vec::new(), 0);
    for run in kinds.chunk_by(|first, second| first.may_be_a_row() == second.may_be_a_row()) {
        let board = without_margins(&lines[start..start + run.len()], run);
        let board = board.map(|board| start + board.start..start + board.end);
        match board.filter(|board| is_level(&lines[board.clone()], &kinds[board.clone()])) {
            Some(board) if are_whole_levels(&lines[board.clone()]) => {
                boards.extend(board.map(|at| at..at + 1));
            }
            Some(board) => boards.extend(unstacked(lines, board)),
            None => {}
        }
        start += run.len();
    }
    boards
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
    content(line.text).chars().all(|mark| "# -_".contains(mark))
}

/// Where only a line that is no sound row stands between two levels, it is a title or a rule.
pub(super) fn separate(lines: &[Line], kinds: &mut [Kind]) {
    let (mut follows_a_player, mut divider) = (false, None);
    for at in 0..lines.len() {
        match kinds[at] {
            kind if !kind.may_be_a_row() => (follows_a_player, divider) = (false, None),
            Kind::Row if has_player(&lines[at]) => {
                if let Some(divider) = divider.take() {
                    kinds[divider] = Kind::Prose;
                }
                follows_a_player = true;
            }
            Kind::Row | Kind::Foreign => {}
            _ if follows_a_player && is_wall(&lines[at - 1]) => divider = divider.or(Some(at)),
            _ => {}
        }
    }
}

fn has_player(line: &Line) -> bool {
    content(line.text).contains(['@', '+', 'p', 'P'])
}

/// Some programs and mailers put blank lines after every line. This takes those out.
pub(super) fn single_spaced<'a>(lines: &[Line<'a>], kinds: &[Kind]) -> (Vec<Line<'a>>, Vec<Kind>) {
    let written = kinds.iter().positions(|&kind| kind != Kind::Blank).tuple_windows();
    let rows =
        written.filter(|&(above, below)| [above, below].iter().all(|&at| kinds[at].may_be_a_row()));
    let has_whole_levels = (lines.iter().zip(kinds))
        .any(|(line, kind)| kind.may_be_a_row() && content(line.text).contains('|'));
    let spacing = rows.map(|(above, below)| below - above - 1).min().filter(|_| !has_whole_levels);
    let mut blanks = 0;
    let is_kept = |&(_, kind): &(Line, Kind)| {
        blanks = if kind == Kind::Blank { blanks + 1 } else { 0 };
        blanks == 0 || blanks > spacing.unwrap_or(0)
    };
    lines.iter().copied().zip(kinds.iter().copied()).filter(is_kept).unzip()
}

/// Leaves out captions above and below, and rules such as `*****` unless they hold needed pieces.
fn without_margins(lines: &[Line], kinds: &[Kind]) -> Option<Range<usize>> {
    let is_a_row = |kind: &Kind| matches!(kind, Kind::Row | Kind::Damaged | Kind::Foreign);
    let (first, last) = (kinds.iter().position(is_a_row)?, kinds.iter().rposition(is_a_row)?);
    let is_open = |kind: &&Kind| **kind == Kind::Open;
    let above = kinds[..first].iter().rev().take_while(is_open).count();
    let below = kinds[last + 1..].iter().take_while(is_open).count();
    let (narrow, wide) = (first..last + 1, first - above..last + 1 + below);
    let count = |rows: &Range<usize>, marks: &[char]| -> usize {
        lines[rows.clone()].iter().map(|line| content(line.text).matches(marks).count()).sum()
    };
    let lacks_goals = count(&narrow, &['$']) > count(&narrow, &['.', '+']);
    let is_needed = above + below > 0
        && (lacks_goals || count(&wide, &['$']) > count(&narrow, &['$']))
        && cells::level(&lines[wide.clone()]).is_ok();
    Some(if is_needed { wide } else { narrow })
}

/// Tells a level from a rule of `#`, or a frame of them around some words or a number.
fn is_level(lines: &[Line], kinds: &[Kind]) -> bool {
    let is_tall = lines.len() >= 3 || lines.iter().any(|line| content(line.text).contains('|'));
    let rows = || lines.iter().map(|line| content(line.text).trim()).zip(kinds);
    let is_framed_number = |row: &str| row.starts_with("# ") && is_number(row.trim_matches('#'));
    let is_a_frame = rows().any(|(row, &kind)| kind == Kind::Caption || is_framed_number(row));
    rows().any(|(row, kind)| match kind {
        Kind::Foreign => true,
        _ if is_framed_number(row) => false,
        Kind::Caption => is_tall && (row.contains('$') || !row.contains(' ')),
        Kind::Damaged => is_tall || row.contains('$'),
        _ if row.contains(['@', '+', '$']) => true,
        _ if row.contains(['*', '.', 'p', 'P', 'b', 'B']) => is_tall,
        // An empty room, or one whose pieces are digits.
        _ => is_tall && !is_a_frame && row.contains(|mark| mark != '#'),
    })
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
