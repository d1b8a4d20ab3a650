//! What the workers of one search have in common.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::puzzles::Answer;
use crate::search::deciding::Parts;

#[derive(Default)]
pub(super) struct Common {
    /// The answer to improve on, with its rank.
    best: Mutex<Option<(u32, Answer)>>,
    attempts: AtomicUsize,
    /// The formulas that any worker may help to decide, by bound.
    shared: Mutex<HashMap<u32, Arc<Parts>>>,
    has_long_probes: AtomicBool,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Common {
    pub(super) fn best(&self) -> Option<Answer> {
        locked(&self.best).as_ref().map(|(_, answer)| answer.clone())
    }

    pub(super) fn consider(&self, rank: u32, answer: &Answer) {
        let mut best = locked(&self.best);
        if best.as_ref().is_none_or(|(known, _)| rank < *known) {
            *best = Some((rank, answer.clone()));
        }
    }

    /// Hands out the number of the next attempt at a better answer.
    pub(super) fn next_attempt(&self) -> usize {
        self.attempts.fetch_add(1, Ordering::Relaxed)
    }

    pub(super) fn share(&self, bound: u32, parts: Parts) -> Arc<Parts> {
        Arc::clone(locked(&self.shared).entry(bound).or_insert(Arc::new(parts)))
    }

    pub(super) fn shared(&self, bound: u32) -> Option<Arc<Parts>> {
        locked(&self.shared).get(&bound).cloned()
    }

    /// Forgets the formulas whose verdicts would tell nothing, and returns the bounds of the rest.
    pub(super) fn still_shared(&self, is_in_question: impl Fn(u32) -> bool) -> Vec<u32> {
        let mut shared = locked(&self.shared);
        shared.retain(|&bound, _| is_in_question(bound));
        shared.keys().copied().collect()
    }

    pub(super) fn note_long_probe(&self) {
        self.has_long_probes.store(true, Ordering::Relaxed);
    }

    pub(super) fn has_long_probes(&self) -> bool {
        self.has_long_probes.load(Ordering::Relaxed)
    }
}
