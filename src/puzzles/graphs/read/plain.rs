//! Whether plain rows of names may be taken as edges or neighbours.
//!
//! Nearly any rows can be read so. They are therefore unlikely wherever a format that has counts,
//! symmetry or headings to check resembles them, or a damaged file of it would become another graph.

use std::collections::HashSet;

use itertools::Itertools;

use super::rows::{self, SAMPLE};
use super::{headings, literal, matrix_layout, metis};
use crate::reading::{Fit, Line, titles};

/// None if the first line is a title, or the punctuation is another format's.
pub(super) fn fit(lines: &[Line]) -> Option<Fit> {
    if begins_with_a_title(lines) || literal::begins(lines) || has_colons(lines) {
        return None;
    }
    let is_other = headings::find(lines).is_some()
        || matrix_layout::likeness(lines) == matrix_layout::Likeness::Strong
        || metis::likeness(lines) == metis::Likeness::Strong;
    Some(if is_other { Fit::Unlikely } else { Fit::Likely })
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
    let others = rows::all(below).take(SAMPLE).flat_map(|row| row.cells).collect_vec();
    let title = titles::tidy(text);
    let words = rows::cells(&title);
    let is_too_long = (words.len() > 3
        || words.get(2).is_some_and(|third| !rows::is_number(third)))
        && !text.contains(" {")
        && !(has_colons(below) && at_the_colon(text).is_some());
    let is_apart = || {
        let names: HashSet<_> = others.iter().map(|name| name.trim_end_matches(':')).collect();
        !words.iter().any(|word| names.contains(&**word))
    };
    literal::begins(below)
        || others.iter().all(|cell| rows::is_number(cell.trim_end_matches(':')))
        || ((is_too_long || words.len() == 1 && has_colons(below) && !text.contains(':'))
            && is_apart())
        || headings::find(below).is_some()
}
