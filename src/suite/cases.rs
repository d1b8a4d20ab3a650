//! The instances of a suite's entry: from files, from its own text, or from a seeded generator.

use std::cell::OnceCell;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use rand::SeedableRng;

use super::file::Entry;
use super::formulas::{self, Remainder};
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::stop::Stop;
use crate::base::units::parse_range;
use crate::base::wording::{digest, quoted};
use crate::cnf::{Format, stored};
use crate::puzzles::{self, Costs, Instance, Listed, Options, PuzzleDefinition, Random};
use crate::search;

const MOST_GENERATED: u32 = 100_000;

pub(super) struct Case {
    pub(super) name: String,
    /// Where it comes from, and its options.
    pub(super) origin: String,
    /// Equal for equal instances, whatever they are called.
    pub(super) identity: String,
    pub(super) content: Content,
}

pub(super) enum Content {
    Puzzle(Instance),
    Dimacs {
        path: PathBuf,
        format: Format,
        /// See [`Case::sidecar_with_hints`].
        sidecar: OnceCell<Option<String>>,
    },
}

impl Case {
    pub(super) fn instance(&self) -> Option<&Instance> {
        match &self.content {
            Content::Puzzle(instance) => Some(instance),
            Content::Dimacs { .. } => None,
        }
    }

    /// Its name in messages. For a formula this is its path, since its family is its folder.
    pub(super) fn name_in(&self, family: &str) -> String {
        format!("{family}/{}", self.name)
    }

    pub(super) fn format(&self) -> Format {
        if let Content::Dimacs { format, .. } = self.content { format } else { Format::Cnf }
    }

    pub(super) fn costs(&self) -> Costs {
        self.instance().map_or(Costs::NONE, |instance| instance.costs())
    }

    pub(super) fn of_dimacs(path: &Path) -> Result<Self> {
        let name = path.file_name().unwrap_or_default().display().to_string();
        Ok(Self {
            origin: format!("file {name}"),
            name,
            identity: files::checksum(path)?,
            content: Content::Dimacs {
                path: std::path::absolute(path)?,
                format: Format::of_file(path),
                sidecar: OnceCell::new(),
            },
        })
    }

    /// The checksum of its sidecar, if that has hints.
    pub(super) fn sidecar_with_hints(&self) -> Option<&str> {
        let Content::Dimacs { path, sidecar, .. } = &self.content else { return None };
        let checksum = || files::checksum(&stored::sidecar_path(path)).ok();
        sidecar.get_or_init(|| stored::has_hints(path).then(checksum)?).as_deref()
    }

    fn of_puzzle(name: String, source: &str, options: &Options, instance: Instance) -> Self {
        let (text, own) = instance.canonical();
        let options = options.clone().without_folders(instance.puzzle);
        let options = options.values.iter().map(|(name, value)| format!(", {name} {value}"));
        Self {
            name,
            origin: format!("{source}{}", options.format("")),
            identity: digest(
                serde_json::json!([instance.puzzle.name, text, own.values]).to_string(),
            ),
            content: Content::Puzzle(instance),
        }
    }
}

