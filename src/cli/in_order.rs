//! Works on a collection with several threads, and hands over the results in its order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use crate::base::error::Result;
use crate::base::stop::Stop;

/// No item is begun after a stop. `take` ends the work by failing or by returning false.
pub(super) fn map<T: Sync, R: Send>(
    items: &[T],
    threads: usize,
    stop: &Stop,
    work: impl Fn(&T) -> R + Sync,
    mut take: impl FnMut(R) -> Result<bool>,
) -> Result<()> {
    if threads <= 1 {
        for item in items {
            if !take(work(item))? || stop.is_stopped() {
                break;
            }
        }
        return Ok(());
    }
    let next = AtomicUsize::new(0);
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for _ in 0..threads {
            let (sender, next, work) = (sender.clone(), &next, &work);
            scope.spawn(move || {
                while !stop.is_stopped()
                    && let index = next.fetch_add(1, Ordering::Relaxed)
                    && let Some(item) = items.get(index)
                    && sender.send((index, work(item))).is_ok()
                {}
            });
        }
        drop(sender);
        let (mut early, mut due) = (BTreeMap::new(), 0);
        for (index, result) in receiver {
            early.insert(index, result);
            while let Some(result) = early.remove(&due) {
                due += 1;
                let goes_on = take(result);
                if goes_on != Ok(true) {
                    stop.request();
                    return goes_on.map(drop);
                }
            }
        }
        Ok(())
    })
}
