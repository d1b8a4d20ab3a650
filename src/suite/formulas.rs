//! Sorts the files of a folder into formulas and the rest, so that none is skipped silently.

use std::collections::HashSet;
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::manifest::{self, Manifest};
use super::naming::{comes_with_an_export, listed};
use crate::base::error::{Error, Result};
use crate::base::{files, text};
use crate::cnf::stored::sidecar_path;

/// How far into a file with an unusual name its header is looked for.
const LONGEST_PREAMBLE: u64 = 1 << 20;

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
    Ok((walk.formulas, walk.remainder))
}

/// Such as `f.cnf` or `F.DIMACS.xz`.
pub(super) fn has_formula_name(path: &Path) -> bool {
    let plain = files::without_compression(Path::new(&path.as_os_str().to_ascii_lowercase()));
    plain.extension().is_some_and(|ending| ending == "cnf" || ending == "dimacs")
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
            } else if has_formula_name(&name) {
                self.formulas.push(name);
            } else {
                match begins_as_a_formula(&path) {
                    Ok(true) => self.formulas.push(name),
                    Ok(false) => self.remainder.pass_over(&name, "not DIMACS CNF"),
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

/// QDIMACS has the same header, and is recognised by the quantifier after it.
fn begins_as_a_formula(path: &Path) -> Result<bool> {
    let mut start = Vec::new();
    text::stream(files::open(path)?)?.take(LONGEST_PREAMBLE).read_to_end(&mut start)?;
    let start = String::from_utf8_lossy(&start).to_ascii_lowercase();
    let lines = start.split(['\n', '\r']).filter(|line| !line.trim_start().starts_with('c'));
    let words = lines.flat_map(str::split_whitespace).take(5).collect_vec();
    Ok(words.starts_with(&["p", "cnf"]) && !matches!(words.get(4), Some(&("a" | "e"))))
}
