//! The flags that choose solvers and limit them.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use bytesize::ByteSize;

use super::output::remark;
use super::signals;
use crate::base::error::Result;
use crate::search::{Portfolio, Settings};

#[derive(clap::Args)]
#[command(next_help_heading = "Solver options")]
pub(super) struct SolverOptions {
    /// A configured name or the path of an executable; repeat it for a portfolio
    #[arg(long = "solver", value_name = "NAME")]
    solvers: Vec<String>,
    /// Wall time for each instance: 90, 1.5s, 2m, or 0 for none [default: 60s; none for run]
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    timeout: Option<Duration>,
    /// Memory for each solver run, over all its processes: 512M, 4G
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    memory_limit: Option<u64>,
    /// How many cores to use [default: all]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// The solvers' seed; several (1,2,3) race
    #[arg(long = "seed", value_name = "N", value_delimiter = ',')]
    seeds: Vec<u32>,
    /// Accept an unsatisfiable verdict only with a checked proof
    #[arg(long)]
    certify: bool,
    /// Certify with this configured checker, such as drat-trim, in place of the built-in one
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
        let Self { solvers, timeout, memory_limit, jobs, seeds, certify, checker, keep, config } =
            self;
        let timeout = timeout.or(base.timeout).filter(|timeout| !timeout.is_zero());
        let memory_limit = memory_limit.filter(|&bytes| bytes > 0);
        let stop = signals::stop_on_signals()?;
        let settings = Settings {
            timeout,
            solvers,
            seeds,
            jobs,
            memory_limit,
            certify,
            config,
            keep,
            stop,
            checker,
            ..base
        };
        let portfolio = Portfolio::new(&settings)?;
        portfolio.warnings.iter().for_each(|warning| remark("warning", warning));
        Ok((settings, portfolio))
    }
}

fn parse_duration(text: &str) -> Result<Duration, String> {
    let duration = match text.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => humantime::parse_duration(text).ok(),
    };
    duration.ok_or_else(|| "expected seconds, or a time such as 500ms, 1.5s, 2m or 1h".to_owned())
}

/// `K`, `M` and `G` are powers of 1024, as for `ulimit` and Slurm. A unit is required, since
/// tools disagree about a bare number.
fn parse_size(text: &str) -> Result<u64, String> {
    let binary = if text.ends_with(|unit| "KMGTkmgt".contains(unit)) {
        format!("{text}iB")
    } else {
        text.to_owned()
    };
    let size = binary
        .parse::<ByteSize>()
        .ok()
        .filter(|_| text == "0" || text.ends_with(char::is_alphabetic));
    size.map(|size| size.as_u64())
        .ok_or_else(|| "expected a size with a unit, such as 512M or 4G".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_and_sizes_are_read_as_people_write_them() {
        let milliseconds = |text| parse_duration(text).ok().map(|time| time.as_millis());
        assert_eq!(
            ["90", "1.5s", "2m", "0", "250ms"].map(milliseconds),
            [90_000, 1500, 120_000, 0, 250].map(Some)
        );
        assert_eq!(["-1", "nan", "soon", "1e99"].map(milliseconds), [None; 4]);
        assert_eq!(
            ["512M", "1.5g", "2 GB", "1KiB"].map(|text| parse_size(text).ok()),
            [512 << 20, 3 << 29, 2_000_000_000, 1024].map(Some)
        );
        assert!(parse_size("512").is_err() && parse_size("much").is_err());
    }
}
