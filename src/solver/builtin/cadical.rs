//! The linked CaDiCaL, whose own command line is not in the library: `[--option]… [CNF [PROOF]]`.
#![expect(unsafe_code, reason = "calls into the C++ library")]

use std::ffi::{CStr, CString, OsStr, c_char, c_int, c_void};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering};

use pindakaas_cadical::ccadical_signature;

use super::engine::Engine;
use super::{counts, once};
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::solver::wire::Counts;

// Defined in `cadical.cpp`.
unsafe extern "C" {
    safe fn puzzlesat_cadical_new() -> *mut c_void;
    fn puzzlesat_cadical_delete(solver: *mut c_void);
    fn puzzlesat_cadical_set(solver: *mut c_void, option: *const c_char) -> bool;
    fn puzzlesat_cadical_open_proof(solver: *mut c_void, path: *const c_char) -> bool;
    fn puzzlesat_cadical_close_proof(solver: *mut c_void);
    fn puzzlesat_cadical_read(
        solver: *mut c_void,
        path: *const c_char,
        variables: &mut c_int,
    ) -> *const c_char;
    fn puzzlesat_cadical_declare(solver: *mut c_void, variables: c_int);
    fn puzzlesat_cadical_add(solver: *mut c_void, literal: c_int);
    fn puzzlesat_cadical_assume(solver: *mut c_void, literal: c_int);
    fn puzzlesat_cadical_solve(solver: *mut c_void, most_conflicts: c_int) -> c_int;
    fn puzzlesat_cadical_is_true(solver: *mut c_void, variable: c_int) -> bool;
    fn puzzlesat_cadical_failed(solver: *mut c_void, literal: c_int) -> bool;
    fn puzzlesat_cadical_counts(solver: *const c_void, counts: &mut Counts);
}

pub(super) fn version() -> String {
    // SAFETY: CaDiCaL returns a static C string.
    let signature = unsafe { CStr::from_ptr(ccadical_signature()) }.to_string_lossy();
    signature.trim_start_matches("cadical-").to_owned()
}

/// Solves, prints `s` and `v` lines, and returns the exit code.
pub(super) fn main(arguments: &[&OsStr]) -> Result<i32> {
    static SOLVER: AtomicPtr<c_void> = AtomicPtr::new(ptr::null_mut());
    let (options, files): (Vec<&OsStr>, Vec<&OsStr>) =
        arguments.iter().partition(|word| word.as_bytes().starts_with(b"-"));
    // Freeing a large solver takes long, and the process ends with it.
    let solver = Box::leak(Box::new(Cadical::new()));
    options.iter().try_for_each(|option| solver.set(&option.to_string_lossy()))?;
    let variables = match files[..] {
        [formula, proof, ..] => {
            solver.write_proof_to(Path::new(proof))?;
            solver.read(formula)?
        }
        _ => once::load(solver, files.first().map(Path::new))?,
    };
    SOLVER.store(solver.0, Ordering::SeqCst);
    // SAFETY: the solver is never freed, and `counts_of` only reads it. A proof is closed only if
    // it was opened.
    let exit_code = unsafe {
        let exit_code = counts::printed_after(
            || solver.solve(&[], None),
            || counts_of(SOLVER.load(Ordering::SeqCst)),
        );
        if files.len() > 1 {
            puzzlesat_cadical_close_proof(solver.0);
        }
        exit_code
    };
    once::print_verdict(std::io::stdout().lock(), solver, exit_code, variables)
}

/// # Safety
///
/// `solver` must be a live `CaDiCaL::Solver`.
unsafe fn counts_of(solver: *const c_void) -> Counts {
    let mut counts = Counts::default();
    // SAFETY: the solver is live, and the call only reads it.
    unsafe { puzzlesat_cadical_counts(solver, &mut counts) };
    counts
}

/// The library checks every call against the solver's state, and aborts on a wrong one.
pub(super) struct Cadical(*mut c_void);

impl Cadical {
    pub(super) fn new() -> Self {
        Self(puzzlesat_cadical_new())
    }

    fn write_proof_to(&mut self, path: &Path) -> Result<()> {
        let name = c_string(path.as_os_str()).into_raw();
        // SAFETY: the solver is live and has no clause yet; `name` is never freed.
        let is_open = unsafe { puzzlesat_cadical_open_proof(self.0, name) };
        if is_open { Ok(()) } else { Err(Error::io("write", path, &io::Error::last_os_error())) }
    }

    /// Returns the number of variables. An LRAT proof refers to the formula's clauses by their
    /// numbers from 1 up, and only CaDiCaL's own parser reserves those numbers.
    fn read(&mut self, path: &OsStr) -> Result<i32> {
        let mut variables = 0;
        // SAFETY: the solver is live and has no clause yet; it owns the message, a C string.
        let fault = unsafe {
            let fault = puzzlesat_cadical_read(self.0, c_string(path).as_ptr(), &mut variables);
            (!fault.is_null()).then(|| CStr::from_ptr(fault).to_string_lossy().into_owned())
        };
        fault.map_or(Ok(variables), |fault| Err(Error::input(fault)))
    }
}

fn c_string(argument: &OsStr) -> CString {
    CString::new(argument.as_bytes()).expect("an argument holds no zero byte")
}

impl Engine for Cadical {
    fn set(&mut self, option: &str) -> Result<()> {
        // SAFETY: the solver is live, and the text starts with two dashes and outlives the call.
        let is_taken = |text: CString| unsafe { puzzlesat_cadical_set(self.0, text.as_ptr()) };
        match option.starts_with("--") && CString::new(option).is_ok_and(is_taken) {
            true => Ok(()),
            false => Err(Error::usage(format!(
                "the built-in CaDiCaL does not take {}; it takes --name=value, --no-name, --plain, --sat and --unsat",
                quoted(option)
            ))),
        }
    }

    fn declare(&mut self, variables: i32) {
        // SAFETY: the solver is live.
        unsafe { puzzlesat_cadical_declare(self.0, variables) };
    }

    fn add(&mut self, literals: &[i32]) {
        // SAFETY: the solver is live.
        literals.iter().for_each(|&literal| unsafe { puzzlesat_cadical_add(self.0, literal) });
    }

    fn solve(&mut self, assumptions: &[i32], most_conflicts: Option<i32>) -> i32 {
        // SAFETY: the solver is live.
        unsafe {
            assumptions.iter().for_each(|&literal| puzzlesat_cadical_assume(self.0, literal));
            puzzlesat_cadical_solve(self.0, most_conflicts.unwrap_or(-1))
        }
    }

    fn is_true(&mut self, variable: i32) -> bool {
        // SAFETY: the solver is live.
        unsafe { puzzlesat_cadical_is_true(self.0, variable) }
    }

    fn has_failed(&mut self, assumption: i32) -> bool {
        // SAFETY: the solver is live.
        unsafe { puzzlesat_cadical_failed(self.0, assumption) }
    }

    fn counts(&self) -> Option<Counts> {
        // SAFETY: the solver is live.
        Some(unsafe { counts_of(self.0) })
    }
}

impl Drop for Cadical {
    fn drop(&mut self) {
        // SAFETY: the solver is live, and is not used again.
        unsafe { puzzlesat_cadical_delete(self.0) }
    }
}
