//! How a run ended, and what it consumed.

use std::time::Duration;

use crate::base::stop::StopReason;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::solver) enum Ending {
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
