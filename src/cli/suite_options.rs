//! What `export` and `bench` share: the folder, the executor, and a progress bar.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::executor_options::ExecutorOptions;
use super::output::remark;
use super::setting_options::SuiteSettings;
use super::signals;
use crate::base::error::Result;
use crate::search::{Flags, Settings};
use crate::suite::{Session, Suite, Watcher};

/// In one note. The report has them all.
const MOST_NAMES: usize = 30;

#[derive(clap::Args)]
pub(super) struct SuiteOptions {
    /// The folder to write into
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    #[command(flatten)]
    settings: SuiteSettings,
    /// Reuse no saved result
    #[arg(long)]
    rerun: bool,
    #[command(flatten)]
    executor: ExecutorOptions,
}

impl SuiteOptions {
    /// Returns the folder too.
    pub(super) fn work<T>(
        self,
        paths: &[PathBuf],
        overrides: &Flags,
        work: impl FnOnce(&mut Suite, &Path, &Session) -> Result<T>,
    ) -> Result<(T, PathBuf)> {
        let settings = self.settings.0.applied_to(Settings::default());
        settings.govern_translators();
        let (executor, stop) =
            (self.executor.executor(settings.jobs)?, signals::stop_on_signals()?);
        let suites = paths.iter().map(|path| Suite::load(path, overrides, &stop));
        let mut suite =
            suites.reduce(|all, next| Ok(all?.and(next?))).expect("a path is required")?;
        suite.warnings().for_each(|warning| remark("warning", warning));
        suite.passed_over(MOST_NAMES).iter().for_each(|note| remark("note", note));
        let bar = Bar(RefCell::new(ProgressBar::hidden()));
        let outcome = work(
            &mut suite,
            &self.output,
            &Session { executor, settings, rerun: self.rerun, stop, watcher: &bar },
        );
        bar.0.borrow().finish_and_clear();
        Ok((outcome?, self.output))
    }
}

struct Bar(RefCell<ProgressBar>);

impl Watcher for Bar {
    fn begin(&self, work: &str, total: usize, done: usize) {
        self.0.borrow().finish_and_clear();
        let style = ProgressStyle::with_template("{prefix} {wide_bar} {pos}/{len} {elapsed}")
            .expect("the template is valid");
        let bar = ProgressBar::new(total as u64)
            .with_style(style)
            .with_prefix(work.to_owned())
            .with_position(done as u64);
        bar.enable_steady_tick(Duration::from_millis(500));
        self.0.replace(bar);
    }

    fn advance(&self) {
        self.0.borrow().inc(1);
    }

    fn note(&self, message: &str) {
        self.0.borrow().suspend(|| remark("note", message));
    }
}
