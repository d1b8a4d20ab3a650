//! Finds the instances of a puzzle whose own reader takes one at a time.

use itertools::Itertools;

use crate::base::error::{Error, ErrorKind, Result};
use crate::base::wording::quoted;
use crate::reading::aside::without_remarks;
use crate::reading::{Entries, Entry, Format, Line, Notes, Reader, Role};

/// What `generate` writes in its first line.
pub(crate) const GENERATED: &str = " from puzzlesat generate: seed ";

#[derive(Clone, Copy, Default)]
pub(super) struct Layout {
    pub(super) remarks: &'static [&'static str],
    /// The line between two instances, which by default is an empty one.
    pub(super) separator: &'static str,
    pub(super) is_title: Option<fn(&str) -> bool>,
}

/// One instance's text, without remarks.
pub(super) struct Paragraph {
    first_line: usize,
    text: String,
}

pub(super) const READER: Reader<Paragraph, Layout> = Reader::new(
    "instance",
    &[Format {
        name: "text",
        about: "the puzzle's own notation",
        endings: &[],
        role: Role::Plain(|_| true),
        read,
    }],
    |lines, _| Ok(Paragraph { first_line: 1, text: lines.iter().map(|line| line.text).join("\n") }),
);

fn read(lines: &[Line], layout: &Layout, notes: &mut Notes) -> Entries<Paragraph> {
    let is_generators = |line: &&Line| line.text.starts_with("# ") && line.text.contains(GENERATED);
    let (headings, lines): (Vec<_>, Vec<Line>) = lines.iter().partition(is_generators);
    headings.iter().for_each(|line: &Line| notes.pass_over(line, "a remark"));
    let (lines, mut entries) = (without_remarks(&lines, layout.remarks, notes), Vec::new());
    for own in lines.split(|line| line.text.trim() == layout.separator) {
        let mut own = own.iter().copied().filter(|line| !line.is_blank()).collect_vec();
        let is_title =
            |line: &&Line| layout.is_title.is_some_and(|is_title| is_title(line.text.trim()));
        let titles = own.iter().take_while(is_title).count();
        // Between two separators a lone line of prose is an instance that is not there.
        let titles =
            titles.min(own.len().saturating_sub(usize::from(!layout.separator.is_empty())));
        own.drain(..titles).for_each(|line| notes.title(&line));
        entries.extend(paragraph(&own, layout.separator));
    }
    Ok(entries)
}

/// A line inside it that is one slip away from the separator may have been meant to divide it.
fn paragraph(lines: &[Line], separator: &str) -> Vec<Entry<Paragraph>> {
    let Some(first) = lines.first() else { return Vec::new() };
    let is_near =
        |line: &&Line| separator.len() > 2 && strsim::levenshtein(line.text.trim(), separator) == 1;
    let fault = |slip: &Line| {
        let (found, meant) = (quoted(slip.text.trim()), quoted(separator));
        Err(slip
            .fault(format!("{found} may be a mistyped {meant}; if not, join it to the line above")))
    };
    let slips = lines[1..].iter().dropping_back(1).filter(is_near).collect_vec();
    let text = lines.iter().tuple_windows().fold(
        first.text.trim_end().to_owned(),
        |text, (above, line)| {
            text + &"\n".repeat(line.number - above.number) + line.text.trim_end()
        },
    );
    let content =
        slips.first().map_or(Ok(Paragraph { first_line: first.number, text }), |it| fault(it));
    [Entry::new(first.number, content)]
        .into_iter()
        .chain(slips.iter().map(|it| Entry::new(it.number, fault(it))))
        .collect()
}

impl Paragraph {
    /// An error's line is counted again from the start of the file.
    pub(super) fn read_with<T>(self, read: impl FnOnce(String) -> Result<T>) -> Result<T> {
        let Self { first_line, text } = self;
        read(text).map_err(|error| {
            let message = error.to_string();
            let own_line = message.strip_prefix("line ").and_then(|rest| {
                let (digits, rest) = rest.split_at(rest.find(|it: char| !it.is_ascii_digit())?);
                Some((digits.parse::<usize>().ok()?.checked_add(first_line - 1)?, rest))
            });
            match own_line {
                _ if error.kind() == ErrorKind::Usage => error,
                Some((line, rest)) => Error::new(error.kind(), format!("line {line}{rest}")),
                None => error.at_line(first_line),
            }
        })
    }
}
