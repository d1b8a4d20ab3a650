//! One line of progress, on a terminal only.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use itertools::Itertools;

use crate::search::Progress;

/// A quick instance shows nothing.
const FIRST_SHOWN: Duration = Duration::from_millis(200);

pub(super) struct ProgressLine {
    bar: ProgressBar,
}

impl ProgressLine {
    pub(super) fn new(name: String) -> Self {
        let style = ProgressStyle::with_template("{spinner} {prefix}{elapsed} {wide_msg}")
            .expect("the template is valid");
        Self { bar: ProgressBar::new_spinner().with_style(style).with_prefix(name) }
    }

    pub(super) fn show(&self, progress: &Progress) {
        if self.bar.is_hidden() || self.bar.elapsed() < FIRST_SHOWN {
            return;
        }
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
        self.bar.set_message(parts.format(" · ").to_string());
        self.bar.tick();
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
