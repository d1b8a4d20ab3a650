//! The choice of solvers and their limits, as it travels to another process or machine.

use std::env;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::search::types::Settings;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct PortableSettings {
    /// Paths and `./solvers.yaml` are found from here.
    working_folder: PathBuf,
    solvers: Vec<String>,
    seeds: Vec<u32>,
    jobs: Option<NonZeroUsize>,
    timeout: Option<Duration>,
    memory_limit: Option<u64>,
    certify: bool,
    checker: Option<String>,
    config: Option<PathBuf>,
    keep: Option<PathBuf>,
    hints: bool,
    cross_check: bool,
    trust: bool,
}

impl PortableSettings {
    pub(crate) fn of(settings: Settings) -> Result<Self> {
        Ok(Self {
            working_folder: env::current_dir()?,
            solvers: settings.solvers,
            seeds: settings.seeds,
            jobs: settings.jobs,
            timeout: settings.timeout,
            memory_limit: settings.memory_limit,
            certify: settings.certify,
            checker: settings.checker,
            config: settings.config,
            keep: settings.keep,
            hints: settings.hints,
            cross_check: settings.cross_check,
            trust: settings.trust,
        })
    }

    /// It changes the working folder, so it is only for a process that has one task.
    pub(crate) fn restore(self, stop: Stop) -> Result<Settings> {
        env::set_current_dir(&self.working_folder)
            .map_err(|cause| Error::io("enter", &self.working_folder, &cause))?;
        Ok(Settings {
            solvers: self.solvers,
            seeds: self.seeds,
            jobs: self.jobs,
            timeout: self.timeout,
            memory_limit: self.memory_limit,
            certify: self.certify,
            checker: self.checker,
            config: self.config,
            keep: self.keep,
            hints: self.hints,
            cross_check: self.cross_check,
            trust: self.trust,
            stop,
            ..Settings::default()
        })
    }
}
