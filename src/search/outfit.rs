//! The choice of solvers and their limits, as it travels to another process or machine.

use std::env;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Settings;
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Outfit {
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
}

impl Outfit {
    pub(crate) fn of(settings: Settings) -> Result<Self> {
        let Settings {
            solvers,
            seeds,
            jobs,
            timeout,
            memory_limit,
            certify,
            checker,
            config,
            keep,
            ..
        } = settings;
        let working_folder = env::current_dir()?;
        Ok(Self {
            working_folder,
            solvers,
            seeds,
            jobs,
            timeout,
            memory_limit,
            certify,
            checker,
            config,
            keep,
        })
    }

    /// It changes the working folder, so it is only for a process that has one task.
    pub(crate) fn put_on(self, stop: Stop) -> Result<Settings> {
        let Self {
            working_folder,
            solvers,
            seeds,
            jobs,
            timeout,
            memory_limit,
            certify,
            checker,
            config,
            keep,
        } = self;
        env::set_current_dir(&working_folder)
            .map_err(|cause| Error::io("enter", &working_folder, &cause))?;
        Ok(Settings {
            solvers,
            seeds,
            jobs,
            timeout,
            memory_limit,
            certify,
            checker,
            config,
            keep,
            stop,
            ..Settings::default()
        })
    }
}
