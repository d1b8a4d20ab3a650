//! Finds each level's title in the text around it.

use std::ops::Range;

use itertools::Itertools;

use super::kinds::{Kind, field, is_steps};
use puzzlesat::reading::Line;

/// How the keys begin of fields that name no level.
const FIELDS: [&str; 6] = ["title", "author", "comment", "date", "email", "solution"];

pub(super) struct Title {
    pub(super) text: String,
    /// The numbers of the one or two lines that it comes from.
    pub(super) lines: Vec<usize>,
}

/// A line between levels, without any mark of a remark.
struct Note<'a> {
    line: usize,
    text: &'a str,
}

/// A `Title:` line wins. Those follow their boards in a file whose last board has one after it.
pub(super) fn of_boards(
    lines: &[Line],
    kinds: &[Kind],
    boards: &[Range<usize>],
) -> Vec<Option<Title>> {
    let starts = [0].into_iter().chain(boards.iter().map(|board| board.end));
    let ends = boards.iter().map(|board| board.start).chain([lines.len()]);
    let note = |at: usize| {
        let text = lines[at].text.trim().trim_start_matches([';', ':']).trim();
        // `generate` opens its output with a remark, which names no level.
        let text = if text.starts_with("# sokoban from") { "" } else { text };
        (kinds[at] != Kind::Comment).then_some(Note { line: lines[at].number, text })
    };
    let gap = |(start, end)| (start..end).filter_map(note).collect_vec();
    let gaps = starts.zip(ends).map(gap).collect_vec();
    let titles_follow = gaps.last().is_some_and(|gap| labelled(gap).next().is_some());
    let title = |index: usize| {
        let label = if titles_follow {
            labelled(&gaps[index + 1]).next()
        } else {
            labelled(&gaps[index]).last()
        };
        label.or_else(|| heading(&gaps[index], index > 0))
    };
    (0..boards.len()).map(title).collect()
}

fn labelled(gap: &[Note]) -> impl Iterator<Item = Title> {
    gap.iter().filter_map(|note| {
        let (_, value) = field(note.text).filter(|(key, it)| key == "title" && !it.is_empty())?;
        Some(Title { text: value.to_owned(), lines: vec![note.line] })
    })
}

/// The last paragraph before a board, unless it is attached only to the board before.
fn heading(gap: &[Note], follows_a_board: bool) -> Option<Title> {
    let paragraphs = gap.split(|note| note.text.is_empty()).collect_vec();
    let (at, paragraph) =
        paragraphs.iter().enumerate().rfind(|(_, paragraph)| !paragraph.is_empty())?;
    if follows_a_board && at == 0 && paragraphs.len() > 1 {
        return None;
    }
    let is_field = |text| {
        field(text).is_some_and(|(key, _)| FIELDS.iter().any(|start| key.starts_with(start)))
    };
    // What comes before a stored solution is the solution's own title.
    let is_solution = |note: &Note| follows_a_board && note.text.len() > 5 && is_steps(note.text);
    let names = paragraph.rsplit(is_solution).next()?.iter();
    let names = names.filter(|it| it.text.contains(char::is_alphanumeric) && !is_field(it.text));
    let names = names.collect_vec();
    let names = if names.len() == 2 { &names[..] } else { std::slice::from_ref(names.last()?) };
    let text = names.iter().map(|note| note.text).join(" ");
    Some(Title { text, lines: names.iter().map(|note| note.line).collect() })
}
