//! One line of progress, on a terminal only.

use std::fmt::Display;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use itertools::Itertools;

use crate::base::clock::Stopwatch;
use crate::base::wording::printable;
use crate::search::Progress;

/// A quick instance shows nothing.
const FIRST_SHOWN: Duration = Duration::from_millis(200);
const TICK: Duration = Duration::from_millis(100);

/// Shows for how long `work` has been going.
pub(super) fn with_elapsed_time<T>(work: impl FnOnce() -> T) -> T {
    let line = ProgressLine::new(String::new());
    if line.bar.is_hidden() {
        return work();
    }
    let (working, done) = mpsc::channel::<()>();
    thread::scope(move |scope| {
        // Dropped when the work ends, which ends the thread.
        let _working = working;
        scope.spawn(move || {
            while done.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                line.say("solving");
            }
        });
        work()
    })
}

pub(super) struct ProgressLine {
    bar: ProgressBar,
    name: String,
    watch: Stopwatch,
}

impl ProgressLine {
    pub(super) fn new(name: String) -> Self {
        let style =
            ProgressStyle::with_template("{spinner} {wide_msg}").expect("the template is valid");
        let name = printable(&name);
        Self { bar: ProgressBar::new_spinner().with_style(style), name, watch: Stopwatch::start() }
    }

    pub(super) fn show(&self, progress: &Progress) {
        let Progress { bounds, is_in_legs, proved_bound, best } = progress;
        let trying =
            (!bounds.is_empty()).then(|| format!("trying {}", bounds.iter().join(" and ")));
        let leg_work = is_in_legs
            .then(|| if best.is_some() { "shortening" } else { "solving in legs" }.to_owned());
        let best = best.map_or("no answer yet".to_owned(), |cost| format!("best {cost}"));
        let parts = trying
            .into_iter()
            .chain(leg_work)
            .chain([best])
            .chain(proved_bound.map(|bound| format!("proved bound {bound}")));
        self.say(parts.format(" · "));
    }

    fn say(&self, state: impl Display) {
        let elapsed = self.watch.elapsed();
        if !self.bar.is_hidden() && elapsed >= FIRST_SHOWN {
            let elapsed = humantime::format_duration(Duration::from_secs(elapsed.as_secs()));
            self.bar.set_message(format!("{}{elapsed} {state}", self.name));
            self.bar.tick();
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
