//! A job in a form that another process carries out.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::cases::Content;
use super::job::Job;
use super::pinned::Pinned;
use super::record::Record;
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::stop::Stop;
use crate::base::wording::printable;
use crate::batch::Ticket;
use crate::cnf::{Format, Hint, dimacs, stored};
use crate::puzzles::{Instance, Options};
use crate::search::{self, Decider, Portfolio, Settings, Subject};
use crate::solver::Config;

pub(crate) const RUN: &str = "run";

#[derive(Serialize, Deserialize)]
pub(super) struct Task {
    source: Source,
    solver: Option<Pinned>,
    settings: Settings,
    build: String,
    benchmark: String,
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
        let (settings, flags) = job.method.applied(Settings {
            bound: job.bound,
            solvers: job.solver.iter().map(|solver| solver.name.clone()).collect(),
            seeds: vec![job.seed],
            timeout: Some(job.limits.timeout),
            memory_limit: job.limits.memory,
            jobs: Some(job.limits.cores),
            trust: !job.confirms,
            hints: job.case.instance().is_some(),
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
        Ok(Self { source, solver: job.solver.clone(), settings, build, benchmark })
    }
}

/// A run that is interrupted, cannot begin or finds the disk full leaves no result, and so is made again.
pub(crate) fn carry_out(ticket: &Ticket, stop: Stop) -> Result<()> {
    let Task { source, solver, settings, build, benchmark } = ticket.task()?;
    let settings = Settings { stop, ..settings };
    if let Some(solver) = &solver
        && Pinned::find(&Config::load(settings.config.as_deref())?, Some(&solver.name))?.fingerprint
            != solver.fingerprint
    {
        let name = printable(&solver.name);
        return Err(Error::solver(format!(
            "the solver {name} is not the one that the benchmark began with"
        )));
    }
    let portfolio = Portfolio::new(&settings)?;
    let record = match source {
        Source::Puzzle { puzzle, text, options } => {
            let instance = Instance::stored(&puzzle, &text, &Options { values: options })?;
            Record::of_search(|| search::solve(&instance, &portfolio, &settings, &mut |_| ()))?
        }
        Source::Dimacs { path, checksum } => {
            decide(path.as_ref(), &checksum, &portfolio, &settings)?
        }
    };
    if settings.stop.is_stopped() {
        return Ok(());
    }
    ticket.hand_in(&Record { solver, build, benchmark, ..record })
}

fn decide(
    path: &Path,
    checksum: &str,
    portfolio: &Portfolio,
    settings: &Settings,
) -> Result<Record> {
    let parsed = Format::of_file(path).read_file(path);
    if files::checksum(path)? != checksum {
        return Err(Error::input("it has changed since the benchmark began").at(path.display()));
    }
    let (cnf, mut warnings) = match parsed {
        Ok(parsed) => (parsed.cnf, parsed.warnings),
        // Its bytes could be read, so another try would find the same fault.
        Err(error) => return Ok(Record::of_formula(&Err(error), &[])),
    };
    let hash = dimacs::gbd_hash(&cnf);
    let hints = if settings.hints { stored::hints(path, &hash) } else { Ok(Hint::None) };
    warnings.extend(hints.as_ref().err().map(|error| format!("{error}; no hints were given")));
    let decider = Decider::new(portfolio);
    let subject = Subject::Hinted(&cnf, hints.unwrap_or_default());
    let decide = if settings.trust { Decider::decide } else { Decider::confirm };
    let verdict = decide(&decider, &subject, &settings.stop.child(settings.timeout));
    decider.outage().map_or(Ok(()), Err)?;
    Ok(Record { hash: Some(hash), warnings, ..Record::of_formula(&verdict, &decider.into_runs()) })
}
