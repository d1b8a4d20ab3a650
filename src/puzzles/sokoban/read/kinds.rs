//! Tells the rows of levels, mistyped ones too, from the prose around them, which may hold `#`.

use itertools::Itertools;

use super::cells::{content, standard};
use crate::reading::Line;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Blank,
    Prose,
    /// From `Comment:` to `Comment-End:`, where even a level is only a remark.
    Comment,
    /// A wall, and nothing that a level cannot have.
    Row,
    /// A row with something that a level cannot have.
    Damaged,
    /// A row of a level that is drawn in other symbols.
    Foreign,
    /// A level's marks but no wall: a row between rows, and perhaps a rule beside them.
    Open,
    /// Words with a wall: a row between rows, unless they are only its frame.
    Caption,
}

impl Kind {
    pub(super) fn may_be_a_row(self) -> bool {
        !matches!(self, Self::Blank | Self::Prose | Self::Comment)
    }
}

pub(super) fn of_lines(lines: &[Line]) -> Vec<Kind> {
    let mut kinds = lines.iter().map(|line| of_line(line.text)).collect_vec();
    mark_comments(lines, &mut kinds);
    let mut at = 0;
    while at < lines.len() {
        let (count, is_a_level) = walled_in_other_symbols(&lines[at..], &kinds[at..]);
        if is_a_level {
            kinds[at..at + count].fill(Kind::Foreign);
        }
        at += count.max(1);
    }
    kinds
}

/// `Key: value`, with the key in lower case.
pub(super) fn field(line: &str) -> Option<(String, &str)> {
    let (key, value) = line.split_once(':')?;
    Some((key.trim().to_lowercase(), value.trim()))
}

/// Whether it is nothing but steps, perhaps in run-length notation.
pub(super) fn is_steps(line: &str) -> bool {
    line.contains(char::is_alphabetic)
        && line.trim().chars().all(|mark| "lurdLURD()".contains(mark) || mark.is_ascii_digit())
}

fn of_line(line: &str) -> Kind {
    let text = content(line).trim();
    let is_stray = |&mark: &char| {
        standard(mark).is_none() && !mark.is_ascii_digit() && !"()|\t".contains(mark)
    };
    let strays = text.chars().filter(is_stray).count();
    let walls = text.matches('#').count();
    let after_walls = text.trim_start_matches('#');
    let is_a_heading = || {
        let is_numbered = (walls == 1 || after_walls.starts_with(' ')) && is_number(after_walls);
        !after_walls.contains('#') && (is_numbered || has_words(after_walls))
    };
    let is_walled = text.ends_with('#') || text.contains(['@', '$']);
    match (walls, strays) {
        _ if line.trim().is_empty() => Kind::Blank,
        // The notes that open a `.sok` file.
        _ if text.starts_with("::") => Kind::Prose,
        (0, 0) if text == "-" || text.contains(['@', '+', '$', '*', '.']) => Kind::Open,
        (0, _) if text.contains('$') && text.contains('@') && !has_words(text) => Kind::Foreign,
        (0, _) => Kind::Prose,
        _ if text.starts_with('#') && is_a_heading() => Kind::Prose,
        (_, 0) if !text.ends_with(|mark: char| mark.is_ascii_digit()) => Kind::Row,
        _ if has_words(text) && text.starts_with('#') && is_walled => Kind::Caption,
        _ if has_words(text) => Kind::Prose,
        (1, _) if !text.contains(['@', '$', '|']) => Kind::Caption,
        _ => Kind::Damaged,
    }
}

/// Such as `12` or `v1.0`.
pub(super) fn is_number(text: &str) -> bool {
    let text = text.trim().trim_start_matches('v');
    text.starts_with(|mark: char| mark.is_ascii_digit())
        && text.chars().all(|mark| mark.is_ascii_digit() || ".-/".contains(mark))
}

/// Whether some letters spell a word, and do not just stand for cells.
fn has_words(text: &str) -> bool {
    // How many different letters it has, if it can be pronounced.
    let variety = |word: &str| {
        let is_spoken =
            word.contains(|mark: char| "aeiouyAEIOUY".contains(mark) || !mark.is_ascii());
        let is_letters = word.chars().all(char::is_alphabetic);
        if is_spoken && is_letters { word.to_lowercase().chars().unique().count() } else { 0 }
    };
    let apart = text.split([' ', ',', ':']).map(variety).filter(|&count| count > 1);
    text.split(|mark: char| !mark.is_alphabetic()).any(|word| variety(word) > 3)
        || apart.sum::<usize>() > 2
}

fn mark_comments(lines: &[Line], kinds: &mut [Kind]) {
    // Where it begins, and whether it may have been a comment of one line.
    let mut opened = None;
    for (at, line) in lines.iter().enumerate() {
        let (key, value) =
            field(line.text).unwrap_or_else(|| (line.text.trim().to_lowercase(), ""));
        match (key.as_str(), opened) {
            ("comment", _) => opened = Some((at, !value.is_empty())),
            ("title", Some((_, true))) => opened = None,
            ("comment-end" | "comment_end", Some((start, _))) => {
                kinds[start + 1..=at].fill(Kind::Comment);
                opened = None;
            }
            _ => {}
        }
    }
}

/// How many lines share the one or two symbols of the first, and whether they are a level: walled
/// with these symbols, and holding two more that are no words in a frame.
fn walled_in_other_symbols(lines: &[Line], kinds: &[Kind]) -> (usize, bool) {
    let symbols = |line: &Line| {
        content(line.text).chars().filter(|mark| !" \t,\"[]".contains(*mark)).collect_vec()
    };
    let top = symbols(&lines[0]);
    let walls = top.iter().copied().unique().take(3).collect_vec();
    if top.len() < 3
        || walls.len() > 2
        || walls.iter().any(|it| "#:".contains(*it))
        || is_steps(lines[0].text)
    {
        return (0, false);
    }
    let is_walled = |&(line, &kind): &(&Line, &Kind)| {
        let count = symbols(line).iter().filter(|mark| walls.contains(mark)).count();
        count >= 2 && !matches!(kind, Kind::Comment | Kind::Row)
    };
    let walled = lines.iter().zip(kinds).take_while(is_walled).map(|(line, _)| line).collect_vec();
    let pieces = |line: &&Line| symbols(line).into_iter().filter(|mark| !walls.contains(mark));
    let is_framed = |line: &&Line| {
        let inside = content(line.text).trim().trim_matches(&walls[..]);
        has_words(inside) || inside.starts_with(' ') && is_number(inside)
    };
    let is_a_level = walled.len() >= 3
        && walled.last().is_some_and(|last| pieces(last).unique().count() <= 2 - walls.len())
        && walled.iter().filter(|line| !is_framed(line)).flat_map(pieces).unique().count() >= 2;
    (walled.len(), is_a_level)
}
