//! What a text was found to hold.

use super::Line;
use crate::base::error::Result;

pub(crate) struct Collection<T> {
    pub(crate) entries: Vec<Entry<T>>,
    /// In the order of the text.
    pub(crate) passed_over: Vec<PassedOver>,
}

/// One instance. A damaged one keeps its place and title, and does not stop the others.
pub(crate) struct Entry<T> {
    /// Where it begins.
    pub(crate) line: usize,
    pub(crate) title: Option<String>,
    /// Whether a line above it and others is its title, and not the heading of them all.
    pub(crate) takes_a_heading: bool,
    /// The reader fills it in. None if no one format could be settled on.
    pub(crate) format: Option<&'static str>,
    pub(crate) content: Result<T>,
    /// What was odd about it, though it could be read.
    pub(crate) warnings: Vec<String>,
}

/// A line, or a part of one, that went into no instance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PassedOver {
    pub(crate) line: usize,
    pub(crate) text: String,
    /// What it was taken for, such as `a remark`.
    pub(crate) taken_for: String,
}

impl PassedOver {
    pub(crate) fn new(line: &Line, taken_for: impl Into<String>) -> Self {
        Self { line: line.number, text: line.text.trim().to_owned(), taken_for: taken_for.into() }
    }
}

impl<T> Entry<T> {
    pub(crate) fn new(line: usize, content: Result<T>) -> Self {
        Self {
            line,
            title: None,
            takes_a_heading: false,
            format: None,
            content,
            warnings: Vec::new(),
        }
    }

    pub(crate) fn and_then<U>(self, convert: impl FnOnce(T) -> Result<U>) -> Entry<U> {
        let Self { line, title, takes_a_heading, format, content, warnings } = self;
        Entry { line, title, takes_a_heading, format, content: content.and_then(convert), warnings }
    }
}

impl<T> Collection<T> {
    pub(crate) fn and_then<U>(self, convert: impl Fn(T) -> Result<U>) -> Collection<U> {
        let entries = self.entries.into_iter().map(|entry| entry.and_then(&convert)).collect();
        Collection { entries, passed_over: self.passed_over }
    }
}
