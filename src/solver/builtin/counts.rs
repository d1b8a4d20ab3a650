//! Prints a built-in solver's counts, as the solver itself would had it not been compiled quiet.
#![expect(unsafe_code, reason = "a signal handler, and writing from it")]

use std::io::Write;

use signal_hook::consts::SIGTERM;
use signal_hook::low_level;

use crate::solver::wire::{COUNTED, Counts};

/// Runs `solve`, and prints the counts when it returns or when a limit ends the process.
///
/// # Safety
///
/// `counts` is called from a signal handler, so it may only read memory.
pub(super) unsafe fn printed_after(
    solve: impl FnOnce() -> i32,
    counts: impl Fn() -> Counts + Copy + Send + Sync + 'static,
) -> i32 {
    let on_termination = move || {
        print(counts());
        let _ = low_level::emulate_default_handler(SIGTERM);
    };
    // SAFETY: the handler neither allocates nor locks.
    let handler = unsafe { low_level::register(SIGTERM, on_termination) };
    let exit_code = solve();
    handler.into_iter().for_each(|handler| _ = low_level::unregister(handler));
    // SAFETY: a null stream stands for all, and Kissat leaves its model in the C library's buffer.
    unsafe { libc::fflush(std::ptr::null_mut()) };
    print(counts());
    exit_code
}

fn print(counts: Counts) {
    let mut text = [0; 128];
    let mut unused = &mut text[..];
    for (name, count) in COUNTED.into_iter().zip(counts) {
        let _ = writeln!(unused, "c {name}: {count}");
    }
    let unused = unused.len();
    // SAFETY: the pointer and the length are of a live array.
    unsafe { libc::write(libc::STDOUT_FILENO, text.as_ptr().cast(), text.len() - unused) };
}
