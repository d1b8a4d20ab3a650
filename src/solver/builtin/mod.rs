//! The solvers that are linked in.
//!
//! They run as this executable started again, under the same supervisor as any other solver. The
//! executable may be someone else's, which only links this library, so the child cannot count on
//! its `main`: a constructor takes over before `main` when the environment asks for a solver.

mod cadical;
mod kissat;

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::{env, process};

use crate::base::error::{Error, Result};
use crate::base::files::this_executable;
use crate::base::wording::unknown_name;

/// The solver's name and arguments. They travel here because not every C library shows the
/// command line to constructors.
const REQUEST: &str = "PUZZLESAT_BUILTIN";
const SEPARATOR: u8 = 0x1f;

#[derive(Clone, Copy, Debug)]
pub(super) enum Builtin {
    Kissat,
    Cadical,
}

impl Builtin {
    pub(super) const PREFIX: &str = "builtin:";
    const ALL: [Self; 2] = [Self::Kissat, Self::Cadical];

    pub(super) fn named(name: &str) -> Result<Self> {
        let found = Self::ALL.into_iter().find(|builtin| builtin.name() == name);
        found.ok_or_else(|| {
            Error::solver(unknown_name("built-in solver", name, Self::ALL.map(Self::name)))
        })
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Kissat => "kissat",
            Self::Cadical => "cadical",
        }
    }

    pub(super) fn version(self) -> String {
        match self {
            Self::Kissat => kissat::version(),
            Self::Cadical => cadical::version(),
        }
    }

    pub(super) fn command(self, arguments: &[OsString]) -> Result<Command> {
        // Had the constructor not run, each child would otherwise start children of its own.
        if env::var_os(REQUEST).is_some() {
            return Err(Error::solver(
                "the built-in solvers cannot start in this program; name an external one",
            ));
        }
        let mut request = OsString::from(self.name());
        for argument in arguments {
            request.extend([OsStr::from_bytes(&[SEPARATOR]), argument]);
        }
        let mut command = Command::new(this_executable()?);
        command.arg0(format!("puzzlesat-{}", self.name())).env(REQUEST, request);
        Ok(command)
    }
}

// Sound before `main`: it uses only the allocator, the environment and the standard streams, which
// the C library has set up by then, and solvers that keep their state on the heap.
#[ctor::ctor(unsafe)]
fn become_a_solver_if_asked() {
    let Some(request) = env::var_os(REQUEST) else {
        return;
    };
    let words: Vec<&OsStr> =
        request.as_bytes().split(|&byte| byte == SEPARATOR).map(OsStr::from_bytes).collect();
    let exit_code = Builtin::named(&words[0].to_string_lossy()).and_then(|builtin| match builtin {
        Builtin::Kissat => Ok(kissat::main(&words)),
        Builtin::Cadical => cadical::main(&words[1..]),
    });
    process::exit(exit_code.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        1
    }));
}
