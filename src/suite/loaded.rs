//! A suite with its instances read and its options checked.

use std::path::{Path, PathBuf};

use super::cases::Case;
use super::file;
use super::group::Group;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::stop::Stop;
use crate::base::wording::printable;
use crate::base::{text, yaml};
use crate::cnf::Format;
use crate::search::Flags;

pub(crate) struct Suite {
    pub(super) name: String,
    pub(super) about: Option<String>,
    pub(super) authors: Vec<String>,
    pub(super) shuffle: Option<u64>,
    pub(super) calibration: file::Calibration,
    /// One for each entry of the file.
    pub(super) groups: Vec<Group>,
    pub(super) file: file::Suite,
    pub(super) path: PathBuf,
}

impl Suite {
    /// `path` is a suite file, a folder of formulas or one formula.
    pub(crate) fn load(path: &Path, overrides: &Flags, stop: &Stop) -> Result<Self> {
        let has_header = || path.is_file() && Format::of_content(path).is_ok_and(|it| it.is_some());
        if path.is_dir() || Format::of_name(path).is_some() || has_header() {
            let file = file::Suite::of_formulas(path);
            let group = Group::new(&file.instances[0], 0, &file, overrides, Path::new(""), stop)?;
            return Ok(Self::of(file, vec![group], path));
        }
        let text = text::read_file(path)?;
        // A wrong option is the file's fault, and not the command line's.
        Self::parse(&text, path, overrides, stop).map_err(|error| match error.kind() {
            ErrorKind::Usage => error.at(path.display()).with_kind(ErrorKind::Input),
            _ => error.at(path.display()),
        })
    }

    /// With the instances of another too.
    pub(crate) fn and(mut self, other: Self) -> Self {
        self.name = format!("{}, {}", self.name, other.name);
        self.groups.extend(other.groups);
        self
    }

    /// Makes the time limits count CPU time.
    pub(super) fn count_cpu(&mut self) {
        self.groups.iter_mut().for_each(|group| group.limits.counts_cpu = true);
    }

    /// Warnings about instances that could still be read.
    pub(crate) fn warnings(&self) -> impl Iterator<Item = String> {
        self.cases().flat_map(|(group, case)| {
            let warnings = case.instance().into_iter().flat_map(|it| &it.warnings);
            warnings.map(|warning| format!("{}: {warning}", group.name_of(case)))
        })
    }

    /// A line for each reason why files in its folders are not run, with up to `most` names.
    pub(crate) fn passed_over(&self, most: usize) -> Vec<String> {
        self.groups.iter().flat_map(|group| group.remainder.notes(most)).collect()
    }

    pub(super) fn cases(&self) -> impl Iterator<Item = (&Group, &Case)> {
        self.groups.iter().flat_map(|group| group.cases.iter().map(move |(case, _)| (group, case)))
    }

    fn parse(text: &str, path: &Path, overrides: &Flags, stop: &Stop) -> Result<Self> {
        let is_yaml = path.extension().is_some_and(|it| it == "yaml" || it == "yml");
        if !is_yaml && !text.contains("instances") {
            return Err(Error::input(format!(
                "this is no suite. If it holds puzzles, name it in a YAML file with the line \
                 `instances: [{{puzzle: NAME, file: {}}}]`",
                printable(&path.display().to_string())
            )));
        }
        let version = yaml::parse::<file::Versioned>(text)?.version;
        if !(1..=file::VERSION).contains(&version) {
            return Err(Error::input(format!(
                "format version {version} needs a newer release; this one reads up to {}",
                file::VERSION
            )));
        }
        let file: file::Suite = yaml::parse(text)?;
        if file.instances.is_empty() {
            return Err(Error::input("the list of `instances` is empty"));
        }
        if !file.calibration.has_sound_aim() {
            let cause = "expected a shorter time and then a longer one, within the `timeout`";
            return Err(Error::input(cause).at("calibration.aim"));
        }
        let folder = path.parent().unwrap_or(Path::new(""));
        let groups = file.instances.iter().enumerate().map(|(index, entry)| {
            Group::new(entry, index, &file, overrides, folder, stop)
                .map_err(|error| error.at(format_args!("instances[{index}]")))
        });
        let groups = groups.collect::<Result<_>>()?;
        Ok(Self::of(file, groups, path))
    }

    fn of(file: file::Suite, groups: Vec<Group>, path: &Path) -> Self {
        Self {
            groups,
            name: file
                .name
                .clone()
                .unwrap_or(path.file_stem().unwrap_or_default().display().to_string()),
            about: file.about.clone(),
            authors: file.authors.clone(),
            shuffle: file.shuffle,
            calibration: file.calibration.clone(),
            file,
            path: path.to_owned(),
        }
    }
}
