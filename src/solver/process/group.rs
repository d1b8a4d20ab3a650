//! A started command with all its descendants, which die when it is dropped.

use std::io;
use std::os::unix::process::ExitStatusExt;
use std::process::{self, Child, Command};
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use nix::sys::signal::{Signal, kill, killpg};
use nix::unistd::Pid;

use super::census::Census;
use super::system::{self, Lifeline};
use super::{Ending, Usage};

/// Marks the descendants of one run, even those that leave its session and lose their parent.
const MARKER: &str = "PUZZLESAT_RUN";
/// Killed processes are gone well within this, unless the kernel holds them.
const LONGEST_DEATH: Duration = Duration::from_secs(5);

pub(in crate::solver) struct Group {
    leader: Child,
    census: Census,
    memory_limit: Option<u64>,
    peak_memory: u64,
    reaped: bool,
    _lifeline: Lifeline,
}

impl Group {
    pub(in crate::solver) fn start(
        command: &mut Command,
        memory_limit: Option<u64>,
    ) -> io::Result<Self> {
        static RUNS: AtomicU64 = AtomicU64::new(0);
        let run = format!("{}.{}", process::id(), RUNS.fetch_add(1, Ordering::Relaxed));
        let (leader, lifeline) = system::spawn_detached(command.env(MARKER, &run), memory_limit)?;
        let census = Census::new(leader.id() as i32, MARKER, run);
        Ok(Self {
            leader,
            census,
            memory_limit,
            peak_memory: 0,
            reaped: false,
            _lifeline: lifeline,
        })
    }

    pub(in crate::solver) fn leader(&mut self) -> &mut Child {
        &mut self.leader
    }

    /// The resident memory of all its processes, in bytes.
    pub(super) fn memory_now(&mut self) -> u64 {
        let memory = self.census.take().iter().map(|(_, memory)| memory).sum();
        self.peak_memory = self.peak_memory.max(memory);
        memory
    }

    /// Signals every process once, and returns whether any was known to be alive.
    pub(super) fn signal(&mut self, signal: Signal) -> bool {
        let alive = self.census.take();
        let group = Pid::from_raw(self.leader.id() as i32);
        // These fail only for processes that have ended since, or that are not ours to signal.
        let _ = killpg(group, signal);
        for pid in alive.iter().map(|&(pid, _)| Pid::from_raw(pid)) {
            if nix::unistd::getpgid(Some(pid)) != Ok(group) {
                let _ = kill(pid, signal);
            }
        }
        !alive.is_empty()
    }

    /// Kills what is left, and says how the first process ended and what they all consumed.
    pub(super) fn finish(mut self) -> io::Result<(Ending, Usage)> {
        self.kill_all();
        self.reaped = true;
        let (status, mut usage) = system::reap(self.leader.id())?;
        // The kernel's figure starts from our own size at the fork, so a smaller child hides in it.
        let is_the_childs_own = usage.peak_memory > system::inherited_peak_memory();
        if is_the_childs_own {
            self.peak_memory = self.peak_memory.max(usage.peak_memory);
        }
        if self.peak_memory > 0 {
            usage.peak_memory = self.peak_memory;
        }
        // The kernel counts only the descendants that were waited for.
        usage.cpu = usage.cpu.max(self.census.cpu());
        let ending = match status.signal() {
            _ if self.peak_memory > self.memory_limit.unwrap_or(u64::MAX) => Ending::OutOfMemory,
            Some(signal) => Ending::Signalled(signal),
            None => Ending::Exited(status.code().unwrap_or(-1)),
        };
        Ok((ending, usage))
    }

    /// Returns once they are gone, so that none can still write into a folder about to be removed.
    fn kill_all(&mut self) {
        let started = Instant::now();
        while self.signal(Signal::SIGKILL) && started.elapsed() < LONGEST_DEATH {
            thread::sleep(Duration::from_micros(500));
        }
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        if !self.reaped {
            self.kill_all();
            let _ = self.leader.wait();
        }
    }
}
