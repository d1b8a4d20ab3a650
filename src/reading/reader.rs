//! Walks through a text, and accounts for every line as data, title or remark.

use itertools::Itertools;

use super::{Claim, Collection, Entry, Fit, Format, Hints, Line, PassedOver, Remarks, titles};
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, quoted, unknown_name};

/// How one kind of puzzle is written. `T` is an instance, and `C` what the options say about it.
pub(crate) struct Reader<T: 'static, C: 'static> {
    /// What an instance is called, such as `board`.
    pub(crate) noun: &'static str,
    pub(crate) remarks: Remarks,
    /// Whether a line that no format claims is prose. One that may be damaged data is not.
    pub(crate) is_title: fn(&str) -> bool,
    /// Where several find the same instances, or only damaged ones, the first is named.
    pub(crate) formats: &'static [Format<T, C>],
    /// Whether two formats have found the same instance.
    pub(crate) is_same: fn(&T, &T) -> bool,
    /// A few words that tell one reading from another, such as `5 vertices and 7 edges`.
    pub(crate) describe: fn(&T) -> String,
}

/// What one format makes of the lines that it claims.
struct Reading<T> {
    format: &'static str,
    lines: usize,
    fit: Fit,
    has_the_ending: bool,
    found: Collection<T>,
}

impl<T> Reading<T> {
    fn is_sound(&self) -> bool {
        self.found.entries.iter().all(|entry| entry.content.is_ok())
    }
}

impl<T, C> Reader<T, C> {
    /// The name and description of each format.
    pub(crate) fn format_names(&self) -> Vec<(&'static str, &'static str)> {
        self.formats.iter().map(|format| (format.name, format.about)).collect()
    }

    /// A text that must hold one instance, such as a goal or a solution.
    pub(crate) fn read_one(&self, text: &str, context: &C) -> Result<T> {
        match <[_; 1]>::try_from(self.read(text, context, Hints::default())?.entries) {
            Ok([only]) => only.content,
            Err(many) => {
                let count = many.len();
                many.into_iter().try_for_each(|entry| entry.content.map(drop))?;
                Err(Error::input(format!("expected exactly one {}, found {count}", self.noun)))
            }
        }
    }

    /// The only error is an unknown `--input-format`. Any other is that of an entry.
    pub(crate) fn read(&self, text: &str, context: &C, hints: Hints) -> Result<Collection<T>> {
        let formats = self.allowed(hints.format)?;
        let lines = self.remarks.lines(text);
        let remarks = lines.iter().filter(|line| line.is_blank() && line.has_remark());
        let mut passed_over = remarks.map(|line| PassedOver::new(line, "a remark")).collect_vec();
        let (mut entries, mut prose) = (Vec::new(), Vec::new());
        let (mut rest, mut follows_a_stray) = (&lines[..], false);
        while let Some(line) = rest.first() {
            let (mut used, mut is_stray) = (1, false);
            let found = match line.is_blank() {
                true => Some(self.at_a_blank_line(rest, &formats, context, hints)),
                false => self.at_the_start(rest, &formats, context, hints),
            };
            if let Some((lines, found)) = found {
                used = lines;
                entries.extend(found.entries);
                passed_over.extend(found.passed_over);
            } else if (self.is_title)(line.content) {
                prose.push(*line);
            } else {
                // Such lines in a row are most likely one damaged instance.
                is_stray = true;
                let stray = || Entry::new(line.number, Err(self.stray(line, hints)));
                entries.extend((!follows_a_stray).then(stray));
            }
            (rest, follows_a_stray) = (&rest[used..], is_stray);
        }
        titles::attach(&prose, self.noun, &mut entries, &mut passed_over);
        passed_over.sort_by_key(|it| it.line);
        passed_over.dedup_by_key(|it| it.line);
        Ok(Collection { entries, passed_over })
    }

    fn allowed(&self, name: Option<&str>) -> Result<Vec<&Format<T, C>>> {
        let Some(name) = name else { return Ok(self.formats.iter().collect()) };
        let found = self.formats.iter().find(|format| format.name.eq_ignore_ascii_case(name));
        let names = self.formats.iter().map(|format| format.name);
        found
            .map(|format| vec![format])
            .ok_or_else(|| Error::usage(unknown_name("format", name, names)).at("--input-format"))
    }

