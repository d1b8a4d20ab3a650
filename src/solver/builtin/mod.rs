//! The solvers that are linked in, and the user's IPASIR libraries.
//!
//! They run as this executable started again, under the same supervisor as any other solver. The
//! executable may be someone else's, which only links this library, so the child cannot count on
//! its `main`: a constructor takes over before `main` when the parent process asks for a solver.

mod cadical;
mod counts;
mod engine;
mod ipasir;
mod kissat;
mod once;
mod serve;

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::{CommandExt, parent_id};
use std::path::Path;
use std::process::Command;
use std::{env, fs, process};

use ipasir::Library;
use serve::serve;

use crate::base::error::{Error, Result};
use crate::base::files::this_executable;
use crate::base::wording::unknown_name;

/// A request is the command line `FLAG ROLE SOLVER ARGUMENT…`, together with this variable, which
/// holds the id of the parent process. Neither counts alone: a variable may have been inherited,
/// and an argument may be a stranger's input to a program that links this library.
const PARENT: &str = "PUZZLESAT_PARENT";
const FLAG: &str = "--puzzlesat-solver";
const RESIDENT: &str = "resident";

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

    /// Whether it takes this argument when it is resident, and not only on its command line.
    pub(super) fn takes_as_resident(self, argument: &str) -> bool {
        match self {
            Self::Kissat => kissat::Tuning::parse(argument).is_some(),
            Self::Cadical => argument.starts_with("--"),
        }
    }
}

/// What a child is to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// Solve the formula that its arguments name, as any solver would.
    Once,
    /// Answer questions on a socket.
    Resident,
}

/// This executable as a solver: a built-in one by its name, or a library by its absolute path.
pub(super) fn command(solver: &OsStr, role: Role) -> Result<Command> {
    // Had the constructor not run, each child would otherwise start children of its own.
    if request().is_some() {
        return Err(Error::solver(
            "the built-in solvers cannot start in this program; name an external one",
        ));
    }
    let name = Path::new(solver).file_name().unwrap_or(solver).display();
    let mut command = Command::new(this_executable()?);
    command.arg0(format!("puzzlesat-{name}")).env(PARENT, process::id().to_string());
    command.args([FLAG, if role == Role::Resident { RESIDENT } else { "once" }]).arg(solver);
    Ok(command)
}

/// The arguments after `FLAG`, if this process was started by `command`.
fn request() -> Option<Vec<OsString>> {
    if env::var_os(PARENT)? != *parent_id().to_string() {
        return None;
    }
    // Not every C library on Linux makes the arguments available before `main`.
    let words: Vec<OsString> = match fs::read("/proc/self/cmdline").as_deref() {
        Ok([line @ .., 0]) => {
            line.split(|&byte| byte == 0).map(|word| OsStr::from_bytes(word).into()).collect()
        }
        _ => env::args_os().collect(),
    };
    (words.get(1)? == FLAG).then(|| words[2..].to_vec())
}

// Sound before `main`: it uses only the allocator, the environment, files and the
// loader, which the C library has set up by then, and solvers that keep their state on the heap.
#[ctor::ctor(unsafe)]
fn become_a_solver_if_asked() {
    let Some(request) = request() else {
        return;
    };
    let words: Vec<&OsStr> = request.iter().map(OsString::as_os_str).collect();
    process::exit(obey(&words).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        1
    }));
}

fn obey(request: &[&OsStr]) -> Result<i32> {
    let [role, solver, arguments @ ..] = request else {
        return Err(Error::usage(format!("{FLAG} is only for puzzlesat itself")));
    };
    let is_resident = *role == RESIDENT;
    if Path::new(solver).is_absolute() {
        let library = Library::load(Path::new(solver))?;
        return match is_resident {
            true => serve(|| library.solver(), arguments),
            false => library.main(arguments),
        };
    }
    match Builtin::named(&solver.to_string_lossy())? {
        Builtin::Kissat if is_resident => serve(kissat::Kissat::new, arguments),
        Builtin::Cadical if is_resident => serve(cadical::Cadical::new, arguments),
        Builtin::Kissat => Ok(kissat::main(&request[1..])),
        Builtin::Cadical => cadical::main(arguments),
    }
}
