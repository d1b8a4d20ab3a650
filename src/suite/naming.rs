//! Names for the files that a suite gives rise to, and lists and commands for messages.

use std::collections::HashSet;
use std::ffi::OsStr;

use itertools::Itertools;

use crate::base::files::LEDGER;
use crate::base::wording::file_safe;

pub(super) const GBD: &str = "gbd.csv";
/// The stem of the description of a whole export.
pub(super) const DESCRIPTION: &str = "description";
pub(super) const DESCRIPTIONS: &str = "descriptions";
/// Holds the results of solving. It stays only after a calibration or a hunt, which are worth resuming.
pub(super) const WORK: &str = ".work";
/// The suite that a hunt writes.
pub(crate) const HUNTED: &str = "hunted.yaml";

/// Whether `export` writes a file or folder of this name, beside the formulas and their manifest.
pub(super) fn comes_with_an_export(name: &OsStr) -> bool {
    let is_a_description = |name: &str| name.starts_with(DESCRIPTION) && name.ends_with(".tex");
    name.to_str().is_some_and(|it| {
        [GBD, DESCRIPTIONS, WORK, HUNTED, LEDGER].contains(&it) || is_a_description(it)
    })
}

/// Gives each file of a folder a harmless name of its own.
#[derive(Default)]
pub(super) struct FileNames {
    taken: HashSet<String>,
}

impl FileNames {
    pub(super) fn take(
        &mut self,
        parts: impl IntoIterator<Item = impl AsRef<str>>,
        ending: &str,
    ) -> String {
        let joined =
            parts.into_iter().map(|part| file_safe(part.as_ref()).to_lowercase()).join("-");
        let stem = joined.split('-').filter(|word| !word.is_empty()).join("-");
        let candidates =
            [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem}-{number}")));
        candidates
            .map(|stem| stem + ending)
            .find(|name| self.taken.insert(name.clone()))
            .expect("numbers do not run out")
    }
}

/// Such as `a, b and 7 more`.
pub(super) fn listed(names: &[String], most: usize) -> String {
    let shown = names.iter().take(most).join(", ");
    match names.len().saturating_sub(most) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

/// Quoted only where a shell needs it; `shell_words` would also quote every `--flag=value`.
pub(super) fn command_line<'a>(words: impl IntoIterator<Item = &'a String>) -> String {
    let is_plain = |word: &str| {
        !word.is_empty() && word.chars().all(|it| it.is_alphanumeric() || "-_=+.,:/@%".contains(it))
    };
    let quoted =
        |word: &'a String| if is_plain(word) { word.into() } else { shell_words::quote(word) };
    words.into_iter().map(quoted).join(" ")
}