    /// Nothing, unless the line is the empty first row of a grid that was saved with tabs.
    fn at_a_blank_line(
        &self,
        lines: &[Line],
        formats: &[&Format<T, C>],
        context: &C,
        hints: Hints,
    ) -> (usize, Collection<T>) {
        let empty = lines.iter().take_while(|line| line.is_empty_like(&lines[0])).count();
        let row = lines.get(empty).filter(|row| lines[0].is_empty_like(row));
        let found = row.and_then(|_| {
            let with_tabs = formats.iter().copied().filter(|it| it.endings.contains(&"tsv"));
            self.at_the_start(lines, &with_tabs.collect_vec(), context, hints)
        });
        found.unwrap_or((empty.max(1), Collection { entries: Vec::new(), passed_over: Vec::new() }))
    }

    /// What the lines begin with, if any format claims them, and how many that takes.
    fn at_the_start(
        &self,
        lines: &[Line],
        formats: &[&Format<T, C>],
        context: &C,
        hints: Hints,
    ) -> Option<(usize, Collection<T>)> {
        let has_the_ending = |format: &Format<T, C>| {
            format.endings.iter().any(|it| hints.ending.is_some_and(|e| e.eq_ignore_ascii_case(it)))
        };
        let claims = formats
            .iter()
            .filter_map(|&it| Some((it, (it.recognise)(lines, context)?)))
            .collect_vec();
        let best = claims.iter().map(|(_, claim)| claim.fit).max()?;
        let contends = |&(format, claim): &(&Format<T, C>, Claim)| {
            claim.fit == best || (best != Fit::Certain && has_the_ending(format))
        };
        let read = |(format, claim): (&Format<T, C>, Claim)| {
            let (claimed, mut passed_over) =
                (&lines[..claim.lines.clamp(1, lines.len())], Vec::new());
            let mut entries = (format.read)(claimed, context, &mut passed_over);
            entries.iter_mut().for_each(|entry| entry.format = Some(format.name));
            Reading {
                format: format.name,
                lines: claimed.len(),
                fit: claim.fit,
                has_the_ending: has_the_ending(format),
                found: Collection { entries, passed_over },
            }
        };
        Some(self.settle(claims.into_iter().filter(contends).map(read).collect(), best, &lines[0]))
    }

    /// Takes the one sound reading, or the one that the file's name points to, or refuses.
    fn settle(
        &self,
        mut readings: Vec<Reading<T>>,
        best: Fit,
        first: &Line,
    ) -> (usize, Collection<T>) {
        // A damaged file of the kind that its name says must not pass for a sound one of another.
        let is_meant = |it: &Reading<T>| it.has_the_ending && (it.fit == best || it.is_sound());
        if let Some(fit) = readings.iter().filter(|it| is_meant(it)).map(|it| it.fit).max() {
            readings.retain(|reading| is_meant(reading) && reading.fit == fit);
        }
        if readings.iter().any(Reading::is_sound) {
            readings.retain(Reading::is_sound);
        } else {
            readings.retain(|reading| reading.fit == best);
            readings.truncate(1);
        }
        let chosen = readings.remove(0);
        let Some(rival) = readings.iter().find(|other| !self.agree(&chosen, other)) else {
            return (chosen.lines, chosen.found);
        };
        let cause = format!(
            "this can be read as {} or as {}; say which with --input-format",
            self.summary(&chosen),
            self.summary(rival)
        );
        let entries = vec![Entry::new(first.number, Err(first.fault(cause)))];
        (chosen.lines.max(rival.lines), Collection { entries, passed_over: Vec::new() })
    }

    fn agree(&self, first: &Reading<T>, second: &Reading<T>) -> bool {
        let [first, second] = [first, second].map(|reading| &reading.found.entries);
        let are_same = |(first, second): (&Entry<T>, &Entry<T>)| matches!((&first.content, &second.content), (Ok(a), Ok(b)) if (self.is_same)(a, b));
        first.len() == second.len() && first.iter().zip(second).all(are_same)
    }

    fn summary(&self, reading: &Reading<T>) -> String {
        let found = match &reading.found.entries[..] {
            [Entry { content: Ok(only), .. }] => (self.describe)(only),
            entries => counted(entries.len(), self.noun),
        };
        format!("`{}` ({found})", reading.format)
    }

    fn stray(&self, line: &Line, hints: Hints) -> Error {
        let (text, noun) = (quoted(line.content.trim()), self.noun);
        let format = hints.format.map_or(String::new(), |name| format!(" in the format {name}"));
        let Remarks { anywhere, after_a_space } = self.remarks;
        let advice = anywhere.iter().chain(after_a_space).next();
        let advice = advice.map_or(String::new(), |mark| format!("; a remark begins with {mark}"));
        line.fault(format!("{text} is no {noun}{format}, and is not plainly a title{advice}"))
    }
}
