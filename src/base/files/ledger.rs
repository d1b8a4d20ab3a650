//! A folder that a command fills with files of its own naming.
//!
//! The user has named none of them, so one is replaced only if it is still as puzzlesat wrote it.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use super::{Draft, checksum, may_write};
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;

/// It has a line as `md5sum` writes them for each file, and for each version of it.
pub(crate) const LEDGER: &str = ".puzzlesat.md5";

pub(crate) struct Ledger {
    folder: PathBuf,
    lines: HashSet<String>,
}

impl Ledger {
    pub(crate) fn open(folder: &Path) -> Result<Self> {
        let path = folder.join(LEDGER);
        let text = match fs::read_to_string(&path) {
            Err(cause) if cause.kind() == ErrorKind::NotFound => String::new(),
            read => read.map_err(|cause| Error::io("read", &path, &cause))?,
        };
        Ok(Self { folder: folder.to_owned(), lines: text.lines().map(str::to_owned).collect() })
    }

    pub(crate) fn folder(&self) -> &Path {
        &self.folder
    }

    /// The names of the files in a folder within this one, as the other methods take them.
    pub(crate) fn list(&self, subfolder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.folder.join(subfolder)).into_iter().flatten().flatten();
        let names = entries.map(|entry| Path::new(subfolder).join(entry.file_name()));
        let mut names: Vec<_> = names.flat_map(|it| it.into_os_string().into_string()).collect();
        names.sort();
        names
    }

    /// Whether puzzlesat wrote this file as it is now.
    pub(crate) fn owns(&self, name: &str) -> bool {
        let path = self.folder.join(name);
        path.is_file() && checksum(&path).is_ok_and(|sum| self.lines.contains(&line(&sum, name)))
    }

    /// Refuses a name that may not be written. Call it before any long work.
    pub(crate) fn claim(&self, name: &str) -> Result<()> {
        let path = self.folder.join(name);
        may_write(&path)?;
        if path.symlink_metadata().is_err() || self.owns(name) {
            return Ok(());
        }
        let is_known = self.lines.iter().any(|it| it.ends_with(&line("", name)));
        let cause = if is_known { "has been edited" } else { "was not written by puzzlesat" };
        let remedy = "move it away, or give another folder";
        let message = format!("{} {cause}, so it is not replaced; {remedy}", path.display());
        Err(io::Error::other(message).into())
    }

    /// Allows a draft to be published under this name, and enters it.
    pub(crate) fn admit(&mut self, name: &str, draft: &Draft) -> Result<()> {
        if !draft.changes_nothing(&self.folder.join(name)) {
            self.claim(name)?;
        }
        draft.checksum()?.map_or(Ok(()), |sum| self.enter(line(&sum, name)))
    }

    pub(crate) fn write(
        &mut self,
        name: &str,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let path = self.folder.join(name);
        let parent = path.parent().unwrap_or(&self.folder);
        fs::create_dir_all(parent).map_err(|cause| Error::io("create", parent, &cause))?;
        let draft = Draft::write(&path, &Stop::new(), content)?;
        self.admit(name, &draft)?;
        draft.publish()
    }

    /// For a file that authors go on to edit. It writes the first of `STEM{ending}`,
    /// `STEM{spare}{ending}`, `STEM{spare}-2{ending}` and so on that it may, and returns that name.
    pub(crate) fn write_beside(
        &mut self,
        [stem, spare, ending]: [&str; 3],
        text: &str,
    ) -> Result<String> {
        let numbered = (2..).map(|number| format!("{spare}-{number}"));
        let marks = [String::new(), spare.to_owned()].into_iter().chain(numbered);
        let mut names = marks.map(|mark| format!("{stem}{mark}{ending}"));
        let name = names.find(|name| self.claim(name).is_ok()).expect("numbers do not run out");
        self.write(&name, |out| out.write_all(text.as_bytes())).map(|()| name)
    }

    /// Whether the folder is from a release that kept no ledger: it has a table that begins so.
    pub(crate) fn is_missing_for(&self, table: &str, heading: &str) -> bool {
        let mut start = vec![0; heading.len()];
        let read = File::open(self.folder.join(table)).and_then(|mut it| it.read_exact(&mut start));
        self.lines.is_empty() && read.is_ok() && start == heading.as_bytes()
    }

    /// Enters files of such a folder. They may have been edited, so copies are kept, as the note says.
    pub(crate) fn inherit(&mut self, names: impl IntoIterator<Item = String>) -> Result<String> {
        let copies = tempfile::Builder::new().prefix(".earlier-").tempdir_in(&self.folder)?.keep();
        let mut lines = Vec::new();
        for name in names.into_iter().filter(|name| self.folder.join(name).is_file()) {
            let (path, copy) = (self.folder.join(&name), copies.join(&name));
            fs::create_dir_all(copy.parent().unwrap_or(&copies))
                .and_then(|()| fs::copy(&path, &copy))
                .map_err(|cause| Error::io("write", &copy, &cause))?;
            lines.push(line(&checksum(&path)?, &name));
        }
        lines.into_iter().try_for_each(|line| self.enter(line))?;
        Ok(format!("the files of an earlier release are copied to {}", copies.display()))
    }

    /// Before the file is published, so that a kill between the two leaves none that is unknown.
    fn enter(&mut self, line: String) -> Result<()> {
        let (path, text) = (self.folder.join(LEDGER), format!("{line}\n"));
        if !self.lines.insert(line) {
            return Ok(());
        }
        let file = File::options().append(true).create(true).open(&path);
        file.and_then(|mut file| file.write_all(text.as_bytes()))
            .map_err(|cause| Error::io("write", &path, &cause))
    }
}

fn line(checksum: &str, name: &str) -> String {
    format!("{checksum}  {name}")
}
