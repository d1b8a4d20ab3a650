//! Chooses the format of a text: by its name, else by a signature, else by the file's ending, and
//! else among the plain formats, all of which must agree.

use itertools::Itertools;

use super::{Collection, Entries, Entry, Format, Line, Notes, Origin, Role, lines};
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, quoted, unknown_name};

/// The endings that say nothing of a format.
const GENERIC: &str =
    "txt text csv tsv tab dat data in inp input out log lst list md json py puzzle puz";

/// How one kind of puzzle is written. `T` is an instance, and `C` what the options say about it.
pub struct Reader<T: 'static, C: 'static = ()> {
    /// What an instance is called, such as `board`.
    pub noun: &'static str,
    /// Signatures are looked for in this order. The first plain format has what nothing else fits.
    pub formats: &'static [Format<T, C>],
    /// Reads the tidy text of one instance, as any release has written it.
    pub stored: fn(&[Line], &C) -> Result<T>,
    /// Whether two formats have found the same instance. None if no text has two readings.
    pub is_same: Option<fn(&T, &T) -> bool>,
    /// A few words that tell one reading from another, such as `5 vertices and 7 edges`. A result has them too.
    pub describe: Option<fn(&T) -> String>,
}

impl<T, C> Reader<T, C> {
    /// For a puzzle with one plain format.
    pub const fn new(
        noun: &'static str,
        formats: &'static [Format<T, C>],
        stored: fn(&[Line], &C) -> Result<T>,
    ) -> Self {
        Self { noun, formats, stored, is_same: None, describe: None }
    }

    /// The name and description of each format.
    pub fn format_names(&self) -> Vec<(&'static str, &'static str)> {
        self.formats.iter().map(|format| (format.name, format.about)).collect()
    }

    /// A text that must hold one instance, such as a goal or a solution.
    pub fn read_one(&self, text: &str, context: &C) -> Result<T> {
        let found = self.read(text, context, Origin::User { format: None, ending: None })?;
        let all: Vec<T> = found.entries.into_iter().map(|entry| entry.content).try_collect()?;
        let count = all.len();
        let several =
            |_| Error::input(format!("expected exactly one {}, found {count}", self.noun));
        all.into_iter().exactly_one().map_err(several)
    }

    /// The only error is an unknown `--input-format`. Any other is that of an entry.
    pub fn read(&self, text: &str, context: &C, origin: Origin) -> Result<Collection<T>> {
        let lines = lines::of(text);
        let alone =
            |line, content| Notes::default().collect(vec![Entry::new(line, content)], self.noun);
        let Origin::User { format, ending } = origin else {
            return Ok(alone(1, (self.stored)(&lines, context)));
        };
        let named = format.map(|name| self.named(name)).transpose()?;
        let Some(first) = lines.iter().find(|line| !line.is_blank()) else {
            return Ok(Notes::default().collect(Vec::new(), self.noun));
        };
        let read = |format: &Format<T, C>| {
            let mut notes = Notes::new(named.map(|it| it.name));
            let entries: Entries<T> = (format.read)(&lines, context, &mut notes);
            let mut entries = entries?;
            for entry in &mut entries {
                entry.format = entry.format.or(Some(format.name));
                entry.summary = self
                    .describe
                    .zip(entry.content.as_ref().ok())
                    .map(|(describe, it)| describe(it));
            }
            Ok(notes.collect(entries, self.noun))
        };
        let is_signed = |it: &&Format<T, C>| matches!(it.role, Role::Signed(has) if has(&lines));
        let found = match named.or_else(|| self.formats.iter().find(is_signed)) {
            Some(format) => read(format),
            None => self.unsigned(&lines, ending, read),
        };
        Ok(found.unwrap_or_else(|error| alone(first.number, Err(error))))
    }

