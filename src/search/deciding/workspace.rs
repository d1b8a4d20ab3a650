//! Where a formula's files live while it is solved, and afterwards if they are kept.

use std::fs::{self, File};
use std::io;
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use tempfile::TempDir;

use super::Subject;
use crate::base::error::{Error, Result};
use crate::base::files::{self, Stoppable};
use crate::base::stop::Stop;
use crate::base::wording::file_safe;
use crate::cnf::stored;
use crate::solver::CallFiles;

/// The folder of `--keep`. Formulas are numbered on from those in it, so none is overwritten.
pub(super) struct Archive {
    folder: PathBuf,
    last_number: AtomicU64,
}

impl Archive {
    pub(super) fn open(folder: &Path) -> Result<Self> {
        let failed = |cause| Error::io("create", folder, &cause);
        fs::create_dir_all(folder).map_err(failed)?;
        let number = |entry: fs::DirEntry| {
            entry.file_name().to_str()?.split_once('-')?.0.parse::<u32>().ok()
        };
        let last = fs::read_dir(folder).map_err(failed)?.flatten().filter_map(number).max();
        let folder = std::path::absolute(folder).map_err(failed)?;
        Ok(Self { folder, last_number: AtomicU64::new(last.unwrap_or(0).into()) })
    }

    /// Reserves a name by creating the file, since another process may be using the same folder.
    fn claim(&self, label: &str, ending: &str) -> Result<PathBuf> {
        loop {
            let number = self.last_number.fetch_add(1, Ordering::Relaxed) + 1;
            let path = self.folder.join(format!("{number:04}-{}.{ending}", file_safe(label)));
            match File::create_new(&path) {
                Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => {}
                created => {
                    return created
                        .map(|_| path.clone())
                        .map_err(|cause| Error::io("write", &path, &cause));
                }
            }
        }
    }
}

/// One formula on disk. Whatever is not kept goes when this is dropped.
pub(super) struct Workspace {
    scratch: TempDir,
    cnf: PathBuf,
    is_kept: bool,
}

impl Workspace {
    pub(super) fn new(subject: &Subject, archive: Option<&Archive>, stop: &Stop) -> Result<Self> {
        let scratch = tempfile::Builder::new().prefix("puzzlesat-").tempdir();
        let scratch = scratch
            .map_err(|cause| Error::io("create a folder in", &std::env::temp_dir(), &cause))?;
        let format = subject.cnf().format();
        let Some(archive) = archive else {
            let cnf = scratch.path().join("formula").with_extension(format.ending());
            // Read-only, since the solvers of a portfolio share it.
            let created = File::options().write(true).create_new(true).mode(0o444).open(&cnf);
            let written = created.and_then(|mut file| {
                subject.cnf().write_as(format, &mut Stoppable::new(&mut file, stop), &[])
            });
            written.map_err(|cause| Error::io("write", &cnf, &cause))?;
            return Ok(Self { scratch, cnf, is_kept: false });
        };
        let cnf = archive.claim(&subject.label(), format.ending())?;
        let saved = match subject {
            Subject::Foreign(_) | Subject::Hinted(..) => {
                files::write(&cnf, |out| subject.cnf().write_as(format, out, &[]))
            }
            Subject::Ours { question, formula, .. } => {
                stored::save(&cnf, question, formula, stop).map(drop)
            }
        };
        saved.inspect_err(|_| drop(fs::remove_file(&cnf)))?;
        Ok(Self { scratch, cnf, is_kept: true })
    }

    /// The files of one run. `attempt` tells apart the runs on this formula.
    pub(super) fn files(&self, solver: &str, attempt: usize) -> CallFiles {
        let solver = file_safe(solver.rsplit('/').next().unwrap_or(solver));
        let run = if attempt == 0 { solver } else { format!("{solver}.{}", attempt + 1) };
        CallFiles {
            cnf: self.cnf.clone(),
            stem: self.cnf.with_extension(run),
            scratch: self.scratch.path().to_owned(),
            keeps_logs: self.is_kept,
        }
    }
}
