//! The linked CaDiCaL, whose own command line is not in the library: `[--option]… [CNF [PROOF]]`.
#![expect(unsafe_code, reason = "calls into the C++ library")]

use std::ffi::{CStr, CString, OsStr, c_char, c_int, c_void};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering};

use pindakaas_cadical::{
    ccadical_add, ccadical_assume, ccadical_declare_more_variables, ccadical_failed, ccadical_init,
    ccadical_limit, ccadical_release, ccadical_signature, ccadical_solve, ccadical_val,
};

use super::engine::Engine;
use super::{counts, once};
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::solver::wire::Counts;

// In the linked library, but not in the crate's bindings: two functions of `ccadical.h`, and four
// methods of `cadical.hpp` that it leaves out, by the names that every Unix compiler gives them.
unsafe extern "C" {
    fn ccadical_trace_proof(
        solver: *mut c_void,
        file: *mut libc::FILE,
        name: *const c_char,
    ) -> c_int;
    fn ccadical_close_proof(solver: *mut c_void);
    #[link_name = "_ZN7CaDiCaL6Solver9configureEPKc"]
    fn configure(this: *mut c_void, name: *const c_char) -> bool;
    #[link_name = "_ZN7CaDiCaL6Solver15set_long_optionEPKc"]
    fn set_long_option(this: *mut c_void, option: *const c_char) -> bool;
    #[link_name = "_ZN7CaDiCaL6Solver11read_dimacsEPKcRii"]
    fn read_dimacs(
        this: *mut c_void,
        path: *const c_char,
        variables: *mut c_int,
        strictness: c_int,
    ) -> *const c_char;
    #[link_name = "_ZNK7CaDiCaL6Solver19get_statistic_valueEPKc"]
    fn get_statistic_value(this: *const c_void, name: *const c_char) -> i64;
}

/// The start of what a handle points to (`ccadical.cpp`).
#[repr(C)]
struct Wrapper {
    tables_of_its_two_base_classes: [*const c_void; 2],
    solver: *mut c_void,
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
    SOLVER.store(solver.inner(), Ordering::SeqCst);
    // SAFETY: the solver is never freed, and `counts_of` only reads it. A proof is closed only if
    // it was opened.
    let exit_code = unsafe {
        let exit_code = counts::printed_after(
            || solver.solve(&[], None),
            || counts_of(SOLVER.load(Ordering::SeqCst)),
        );
        if files.len() > 1 {
            ccadical_close_proof(solver.0);
        }
        exit_code
    };
    once::print_verdict(std::io::stdout().lock(), solver, exit_code, variables)
}

/// # Safety
///
/// `solver` must be a live `CaDiCaL::Solver`.
unsafe fn counts_of(solver: *const c_void) -> Option<Counts> {
    let count = |name: &CStr| {
        // SAFETY: the call compares the name with constants and returns a field.
        u64::try_from(unsafe { get_statistic_value(solver, name.as_ptr()) }).ok()
    };
    Some([count(c"conflicts")?, count(c"decisions")?, count(c"propagations")?])
}

/// The library checks every call against the solver's state, and aborts on a wrong one.
pub(super) struct Cadical(*mut c_void);

impl Cadical {
    pub(super) fn new() -> Self {
        // SAFETY: it has no preconditions.
        Self(unsafe { ccadical_init() })
    }

    fn inner(&self) -> *mut c_void {
        // SAFETY: the handle is live, and `Cargo.toml` pins the release that has this layout.
        unsafe { (*self.0.cast::<Wrapper>()).solver }
    }

    fn write_proof_to(&mut self, path: &Path) -> Result<()> {
        let name = c_string(path.as_os_str()).into_raw();
        // SAFETY: the handle is live and has no clause yet; `name` and the file are never freed.
        let is_open = unsafe {
            let file = libc::fopen(name, c"wb".as_ptr());
            !file.is_null() && ccadical_trace_proof(self.0, file, name) != 0
        };
        if is_open { Ok(()) } else { Err(Error::io("write", path, &io::Error::last_os_error())) }
    }

    /// Returns the number of variables. Only its own parser reserves the numbers from 1 up for the
    /// formula's clauses, which is how an LRAT proof refers to them.
    fn read(&mut self, path: &OsStr) -> Result<i32> {
        let mut variables = 0;
        // SAFETY: the solver is live and has no clause yet; it owns the message, a C string.
        let fault = unsafe {
            let fault = read_dimacs(self.inner(), c_string(path).as_ptr(), &mut variables, 1);
            (!fault.is_null()).then(|| CStr::from_ptr(fault).to_string_lossy().into_owned())
        };
        fault.map_or(Ok(variables), |fault| Err(Error::input(fault)))
    }
}

fn c_string(argument: &OsStr) -> CString {
    CString::new(argument.as_bytes()).expect("the environment holds no zero byte")
}

impl Engine for Cadical {
    fn set(&mut self, option: &str) -> Result<()> {
        let is_taken = |whole: CString| {
            // SAFETY: the solver is live, and the text, which has two dashes to skip, outlives
            // the calls.
            unsafe {
                configure(self.inner(), whole.as_ptr().add(2))
                    || set_long_option(self.inner(), whole.as_ptr())
            }
        };
        match option.starts_with("--") && CString::new(option).is_ok_and(is_taken) {
            true => Ok(()),
            false => Err(Error::usage(format!(
                "the built-in CaDiCaL does not take {}; it takes --name=value, --no-name, --plain, --sat and --unsat",
                quoted(option)
            ))),
        }
    }

    fn declare(&mut self, variables: i32) {
        // SAFETY: the handle is live.
        unsafe { ccadical_declare_more_variables(self.0, variables) };
    }

    fn add(&mut self, literals: &[i32]) {
        // SAFETY: the handle is live.
        literals.iter().for_each(|&literal| unsafe { ccadical_add(self.0, literal) });
    }

    fn solve(&mut self, assumptions: &[i32], most_conflicts: Option<i32>) -> i32 {
        // SAFETY: the handle is live, and the name is static.
        unsafe {
            assumptions.iter().for_each(|&literal| ccadical_assume(self.0, literal));
            ccadical_limit(self.0, c"conflicts".as_ptr(), most_conflicts.unwrap_or(-1));
            ccadical_solve(self.0)
        }
    }

    fn is_true(&mut self, variable: i32) -> bool {
        // SAFETY: the handle is live.
        unsafe { ccadical_val(self.0, variable) > 0 }
    }

    fn has_failed(&mut self, assumption: i32) -> bool {
        // SAFETY: the handle is live.
        unsafe { ccadical_failed(self.0, assumption) != 0 }
    }

    fn counts(&self) -> Option<Counts> {
        // SAFETY: the solver is live.
        unsafe { counts_of(self.inner()) }
    }
}

impl Drop for Cadical {
    fn drop(&mut self) {
        // SAFETY: the handle is live, and is not used again.
        unsafe { ccadical_release(self.0) }
    }
}
