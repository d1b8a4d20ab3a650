//! A running command that is watched: for its end, for a stop, and for the memory that it holds.

use std::io::{self, Write};
use std::os::fd::OwnedFd;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use nix::poll::PollFd;
use nix::sys::signal::Signal;

use super::account::{Ending, Usage};
use super::group::Group;
use super::pipes::{Pipes, Take};
use super::system;
use crate::base::clock::Stopwatch;
use crate::base::stop::Stop;

/// The wait between TERM and KILL, and for the remaining output once the first process has ended.
const GRACE: Duration = Duration::from_millis(250);

/// Runs `command` to its end or to a limit, handing its output to `take` as it comes.
pub(in crate::solver) fn supervise(
    command: Command,
    memory_limit: Option<u64>,
    stop: &Stop,
    take: Take,
) -> io::Result<(Ending, Usage)> {
    let mut child = Supervised::start(command, memory_limit)?;
    while child.watch(None, stop, take)? {}
    child.finish(take)
}

/// Dropping it kills all its processes.
pub(in crate::solver) struct Supervised {
    // It must be dropped before `_parent`, whose thread ends only once the group has.
    group: Group,
    _parent: Joined,
    pipes: Pipes,
    age: Stopwatch,
    next_census: Instant,
    census_interval: Duration,
    /// The limit that it has hit.
    limit: Option<Ending>,
}

impl Supervised {
    /// A child is killed when the thread that started it ends, so it gets a thread that waits for it.
    pub(in crate::solver) fn start(
        mut command: Command,
        memory_limit: Option<u64>,
    ) -> io::Result<Self> {
        let age = Stopwatch::start();
        let (exit_notice, mut exit_notifier) = io::pipe()?;
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let (sender, receiver) = mpsc::sync_channel(1);
        let parent = thread::Builder::new().spawn(move || {
            let mut group = Group::start(&mut command, memory_limit);
            drop(command);
            let pid = group.as_mut().ok().map(|group| group.leader().id());
            drop(sender.send(group));
            if let Some(pid) = pid {
                system::wait_without_reaping(pid);
                let _ = exit_notifier.write_all(b"!");
            }
        })?;
        let parent = Joined(Some(parent));
        let mut group = receiver.recv().map_err(io::Error::other)??;
        let (stdout, stderr) = (group.leader().stdout.take(), group.leader().stderr.take());
        let ends = [stdout.map(OwnedFd::from), stderr.map(OwnedFd::from), Some(exit_notice.into())];
        Ok(Self {
            group,
            _parent: parent,
            pipes: Pipes::new(ends),
            age,
            next_census: Instant::now() + Duration::from_millis(10),
            census_interval: Duration::from_millis(if memory_limit.is_some() { 10 } else { 100 }),
            limit: None,
        })
    }

    /// Waits a moment, or less if there is output or `awaited` is ready. Returns whether the command
    /// is still running and within its limits.
    pub(in crate::solver) fn watch(
        &mut self,
        awaited: Option<PollFd>,
        stop: &Stop,
        take: Take,
    ) -> io::Result<bool> {
        self.pipes.read(awaited, self.tick(), take)?;
        if self.pipes.leader_has_ended() {
            return Ok(false);
        }
        if Instant::now() >= self.next_census {
            self.next_census = Instant::now() + self.census_interval;
            self.group.measure_memory();
        }
        let is_too_large = self.group.has_been_too_large().then_some(Ending::OutOfMemory);
        self.limit = is_too_large.or(stop.reason().map(Ending::Stopped));
        Ok(self.limit.is_none())
    }

    /// The polling interval. It grows with the run, so short runs stop promptly and long ones poll less.
    fn tick(&self) -> Duration {
        (self.age.elapsed() / 32).clamp(Duration::from_millis(1), Duration::from_millis(10))
    }

    /// Its peak memory so far, given its `ru_maxrss`; none if that is over the limit.
    pub(in crate::solver) fn peak_memory(&mut self, max_rss: u64) -> Option<u64> {
        let peak = self.group.peak_memory(max_rss);
        (!self.group.has_been_too_large()).then_some(peak)
    }

    /// Reads until the processes are done or the grace period is over, and kills what is left.
    pub(in crate::solver) fn finish(mut self, take: Take) -> io::Result<(Ending, Usage)> {
        // A run that is over its memory limit is killed at once, before it takes more.
        if !self.group.has_been_too_large() {
            if self.limit.is_some() {
                self.group.signal(Signal::SIGTERM);
            }
            let grace = Stopwatch::start();
            while !self.pipes.are_exhausted() && grace.elapsed() < GRACE {
                self.pipes.read(None, self.tick(), take)?;
            }
        }
        let (ending, usage) = self.group.finish()?;
        Ok((self.limit.unwrap_or(ending), Usage { wall: self.age.elapsed(), ..usage }))
    }
}

/// A thread that is waited for when this is dropped.
struct Joined(Option<JoinHandle<()>>);

impl Drop for Joined {
    fn drop(&mut self) {
        self.0.take().map(JoinHandle::join);
    }
}
