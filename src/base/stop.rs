//! Cancellation that passes from a task to the tasks it starts.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::clock::Stopwatch;

/// Asks a search to end early. Clones share one flag, so another thread can hold one.
#[derive(Clone, Debug, Default)]
pub struct Stop {
    requested: Arc<AtomicBool>,
    time_limit: Option<(Stopwatch, Duration)>,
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
        self.requested.store(true, Ordering::SeqCst);
    }

    /// The flag itself, for a signal handler to raise.
    pub(crate) fn flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.requested)
    }

    /// Stops when this one does, after `limit`, or on a request of its own.
    pub(crate) fn child(&self, limit: Option<Duration>) -> Self {
        Self {
            requested: Arc::default(),
            time_limit: limit.map(|limit| (Stopwatch::start(), limit)),
            parent: Some(Arc::new(self.clone())),
        }
    }

    pub(crate) fn reason(&self) -> Option<StopReason> {
        let inherited = self.parent.as_ref().and_then(|parent| parent.reason());
        let requested = self.requested.load(Ordering::SeqCst);
        let late = || self.time_limit.is_some_and(|(watch, limit)| watch.elapsed() >= limit);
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
    fn a_deadline_is_told_apart_from_a_request() {
        let expired = Stop::new().child(Some(Duration::ZERO));
        assert_eq!(expired.child(None).reason(), Some(StopReason::OutOfTime));
        assert_eq!(Stop::new().child(Some(Duration::MAX)).reason(), None);
    }
}
