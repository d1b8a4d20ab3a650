//! Tells the rows of boards from the prose around them, which may contain `#` too.

use std::ops::Range;

use itertools::Itertools;

use super::Row;

/// The usual mark for one of those that files use.
pub(super) fn standard(mark: char) -> Option<char> {
    "#@+$*. -_pPbB".find(mark).map(|at| char::from(b"#@+$*.   @+$*"[at]))
}

/// A line without its remark, or a spreadsheet's quotes.
pub(super) fn content(line: &str) -> &str {
    let text = line.split(';').next().unwrap_or_default().trim_end();
    text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text)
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
        .filter(|&mark| {
            standard(mark).is_none() && !mark.is_ascii_digit() && !"()|\t".contains(mark)
        })
        .count();
    let has_wall = text.contains('#');
    // Read as a row, it gets an error and is not passed over.
    let has_other_walls = text.contains('$')
        && text.trim().starts_with(char::is_uppercase)
        && text.chars().filter(|&mark| standard(mark).is_none()).all_equal();
    match strays {
        _ if has_other_walls && strays > 1 => Kind::Row,
        0 if has_wall && !text.ends_with(|mark: char| mark.is_ascii_digit()) => Kind::Row,
        0 if text == "-" || text.contains(['@', '+', '$', '*', '.']) => Kind::Doubtful,
        1..=2 if has_wall && text.matches('|').count() >= 2 => Kind::Row,
        1.. if has_wall => Kind::Doubtful,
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
    boards.retain(|board| is_level(&lines[board.clone()]));
    // Run-length levels may stand one to a line.
    let is_whole =
        |&at: &usize| lines[at].1.matches('|').count() >= 2 && lines[at].1.contains(['@', '+']);
    let boards = boards.into_iter().flat_map(|board| match board.clone().all(|at| is_whole(&at)) {
        true => board.map(|at| at..at + 1).collect(),
        false => vec![board],
    });
    let boards = boards.collect();
    (lines, boards)
}

/// Tells a level, however faulty, from a rule of `#` or a frame of them around some prose.
fn is_level(lines: &[Row]) -> bool {
    let rows = lines
        .iter()
        .filter(|(_, text)| kind(text) == Kind::Row)
        .map(|(_, text)| content(text))
        .collect_vec();
    let has = |marks: &[char]| rows.iter().any(|row| row.contains(marks));
    let is_tall = lines.len() >= 3 || has(&['|']);
    let is_bare_room = rows.len() == lines.len()
        && !rows.iter().any(|row| row.contains(char::is_numeric))
        && rows.iter().any(|row| row.trim().contains(' '));
    has(&['@', '+', '$'])
        || (is_tall
            && (has(&['*', '.', 'p', 'P', 'b', 'B'])
                || is_bare_room
                || lines.iter().any(|(_, text)| text.contains('$'))))
}

/// Between `Comment:` and `Comment-End:` even a board is only a remark.
fn remove_comment_blocks(lines: &mut Vec<Row>) {
    let is = |line: &Row, keys: &[&str]| {
        keys.iter().any(|key| line.1.trim().trim_end_matches(':').eq_ignore_ascii_case(key))
    };
    let (mut kept, mut opened) = (Vec::new(), None);
    for line in lines.drain(..) {
        if line.1.trim().split(':').next().is_some_and(|key| key.eq_ignore_ascii_case("comment")) {
            opened = Some(kept.len());
        }
        match opened.take_if(|_| is(&line, &["comment-end", "comment_end"])) {
            Some(start) => kept.truncate(start + 1),
            None => kept.push(line),
        }
    }
    *lines = kept;
}
