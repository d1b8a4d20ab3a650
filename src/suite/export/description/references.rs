//! The papers that a description cites.

use itertools::Itertools;

use crate::puzzles::Paper;

#[derive(Default)]
pub(super) struct References(Vec<&'static Paper>);

impl References {
    /// Returns their keys, which have only letters and digits.
    pub(super) fn cite(&mut self, papers: &[&'static Paper]) -> Vec<String> {
        self.0.extend(papers);
        papers.iter().map(|paper| key(paper)).collect()
    }

    /// The key and the text of each, in the order of their first citations.
    pub(super) fn list(&self) -> Vec<(String, String)> {
        let text = |Paper { authors, title, place, year }: &Paper| {
            format!("{}, \"{title},\" {place}, {year}.", in_a_row(authors))
        };
        self.0.iter().map(|paper| (key(paper), text(paper))).unique_by(|it| it.0.clone()).collect()
    }
}

fn key(paper: &Paper) -> String {
    let surname = paper.authors[0].rsplit(' ').next().unwrap_or_default();
    format!("{}{}", surname.replace(|it: char| !it.is_ascii_alphanumeric(), ""), paper.year)
}

/// Such as `a, b and c`.
pub(super) fn in_a_row(words: &[impl AsRef<str>]) -> String {
    match words {
        [first @ .., last] if !first.is_empty() => {
            format!("{} and {}", first.iter().map(AsRef::as_ref).join(", "), last.as_ref())
        }
        _ => words.iter().map(AsRef::as_ref).collect(),
    }
}
