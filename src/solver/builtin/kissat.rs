//! The linked Kissat: its own command line, and the same solver without files.
#![expect(unsafe_code, reason = "calls into the C library")]

use std::ffi::{CStr, CString, OsStr, c_char, c_int, c_void};
use std::os::unix::ffi::OsStrExt;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering};

use pindakaas_kissat::{
    kissat_add, kissat_has_configuration, kissat_init, kissat_release, kissat_reserve,
    kissat_set_configuration, kissat_set_option, kissat_solve, kissat_terminate, kissat_value,
    kissat_version,
};

use super::counts;
use super::engine::Engine;
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::solver::wire::Counts;

// In the linked library (`application.h`, `handle.h`, `options.h`), but not in the crate's bindings.
unsafe extern "C" {
    fn kissat_application(solver: *mut c_void, argc: c_int, argv: *mut *mut c_char) -> c_int;
    fn kissat_init_alarm(handler: extern "C" fn());
    fn kissat_options_parse_arg(
        option: *const c_char,
        name: *mut c_char,
        value: *mut c_int,
    ) -> bool;
}

// Defined in `kissat.c`.
unsafe extern "C" {
    fn puzzlesat_kissat_counts(solver: *const c_void, counts: &mut Counts);
}

/// The solver that `main` runs, for the signal handlers.
static SOLVER: AtomicPtr<c_void> = AtomicPtr::new(ptr::null_mut());

pub(super) fn version() -> String {
    // SAFETY: Kissat returns a static C string.
    unsafe { CStr::from_ptr(kissat_version()) }.to_string_lossy().into_owned()
}

/// Runs as `kissat` would with this command line, and returns its exit code.
pub(super) fn main(command_line: &[&OsStr]) -> i32 {
    let to_c = |word: &&OsStr| {
        CString::new(word.as_bytes()).expect("an argument holds no zero byte").into_raw()
    };
    let mut argv: Vec<*mut c_char> =
        command_line.iter().map(to_c).chain([ptr::null_mut()]).collect();
    // SAFETY: `argv` holds `argc` C strings and a null. They and the solver are never freed, since
    // the process is about to end. `counts_of` only reads.
    unsafe {
        let solver = kissat_init();
        SOLVER.store(solver, Ordering::SeqCst);
        kissat_init_alarm(end_on_own_time_limit);
        counts::printed_after(
            || kissat_application(solver, command_line.len() as c_int, argv.as_mut_ptr()),
            || counts_of(SOLVER.load(Ordering::SeqCst)),
        )
    }
}

extern "C" fn end_on_own_time_limit() {
    // SAFETY: the handler is installed after the solver is stored, and this only sets a flag in it.
    unsafe { kissat_terminate(SOLVER.load(Ordering::SeqCst)) }
}

/// # Safety
///
/// The solver must be live.
unsafe fn counts_of(solver: *const c_void) -> Counts {
    let mut counts = Counts::default();
    // SAFETY: the solver is live, and the call only reads it.
    unsafe { puzzlesat_kissat_counts(solver, &mut counts) };
    counts
}

/// An argument that tunes the search. Others, such as `--time`, work only in `main`.
pub(super) enum Tuning {
    Configuration(CString),
    Option(CString, c_int),
}

impl Tuning {
    pub(super) fn parse(argument: &str) -> Option<Self> {
        let configuration = CString::new(argument.strip_prefix("--")?).ok()?;
        let whole = CString::new(argument).ok()?;
        let (mut name, mut value) = ([0; 32], 0);
        // SAFETY: both calls only look in constant tables. `name` has the room that `options.h`
        // asks for, and holds a C string after a success.
        unsafe {
            if kissat_has_configuration(configuration.as_ptr()) != 0 {
                return Some(Self::Configuration(configuration));
            }
            kissat_options_parse_arg(whole.as_ptr(), name.as_mut_ptr(), &mut value)
                .then(|| Self::Option(CStr::from_ptr(name.as_ptr()).into(), value))
        }
    }
}

/// It makes the same calls as the command line, and so finds the same model. It solves only once.
pub(super) struct Kissat(*mut c_void);

impl Kissat {
    pub(super) fn new() -> Self {
        // SAFETY: it has no preconditions.
        Self(unsafe { kissat_init() })
    }
}

impl Engine for Kissat {
    fn set(&mut self, option: &str) -> Result<()> {
        let refused = || Error::usage(format!("Kissat does not take {}", quoted(option)));
        let tuning = Tuning::parse(option).ok_or_else(refused)?;
        // SAFETY: the solver is live, and the name outlives the call.
        unsafe {
            match tuning {
                Tuning::Configuration(name) => kissat_set_configuration(self.0, name.as_ptr()),
                Tuning::Option(name, value) => kissat_set_option(self.0, name.as_ptr(), value),
            }
        };
        Ok(())
    }

    fn declare(&mut self, variables: i32) {
        // SAFETY: the solver is live.
        unsafe { kissat_reserve(self.0, variables) }
    }

    fn add(&mut self, literals: &[i32]) {
        // SAFETY: the solver is live, and checks the literal itself.
        literals.iter().for_each(|&literal| unsafe { kissat_add(self.0, literal) });
    }

    fn solve(&mut self, assumptions: &[i32], _most_conflicts: Option<i32>) -> i32 {
        assumptions.iter().for_each(|&literal| self.add(&[literal, 0]));
        // SAFETY: the solver is live, and aborts if it is asked twice.
        unsafe { kissat_solve(self.0) }
    }

    fn is_true(&mut self, variable: i32) -> bool {
        // SAFETY: the solver is live. It gives 0 for an unused variable, and prints that as true.
        unsafe { kissat_value(self.0, variable) >= 0 }
    }

    fn has_failed(&mut self, _assumption: i32) -> bool {
        true
    }

    fn counts(&self) -> Option<Counts> {
        // SAFETY: the solver is live.
        Some(unsafe { counts_of(self.0) })
    }
}

impl Drop for Kissat {
    fn drop(&mut self) {
        // SAFETY: the solver is live, and is not used again.
        unsafe { kissat_release(self.0) }
    }
}
