//! An executable that has been found.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::builtin::Builtin;
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;

#[derive(Clone, Debug)]
pub(super) enum Program {
    Builtin(Builtin),
    External(PathBuf),
}

impl Program {
    /// Finds `builtin:NAME`, a path, or a bare name on the `PATH`.
    pub(super) fn locate(program: &Path) -> Result<Self> {
        let shown = program.to_string_lossy();
        if let Some(name) = shown.strip_prefix(Builtin::PREFIX) {
            return Builtin::named(name).map(Self::Builtin);
        }
        which::which(program).map(Self::External).map_err(|_| {
            let fault = match shown.contains('/') {
                true if program.exists() => "is not an executable file",
                true => "does not exist",
                false => "is not on the PATH",
            };
            Error::solver(format!("{} {fault}", quoted(&shown)))
        })
    }

    pub(super) fn command(&self, arguments: &[OsString]) -> Result<Command> {
        let mut command = match self {
            Self::Builtin(builtin) => builtin.command(arguments)?,
            Self::External(path) => Command::new(path),
        };
        command.args(arguments);
        Ok(command)
    }

    /// Its path, or `builtin:NAME`.
    pub(super) fn shown(&self) -> String {
        match self {
            Self::Builtin(builtin) => format!("{}{}", Builtin::PREFIX, builtin.name()),
            Self::External(path) => path.to_string_lossy().into_owned(),
        }
    }
}
