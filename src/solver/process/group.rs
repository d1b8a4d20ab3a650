//! A started command with all its descendants, which die when it is dropped.

use std::collections::BTreeMap;
use std::io;
use std::os::unix::process::ExitStatusExt;
use std::process::{self, Child, Command};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use nix::sys::resource::UsageWho;
use nix::sys::signal::{Signal, kill, killpg};
use nix::unistd::Pid;

use super::account::{Ending, Usage};
use super::census::Census;
use super::system::{self, Lifeline};
use crate::base::clock;

/// Marks the descendants of one run, even those that leave its session and lose their parent.
const MARKER: &str = "PUZZLESAT_RUN";
/// Killed processes are gone well within this, unless the kernel holds them.
const LONGEST_DEATH: Duration = Duration::from_secs(5);

/// The value of `MARKER` for every group that has not been killed, by its leader's id.
fn living() -> MutexGuard<'static, BTreeMap<i32, String>> {
    static LIVING: Mutex<BTreeMap<i32, String>> = Mutex::new(BTreeMap::new());
    LIVING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Suspends every solver and the clock for as long as `wait` takes.
pub(crate) fn with_all_suspended(wait: impl FnOnce()) {
    clock::while_stopped(|| {
        let living = living();
        let census_of =
            |(&leader, run): (_, &String)| (leader, Census::new(leader, MARKER, run.clone()));
        let mut groups: Vec<_> = living.iter().map(census_of).collect();
        let mut send = |signal| {
            for (leader, census) in &mut groups {
                signal_all(*leader, census, signal);
            }
        };
        send(Signal::SIGSTOP);
        wait();
        send(Signal::SIGCONT);
    });
}

/// The CPU time of this process and of all its solvers, running or ended.
pub(crate) fn cpu_of_all() -> Duration {
    // In this order, a solver that ends meanwhile is missed for once, and never counted twice.
    let (ended, running) = (system::rusage(UsageWho::RUSAGE_CHILDREN).cpu, living().clone());
    let running = running.into_iter().map(|(leader, run)| Census::new(leader, MARKER, run));
    system::own_rusage().cpu + ended + running.map(Census::cpu_so_far).sum()
}

fn signal_all(leader: i32, census: &mut Census, signal: Signal) -> bool {
    let alive = census.take();
    let group = Pid::from_raw(leader);
    // These fail only for processes that have ended since, or that are not ours to signal.
    let _ = killpg(group, signal);
    for pid in alive.iter().map(|&(pid, _)| Pid::from_raw(pid)) {
        if nix::unistd::getpgid(Some(pid)) != Ok(group) {
            let _ = kill(pid, signal);
        }
    }
    !alive.is_empty()
}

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
        // A suspension must not come between starting the child and listing it.
        let _running = clock::keep_running();
        let (leader, lifeline) = system::spawn_detached(command.env(MARKER, &run), memory_limit)?;
        living().insert(leader.id() as i32, run.clone());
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

    /// Adds up the resident memory of all its processes.
    pub(super) fn measure_memory(&mut self) {
        let memory = self.census.take().iter().map(|(_, memory)| memory).sum();
        self.peak_memory = self.peak_memory.max(memory);
    }

    /// A child's `ru_maxrss` starts at our own size at the fork, so it counts only if it is larger.
    pub(super) fn peak_memory(&mut self, max_rss: u64) -> u64 {
        if max_rss > system::own_rusage().peak_memory {
            self.peak_memory = self.peak_memory.max(max_rss);
        }
        if self.peak_memory > 0 { self.peak_memory } else { max_rss }
    }

    pub(super) fn has_been_too_large(&self) -> bool {
        self.memory_limit.is_some_and(|limit| self.peak_memory > limit)
    }

    /// Signals every process once, and returns whether any was known to be alive.
    pub(super) fn signal(&mut self, signal: Signal) -> bool {
        signal_all(self.leader.id() as i32, &mut self.census, signal)
    }

    /// Kills what is left, and says how the first process ended and what they all consumed.
    pub(super) fn finish(mut self) -> io::Result<(Ending, Usage)> {
        self.kill_all();
        self.reaped = true;
        let (status, mut usage) = system::reap(self.leader.id())?;
        usage.peak_memory = self.peak_memory(usage.peak_memory);
        // The kernel counts only the descendants that were waited for.
        usage.cpu = usage.cpu.max(self.census.cpu());
        let ending = match status.signal() {
            _ if self.has_been_too_large() => Ending::OutOfMemory,
            Some(signal) => Ending::Signalled(signal),
            None => Ending::Exited(status.code().unwrap_or(-1)),
        };
        Ok((ending, usage))
    }

    /// Waits until the processes are gone, so that none can still write into a folder about to be removed.
    fn kill_all(&mut self) {
        living().remove(&(self.leader.id() as i32));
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
