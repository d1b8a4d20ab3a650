//! Finds each board's title in the text around it.

use std::ops::Range;

use itertools::Itertools;

use super::Row;

/// A `Title:` line wins. Those follow their boards in a file whose last board has one after it.
pub(super) fn of_boards(lines: &[Row], boards: &[Range<usize>]) -> Vec<Option<String>> {
    let starts = [0].into_iter().chain(boards.iter().map(|board| board.end));
    let ends = boards.iter().map(|board| board.start).chain([lines.len()]);
    // `generate` opens its output with a remark, which names no level.
    let bare = |(_, text): &Row<'_>| {
        if text.starts_with("# sokoban from") {
            String::new()
        } else {
            text.trim().trim_start_matches([';', ':']).trim().to_owned()
        }
    };
    let gaps = starts
        .zip(ends)
        .map(|(start, end)| lines[start..end].iter().map(bare).collect_vec())
        .collect_vec();
    let titles_follow = gaps.last().is_some_and(|gap| labelled(gap).next().is_some());
    let title = |index: usize| {
        let label = if titles_follow {
            labelled(&gaps[index + 1]).next()
        } else {
            labelled(&gaps[index]).last()
        };
        label.map(str::to_owned).or_else(|| heading(&gaps[index], index > 0))
    };
    (0..boards.len()).map(title).collect()
}

fn labelled(gap: &[String]) -> impl Iterator<Item = &str> {
    let fields = gap.iter().filter_map(|line| line.split_once(':'));
    fields
        .filter(|(key, value)| key.eq_ignore_ascii_case("title") && !value.trim().is_empty())
        .map(|(_, value)| value.trim())
}

/// The last paragraph before a board, unless it is attached only to the board before.
fn heading(gap: &[String], follows_a_board: bool) -> Option<String> {
    let paragraphs = gap.split(String::is_empty).collect_vec();
    let (at, paragraph) =
        paragraphs.iter().enumerate().rfind(|(_, paragraph)| !paragraph.is_empty())?;
    if follows_a_board && at == 0 && paragraphs.len() > 1 {
        return None;
    }
    let is_field = |line: &str| {
        ["title", "author", "comment", "date", "email"]
            .iter()
            .any(|key| line.to_lowercase().starts_with(key) && line.contains(':'))
    };
    match paragraph
        .iter()
        .filter(|line| line.contains(char::is_alphanumeric) && !is_field(line))
        .collect_vec()[..]
    {
        [] => None,
        [number, name] => Some(format!("{number} {name}")),
        [.., last] => Some(last.clone()),
    }
}
