//! Time that stands still while the user has the program suspended.

use std::sync::{PoisonError, RwLock, RwLockReadGuard};
use std::time::{Duration, Instant};

/// How long the clock has stood. It is locked while it stands, so that a thread that wakes first
/// cannot find its deadline passed.
static STOOD: RwLock<Duration> = RwLock::new(Duration::ZERO);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stopwatch {
    started: Instant,
    stood_before: Duration,
}

impl Stopwatch {
    pub(crate) fn start() -> Self {
        let stood = keep_running();
        Self { started: Instant::now(), stood_before: *stood }
    }

    pub(crate) fn elapsed(&self) -> Duration {
        let stood = keep_running();
        self.started.elapsed().saturating_sub(*stood - self.stood_before)
    }
}

/// The clock cannot be stopped while this is held. Its holder must not look at a stopwatch.
pub(crate) fn keep_running() -> RwLockReadGuard<'static, Duration> {
    STOOD.read().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn while_stopped(wait: impl FnOnce()) {
    let mut stood = STOOD.write().unwrap_or_else(PoisonError::into_inner);
    let stopped = Instant::now();
    wait();
    *stood += stopped.elapsed();
}
