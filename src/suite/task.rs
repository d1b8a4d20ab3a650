//! A job in a form that another process carries out.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::cases::Content;
use super::job::Job;
use super::method::Method;
use super::pinned::Pinned;
use super::record::Record;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::stop::Stop;
use crate::base::wording::printable;
use crate::batch::Ticket;
use crate::cnf::dimacs;
use crate::puzzles::{Instance, Options};
use crate::search::{self, Decider, PortableSettings, Portfolio, Settings, Subject};
use crate::solver::Config;

pub(crate) const RUN: &str = "run";

#[derive(Serialize, Deserialize)]
pub(super) struct Task {
    source: Source,
    bound: Option<u32>,
    method: Method,
    solver: Option<Pinned>,
    portable: PortableSettings,
    build: String,
}

#[derive(Serialize, Deserialize)]
enum Source {
    Puzzle { puzzle: String, text: String, options: BTreeMap<String, String> },
    Dimacs(PathBuf),
}

impl Task {
    pub(super) fn new(job: &Job, config: Option<PathBuf>, build: &str) -> Result<Self> {
        let source = match &job.case.content {
            Content::Dimacs(path) => Source::Dimacs(path.clone()),
            Content::Puzzle(instance) => {
                let (text, options) = instance.canonical();
                Source::Puzzle {
                    puzzle: instance.puzzle.name.to_owned(),
                    text,
                    options: options.values,
                }
            }
        };
        let portable = PortableSettings::of(Settings {
            solvers: job.solver.iter().map(|solver| solver.name.clone()).collect(),
            seeds: vec![job.seed],
            timeout: Some(job.limits.timeout),
            memory_limit: job.limits.memory,
            jobs: Some(job.limits.cores),
            config,
            ..Settings::default()
        })?;
        let Job { bound, method, solver, .. } = job.clone();
        Ok(Self { source, bound, method, solver, portable, build: build.to_owned() })
    }
}

/// A run that is interrupted or cannot begin leaves no result, and so is made again.
pub(crate) fn carry_out(ticket: &Ticket, stop: Stop) -> Result<()> {
    let Task { source, bound, method, solver, portable, build } = ticket.task()?;
    let (settings, flags) = method.applied(Settings { bound, ..portable.restore(stop)? })?;
    if let Some(solver) = &solver
        && Pinned::find(&Config::load(settings.config.as_deref())?, Some(&solver.name))? != *solver
    {
        let name = printable(&solver.name);
        return Err(Error::solver(format!(
            "the solver {name} is not the one that the benchmark began with"
        )));
    }
    let portfolio = Portfolio::new(&settings)?;
    let record = match source {
        Source::Puzzle { puzzle, text, options } => {
            let instance =
                Instance::parse(&puzzle, &text, &Options { values: options }.and(&flags))?;
            Record::of_search(|| search::solve(&instance, &portfolio, &settings, &mut |_| ()))
        }
        Source::Dimacs(path) => match dimacs::read_file(&path).map(|parsed| parsed.cnf) {
            Err(error) if error.kind() == ErrorKind::Io => return Err(error),
            // Another try would find the same fault in the file, so that is the result.
            Err(error) => Record::of_formula(&Err(error), &[]),
            Ok(cnf) => {
                let decider = Decider::new(&portfolio);
                let verdict =
                    decider.decide(&Subject::Foreign(&cnf), &settings.stop.child(settings.timeout));
                Record::of_formula(&verdict, &decider.into_runs())
            }
        },
    };
    if settings.stop.is_stopped() {
        return Ok(());
    }
    ticket.hand_in(&Record { solver, build, ..record })
}
