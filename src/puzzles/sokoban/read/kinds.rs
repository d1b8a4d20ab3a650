//! Tells the rows of levels from the notes around them: a line without a word is drawn.

use itertools::Itertools;

use super::cells::content;
use puzzlesat::reading::Line;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Blank,
    Note,
    /// From `Comment:` to `Comment-End:`, where even a level is only a remark.
    Comment,
    Drawn,
}

pub(super) fn of_lines(lines: &[Line]) -> Vec<Kind> {
    let mut kinds = lines.iter().map(|line| of_line(line.text)).collect_vec();
    mark_comments(lines, &mut kinds);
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
    let inside = text.trim_matches('#');
    let is_a_word = |word: &str| {
        let is_spoken =
            word.contains(|mark: char| "aeiouyAEIOUY".contains(mark) || !mark.is_ascii());
        is_spoken && word.to_lowercase().chars().unique().count() > 2
    };
    let has_words = text.split(|mark: char| !mark.is_alphabetic()).any(is_a_word);
    let is_a_number = inside.contains(char::is_numeric)
        && inside.chars().all(|it| it.is_ascii_digit() || " v./".contains(it));
    // Between two walls, a word is mistyped cells unless spaces set it off, as in a frame.
    let is_framed =
        inside.starts_with(' ') && inside.ends_with(' ') && !inside.contains(['$', '@']);
    let is_a_note = match text.ends_with('#') && (text.starts_with('#') || !text.contains(' ')) {
        true => is_framed && (has_words || is_a_number),
        false if text.starts_with('#') && is_a_number => {
            !text.starts_with("##") || inside.starts_with(' ')
        }
        false => {
            has_words
                && !(text.starts_with('#') && text.contains('$') && text.matches('#').count() > 1)
        }
    };
    match line.trim().is_empty() {
        true => Kind::Blank,
        // `::` opens the notes of a `.sok` file.
        false if is_a_note || text.is_empty() || text.starts_with("::") || is_steps(text) => {
            Kind::Note
        }
        false => Kind::Drawn,
    }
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
