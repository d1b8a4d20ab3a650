//! From text to instances, each with its place in its collection.

use std::ops::RangeInclusive;
use std::path::Path;

use super::options::{ENCODING, INPUT_FORMAT, NO_PREPROCESSING};
use super::{Instance, Options, PuzzleDefinition, registry};
use crate::base::error::{Error, Result};
use crate::base::wording::counted;
use crate::base::{files, memory, text};
use crate::cnf::sidecar::Question;
use crate::reading::{Collection, Entry, Origin, PassedOver};

/// The most that a reader takes: for words and tokens, and for an instance on every line.
const BYTES_PER_BYTE: usize = 40;
const BYTES_PER_LINE: usize = 300;

/// An entry of a collection, which keeps its name even if it cannot be read.
pub(crate) struct Listed {
    pub(crate) title: Option<String>,
    pub(crate) position: usize,
    pub(crate) instance: Result<Instance>,
    pub(crate) line: usize,
    pub(crate) format: Option<&'static str>,
    /// Those since the instance before, and for the last one all that remain.
    pub(crate) passed_over: Vec<PassedOver>,
}

impl Listed {
    /// An instance that comes from no text of the user's.
    pub(crate) fn alone(instance: Instance) -> Self {
        let position = instance.position;
        let (title, format, passed_over) = (None, None, Vec::new());
        Self { title, position, instance: Ok(instance), line: 1, format, passed_over }
    }

    /// Keeps those at the given positions, or all if none is given.
    pub(crate) fn select(all: &mut Vec<Self>, ranges: &[RangeInclusive<usize>]) -> Result<()> {
        if let Some(last) = ranges.iter().map(|range| *range.end()).find(|&last| last > all.len()) {
            let total = counted(all.len(), "instance");
            return Err(Error::usage(format!(
                "there is no instance {last}; the input has {total}"
            )));
        }
        all.retain(|it| {
            ranges.is_empty() || ranges.iter().any(|range| range.contains(&it.position))
        });
        Ok(())
    }
}

fn the_only(listed: Vec<Listed>) -> Result<Instance> {
    match <[_; 1]>::try_from(listed) {
        Ok([only]) => only.instance,
        Err(many) => Err(Error::input(format!("expected one instance, found {}", many.len()))),
    }
}

impl Instance {
    /// Reads a text that holds exactly one instance of the named puzzle.
    pub fn parse(puzzle: &str, text: &str, options: &Options) -> Result<Self> {
        the_only(Self::list(registry::named(puzzle)?, &text::clean(text), None, options)?)
    }

    /// Reads a collection. An instance that is malformed does not hide the others.
    pub fn parse_all(puzzle: &str, text: &str, options: &Options) -> Result<Vec<Result<Self>>> {
        let listed = Self::list(registry::named(puzzle)?, &text::clean(text), None, options)?;
        Ok(listed.into_iter().map(|listed| listed.instance).collect())
    }

    pub(crate) fn list(
        puzzle: &'static PuzzleDefinition,
        clean_text: &str,
        file: Option<&Path>,
        options: &Options,
    ) -> Result<Vec<Listed>> {
        let plain = file.map(files::without_compression);
        let ending = plain.as_ref().and_then(|file| file.extension()?.to_str());
        let origin = Origin::User { format: options.get(INPUT_FORMAT), ending };
        Self::read(puzzle, clean_text, origin, file, options)
    }

    fn read(
        puzzle: &'static PuzzleDefinition,
        text: &str,
        origin: Origin,
        file: Option<&Path>,
        options: &Options,
    ) -> Result<Vec<Listed>> {
        let encoding = options.check_for(puzzle)?;
        let bytes = BYTES_PER_BYTE * text.len() + BYTES_PER_LINE * text.lines().count();
        memory::ensure_room(bytes as f64, "reading it")?;
        let Collection { entries, passed_over } = (puzzle.read)(
            puzzle,
            text,
            origin,
            file,
            &options.clone().with(ENCODING, encoding.name),
        )?;
        if entries.is_empty() {
            return Err(Error::input(format!("there is no {} instance in it", puzzle.name)));
        }
        let preprocesses = !options.flag(NO_PREPROCESSING)?;
        let list = |(position, Entry { line, title, format, content, warnings, summary })| {
            let instance = content.and_then(|problem| {
                let encoder = encoding.encoder.as_ref().map(|make| make(&problem));
                Ok(Self {
                    puzzle,
                    encoding,
                    title: title.clone(),
                    position,
                    options: options.clone(),
                    warnings,
                    read_as: format
                        .zip(summary)
                        .map(|(format, summary)| format!("{format}, {summary}")),
                    problem,
                    encoder: encoder.transpose()?,
                    preprocesses,
                })
            });
            Listed { title, position, instance, line, format, passed_over: Vec::new() }
        };
        let mut listed: Vec<Listed> = (1..).zip(entries).map(list).collect();
        for line in passed_over {
            let next = listed.partition_point(|it| it.line < line.line).min(listed.len() - 1);
            listed[next].passed_over.push(line);
        }
        Ok(listed)
    }

    /// Reads an instance's canonical text, which needs no format to be found for it.
    pub(crate) fn stored(puzzle: &str, text: &str, options: &Options) -> Result<Self> {
        Self::read(registry::named(puzzle)?, text, Origin::Stored, None, options)?
            .remove(0)
            .instance
    }

    /// The instance that a sidecar describes.
    pub(crate) fn asked_by(question: &Question) -> Result<Self> {
        let options =
            Options { values: question.options.clone() }.with(ENCODING, &question.encoding);
        let instance = Self::stored(&question.puzzle, &question.instance, &options)?;
        Ok(Self { title: question.title.clone(), position: question.position, ..instance })
    }

    /// The same instance, with these options for its encoding and engine.
    pub(crate) fn with_options(&self, options: &Options) -> Result<Self> {
        let (text, own) = self.canonical();
        let instance = Self::stored(self.puzzle.name, &text, &own.and(options))?;
        Ok(Self {
            title: self.title.clone(),
            position: self.position,
            read_as: self.read_as.clone(),
            ..instance
        })
    }

    /// The same instance, under the encoding that holds the whole question.
    pub(crate) fn without_preprocessing(&self) -> Result<Self> {
        self.with_options(&Options::new().with(NO_PREPROCESSING, true))
    }
}
