//! Finds the instances of a puzzle whose own reader takes one at a time.

use itertools::Itertools;

use crate::base::error::{Error, ErrorKind, Result};
use crate::base::wording::quoted;
use crate::reading::{
    Claim, Collection, Entry, Fit, Format, Hints, Line, PassedOver, Reader, Remarks,
};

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

const FORMATS: &[Format<Paragraph, Layout>] = &[Format {
    name: "text",
    about: "the puzzle's own notation",
    endings: &[],
    recognise,
    read: paragraph,
}];

pub(super) fn format_names() -> Vec<(&'static str, &'static str)> {
    FORMATS.iter().map(|format| (format.name, format.about)).collect()
}

pub(super) fn read(text: &str, layout: Layout, hints: Hints) -> Result<Collection<Paragraph>> {
    let reader = Reader {
        noun: "instance",
        remarks: Remarks { anywhere: layout.remarks, ..Remarks::NONE },
        // The one format claims every line that is no title.
        is_title: |_| true,
        formats: FORMATS,
        is_same: |_, _| true,
        describe: |_| String::new(),
    };
    reader.read(text, &layout, hints)
}

impl Layout {
    fn separates(self, line: &Line) -> bool {
        line.content.trim() == self.separator && !(line.is_blank() && line.has_remark())
    }

    /// The lines inside an instance that are one slip away from dividing it in two.
    fn mistyped_separators<'a>(self, lines: &[Line<'a>]) -> Vec<Line<'a>> {
        let is_near = |line: &&Line| {
            self.separator.len() > 2
                && strsim::levenshtein(line.content.trim(), self.separator) == 1
        };
        let written = lines.iter().filter(|line| !line.is_blank());
        written.dropping_back(1).skip(1).filter(is_near).copied().collect()
    }
}

fn is_generators_heading(line: &Line) -> bool {
    line.text.starts_with("# ") && line.text.contains(GENERATED)
}

fn recognise(lines: &[Line], layout: &Layout) -> Option<Claim> {
    if layout.separates(&lines[0]) || is_generators_heading(&lines[0]) {
        return Fit::Certain.claims(1);
    }
    let mut own = lines.iter().take_while(|line| !layout.separates(line));
    let is_title = layout.is_title.is_some_and(|is_title| is_title(lines[0].content.trim()));
    // Between two separators a lone line of prose is an instance that is not there.
    if is_title && (layout.separator.is_empty() || own.clone().skip(1).any(|it| !it.is_blank())) {
        return None;
    }
    Fit::Certain.claims(own.by_ref().count())
}

fn paragraph(
    lines: &[Line],
    layout: &Layout,
    passed: &mut Vec<PassedOver>,
) -> Vec<Entry<Paragraph>> {
    if is_generators_heading(&lines[0]) {
        passed.push(PassedOver::new(&lines[0], "a remark"));
    }
    if layout.separates(&lines[0]) || is_generators_heading(&lines[0]) {
        return Vec::new();
    }
    if let slips @ [first, ..] = &layout.mistyped_separators(lines)[..] {
        let fault = |slip: &Line| {
            let (found, meant) = (quoted(slip.content.trim()), quoted(layout.separator));
            slip.fault(format!(
                "{found} may be a mistyped {meant}; if not, join it to the line above"
            ))
        };
        let after = slips.iter().map(|slip| Entry::new(slip.number, Err(fault(slip))));
        return [Entry::new(lines[0].number, Err(fault(first)))].into_iter().chain(after).collect();
    }
    let text = lines.iter().map(|line| line.content.trim_end()).join("\n").trim_end().to_owned();
    vec![Entry::new(lines[0].number, Ok(Paragraph { first_line: lines[0].number, text }))]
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
