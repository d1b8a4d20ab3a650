//! Cancellation that passes from a task to the tasks it starts.

use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::time::Duration;

use super::clock::Stopwatch;

/// A year in nanoseconds, which is excused in advance until the true time is known.
const ADVANCE: u64 = 1 << 55;

/// Asks a search to end early. Clones share one flag, so another thread can hold one.
#[derive(Clone, Debug, Default)]
pub struct Stop {
    requested: Arc<AtomicBool>,
    /// With the value that `excused` had when it began.
    time_limit: Option<(Stopwatch, Duration, u64)>,
    /// The nanoseconds that count against no limit. All the stops of one search share it.
    excused: Arc<AtomicU64>,
    is_expired: Arc<AtomicBool>,
    parent: Option<Arc<Stop>>,
}

/// Why a task has to end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum StopReason {
    Requested,
    OutOfTime,
}

impl Stop {
    /// A flag that has not been raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends the search, which kills its solvers and reports what it has.
    pub fn request(&self) {
        self.requested.store(true, SeqCst);
    }

    /// The flag itself, for a signal handler to raise.
    pub(crate) fn flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.requested)
    }

    /// Stops when this one does, after `limit`, or on a request of its own.
    pub(crate) fn child(&self, limit: Option<Duration>) -> Self {
        Self {
            requested: Arc::default(),
            time_limit: limit.map(|limit| (Stopwatch::start(), limit, self.excused.load(SeqCst))),
            excused: Arc::clone(&self.excused),
            is_expired: Arc::default(),
            parent: Some(Arc::new(self.clone())),
        }
    }

    /// Ends it as a time limit would, for one that is kept by another clock.
    pub(crate) fn expire(&self) {
        self.is_expired.store(true, SeqCst);
    }

    /// Does work whose time counts against no earlier limit, but only against its own.
    pub(crate) fn excusing<T>(&self, limit: Duration, work: impl FnOnce(&Self) -> T) -> T {
        let watch = Stopwatch::start();
        self.excused.fetch_add(ADVANCE, SeqCst);
        let result = work(&self.child(Some(limit)));
        self.excused.fetch_sub(ADVANCE.saturating_sub(watch.elapsed().as_nanos() as u64), SeqCst);
        result
    }

    pub(crate) fn is_excusing(&self) -> bool {
        self.excused.load(SeqCst) >= ADVANCE
    }

    pub(crate) fn reason(&self) -> Option<StopReason> {
        let inherited = self.parent.as_ref().and_then(|parent| parent.reason());
        let requested = self.requested.load(SeqCst);
        let is_past = |(watch, limit, before): (Stopwatch, Duration, u64)| {
            let excused = Duration::from_nanos(self.excused.load(SeqCst).saturating_sub(before));
            watch.elapsed().saturating_sub(excused) >= limit
        };
        let late = || self.is_expired.load(SeqCst) || self.time_limit.is_some_and(is_past);
        inherited
            .or_else(|| requested.then_some(StopReason::Requested))
            .or_else(|| late().then_some(StopReason::OutOfTime))
    }

    /// Whether the work is to end. Long work asks this now and then.
    pub fn is_stopped(&self) -> bool {
        self.reason().is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stop_passes_down_and_not_up() {
        let parent = Stop::new();
        let (first, second) = (parent.child(None), parent.child(None));
        first.request();
        assert!(first.is_stopped() && !parent.is_stopped() && !second.is_stopped());
        parent.request();
        assert_eq!(second.reason(), Some(StopReason::Requested));
    }

    #[test]
    fn excused_work_has_only_its_own_limit() {
        let stop = Stop::new().child(Some(Duration::from_millis(1)));
        std::thread::sleep(Duration::from_millis(2));
        assert!(!stop.excusing(Duration::MAX, Stop::is_stopped));
        assert!(stop.is_stopped() && stop.excusing(Duration::ZERO, Stop::is_stopped));
    }

    #[test]
    fn a_deadline_is_told_apart_from_a_request() {
        let expired = Stop::new().child(Some(Duration::ZERO));
        assert_eq!(expired.child(None).reason(), Some(StopReason::OutOfTime));
        assert_eq!(Stop::new().child(Some(Duration::MAX)).reason(), None);
    }
}
