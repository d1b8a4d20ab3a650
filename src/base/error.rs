//! The one error type.

use std::fmt::{self, Display};
use std::io;
use std::path::Path;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A puzzle, formula, sidecar, model, solution or configuration is malformed or wrong.
    Input,
    /// A name or option is unknown, or does not fit the puzzle.
    Usage,
    /// The instance has no answer, which was decided without a formula.
    Unsolvable,
    /// A file could not be read or written.
    Io,
    /// A solver could not be started, crashed, or gave a verdict that does not check.
    Solver,
    /// The input or its formula is past one of the stated limits.
    TooLarge,
}

/// A failure, with a message that gives its place and cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// An error of any kind. The message should give the place and the cause.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { kind, message }
    }

    /// An instance or a solution is malformed or wrong.
    pub fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    /// An option is wrong, or does not fit the puzzle.
    pub fn usage(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Usage, message)
    }

    pub(crate) fn solver(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Solver, message)
    }

    /// The input or its formula is past a limit.
    pub fn too_large(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::TooLarge, message)
    }

    /// A failure to `verb` (read, write, create) the file at `path`.
    pub(crate) fn io(verb: &str, path: &Path, cause: &io::Error) -> Self {
        let message = format!("cannot {verb} {}: {cause}", path.display());
        Self::new(ErrorKind::Io, message)
    }

    /// Puts the place in front of the cause.
    #[must_use]
    pub fn at(self, place: impl Display) -> Self {
        Self::new(self.kind, format!("{place}: {}", self.message))
    }

    /// Puts a line number, counted from 1, in front of the cause.
    #[must_use]
    pub fn at_line(self, line: usize) -> Self {
        self.at(format_args!("line {line}"))
    }

    /// The same message as another kind of error, which sets the exit code.
    #[must_use]
    pub fn with_kind(self, kind: ErrorKind) -> Self {
        Self::new(kind, self.message)
    }
}

impl Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        Self::new(ErrorKind::Io, cause.to_string())
    }
}