/// Paths are relative to `folder`.
pub(super) fn of(
    entry: &Entry,
    index: usize,
    folder: &Path,
    stop: &Stop,
) -> Result<(Vec<Case>, Remainder)> {
    let Entry { puzzle, file, text, generate, dimacs, select, .. } = entry;
    let puzzle = puzzle.as_deref().map(puzzles::named).transpose()?;
    let options = Options { values: entry.options.clone() };
    if let Some(puzzle) = puzzle {
        if let Some(name) = options.split_for(puzzle).1.values.keys().next() {
            let name = quoted(name);
            return Err(Error::input(format!(
                "options: {name} does not describe a {} instance; flags for an encoding, engine or generator go under `encodings`, `engines` or `generate`",
                puzzle.name
            )));
        }
        options.check_for(puzzle)?;
    }
    let located = puzzle.map_or(Options::new(), |it| options.clone().relative_to(folder, it));
    let ranges = select.iter().flat_map(|list| list.split(',')).map(parse_range);
    let ranges: Vec<_> = ranges.try_collect().map_err(|cause| Error::input(cause).at("select"))?;
    let selected = |mut listed: Vec<Listed>, stem: Option<&str>, source: &str| {
        let has_many = listed.len() > 1;
        Listed::select(&mut listed, &ranges).map_err(|error| error.at("select"))?;
        let case = |Listed { title, position, instance, .. }| {
            let place = has_many.then(|| title.unwrap_or(format!("{position}")));
            let name = stem.into_iter().chain(place.as_deref()).join(" ");
            let instance =
                instance.map_err(|error: Error| error.at(format_args!("instance {position}")))?;
            Ok(Case::of_puzzle(name, source, &options, instance))
        };
        listed.into_iter().map(case).collect::<Result<Vec<_>>>()
    };
    let cases = match (puzzle, file, text, generate, dimacs) {
        (None, None, None, None, Some(path)) if select.is_none() && options.values.is_empty() => {
            return of_formulas(&folder.join(path), entry.subfolders);
        }
        (Some(puzzle), Some(file), None, None, None) => {
            let in_file = |path: PathBuf| {
                let [stem, name] = [path.file_stem(), path.file_name()]
                    .map(|it| it.unwrap_or_default().to_string_lossy());
                let source = files::open(&path)?;
                let listed = puzzle
                    .text_of(source)
                    .and_then(|text| Instance::list(puzzle, &text, Some(&path), &located));
                listed
                    .and_then(|listed| selected(listed, Some(&stem), &format!("file {name}")))
                    .map_err(|error| error.at(path.display()))
            };
            files_at(&folder.join(file))?.into_iter().map(in_file).flatten_ok().collect()
        }
        (Some(puzzle), None, Some(text), None, None) => {
            let listed =
                Instance::list(puzzle, text, None, &located).map_err(|error| error.at("text"))?;
            // A short line, such as the side of a board, names its instance best.
            let named = |listed: Listed| {
                let text = listed.instance.as_ref().map(|it| it.canonical().0);
                Listed {
                    title: listed.title.or(text.ok().filter(|text| text.len() <= 4)),
                    ..listed
                }
            };
            let listed = listed.into_iter().map(named).collect_vec();
            let stem = match &listed[..] {
                _ if listed.iter().any(|it| it.title.is_none()) => {
                    Some(format!("entry{}", index + 1))
                }
                [only] => only.title.clone(),
                _ => None,
            };
            selected(listed, stem.as_deref(), "given in the suite")
        }
        (Some(puzzle), None, None, Some(flags), None) => {
            let shown = Options { values: flags.clone() }.without_folders(puzzle).values;
            let source = shown.iter().map(|(name, value)| format!("{name} {value}")).join(", ");
            let given = Options { values: flags.clone() }.relative_to(folder, puzzle);
            let (seed, listed) =
                generated(puzzle, given, &located, stop).map_err(|error| error.at("generate"))?;
            let stem = flags.get("family").into_iter().chain([&format!("seed{seed}")]).join(" ");
            selected(listed, Some(&stem), &format!("generated with {source}"))
        }
        _ => Err(Error::input(
            "expected `puzzle` with one of `file`, `text` and `generate`, or `dimacs` without `select` and `options`",
        )),
    };
    Ok((cases?, Remainder::default()))
}

/// One file that cannot be read does not keep the rest of its folder from running.
fn of_formulas(path: &Path, with_subfolders: bool) -> Result<(Vec<Case>, Remainder)> {
    if !path.is_dir() {
        return Ok((vec![Case::of_dimacs(path)?], Remainder::default()));
    }
    let (names, mut remainder) = formulas::list(path, with_subfolders)?;
    let mut cases = Vec::new();
    for name in names {
        match Case::of_dimacs(&path.join(&name)) {
            Ok(case) => cases.push(Case { name: name.display().to_string(), ..case }),
            Err(error) => remainder.unreadable.push(error),
        }
    }
    if cases.is_empty() {
        let causes = remainder.unreadable.iter().map(Error::to_string).chain(remainder.notes(5));
        let fault = format!("the folder {} has no formulas", path.display());
        return Err(Error::input([fault].into_iter().chain(causes).join("; ")));
    }
    Ok((cases, remainder))
}

/// The same instances as the `generate` command gives, and their seed.
fn generated(
    puzzle: &'static PuzzleDefinition,
    mut flags: Options,
    options: &Options,
    stop: &Stop,
) -> Result<(u32, Vec<Listed>)> {
    let seed = flags.number("seed", u32::MAX)?.ok_or_else(|| Error::input("it needs a `seed`"))?;
    let count = flags.number("count", MOST_GENERATED)?.unwrap_or(1);
    if count == 0 {
        return Err(Error::input("the `count` is 0"));
    }
    flags.values.retain(|name, _| name != "seed" && name != "count");
    let flags = options.clone().and(&flags);
    flags.check_for(puzzle)?;
    let mut random = Random::seed_from_u64(seed.into());
    let listed = (1..=count as usize).map(|position| {
        let text = search::generate(puzzle, &flags, &mut random, stop)?;
        let mut instance = Instance::parse(puzzle.name, &text, &flags.split_for(puzzle).0)?;
        instance.position = position;
        Ok(Listed::alone(instance))
    });
    Ok((seed, listed.collect::<Result<_>>()?))
}

/// The file itself, or the files of a folder by name.
fn files_at(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let entries = fs::read_dir(path).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let entries = entries.map_err(|cause| Error::io("read", path, &cause))?.into_iter();
    let visible = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let found = visible.map(|entry| entry.path()).filter(|it| !it.is_dir()).sorted().collect_vec();
    if found.is_empty() {
        return Err(Error::input(format!("the folder {} has no instances", path.display())));
    }
    Ok(found)
}