    fn named(&self, name: &str) -> Result<&Format<T, C>> {
        let found = self.formats.iter().find(|format| format.name.eq_ignore_ascii_case(name));
        let names = self.formats.iter().map(|format| format.name);
        found.ok_or_else(|| Error::usage(unknown_name("format", name, names)).at("--input-format"))
    }

    fn unsigned(
        &self,
        lines: &[Line],
        ending: Option<&str>,
        read: impl Fn(&Format<T, C>) -> Result<Collection<T>>,
    ) -> Result<Collection<T>> {
        let ending = ending.unwrap_or_default().to_lowercase();
        let owners = self.formats.iter().filter(|it| it.endings.contains(&&*ending)).collect_vec();
        let is_plain = |it: &&Format<T, C>| matches!(it.role, Role::Plain(_));
        let candidates = match &owners[..] {
            [] if is_generic(&ending) || self.formats.len() == 1 => {
                self.formats.iter().filter(is_plain).collect()
            }
            [] => {
                return Err(Error::input(format!(
                    "no format that is read has the ending {}; if it is one of these, name it with --input-format: {}",
                    quoted(&format!(".{ending}")),
                    self.formats.iter().map(|it| it.name).join(", ")
                )));
            }
            _ => owners,
        };
        let fits = |it: &&&Format<T, C>| matches!(it.role, Role::Plain(fits) if fits(lines));
        let readings = candidates.iter().filter(fits).map(|it| (it.name, read(it))).collect_vec();
        if readings.is_empty() {
            let name = candidates[0].name;
            let advise = |error: Error| match error.to_string() {
                cause if cause.contains("--input-format") => error,
                cause => Error::new(
                    error.kind(),
                    format!("{cause} (read as `{name}`; --input-format names another format)"),
                ),
            };
            return read(candidates[0]).map_err(advise);
        }
        only_reading(readings, |a, b| self.agree(a, b), |it| self.summary(it))
    }

    fn agree(&self, first: &Collection<T>, second: &Collection<T>) -> bool {
        let are_same = |(a, b): (&Entry<T>, &Entry<T>)| match (&a.content, &b.content, self.is_same)
        {
            (Ok(a), Ok(b), Some(is_same)) => is_same(a, b),
            _ => false,
        };
        first.entries.len() == second.entries.len()
            && first.entries.iter().zip(&second.entries).all(are_same)
    }

    fn summary(&self, found: &Collection<T>) -> String {
        match (&found.entries[..], self.describe) {
            ([Entry { content: Ok(only), .. }], Some(describe)) => describe(only),
            (entries, _) => counted(entries.len(), self.noun),
        }
    }
}

/// What follows the last dot of `level.12` or `tmp.Xy3kQ9aB1c` is no ending at all.
fn is_generic(ending: &str) -> bool {
    let is_an_ending = ending.len() < 10
        && ending.starts_with(|mark: char| mark.is_ascii_alphabetic())
        && ending.bytes().all(|mark| mark.is_ascii_alphanumeric());
    !is_an_ending || GENERIC.split(' ').contains(ending)
}

/// What all the named readings give, of which there is one at least. One that fails counts against
/// the others, since a damaged file of one format is often a sound one of another.
pub fn only_reading<T>(
    mut readings: Vec<(&str, Result<T>)>,
    is_same: impl Fn(&T, &T) -> bool,
    describe: impl Fn(&T) -> String,
) -> Result<T> {
    let (name, first) = readings.remove(readings.iter().position(|it| it.1.is_ok()).unwrap_or(0));
    let first = first?;
    let rival = readings.iter().find(|(_, it)| !it.as_ref().is_ok_and(|it| is_same(&first, it)));
    let Some((other, rival)) = rival else { return Ok(first) };
    let rival = rival.as_ref().map_or_else(|error| format!("but {error}"), &describe);
    Err(Error::input(format!(
        "this can be read as `{name}` ({}) or as `{other}` ({rival}); say which with --input-format",
        describe(&first)
    )))
}
