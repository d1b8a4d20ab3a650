//! Numbered lines, and the remarks on them.

use crate::base::error::Error;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    /// Counted from 1.
    pub(crate) number: usize,
    /// As it is written.
    pub(crate) text: &'a str,
    /// Without its remark, but with its indentation and any empty cells.
    pub(crate) content: &'a str,
    /// The remark that stands alone on the line above, with its mark.
    pub(crate) remark_above: &'a str,
}

/// The marks that begin a remark, which runs to the end of its line.
#[derive(Clone, Copy)]
pub(crate) struct Remarks {
    pub(crate) anywhere: &'static [&'static str],
    /// Only at the start of a line or after a space, so that `C#` can be a name.
    pub(crate) after_a_space: &'static [&'static str],
}

impl<'a> Line<'a> {
    /// Whether it is empty, or only a remark.
    pub(crate) fn is_blank(&self) -> bool {
        self.content.trim().is_empty()
    }

    /// Whether it is nothing but the tabs that `row` has: an empty row of the same spreadsheet.
    pub(crate) fn is_empty_like(&self, row: &Line) -> bool {
        let tabs = |line: &Line| line.content.matches('\t').count();
        self.is_blank() && tabs(self) > 1 && tabs(self) == tabs(row)
    }

    /// With its mark.
    pub(crate) fn remark(&self) -> &'a str {
        self.text.get(self.content.len()..).unwrap_or_default()
    }

    pub(crate) fn has_remark(&self) -> bool {
        self.content.len() < self.text.len()
    }

    pub(crate) fn fault(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).at_line(self.number)
    }
}

impl Remarks {
    pub(crate) const NONE: Self = Self { anywhere: &[], after_a_space: &[] };
    pub(crate) const USUAL: Self = Self { anywhere: &["#", "//"], ..Self::NONE };

    pub(crate) fn lines(self, text: &str) -> Vec<Line<'_>> {
        let mut lone_remark = "";
        let line = |(number, text)| {
            let line = Line { number, text, content: self.strip(text), remark_above: lone_remark };
            lone_remark = if line.is_blank() { line.remark() } else { "" };
            line
        };
        (1..).zip(text.lines()).map(line).collect()
    }

    /// A line without its remark.
    pub(crate) fn strip(self, line: &str) -> &str {
        let anywhere = self.anywhere.iter().filter_map(|&mark| {
            let is_in_an_address = |at: usize| {
                mark == "//" && ["http:", "https:"].iter().any(|it| line[..at].ends_with(it))
            };
            line.match_indices(mark).map(|(at, _)| at).find(|&at| !is_in_an_address(at))
        });
        let spaced = self.after_a_space.iter().filter_map(|mark| {
            let mut places = line.match_indices(mark).map(|(at, _)| at);
            places.find(|&at| at == 0 || line[..at].ends_with([' ', '\t']))
        });
        &line[..anywhere.chain(spaced).min().unwrap_or(line.len())]
    }
}
