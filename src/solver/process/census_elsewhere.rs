//! Without Linux's `/proc` a run's processes cannot be listed. Signals still reach its process
//! group, and its figures come from the kernel when it ends.

use std::time::Duration;

pub(super) struct Census;

impl Census {
    pub(super) fn new(_leader: i32, _marker: &'static str, _run: String) -> Self {
        Self
    }

    pub(super) fn take(&mut self) -> Vec<(i32, u64)> {
        Vec::new()
    }

    pub(super) fn cpu(&self) -> Duration {
        Duration::ZERO
    }

    pub(super) fn cpu_so_far(self) -> Duration {
        Duration::ZERO
    }
}

pub(super) fn own_peak_memory() -> Option<u64> {
    None
}
