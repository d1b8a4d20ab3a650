//! Kissat's own command line.
#![expect(unsafe_code, reason = "calls into the C library")]

use std::ffi::{CStr, CString, OsStr, c_char, c_int, c_void};
use std::os::unix::ffi::OsStrExt;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering};

use pindakaas_kissat::{kissat_init, kissat_terminate, kissat_version};

// In the linked library (`application.h`, `handle.h`), but not in the crate's bindings.
unsafe extern "C" {
    fn kissat_application(solver: *mut c_void, argc: c_int, argv: *mut *mut c_char) -> c_int;
    fn kissat_init_alarm(handler: extern "C" fn());
}

static SOLVER: AtomicPtr<c_void> = AtomicPtr::new(ptr::null_mut());

pub(super) fn version() -> String {
    // SAFETY: Kissat returns a static C string.
    unsafe { CStr::from_ptr(kissat_version()) }.to_string_lossy().into_owned()
}

/// Runs as `kissat` would with this command line, and returns its exit code.
pub(super) fn main(command_line: &[&OsStr]) -> i32 {
    let to_c = |word: &&OsStr| {
        CString::new(word.as_bytes()).expect("the environment holds no zero byte").into_raw()
    };
    let mut argv: Vec<*mut c_char> =
        command_line.iter().map(to_c).chain([ptr::null_mut()]).collect();
    // SAFETY: `argv` holds `argc` C strings and a null. They and the solver are never freed, since
    // the process is about to end.
    unsafe {
        let solver = kissat_init();
        SOLVER.store(solver, Ordering::SeqCst);
        kissat_init_alarm(end_on_own_time_limit);
        kissat_application(solver, command_line.len() as c_int, argv.as_mut_ptr())
    }
}

extern "C" fn end_on_own_time_limit() {
    // SAFETY: the handler is installed after the solver is stored, and this only sets a flag in it.
    unsafe { kissat_terminate(SOLVER.load(Ordering::SeqCst)) }
}
