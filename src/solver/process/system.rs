//! The system calls for child processes that neither `std` nor `nix` offers on every Unix.
#![expect(unsafe_code, reason = "code between fork and exec, and two raw waits")]

use std::io::{self, PipeWriter};
use std::mem;
use std::os::fd::{AsRawFd, RawFd};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};
use std::time::Duration;

use nix::errno::Errno;
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

use super::account::Usage;
use super::census;

/// Apple counts peak memory in bytes, the others in KiB.
const PEAK_MEMORY_UNIT: u64 = if cfg!(target_vendor = "apple") { 1 } else { 1024 };

/// On Linux the kernel kills the child's group when this closes, as it does if we are killed.
pub(super) struct Lifeline {
    _held_open: PipeWriter,
}

/// Starts the command as the leader of a new session and process group.
pub(super) fn spawn_detached(
    command: &mut Command,
    memory_limit: Option<u64>,
) -> io::Result<(Child, Lifeline)> {
    let (childs_end, our_end) = io::pipe()?;
    let (lifeline, parent) = (childs_end.as_raw_fd(), nix::unistd::getpid());
    let in_child = move || {
        nix::unistd::setsid()?;
        confine(lifeline, memory_limit)?;
        // The parent may have died before `confine` took effect.
        if nix::unistd::getppid() == parent { Ok(()) } else { Err(Errno::ESRCH.into()) }
    };
    // SAFETY: between fork and exec the closure makes only async-signal-safe system calls, and
    // neither allocates nor locks.
    let child = unsafe { command.pre_exec(in_child) }.spawn()?;
    Ok((child, Lifeline { _held_open: our_end }))
}

/// Has the child killed when we die, in two ways. The parent-death signal reaches only the child,
/// but works even if it closes its descriptors. The pipe's signal reaches its whole group.
#[cfg(target_os = "linux")]
fn confine(lifeline: RawFd, _watched_by_census: Option<u64>) -> io::Result<()> {
    /// From `<fcntl.h>`; the `libc` crate lacks it.
    const F_SETSIG: libc::c_int = 10;
    nix::sys::prctl::set_pdeathsig(nix::sys::signal::Signal::SIGKILL)?;
    // SAFETY: integer commands on a descriptor that is open. They may fail in a sandbox, which
    // leaves only the parent-death signal.
    unsafe {
        libc::fcntl(lifeline, libc::F_SETOWN, -libc::getpid());
        libc::fcntl(lifeline, F_SETSIG, libc::SIGKILL);
        libc::fcntl(lifeline, libc::F_SETFL, libc::O_ASYNC);
        libc::fcntl(lifeline, libc::F_SETFD, 0);
    }
    Ok(())
}

/// With no `/proc` to watch, the memory limit holds for each process's data.
#[cfg(not(target_os = "linux"))]
fn confine(_lifeline: RawFd, memory_limit: Option<u64>) -> io::Result<()> {
    use nix::sys::resource::{Resource, setrlimit};
    if let Some(bytes) = memory_limit {
        setrlimit(Resource::RLIMIT_DATA, bytes as _, bytes as _)?;
    }
    Ok(())
}

/// Blocks until the child has ended. It stays a zombie, so that its number, which is also its
/// group's, cannot be reused before the group has been killed.
pub(super) fn wait_without_reaping(pid: u32) {
    // SAFETY: all zeros is a valid `siginfo_t`, which the call only writes to.
    let wait = || unsafe {
        libc::waitid(libc::P_PID, pid as _, &mut mem::zeroed(), libc::WEXITED | libc::WNOWAIT)
    };
    while Errno::result(wait()) == Err(Errno::EINTR) {}
}

/// Collects a child that has ended or been killed, with its resource usage.
pub(super) fn reap(pid: u32) -> io::Result<(ExitStatus, Usage)> {
    let mut status = 0;
    // SAFETY: all zeros is a valid `rusage`.
    let mut account: libc::rusage = unsafe { mem::zeroed() };
    loop {
        // SAFETY: both pointers are to live locals of the right types.
        match Errno::result(unsafe { libc::wait4(pid as _, &mut status, 0, &mut account) }) {
            Ok(_) => break,
            Err(Errno::EINTR) => {}
            Err(other) => return Err(other.into()),
        }
    }
    let duration =
        |time: libc::timeval| Duration::new(time.tv_sec as u64, time.tv_usec as u32 * 1000);
    let usage = Usage {
        cpu: duration(account.ru_utime) + duration(account.ru_stime),
        peak_memory: account.ru_maxrss as u64 * PEAK_MEMORY_UNIT,
        ..Usage::default()
    };
    Ok((ExitStatus::from_raw(status), usage))
}

/// What this process has consumed so far, without its children.
pub(crate) fn own_usage() -> Usage {
    let usage = own_rusage();
    Usage { peak_memory: census::own_peak_memory().unwrap_or(usage.peak_memory), ..usage }
}

/// Cheaper than `own_usage`, but its peak memory is at least the parent's size at the fork.
pub(in crate::solver) fn own_rusage() -> Usage {
    rusage(UsageWho::RUSAGE_SELF)
}

pub(super) fn rusage(who: UsageWho) -> Usage {
    getrusage(who).map_or(Usage::default(), |own| Usage {
        cpu: Duration::from_micros((own.user_time() + own.system_time()).num_microseconds() as u64),
        peak_memory: own.max_rss() as u64 * PEAK_MEMORY_UNIT,
        ..Usage::default()
    })
}
