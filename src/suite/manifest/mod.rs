//! The verdicts that a folder's `manifest.csv` expects, and the files that they are about.

mod read;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use itertools::Itertools;
use read::Statement;
use unicode_normalization::UnicodeNormalization;

use super::naming::listed;
use crate::base::error::Result;
use crate::base::wording::quoted;
use crate::base::{files, text};

pub(super) const FILE_NAME: &str = "manifest.csv";

pub(super) struct Manifest {
    /// Relative to the top folder, as the formulas' names are.
    name: PathBuf,
    statements: Vec<Statement>,
}

/// A file that a manifest may be about.
pub(super) struct Candidate<'a> {
    pub(super) name: &'a str,
    /// The MD5 of the file's bytes.
    pub(super) checksum: &'a str,
    /// The GBD hash of its clauses, or None if they were not read.
    pub(super) hash: Option<String>,
}

pub(super) struct Expectation {
    /// The file's index among the candidates.
    pub(super) candidate: usize,
    pub(super) is_satisfiable: Option<bool>,
    pub(super) family: Option<String>,
    pub(super) source: String,
}

impl Manifest {
    /// None if it has no column of files or none of verdicts or families.
    pub(super) fn open(root: &Path, name: &Path) -> Result<Option<Self>> {
        let path = root.join(name);
        let statements =
            read::read(&text::read_file(&path)?).map_err(|it| it.at(path.display()))?;
        Ok(statements.map(|statements| Self { name: name.to_owned(), statements }))
    }

    pub(super) fn has_hashes(&self) -> bool {
        self.statements.iter().any(|statement| checkable(statement).is_some())
    }

    /// A hash outweighs a name: a file that has changed loses its verdict, and one that was only
    /// renamed keeps it.
    pub(super) fn expectations(
        &self,
        candidates: &[Candidate],
        warnings: &mut Vec<String>,
    ) -> Vec<Expectation> {
        let names = Names::new(candidates, self.name.parent().unwrap_or(Path::new("")));
        let hashes = candidates.iter().enumerate().flat_map(|(index, it)| {
            it.hash.as_deref().into_iter().chain([it.checksum]).map(move |hash| (hash, index))
        });
        let by_hash = hashes.into_group_map();
        let (mut expectations, mut faults) = (Vec::new(), Vec::new());
        for statement in &self.statements {
            let (named, hash) = (names.find(&statement.file), checkable(statement));
            let fitting = hash.and_then(|hash| by_hash.get(hash)).cloned().unwrap_or_default();
            let is_stale =
                |index: &usize| candidates[*index].hash.is_some() && !fitting.contains(index);
            let (meant, fault) = match (&named[..], hash) {
                ([], _) if fitting.is_empty() => (fitting, Some("are not in the folder")),
                ([only], Some(_)) if is_stale(only) => (
                    fitting,
                    Some("do not have the hash that it gives, so no verdict is expected of them"),
                ),
                (_, Some(_)) => (fitting, None),
                ([_], None) if statement.hash.is_some() => {
                    (named, Some("have a hash that is no MD5, and so was not checked"))
                }
                ([_], None) => (named, None),
                (_, None) => (
                    fitting,
                    Some("could each be several files, so no verdict is expected of them"),
                ),
            };
            faults.extend(fault.map(|fault| (fault, quoted(&statement.file))));
            let evidence = statement.evidence.iter().map(|it| format!(": {it}")).join("");
            let source = format!("{}, line {}{evidence}", self.name.display(), statement.line);
            expectations.extend(meant.into_iter().map(|candidate| {
                let (is_satisfiable, family) = (statement.is_satisfiable, statement.family.clone());
                Expectation { candidate, is_satisfiable, family, source: source.clone() }
            }));
        }
        for (fault, files) in faults.into_iter().into_group_map().into_iter().sorted() {
            let (name, files) = (self.name.display(), listed(&files, 10));
            warnings.push(format!("{name} lists files that {fault}: {files}"));
        }
        expectations
    }
}

fn checkable(statement: &Statement) -> Option<&str> {
    let is_md5 = |hash: &&str| hash.len() == 32 && hash.bytes().all(|it| it.is_ascii_hexdigit());
    statement.hash.as_deref().filter(is_md5)
}

/// The files below a manifest, by their last name without its endings.
struct Names(HashMap<PathBuf, Vec<(usize, PathBuf)>>);

impl Names {
    fn new(candidates: &[Candidate], folder: &Path) -> Self {
        let below = candidates.iter().enumerate().filter_map(|(index, it)| {
            let name = tidy(Path::new(it.name).strip_prefix(folder).ok()?.to_str()?);
            Some((stem(&name).file_name()?.into(), (index, name)))
        });
        Self(below.into_group_map())
    }

    /// The files of exactly this name. Failing that, a file may since have been packed, unpacked
    /// or moved, and a spreadsheet's `'` may stand before the name.
    fn find(&self, written: &str) -> Vec<usize> {
        let spellings = [tidy(written), tidy(written.trim_start_matches('\''))];
        let matching = |is_match: fn(&Path, &Path) -> bool| {
            let found = spellings.iter().flat_map(|written| {
                let stem = stem(written);
                let alike = stem.file_name().and_then(|last| self.0.get(Path::new(last)));
                alike.into_iter().flatten().filter(move |(_, name)| is_match(name, written))
            });
            found
                .map(|&(index, _)| index)
                .collect::<HashSet<_>>()
                .into_iter()
                .sorted()
                .collect_vec()
        };
        let tests: [fn(&Path, &Path) -> bool; 3] = [
            |name, written| name == written,
            |name, written| stem(name) == stem(written),
            |name, written| {
                stem(name).ends_with(stem(written)) || stem(written).ends_with(stem(name))
            },
        ];
        tests.into_iter().map(matching).find(|found| !found.is_empty()).unwrap_or_default()
    }
}

/// Systems differ in their slashes, and in how they spell accents.
fn tidy(name: &str) -> PathBuf {
    text::clean(name).replace('\\', "/").trim_start_matches("./").nfc().collect::<String>().into()
}

fn stem(name: &Path) -> PathBuf {
    let plain = files::without_compression(name);
    let is_usual = |ending| ["cnf", "dimacs"].iter().any(|it| it.eq_ignore_ascii_case(ending));
    match plain.extension().and_then(|ending| ending.to_str()) {
        Some(ending) if is_usual(ending) => plain.with_extension(""),
        _ => plain.clone(),
    }
}
