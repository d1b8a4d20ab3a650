//! Tells the rows of boards from the prose around them, which may contain `#` too.

use std::ops::Range;

use itertools::Itertools;

use super::Row;

/// The usual mark for one of those that files use.
pub(super) fn standard(mark: char) -> Option<char> {
    "#@+$*. -_pPbB".find(mark).map(|at| char::from(b"#@+$*.   @+$*"[at]))
}

/// A line without its remark.
pub(super) fn content(line: &str) -> &str {
    line.split(';').next().unwrap_or_default().trim_end()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Prose,
    Row,
    /// A row if it stands between rows: one with a typing error, with no wall, or empty.
    Doubtful,
}

fn kind(line: &str) -> Kind {
    let text = content(line);
    let strays = text
        .chars()
        .filter(|&mark| standard(mark).is_none() && !mark.is_ascii_digit() && !"()|".contains(mark))
        .count();
    let has_wall = text.contains('#');
    match strays {
        0 if has_wall && !text.ends_with(|mark: char| mark.is_ascii_digit()) => Kind::Row,
        0 if text == "-" || text.contains(['@', '+', '$', '*', '.']) => Kind::Doubtful,
        1..=2 if has_wall && text.matches('|').count() >= 2 => Kind::Row,
        1..=2 if has_wall => Kind::Doubtful,
        _ => Kind::Prose,
    }
}

/// Returns the lines that matter, and the range of each board among them.
pub(super) fn find_boards(mut lines: Vec<Row>) -> (Vec<Row>, Vec<Range<usize>>) {
    remove_comment_blocks(&mut lines);
    let is_row = |row: &Row| kind(row.1) == Kind::Row;
    let is_double_spaced =
        !lines.iter().tuple_windows().any(|(first, second)| is_row(first) && is_row(second));
    if is_double_spaced && !lines.iter().any(|row| is_row(row) && row.1.contains('|')) {
        lines.retain(|(_, text)| !text.trim().is_empty());
    }
    let kinds = lines.iter().map(|(_, text)| kind(text)).collect_vec();
    let (mut boards, mut start) = (Vec::new(), 0);
    for run in kinds.chunk_by(|first, second| (*first == Kind::Prose) == (*second == Kind::Prose)) {
        if let Some((first, last)) =
            run.iter().positions(|&kind| kind == Kind::Row).minmax().into_option()
        {
            boards.push(start + first..start + last + 1);
        }
        start += run.len();
    }
    // Walls alone are decoration.
    let has = |board: &Range<usize>, marks: &str| {
        lines[board.clone()]
            .iter()
            .any(|(_, text)| content(text).contains(|mark| marks.contains(mark)))
    };
    boards.retain(|board| {
        has(board, "@+$") || ((board.len() >= 3 || has(board, "|")) && has(board, "*.pPbB"))
    });
    (lines, boards)
}

/// Between `Comment:` and `Comment-End:` even a board is only a remark.
fn remove_comment_blocks(lines: &mut Vec<Row>) {
    let is = |line: &Row, keys: &[&str]| {
        keys.iter().any(|key| line.1.trim().trim_end_matches(':').eq_ignore_ascii_case(key))
    };
    let (mut kept, mut opened) = (Vec::new(), None);
    for line in lines.drain(..) {
        if is(&line, &["comment"]) {
            opened = Some(kept.len());
        }
        match opened.take_if(|_| is(&line, &["comment-end", "comment_end"])) {
            Some(start) => kept.truncate(start + 1),
            None => kept.push(line),
        }
    }
    *lines = kept;
}
