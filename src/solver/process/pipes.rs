//! A child's output, read as it comes so that the child never blocks on it.

use std::fs::File;
use std::io::{self, Read};
use std::os::fd::{AsFd, OwnedFd};
use std::time::Duration;

use nix::errno::Errno;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::solver) enum Stream {
    Stdout,
    Stderr,
}

/// Takes what a child prints.
pub(in crate::solver) type Take<'a> = &'a mut dyn FnMut(Stream, &[u8]);

/// Standard output, standard error, and the notice that the first process has ended; each until
/// it is exhausted.
pub(super) struct Pipes {
    ends: [Option<File>; 3],
    buffer: Vec<u8>,
}

impl Pipes {
    pub(super) fn new(ends: [Option<OwnedFd>; 3]) -> Self {
        Self { ends: ends.map(|end| end.map(File::from)), buffer: vec![0; 1 << 16] }
    }

    pub(super) fn leader_has_ended(&self) -> bool {
        self.ends[2].is_none()
    }

    pub(super) fn are_exhausted(&self) -> bool {
        self.ends.iter().all(Option::is_none)
    }

    /// Returns when something has been read, when `awaited` is ready, or after `patience`.
    pub(super) fn read(
        &mut self,
        awaited: Option<PollFd>,
        patience: Duration,
        take: Take,
    ) -> io::Result<()> {
        let pipes = self.ends.iter().flatten();
        let waits = pipes.map(|pipe| PollFd::new(pipe.as_fd(), PollFlags::POLLIN));
        let mut waits: Vec<_> = waits.chain(awaited).collect();
        match poll(&mut waits, PollTimeout::try_from(patience).unwrap_or(PollTimeout::MAX)) {
            Ok(0) | Err(Errno::EINTR) => return Ok(()),
            polled => polled?,
        };
        let ready: Vec<bool> = waits.iter().map(|wait| wait.any() == Some(true)).collect();
        let streams = [Some(Stream::Stdout), Some(Stream::Stderr), None];
        let open = self.ends.iter_mut().zip(streams).filter(|(pipe, _)| pipe.is_some());
        for ((pipe, stream), _) in open.zip(ready).filter(|(_, ready)| *ready) {
            let len = pipe.as_mut().map_or(Ok(0), |pipe| pipe.read(&mut self.buffer))?;
            match stream {
                Some(stream) if len > 0 => take(stream, &self.buffer[..len]),
                _ => *pipe = None,
            }
        }
        Ok(())
    }
}
