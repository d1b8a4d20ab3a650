//! Sorts the files of a folder into formulas and the rest, so that none is skipped silently.

use std::collections::HashSet;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::manifest::{self, Manifest};
use super::naming::{comes_with_an_export, listed};
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::cnf::Format;
use crate::cnf::stored::sidecar_path;

/// What a folder holds besides the formulas that are run and their sidecars.
#[derive(Default)]
pub(super) struct Remainder {
    pub(super) manifests: Vec<Manifest>,
    /// Each name with the reason.
    passed_over: Vec<(String, String)>,
    pub(super) unreadable: Vec<Error>,
}

impl Remainder {
    /// What `export` writes beside its formulas is expected there, and gets no note.
    fn pass_over(&mut self, name: &Path, reason: impl ToString) {
        if !name.file_name().is_some_and(comes_with_an_export) {
            self.passed_over.push((name.display().to_string(), reason.to_string()));
        }
    }

    /// A line for each reason, with up to `most` names.
    pub(super) fn notes(&self, most: usize) -> Vec<String> {
        let note = |reason: &String| {
            let files = self.passed_over.iter().filter(|(_, its)| its == reason);
            let names = files.map(|(name, _)| name.clone()).collect_vec();
            format!("passed over {} ({reason})", listed(&names, most))
        };
        self.passed_over.iter().map(|(_, reason)| reason).unique().map(note).collect()
    }
}

/// The formulas are in order of their names, which are relative to `root`.
pub(super) fn list(root: &Path, with_subfolders: bool) -> Result<(Vec<PathBuf>, Remainder)> {
    let mut walk = Walk {
        root,
        with_subfolders,
        entered: fs::canonicalize(root).into_iter().collect(),
        formulas: Vec::new(),
        remainder: Remainder::default(),
    };
    walk.sort(names_in(root, Path::new(""))?)?;
    // One table compares solvers of one kind.
    let format_of = |name: &PathBuf| Format::of_file(&root.join(name));
    let (mut formulas, mut remainder) = (walk.formulas, walk.remainder);
    if formulas.iter().any(|name| format_of(name) == Format::Cnf) {
        let others = formulas.extract_if(.., |name| format_of(name) != Format::Cnf);
        others.for_each(|name| remainder.pass_over(&name, "not DIMACS CNF"));
    }
    Ok((formulas, remainder))
}

struct Walk<'a> {
    root: &'a Path,
    with_subfolders: bool,
    /// The folders already visited, since a link may lead back to one.
    entered: HashSet<PathBuf>,
    formulas: Vec<PathBuf>,
    remainder: Remainder,
}

impl Walk<'_> {
    /// Only a faulty manifest is an error, since the runs could not be judged without it.
    fn sort(&mut self, names: Vec<PathBuf>) -> Result<()> {
        let sidecars: HashSet<_> =
            names.iter().map(|name| sidecar_path(&self.root.join(name))).collect();
        for name in names {
            let path = self.root.join(&name);
            if sidecars.contains(&path) {
                continue;
            }
            if name.file_name().is_some_and(|it| it.as_encoded_bytes().starts_with(b".")) {
                self.remainder.pass_over(&name, "hidden");
            } else if path.is_dir() {
                self.enter(&name)?;
            } else if files::is_special(&path) {
                self.remainder.pass_over(&name, "not a file");
            } else if name
                .file_name()
                .is_some_and(|it| it.eq_ignore_ascii_case(manifest::FILE_NAME))
            {
                match Manifest::open(self.root, &name)? {
                    Some(manifest) => self.remainder.manifests.push(manifest),
                    None => self
                        .remainder
                        .pass_over(&name, "it needs the columns `file` and `expected`"),
                }
            } else if Format::of_name(&name).is_some() {
                self.formulas.push(name);
            } else {
                match Format::of_content(&path) {
                    Ok(Some(_)) => self.formulas.push(name),
                    Ok(None) => self.remainder.pass_over(&name, "not DIMACS CNF"),
                    Err(error) => self.remainder.pass_over(&name, error),
                }
            }
        }
        Ok(())
    }

    fn enter(&mut self, folder: &Path) -> Result<()> {
        let (name, real) = (folder.join(""), fs::canonicalize(self.root.join(folder)));
        let (formulas, others) = (self.formulas.len(), self.remainder.passed_over.len());
        if !self.with_subfolders {
            self.remainder.pass_over(&name, "`subfolders: true` would look inside");
        } else if real.is_ok_and(|real| !self.entered.insert(real)) {
            self.remainder.pass_over(&name, "listed already, by another name");
        } else {
            match names_in(self.root, folder) {
                Ok(names) => self.sort(names)?,
                Err(error) => self.remainder.unreadable.push(error),
            }
            // A folder without formulas, such as one of results, gets only one note.
            if self.formulas.len() == formulas {
                self.remainder.passed_over.truncate(others);
                self.remainder.pass_over(&name, "no formula to run inside");
            }
        }
        Ok(())
    }
}

fn names_in(root: &Path, folder: &Path) -> Result<Vec<PathBuf>> {
    let path = root.join(folder);
    let entries = fs::read_dir(&path).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let entries = entries.map_err(|cause| Error::io("read", &path, &cause))?;
    Ok(entries.iter().map(|entry| folder.join(entry.file_name())).sorted().collect())
}
