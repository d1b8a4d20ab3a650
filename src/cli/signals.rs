//! Turns Ctrl-C and its kin into a stop, so that children are killed and files removed, and
//! passes Ctrl-Z on to the solvers.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Once};
use std::{mem, ptr, thread};

use signal_hook::consts::{SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGXFSZ};
use signal_hook::iterator::Signals;
use signal_hook::{flag, low_level};

use crate::base::error::Result;
use crate::base::stop::Stop;
use crate::solver::with_all_suspended;

static RECEIVED: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Call it once the input has been read: until then there is nothing to clean up, and a signal
/// should end a read that blocks.
pub(super) fn stop_on_signals() -> Result<Stop> {
    let stop = Stop::new();
    // Under `nohup` a hang-up is ignored, and must stay so.
    let hang_up = (!is_ignored(SIGHUP)).then_some(SIGHUP);
    for signal in [SIGINT, SIGTERM, SIGQUIT].into_iter().chain(hang_up) {
        flag::register_usize(signal, Arc::clone(&RECEIVED), signal as usize)?;
        flag::register(signal, stop.flag())?;
    }
    // One may have come while a translator was reading the input.
    received().inspect(|_| stop.request());
    // A parent that ignores this would have the kernel discard our children's exit codes.
    if is_ignored(SIGCHLD) {
        flag::register(SIGCHLD, Arc::default())?;
    }
    static SUSPENSION: Once = Once::new();
    SUSPENSION.call_once(suspend_solvers_with_us);
    Ok(stop)
}

/// Solvers have sessions of their own, which the terminal's signal does not reach.
fn suspend_solvers_with_us() {
    if !is_ignored(SIGTSTP)
        && let Ok(mut signals) = Signals::new([SIGTSTP])
    {
        thread::spawn(move || {
            for signal in &mut signals {
                with_all_suspended(|| drop(low_level::emulate_default_handler(signal)));
            }
        });
    }
}

/// A write past `ulimit -f` then fails like one to a full disk, and its draft is removed.
pub(super) fn survive_the_limit_on_file_size() {
    let _ = flag::register(SIGXFSZ, Arc::default());
}

pub(super) fn received() -> Option<u8> {
    Some(RECEIVED.load(Ordering::SeqCst) as u8).filter(|&signal| signal != 0)
}

#[expect(unsafe_code, reason = "no safe wrapper reads a disposition without setting it")]
fn is_ignored(signal: i32) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut current: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut current) == 0
            && current.sa_sigaction == libc::SIG_IGN
    }
}
