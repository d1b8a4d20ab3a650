//! What one run of a solver is given, and what comes of it.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

use super::Verdict;
use super::config::{Placeholder, ProofFormat};
use super::process::Usage;
use crate::base::error::{Error, Result};
use crate::cnf::{Cnf, Hint};

/// What one run is given.
pub(crate) struct Call<'a> {
    pub(crate) cnf: &'a Cnf,
    pub(crate) files: &'a CallFiles,
    /// Zero leaves the solver its own default, which matters since MiniSat refuses a zero.
    pub(crate) seed: u32,
    pub(crate) threads: usize,
    pub(crate) proof: Option<ProofFormat>,
    pub(crate) hint: Hint,
    pub(crate) memory_limit: Option<u64>,
    /// Copies what the solver prints to our standard error, with this before each line.
    pub(crate) echo: Option<&'a str>,
}

impl Call<'_> {
    pub(crate) fn proof_file(&self) -> PathBuf {
        self.files.stem.with_added_extension(self.proof.unwrap_or(ProofFormat::Drat).extension())
    }

    pub(super) fn proof_folder(&self) -> PathBuf {
        let name = self.files.stem.with_added_extension("proofs");
        self.files.scratch.join(name.file_name().unwrap_or_default())
    }

    /// Fails if the disk is full. A crash or a broken proof is then no fault of the solver.
    pub(crate) fn has_room(&self) -> Result<()> {
        let written = [self.proof_file(), self.files.result()].into_iter().filter(|it| it.exists());
        for path in written.chain([self.files.scratch.join("room")]) {
            let Ok(mut file) = File::options().append(true).create(true).open(&path) else {
                continue;
            };
            let len = file.metadata()?.len();
            let grown = file.write_all(&[0; 4096]);
            let folder = path.parent().unwrap_or(&path);
            file.set_len(len).and(grown).map_err(|cause| Error::io("write in", folder, &cause))?;
        }
        Ok(())
    }

    pub(super) fn value_of(&self, placeholder: Placeholder) -> OsString {
        match placeholder {
            Placeholder::Cnf => self.files.cnf.clone().into(),
            Placeholder::Result => self.files.result().into(),
            Placeholder::Proof => self.proof_file().into(),
            Placeholder::ProofFolder => self.proof_folder().into(),
            Placeholder::Seed => self.seed.to_string().into(),
            Placeholder::Threads => self.threads.to_string().into(),
        }
    }
}

/// Where one run reads and writes.
#[derive(Clone)]
pub(crate) struct CallFiles {
    /// The formula, written strictly.
    pub(crate) cnf: PathBuf,
    /// The run's files are named by this path and an ending.
    pub(crate) stem: PathBuf,
    /// Becomes the solver's `TMPDIR`, so that its own temporary files go when it does.
    pub(crate) scratch: PathBuf,
    pub(crate) keeps_logs: bool,
}

impl CallFiles {
    pub(super) fn result(&self) -> PathBuf {
        self.stem.with_added_extension("result")
    }
}

/// How one run ended.
pub(crate) struct Finished {
    pub(crate) verdict: Result<Verdict>,
    /// The arguments after the executable.
    pub(crate) arguments: Vec<String>,
    pub(crate) usage: Usage,
    /// The statistics that the solver printed.
    pub(crate) statistics: BTreeMap<String, f64>,
    /// The beginning and the end of its standard output and standard error, without the model.
    pub(crate) output: [Vec<u8>; 2],
}
