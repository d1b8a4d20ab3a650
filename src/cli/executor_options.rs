//! The flags that send work to a cluster.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::thread;

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::batch::{Executor, Slurm};

#[derive(clap::Args)]
#[command(next_help_heading = "Cluster options")]
pub(super) struct ExecutorOptions {
    /// Where the work is done
    #[arg(long, value_name = "NAME", default_value = "local")]
    executor: Place,
    /// One option for sbatch, such as --sbatch=--partition=long; may be repeated
    #[arg(long, value_name = "OPTION", allow_hyphen_values = true)]
    sbatch: Vec<OsString>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Place {
    Local,
    Slurm,
}

impl ExecutorOptions {
    pub(super) fn slurm(self, cores: Option<NonZeroUsize>) -> Result<Option<Slurm>> {
        // `sbatch` would take a bare word for the script.
        let is_malformed = |option: &String| {
            let flag = option.split('=').next().unwrap_or_default();
            !flag.starts_with('-') || flag.contains(' ') || option.contains(" --")
        };
        if let Some(option) =
            self.sbatch.iter().map(|it| it.display().to_string()).find(is_malformed)
        {
            return Err(Error::usage(format!(
                "give --sbatch one option at a time, as in --sbatch=--time=10, and not {}",
                quoted(&option)
            )));
        }
        match self.executor {
            Place::Slurm => Ok(Some(Slurm { options: self.sbatch, cores })),
            Place::Local if self.sbatch.is_empty() => Ok(None),
            Place::Local => Err(Error::usage("--sbatch is for --executor slurm")),
        }
    }

    pub(super) fn executor(self, cores: Option<NonZeroUsize>) -> Result<Executor> {
        let here = cores.or(thread::available_parallelism().ok()).map_or(1, usize::from);
        Ok(self.slurm(cores)?.map_or(Executor::Local(here), Executor::Slurm))
    }
}
