//! What stands between a writer and its file.

use std::fs::File;
use std::io::{self, Write};

use crate::base::stop::Stop;

/// In bytes.
const STRETCH: i64 = 4 << 20;

/// Fails once a stop is requested, so that an interrupted draft is removed like any failed one.
pub(crate) struct Stoppable<'a> {
    sink: &'a mut File,
    stop: &'a Stop,
}

impl<'a> Stoppable<'a> {
    pub(crate) fn new(sink: &'a mut File, stop: &'a Stop) -> Self {
        Self { sink, stop }
    }
}

impl Write for Stoppable<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.stop.is_stopped() {
            return Err(io::Error::other("interrupted"));
        }
        self.sink.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}

/// Has the disk begin on each stretch of a new file at once, so that little is left to sync at the end.
pub(super) struct Eager<'a> {
    inner: Stoppable<'a>,
    begun: i64,
    waiting: i64,
}

impl<'a> Eager<'a> {
    pub(super) fn new(inner: Stoppable<'a>) -> Self {
        Self { inner, begun: 0, waiting: 0 }
    }
}

impl Write for Eager<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = self.inner.write(bytes)?;
        self.waiting += count as i64;
        if self.waiting >= STRETCH {
            // Linux starts to write such pages, and keeps them cached while they are dirty.
            #[cfg(target_os = "linux")]
            let _ = nix::fcntl::posix_fadvise(
                &*self.inner.sink,
                self.begun,
                self.waiting,
                nix::fcntl::PosixFadviseAdvice::POSIX_FADV_DONTNEED,
            );
            self.begun += std::mem::take(&mut self.waiting);
        }
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}
