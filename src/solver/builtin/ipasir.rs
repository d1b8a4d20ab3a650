//! Any shared library with the IPASIR interface of the SAT Competition's incremental track.
#![expect(unsafe_code, reason = "loads the user's library and calls into it")]

use std::error::Error as _;
use std::ffi::{CStr, OsStr, c_char, c_int, c_void};
use std::fs::File;
use std::io::{self, Write};
use std::os::fd::AsFd;
use std::path::Path;

use super::engine::Engine;
use super::once;
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::solver::wire::Counts;

/// The functions of `ipasir.h` that are used. The library is never unloaded.
#[derive(Clone, Copy)]
pub(super) struct Library {
    signature: unsafe extern "C" fn() -> *const c_char,
    init: unsafe extern "C" fn() -> *mut c_void,
    release: unsafe extern "C" fn(*mut c_void),
    add: unsafe extern "C" fn(*mut c_void, i32),
    assume: unsafe extern "C" fn(*mut c_void, i32),
    solve: unsafe extern "C" fn(*mut c_void) -> c_int,
    val: unsafe extern "C" fn(*mut c_void, i32) -> i32,
    failed: unsafe extern "C" fn(*mut c_void, i32) -> c_int,
}

impl Library {
    pub(super) fn load(path: &Path) -> Result<Self> {
        // SAFETY: this is the code that the user asked to run, in a process that holds nothing
        // else. The types are those of `ipasir.h`.
        let load = || unsafe {
            let library = Box::leak(Box::new(libloading::Library::new(path)?));
            Ok(Self {
                signature: *library.get("ipasir_signature")?,
                init: *library.get("ipasir_init")?,
                release: *library.get("ipasir_release")?,
                add: *library.get("ipasir_add")?,
                assume: *library.get("ipasir_assume")?,
                solve: *library.get("ipasir_solve")?,
                val: *library.get("ipasir_val")?,
                failed: *library.get("ipasir_failed")?,
            })
        };
        load().map_err(|error: libloading::Error| {
            let cause = error.source().map_or(error.to_string(), ToString::to_string);
            Error::solver(format!("it is no IPASIR library that can be loaded: {cause}"))
        })
    }

    /// The command line `--version`, or `[CNF]`. Returns the exit code.
    pub(super) fn main(self, arguments: &[&OsStr]) -> Result<i32> {
        // Whatever the library prints goes to standard error, where it cannot pass for a verdict.
        let mut out = File::from(io::stdout().as_fd().try_clone_to_owned()?);
        nix::unistd::dup2_stdout(io::stderr()).map_err(io::Error::from)?;
        if arguments == ["--version"] {
            // SAFETY: the interface promises a static C string.
            let signature = unsafe { CStr::from_ptr((self.signature)()) };
            writeln!(out, "signature {}", signature.to_string_lossy())?;
            return Ok(0);
        }
        let mut solver = self.solver();
        let variables = once::load(&mut solver, arguments.first().map(Path::new))?;
        let code = solver.solve(&[], None);
        once::print_verdict(out, &mut solver, code, variables)
    }

    pub(super) fn solver(self) -> Ipasir {
        // SAFETY: it has no preconditions.
        Ipasir { library: self, handle: unsafe { (self.init)() }, is_known: Vec::new() }
    }
}

pub(super) struct Ipasir {
    library: Library,
    handle: *mut c_void,
    /// Whether each variable has occurred. Not every library can be asked about one that has not.
    is_known: Vec<bool>,
}

impl Ipasir {
    fn give(&mut self, literals: &[i32], function: unsafe extern "C" fn(*mut c_void, i32)) {
        for &literal in literals {
            self.is_known[literal.unsigned_abs() as usize] = true;
            // SAFETY: the handle is live, and literals may be given in any state.
            unsafe { function(self.handle, literal) }
        }
    }
}

impl Engine for Ipasir {
    fn set(&mut self, option: &str) -> Result<()> {
        Err(Error::usage(format!("IPASIR has no options, such as {}", quoted(option))))
    }

    fn declare(&mut self, variables: i32) {
        self.is_known = vec![false; variables as usize + 1];
    }

    fn add(&mut self, literals: &[i32]) {
        self.give(literals, self.library.add);
    }

    fn solve(&mut self, assumptions: &[i32], _most_conflicts: Option<i32>) -> i32 {
        self.give(assumptions, self.library.assume);
        // SAFETY: the handle is live, and the last clause is complete.
        unsafe { (self.library.solve)(self.handle) }
    }

    fn is_true(&mut self, variable: i32) -> bool {
        // SAFETY: the handle is live, and the last verdict was satisfiable.
        self.is_known[variable as usize] && unsafe { (self.library.val)(self.handle, variable) } > 0
    }

    fn has_failed(&mut self, assumption: i32) -> bool {
        // SAFETY: the handle is live, and the last verdict was unsatisfiable.
        unsafe { (self.library.failed)(self.handle, assumption) != 0 }
    }

    fn counts(&self) -> Option<Counts> {
        None
    }
}

impl Drop for Ipasir {
    fn drop(&mut self) {
        // SAFETY: the handle is live, and is not used again.
        unsafe { (self.library.release)(self.handle) }
    }
}
