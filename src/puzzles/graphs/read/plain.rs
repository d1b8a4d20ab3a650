//! Whether plain rows of names may be taken as edges or neighbours.
//!
//! Nearly any rows can be read so. They are therefore unlikely wherever a format that has counts,
//! symmetry or headings to check resembles them, or a damaged file of it would become another graph.

use std::collections::HashSet;

use itertools::Itertools;

use super::rows::{self, Likeness, SAMPLE};
use super::{headings, literal, matrix_layout, matrix_market, metis_layout};
use crate::reading::{Fit, Line, titles};

/// None if the first line is a title, or the punctuation is another format's.
pub(super) fn fit(lines: &[Line]) -> Option<Fit> {
    if begins_with_a_title(lines) || literal::begins(lines) || has_colons(lines) {
        return None;
    }
    let is_other = headings::find(lines).is_some()
        || matrix_market::banner(lines).is_some()
        || rivalry(lines) == Likeness::Strong;
    Some(if is_other { Fit::Unlikely } else { Fit::Likely })
}

/// How much the lines resemble METIS or a matrix.
pub(super) fn rivalry(lines: &[Line]) -> Likeness {
    matrix_layout::likeness(lines).max(metis_layout::likeness(lines))
}

/// A vertex and what follows its colon. `10:30 11:00` and `a b {'weight': 2}` have none.
pub(super) fn at_the_colon(text: &str) -> Option<(&str, &str)> {
    let (vertex, neighbours) = text.split_once(": ").or_else(|| {
        text.split(':').collect_tuple().filter(|(vertex, _)| {
            !vertex.trim().contains([' ', ',', '\t']) || text.trim_end().ends_with(':')
        })
    })?;
    (!vertex.contains(['{', ',', '\t'])).then_some((vertex.trim(), neighbours))
}

pub(super) fn has_colons(lines: &[Line]) -> bool {
    let sample = rows::data(lines).take(SAMPLE);
    let with_colons = sample.clone().filter(|line| at_the_colon(line.content).is_some()).count();
    with_colons > 0 && 2 * with_colons >= sample.count() && !literal::begins(lines)
}

/// Words above numbers, brackets or headings; or more words than an edge has, which name no vertex.
pub(super) fn begins_with_a_title(lines: &[Line]) -> bool {
    let text = lines[0].content;
    if !titles::is_prose(text) || literal::begins(lines) || headings::find(lines).is_some() {
        return false;
    }
    let Some(next) = rows::data(&lines[1..]).next() else { return false };
    let below = &lines[next.number - lines[0].number..];
    let others = || rows::all(below).flat_map(|row| row.cells);
    let title = titles::tidy(text);
    let words = rows::cells(&title);
    let is_no_row = if has_colons(below) {
        at_the_colon(text).is_none() && words.len() != 2
    } else {
        let third = words.get(2).filter(|third| words.len() > 3 || !rows::is_number(third));
        third.is_some() && !text.contains(" {")
    };
    // This reads all the rest, so it is done only near the top.
    let is_apart = || {
        let words: HashSet<&str> = words.iter().map(|word| &**word).collect();
        lines[0].number <= SAMPLE
            && !others().any(|name| words.contains(name.trim_end_matches(':')))
    };
    literal::begins(below)
        || headings::find(below).is_some()
        || is_above_a_labelled_matrix(lines)
        || others().all(|cell| rows::is_number(cell.trim_end_matches(':')))
        || (is_no_row && is_apart())
}

/// A spreadsheet may have a few rows of titles.
fn is_above_a_labelled_matrix(lines: &[Line]) -> bool {
    let titles = rows::data(lines).take(3).take_while(|line| titles::is_prose(line.content));
    let mut below = titles.map(|title| rows::after(lines, title)).filter(|it| !it.is_empty());
    below.any(|below| {
        let layout = matrix_layout::Layout::of(below);
        layout.is_some_and(|it| it.is_labelled() && it.likeness() == Likeness::Strong)
    })
}
