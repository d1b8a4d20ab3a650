//! The supervisor: runs a command under limits, and leaves nothing of it behind.

#[cfg_attr(target_os = "linux", path = "census_linux.rs")]
#[cfg_attr(not(target_os = "linux"), path = "census_elsewhere.rs")]
mod census;
mod group;
mod system;

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::{AsFd, OwnedFd};
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

pub(super) use group::Group;
use nix::errno::Errno;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::sys::signal::Signal;
pub(crate) use system::own_usage;

use crate::base::stop::{Stop, StopReason};

/// Between TERM and KILL, and for output still on its way when the first process ends.
const GRACE: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Exited(i32),
    Signalled(i32),
    Stopped(StopReason),
    OutOfMemory,
}

/// What a run consumed, over all its processes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Usage {
    pub(crate) wall: Duration,
    pub(crate) cpu: Duration,
    pub(crate) peak_memory: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stream {
    Stdout,
    Stderr,
}

/// Runs `command` to its end or to a limit, handing its output to `take` as it comes.
pub(super) fn supervise(
    mut command: Command,
    memory_limit: Option<u64>,
    stop: &Stop,
    take: &mut dyn FnMut(Stream, &[u8]),
) -> io::Result<(Ending, Usage)> {
    let started = Instant::now();
    let (exit_notice, mut exit_notifier) = io::pipe()?;
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    thread::scope(|scope| {
        // Dropping the group kills it, which ends the thread below on any early return.
        let mut group = Group::start(&mut command, memory_limit)?;
        let leader = group.leader();
        let (pid, stdout, stderr) = (leader.id(), leader.stdout.take(), leader.stderr.take());
        thread::Builder::new().spawn_scoped(scope, move || {
            system::wait_without_reaping(pid);
            let _ = exit_notifier.write_all(b"!");
        })?;
        let ends = [stdout.map(OwnedFd::from), stderr.map(OwnedFd::from), Some(exit_notice.into())];
        let mut pipes = Pipes(ends.map(|end| end.map(File::from)));
        let limit = watch(&mut group, &mut pipes, memory_limit, stop, take)?;
        let (ending, mut usage) = group.finish()?;
        usage.wall = started.elapsed();
        Ok((limit.unwrap_or(ending), usage))
    })
}

/// Reads until the processes are done or their grace is over. Returns the limit that was hit.
fn watch(
    group: &mut Group,
    pipes: &mut Pipes,
    memory_limit: Option<u64>,
    stop: &Stop,
    take: &mut dyn FnMut(Stream, &[u8]),
) -> io::Result<Option<Ending>> {
    let census_interval = Duration::from_millis(if memory_limit.is_some() { 10 } else { 100 });
    let started = Instant::now();
    let mut next_census = started + Duration::from_millis(10);
    let mut grace_ends = None;
    let mut limit = None;
    while pipes.0.iter().any(Option::is_some) {
        // A young run notices a stop at once, and an old one does not wake up needlessly.
        let tick =
            (started.elapsed() / 32).clamp(Duration::from_millis(1), Duration::from_millis(10));
        pipes.read(tick, take)?;
        let now = Instant::now();
        match grace_ends {
            Some(end) if now >= end => break,
            Some(_) => {}
            None if pipes.leader_has_ended() => grace_ends = Some(now + GRACE),
            None => {
                limit = stop.reason().map(Ending::Stopped);
                if now >= next_census {
                    next_census = now + census_interval;
                    if group.memory_now() > memory_limit.unwrap_or(u64::MAX) {
                        // A grace would be time to take more memory.
                        return Ok(Some(Ending::OutOfMemory));
                    }
                }
                if limit.is_some() {
                    group.signal(Signal::SIGTERM);
                    grace_ends = Some(now + GRACE);
                }
            }
        }
    }
    Ok(limit)
}

/// Standard output, standard error, and the notice that the first process has ended; each until
/// it is exhausted. All are read as they fill, so that the child never blocks on one.
struct Pipes([Option<File>; 3]);

impl Pipes {
    fn leader_has_ended(&self) -> bool {
        self.0[2].is_none()
    }

    fn read(&mut self, patience: Duration, take: &mut dyn FnMut(Stream, &[u8])) -> io::Result<()> {
        let mut waits: Vec<_> = self
            .0
            .iter()
            .flatten()
            .map(|pipe| PollFd::new(pipe.as_fd(), PollFlags::POLLIN))
            .collect();
        match poll(&mut waits, PollTimeout::try_from(patience).unwrap_or(PollTimeout::MAX)) {
            Ok(0) | Err(Errno::EINTR) => return Ok(()),
            polled => polled?,
        };
        let ready: Vec<bool> = waits.iter().map(|wait| wait.any() == Some(true)).collect();
        let streams = [Some(Stream::Stdout), Some(Stream::Stderr), None];
        let open = self.0.iter_mut().zip(streams).filter(|(pipe, _)| pipe.is_some());
        let mut buffer = [0; 1 << 16];
        for ((pipe, stream), _) in open.zip(ready).filter(|(_, ready)| *ready) {
            let len = pipe.as_mut().map_or(Ok(0), |pipe| pipe.read(&mut buffer))?;
            match stream {
                Some(stream) if len > 0 => take(stream, &buffer[..len]),
                _ => *pipe = None,
            }
        }
        Ok(())
    }
}
