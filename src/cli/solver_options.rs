//! The flags that choose solvers and limit them.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use super::output::remark;
use super::signals;
use crate::base::error::Result;
use crate::base::units::{parse_duration, parse_size};
use crate::search::{Portfolio, Settings};

#[derive(clap::Args)]
#[command(next_help_heading = "Solver options")]
pub(super) struct SolverOptions {
    /// A configured name or the path of an executable or IPASIR library, perhaps with arguments: "kissat --sat";
    /// repeat it for a portfolio
    #[arg(long = "solver", value_name = "NAME")]
    solvers: Vec<String>,
    /// Leave out the solver options that the formula's encoding asks for
    #[arg(long)]
    no_hints: bool,
    /// Wall time for each instance: 90, 1.5s, 2m, or 0 for none [default: 60s; none for run]
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    timeout: Option<Duration>,
    /// Memory for each solver run, over all its processes: 512M, 4G
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    memory_limit: Option<u64>,
    /// How many cores to use [default: all]
    #[arg(short, long, value_name = "N")]
    pub(super) jobs: Option<NonZeroUsize>,
    /// The solvers' seed; several (1,2,3) make a portfolio
    #[arg(long = "seed", value_name = "N", value_delimiter = ',')]
    seeds: Vec<u32>,
    /// Let every solver of a portfolio finish, and accept an unsatisfiable verdict only from all
    #[arg(long)]
    cross_check: bool,
    /// Take every solver's word that a formula is unsatisfiable, without confirming it
    #[arg(long, conflicts_with_all = ["certify", "checker"])]
    trust: bool,
    /// Accept an unsatisfiable verdict only with a checked proof, and check any shortcut
    #[arg(long)]
    certify: bool,
    /// Certify with this checker: drat-trim, rate or your own; or, with LRAT proofs, lrat-trim or builtin-lrat
    #[arg(long, value_name = "NAME")]
    checker: Option<String>,
    /// Keep every CNF, sidecar, solver log and proof in this folder
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
    /// A solvers.yaml to add to the usual ones
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
}

impl SolverOptions {
    /// Completes `base`, starts listening for signals, and finds the solvers.
    pub(super) fn prepare(self, base: Settings) -> Result<(Settings, Portfolio)> {
        let Self {
            solvers,
            no_hints,
            cross_check,
            timeout,
            memory_limit,
            jobs,
            seeds,
            trust,
            certify,
            checker,
            keep,
            config,
        } = self;
        let timeout = timeout.or(base.timeout).filter(|timeout| !timeout.is_zero());
        let memory_limit = memory_limit.filter(|&bytes| bytes > 0);
        let stop = signals::stop_on_signals()?;
        let settings = Settings {
            timeout,
            solvers,
            seeds,
            jobs,
            memory_limit,
            trust,
            certify,
            config,
            keep,
            hints: !no_hints,
            cross_check,
            stop,
            checker,
            ..base
        };
        let portfolio = Portfolio::new(&settings)?;
        portfolio.warnings.iter().for_each(|warning| remark("warning", warning));
        Ok((settings, portfolio))
    }
}
