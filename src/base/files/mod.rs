//! Compressed input, and output that appears whole or not at all, and destroys nothing.
//!
//! No write replaces an input of the command. A file that the user has not named goes through a
//! [`Ledger`], or is a sidecar, which carries its own checksum.

mod compression;
mod inputs;
mod ledger;
mod sinks;

use std::fs::{self, File, Permissions};
use std::io::{self, BufRead, BufReader, Write};
use std::os::unix::fs::{FileExt, PermissionsExt};
use std::path::{Path, PathBuf};

use compression::{BUFFER, compress};
pub(crate) use compression::{decompressed, without_compression};
pub(crate) use inputs::{may_write, protect, protect_inputs, release};
pub(crate) use ledger::{LEDGER, Ledger};
use md5::{Digest, Md5};
use sinks::Eager;
pub(crate) use sinks::Stoppable;
use tempfile::NamedTempFile;

use super::error::{Error, Result};
use super::stop::Stop;
use super::wording::hexadecimal;

/// Begins the name of a file that is still being written.
pub(crate) const DRAFT_PREFIX: &str = ".puzzlesat-";

/// Opens a file, decompressing it if need be.
pub(crate) fn open(path: &Path) -> Result<Box<dyn BufRead>> {
    protect(path);
    File::open(path)
        .and_then(|file| decompressed(BufReader::with_capacity(BUFFER, file)))
        .map_err(|cause| Error::io("read", path, &cause))
}

/// The MD5 of a file's bytes.
pub(crate) fn checksum(path: &Path) -> Result<String> {
    let read = || -> io::Result<String> {
        if is_special(path) {
            return Err(io::Error::other("it is read more than once, so it must be a file"));
        }
        let (mut file, mut hasher) =
            (BufReader::with_capacity(1 << 16, File::open(path)?), Md5::new());
        while let bytes @ [_, ..] = file.fill_buf()? {
            hasher.update(bytes);
            let len = bytes.len();
            file.consume(len);
        }
        Ok(hexadecimal(&hasher.finalize()))
    };
    read().map_err(|cause| Error::io("read", path, &cause))
}

pub(crate) fn this_executable() -> Result<PathBuf> {
    // The link still works after an upgrade has replaced the file in the middle of a long run.
    let link = PathBuf::from("/proc/self/exe");
    if cfg!(target_os = "linux") && link.exists() { Ok(link) } else { Ok(std::env::current_exe()?) }
}

/// Whether something other than a file has this name, such as a device or a pipe.
pub(crate) fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file())
}

/// Writes a file atomically, compressed if its name says so.
pub(crate) fn write(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    Draft::write(path, &Stop::new(), content)?.publish()
}

/// A finished file that waits beside its destination. Dropping it leaves no trace.
pub(crate) struct Draft {
    /// Absent for a device or a pipe, which cannot be replaced and has been written directly.
    file: Option<NamedTempFile>,
    destination: PathBuf,
}

impl Draft {
    pub(crate) fn write(
        path: &Path,
        stop: &Stop,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Self> {
        may_write(path)?;
        let attempt = || {
            // Write through a symbolic link instead of replacing it.
            let destination = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
            if is_special(path) {
                let sink = &mut File::options().write(true).open(path)?;
                compress(path, Stoppable::new(sink, stop), content)?;
                return Ok(Self { file: None, destination });
            }
            let permissions = fs::metadata(path)
                .map_or(Permissions::from_mode(0o666), |found| found.permissions());
            let folder = destination.parent().unwrap_or(Path::new("."));
            fs::metadata(folder.join("."))?;
            let mut file = tempfile::Builder::new()
                .prefix(DRAFT_PREFIX)
                .permissions(permissions)
                .tempfile_in(folder)?;
            compress(path, Eager::new(Stoppable::new(file.as_file_mut(), stop)), content)?;
            file.as_file().sync_data()?;
            Ok(Self { file: Some(file), destination })
        };
        attempt().map_err(|cause| Error::io("write", path, &cause))
    }

    /// Writes `start` over the first bytes of a draft that is not compressed, and appends `end`.
    pub(crate) fn amend(self, start: &[u8], end: &[u8]) -> Result<Self> {
        let amend = |mut file: &File| {
            file.write_all_at(start, 0)?;
            file.write_all(end)?;
            file.sync_data()
        };
        let amended = self.file.iter().try_for_each(|file| amend(file.as_file()));
        amended.map_err(|cause| Error::io("write", &self.destination, &cause)).map(|()| self)
    }

    /// None for a device or a pipe.
    fn checksum(&self) -> Result<Option<String>> {
        self.file.as_ref().map(|file| checksum(file.path())).transpose()
    }

    /// Whether the file at `path` has the very same bytes.
    pub(crate) fn changes_nothing(&self, path: &Path) -> bool {
        path.is_file() && checksum(path).is_ok_and(|sum| self.checksum() == Ok(Some(sum)))
    }

    /// Under another name in the same folder.
    pub(crate) fn publish_as(self, path: &Path) -> Result<()> {
        let destination = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        Self { destination, ..self }.publish()
    }

    pub(crate) fn publish(self) -> Result<()> {
        let Some(file) = self.file else {
            return Ok(());
        };
        match file.persist(&self.destination) {
            Ok(_) => Ok(()),
            Err(failure) => Err(Error::io("write", &self.destination, &failure.error)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_or_stopped_write_leaves_the_old_file_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("f");
        fs::write(&path, "old").unwrap();
        let failing = write(&path, |out| {
            out.write_all(&[b'x'; 2 * BUFFER])?;
            Err(io::Error::other("disk full"))
        });
        assert!(failing.unwrap_err().to_string().contains("disk full"));
        let stop = Stop::new();
        stop.request();
        assert!(Draft::write(&path, &stop, |out| out.write_all(b"new")).is_err());
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
