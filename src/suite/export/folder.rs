//! The folder of an export, before anything is written into it.

use std::fs;
use std::path::Path;

use itertools::chain;

use super::manifest;
use crate::base::error::Result;
use crate::base::files::Ledger;
use crate::base::wording::digest;
use crate::suite::manifest::FILE_NAME;
use crate::suite::naming::{DESCRIPTIONS, GBD, HUNTED};
use crate::suite::runner::Watcher;

/// Refuses a folder whose tables may not be replaced.
pub(super) fn open(folder: &Path, watcher: &dyn Watcher) -> Result<Ledger> {
    let mut ledger = Ledger::open(folder)?;
    if ledger.is_missing_for(FILE_NAME, manifest::HEADING) {
        let is_ours = |name: &String| {
            name.ends_with(".cnf.xz")
                || [FILE_NAME, GBD, HUNTED].contains(&name.as_str())
                || (name.ends_with(".tex") && is_stamped(&folder.join(name)))
        };
        let names = chain(ledger.list(""), ledger.list(DESCRIPTIONS)).filter(is_ours);
        watcher.note(&ledger.inherit(names)?);
    }
    [FILE_NAME, GBD].into_iter().try_for_each(|name| ledger.claim(name)).map(|()| ledger)
}

/// Before there were ledgers, an unedited description began with the checksum of its other lines.
fn is_stamped(path: &Path) -> bool {
    let text = fs::read_to_string(path).unwrap_or_default();
    text.split_once('\n').is_some_and(|(first, rest)| first.ends_with(&digest(rest)))
}
