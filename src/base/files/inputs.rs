//! The files that a command has read, which it never writes.
//!
//! Every file is opened and written through `files`, so no command has to list its own.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::base::error::{Error, Result};

/// None in a program that uses the library, which may well save a file that it has opened.
static INPUTS: Mutex<Option<BTreeSet<PathBuf>>> = Mutex::new(None);

fn inputs() -> MutexGuard<'static, Option<BTreeSet<PathBuf>>> {
    INPUTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Begins a command.
pub(crate) fn protect_inputs() {
    *inputs() = Some(BTreeSet::new());
    protect(Path::new("/dev/stdin"));
}

/// Counts a file as an input, though it may not be opened.
pub(crate) fn protect(path: &Path) {
    if let Some(inputs) = inputs().as_mut() {
        inputs.extend(fs::canonicalize(path).ok().filter(|path| path.is_file()));
    }
}

/// For a command whose purpose is to change this file.
pub(crate) fn release(path: &Path) {
    if let (Some(inputs), Ok(path)) = (inputs().as_mut(), fs::canonicalize(path)) {
        inputs.remove(&path);
    }
}

/// Every write asks this. A command asks it too once its input is read, so that no work is wasted.
pub(crate) fn may_write(path: &Path) -> Result<()> {
    match (inputs().as_ref(), fs::canonicalize(path)) {
        (Some(inputs), Ok(real)) if inputs.contains(&real) => Err(Error::usage(format!(
            "{} is an input, and would be overwritten; choose another name",
            path.display()
        ))),
        _ => Ok(()),
    }
}
