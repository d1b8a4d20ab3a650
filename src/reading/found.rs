//! What a text was found to hold.

use super::Line;
use super::lines::tidy;
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;

/// The instances of a text, or why all of it is refused.
pub type Entries<T> = Result<Vec<Entry<T>>>;

/// Everything in a text.
pub struct Collection<T> {
    /// Its instances.
    pub entries: Vec<Entry<T>>,
    /// In the order of the text.
    pub passed_over: Vec<PassedOver>,
}

/// One instance. A damaged one keeps its place and title, and does not stop the others.
pub struct Entry<T> {
    /// Where it begins.
    pub line: usize,
    /// Its name in the text.
    pub title: Option<String>,
    /// The reader fills it in, unless the grammar has named one of its forms.
    pub format: Option<&'static str>,
    /// The instance, or what is wrong with it.
    pub content: Result<T>,
    /// What it holds that the puzzle has no use for.
    pub warnings: Vec<String>,
    /// The reader fills it in, if it describes its instances.
    pub summary: Option<String>,
}

/// A line, or a part of one, that went into no instance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PassedOver {
    /// Counted from 1.
    pub line: usize,
    /// As it was written.
    pub text: String,
    /// Such as `a remark`.
    pub taken_for: String,
}

/// Where a grammar accounts for what is no part of an instance.
#[derive(Default)]
pub struct Notes {
    named: Option<&'static str>,
    titles: Vec<(usize, String)>,
    passed_over: Vec<PassedOver>,
}

impl<T> Entry<T> {
    /// One that begins at this line, without a title.
    pub fn new(line: usize, content: Result<T>) -> Self {
        Self { line, title: None, format: None, content, warnings: Vec::new(), summary: None }
    }

    /// With this title, tidied.
    pub fn titled(self, title: Option<&str>) -> Self {
        Self { title: title.map(tidy).filter(|it| !it.is_empty()).map(str::to_owned), ..self }
    }

    /// Says which form of the format it is in.
    pub fn in_form(self, name: &'static str) -> Self {
        Self { format: Some(name), ..self }
    }

    /// Converts the instance, and keeps the rest.
    pub fn and_then<U>(self, convert: impl FnOnce(T) -> Result<U>) -> Entry<U> {
        let Self { line, title, format, content, warnings, summary } = self;
        Entry { line, title, format, content: content.and_then(convert), warnings, summary }
    }
}

impl<T> Collection<T> {
    /// Converts each instance.
    pub fn and_then<U>(self, convert: impl Fn(T) -> Result<U>) -> Collection<U> {
        let entries = self.entries.into_iter().map(|entry| entry.and_then(&convert)).collect();
        Collection { entries, passed_over: self.passed_over }
    }
}

impl Notes {
    pub(super) fn new(named: Option<&'static str>) -> Self {
        Self { named, ..Self::default() }
    }

    /// The format that `--input-format` names.
    pub fn named(&self) -> Option<&'static str> {
        self.named
    }

    /// Refuses what may have been meant otherwise, unless the user has named a format.
    pub fn doubt(&self, line: usize, cause: &str, format: &str) -> Result<()> {
        match self.named {
            Some(_) => Ok(()),
            None => {
                let cause =
                    format!("{cause}; if it is meant as it stands, give --input-format {format}");
                Err(Error::input(cause).at_line(line))
            }
        }
    }

    /// The line is no part of an instance. `show` tells the user what it was taken for.
    pub fn pass_over(&mut self, line: &Line, taken_for: impl Into<String>) {
        let (line, text) = (line.number, line.text.trim().to_owned());
        self.passed_over.push(PassedOver { line, text, taken_for: taken_for.into() });
    }

    /// The line names the instance under it, or is the heading of several.
    pub fn title(&mut self, line: &Line) {
        self.titles.push((line.number, line.text.trim().to_owned()));
    }

    /// A title with nothing under it may be a mistyped instance, so it becomes an error.
    pub(super) fn collect<T>(mut self, mut entries: Vec<Entry<T>>, noun: &str) -> Collection<T> {
        self.titles.sort();
        for (index, (line, text)) in self.titles.iter().enumerate() {
            let next = self.titles.get(index + 1).map_or(usize::MAX, |next| next.0);
            let [first, end] = [*line, next].map(|at| entries.partition_point(|it| it.line < at));
            match &mut entries[first..end] {
                [only] if only.title.is_none() => only.title = Some(tidy(text).to_owned()),
                [] if next == usize::MAX => {
                    let cause =
                        format!("no {noun} follows {}; a remark begins with #", quoted(tidy(text)));
                    entries.push(Entry::new(*line, Err(Error::input(cause).at_line(*line))));
                }
                _ => {
                    let (text, taken_for) = (text.clone(), "a heading".to_owned());
                    self.passed_over.push(PassedOver { line: *line, text, taken_for });
                }
            }
        }
        self.passed_over.sort_by_key(|it| it.line);
        Collection { entries, passed_over: self.passed_over }
    }
}
