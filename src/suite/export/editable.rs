//! Authors go on to edit the description, so it is replaced only while it is as it was written.

use std::fs;
use std::path::{Path, PathBuf};

use crate::base::error::Result;
use crate::base::files;
use crate::base::wording::digest;
use crate::suite::runner::Watcher;

fn stamp(text: &str) -> String {
    format!("% puzzlesat replaces this file only while it is unedited. Checksum: {}", digest(text))
}

pub(super) fn destination(folder: &Path, watcher: &dyn Watcher) -> PathBuf {
    let usual = folder.join("description.tex");
    let is_edited = |bytes: Vec<u8>| {
        let text = String::from_utf8_lossy(&bytes);
        text.split_once('\n').is_none_or(|(first, rest)| first != stamp(rest))
    };
    if !fs::read(&usual).is_ok_and(is_edited) {
        return usual;
    }
    watcher.note("description.tex has been edited, so it stays; see description-new.tex");
    folder.join("description-new.tex")
}

pub(super) fn write(path: &Path, text: &str) -> Result<()> {
    files::write(path, |out| write!(out, "{}\n{text}", stamp(text)))
}
