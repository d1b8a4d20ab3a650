//! A job in a form that another process carries out.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::cases::Content;
use super::job::{Job, Limits};
use super::log;
use super::pinned::Pinned;
use super::record::{Asked, Record};
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::stop::Stop;
use crate::base::wording::printable;
use crate::batch::Ticket;
use crate::cnf::{Format, Hint, dimacs, stored};
use crate::puzzles::{Instance, Options};
use crate::search::{self, Decider, Portfolio, Run, Settings, Subject};
use crate::solver::{self, Config};

pub(crate) const RUN: &str = "run";
/// Under a limit of CPU time, a run that only waits is ended after this many times as much wall time.
const PATIENCE: u32 = 10;
const TICK: Duration = Duration::from_millis(25);

#[derive(Serialize, Deserialize)]
pub(super) struct Task {
    source: Source,
    solver: Option<Pinned>,
    settings: Settings,
    build: String,
    benchmark: String,
    asked: Asked,
}

#[derive(Serialize, Deserialize)]
enum Source {
    Puzzle {
        puzzle: String,
        text: String,
        options: BTreeMap<String, String>,
    },
    /// JSON takes a `PathBuf` only if it is UTF-8.
    Dimacs {
        path: OsString,
        checksum: String,
    },
}

impl Task {
    pub(super) fn new(job: &Job, base: &Settings, [build, benchmark]: [String; 2]) -> Result<Self> {
        let Limits { timeout, counts_cpu, check_timeout, .. } = job.limits;
        let (settings, flags) = job.method.applied(Settings {
            bound: job.bound,
            solvers: job.solver.iter().map(|solver| solver.name.clone()).collect(),
            seeds: vec![job.seed],
            timeout: Some(timeout.saturating_mul(if counts_cpu { PATIENCE } else { 1 })),
            check_timeout: Some(check_timeout),
            memory_limit: job.limits.memory,
            jobs: Some(job.limits.cores),
            trust: !job.confirms,
            ..base.clone()
        })?;
        let source = match &job.case.content {
            Content::Dimacs { path, .. } => {
                Source::Dimacs { path: path.into(), checksum: job.case.identity.clone() }
            }
            Content::Puzzle(instance) => {
                let (text, options) = instance.canonical();
                Source::Puzzle {
                    puzzle: instance.puzzle.name.to_owned(),
                    text,
                    options: options.and(&flags).values,
                }
            }
        };
        Ok(Self {
            source,
            solver: job.solver.clone(),
            settings,
            build,
            benchmark,
            asked: Asked::in_job(job),
        })
    }
}

/// A run that is interrupted, cannot begin or finds the disk full leaves no result, and so is made again.
pub(crate) fn carry_out(ticket: &Ticket, stop: Stop) -> Result<()> {
    let Task { source, solver, settings, build, benchmark, asked } = ticket.task()?;
    let settings = Settings { stop, ..settings };
    let find =
        |it: &Pinned| Pinned::find(&Config::load(settings.config.as_deref())?, Some(&it.name));
    let found = solver.as_ref().map(find).transpose()?;
    if let Some((solver, found)) = solver.as_ref().zip(found.as_ref())
        && found.fingerprint != solver.fingerprint
    {
        let name = printable(&solver.name);
        return Err(Error::solver(format!(
            "the solver {name} is not the one that the benchmark began with"
        )));
    }
    let portfolio = Portfolio::new(&settings)?;
    let cpu_limit = asked.counts_cpu.then(|| Duration::from_secs_f64(asked.timeout));
    let (record, runs) = match source {
        Source::Puzzle { puzzle, text, options } => {
            let instance = Instance::stored(&puzzle, &text, &Options { values: options })?;
            let solve =
                |settings: &Settings| search::solve(&instance, &portfolio, settings, &mut |_| ());
            Record::of_search(|| within(cpu_limit, &settings, solve))?
        }
        Source::Dimacs { path, checksum } => {
            decide(path.as_ref(), &checksum, &portfolio, (&settings, cpu_limit))?
        }
    };
    if settings.stop.is_stopped() {
        return Ok(());
    }
    let name = format!("{}.{}", ticket.name(), benchmark.get(..8).unwrap_or_default());
    let log = settings.keeps_output.then(|| log::write(ticket.folder(), &name, &runs));
    let (log, asked) = (log.transpose()?.flatten(), Some(asked));
    let patterns = found.iter().flat_map(Pinned::patterns).collect();
    ticket.hand_in(&Record { solver, build, benchmark, asked, log, patterns, ..record })
}

/// Does the work of this process, and ends it once that and its solvers have used so much CPU time.
fn within<T>(limit: Option<Duration>, settings: &Settings, work: impl FnOnce(&Settings) -> T) -> T {
    let Some(limit) = limit else { return work(settings) };
    let (stop, (working, ended)) = (settings.stop.child(None), mpsc::channel::<()>());
    let (watched, mut highest, mut used) = (stop.clone(), solver::cpu_of_all(), Duration::ZERO);
    thread::spawn(move || {
        while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) && used < limit {
            let now = solver::cpu_of_all().max(highest);
            let spent = now - std::mem::replace(&mut highest, now);
            used += if watched.is_excusing() { Duration::ZERO } else { spent };
        }
        watched.expire();
    });
    let result = work(&Settings { stop, ..settings.clone() });
    drop(working);
    result
}

fn decide(
    path: &Path,
    checksum: &str,
    portfolio: &Portfolio,
    (settings, cpu_limit): (&Settings, Option<Duration>),
) -> Result<(Record, Vec<Run>)> {
    let parsed = Format::of_file(path).read_file(path);
    if files::checksum(path)? != checksum {
        return Err(Error::input("it has changed since the benchmark began").at(path.display()));
    }
    let (cnf, mut warnings) = match parsed {
        Ok(parsed) => (parsed.cnf, parsed.warnings),
        // Its bytes could be read, so another try would find the same fault.
        Err(error) => return Ok((Record::of_formula(&Err(error), &[]), Vec::new())),
    };
    let hash = dimacs::gbd_hash(&cnf);
    let hints = if settings.hints { stored::hints(path, &hash) } else { Ok(Hint::None) };
    warnings.extend(hints.as_ref().err().map(|error| format!("{error}; no hints were given")));
    let decider = Decider::new(portfolio);
    let subject = Subject::Hinted(&cnf, hints.unwrap_or_default());
    let decide = if settings.trust { Decider::decide } else { Decider::confirm };
    let decide = |it: &Settings| decide(&decider, &subject, &it.stop.child(it.timeout));
    let verdict = within(cpu_limit, settings, decide);
    decider.outage().map_or(Ok(()), Err)?;
    let runs = decider.into_runs();
    Ok((Record { hash: Some(hash), warnings, ..Record::of_formula(&verdict, &runs) }, runs))
}
