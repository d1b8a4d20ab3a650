//! An executable or a library that has been found.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::builtin::{self, Builtin, Role};
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::wording::quoted;

#[derive(Clone, Debug)]
pub(super) enum Program {
    Builtin(Builtin),
    External(PathBuf),
    /// An IPASIR library, by its absolute path.
    Library(PathBuf),
}

impl Program {
    /// Finds `builtin:NAME`, a path, or a bare name on the `PATH`.
    pub(super) fn locate(program: &Path) -> Result<Self> {
        let shown = program.to_string_lossy();
        if let Some(name) = shown.strip_prefix(Builtin::PREFIX) {
            return Builtin::named(name).map(Self::Builtin);
        }
        which::which(program).inspect(|path| files::protect(path)).map(Self::External).map_err(
            |_| {
                let fault = match shown.contains('/') {
                    true if program.exists() => "is not an executable file",
                    true => "does not exist",
                    false => "is not on the PATH",
                };
                Error::solver(format!("{} {fault}", quoted(&shown)))
            },
        )
    }

    pub(super) fn locate_library(path: &Path) -> Result<Self> {
        if !path.is_file() {
            return Err(Error::solver(format!(
                "{} does not exist",
                quoted(&path.to_string_lossy())
            )));
        }
        files::protect(path);
        Ok(Self::Library(std::path::absolute(path)?))
    }

    pub(super) fn can_reside_with(&self, arguments: &[OsString]) -> bool {
        match self {
            Self::Builtin(builtin) => {
                arguments.iter().all(|it| builtin.takes_as_resident(&it.to_string_lossy()))
            }
            Self::External(_) => false,
            Self::Library(_) => true,
        }
    }

    /// Whether, as a resident, it can take more clauses after a verdict.
    pub(super) fn is_incremental(&self) -> bool {
        matches!(self, Self::Builtin(Builtin::Cadical) | Self::Library(_))
    }

    pub(super) fn command(&self, arguments: &[OsString]) -> Result<Command> {
        self.command_as(Role::Once, arguments)
    }

    pub(super) fn command_as(&self, role: Role, arguments: &[OsString]) -> Result<Command> {
        let mut command = match self {
            Self::Builtin(solver) => builtin::command(solver.name().as_ref(), role)?,
            Self::Library(path) => builtin::command(path.as_ref(), role)?,
            Self::External(path) => Command::new(path),
        };
        command.args(arguments);
        Ok(command)
    }

    /// Its path, or `builtin:NAME`.
    pub(super) fn shown(&self) -> String {
        match self {
            Self::Builtin(builtin) => format!("{}{}", Builtin::PREFIX, builtin.name()),
            Self::External(path) | Self::Library(path) => path.to_string_lossy().into_owned(),
        }
    }
}
