//! Gets the results of jobs: from the folder where they are saved, and otherwise by running them.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::ops::ControlFlow;
use std::path::Path;

use itertools::Itertools;

use super::job::Job;
use super::method::Method;
use super::pinned::Pinned;
use super::record::Record;
use super::task::{RUN, Task};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::files;
use crate::base::stop::Stop;
use crate::base::wording::counted;
use crate::batch::{Batch, Executor, Folder};
use crate::cnf::Format;
use crate::search::{Portfolio, Settings};
use crate::solver::Config;

/// This file is there from a benchmark's first run until its end, and holds its name.
const UNFINISHED: &str = ".unfinished";

/// Tells the user how it is going.
pub(crate) trait Watcher {
    fn begin(&self, work: &str, total: usize, done: usize);
    fn advance(&self);
    fn note(&self, message: &str);
}

/// What a command brings to a suite.
#[derive(Clone)]
pub(crate) struct Session<'a> {
    pub(crate) executor: Executor,
    /// Those that the suite does not choose.
    pub(crate) settings: Settings,
    /// Whether no saved result is reused.
    pub(crate) rerun: bool,
    pub(crate) stop: Stop,
    pub(crate) watcher: &'a dyn Watcher,
}

pub(super) struct Runner<'a> {
    pub(super) session: &'a Session<'a>,
    pub(super) folder: Folder,
    config: Config,
    pub(super) solvers: HashMap<Option<String>, Pinned>,
    /// This program's version and checksum.
    pub(super) build: String,
    /// The keys of all the jobs that have been asked for.
    pub(super) wanted: HashSet<String>,
    noted: HashSet<String>,
    /// The solvers whose arguments have been tried.
    tried: HashSet<String>,
    /// This benchmark's name. It is that of an interrupted one if this finishes it.
    pub(super) benchmark: String,
    /// Whether it finishes an interrupted one.
    pub(super) is_resumed: bool,
    has_lost_runs: bool,
}

impl<'a> Runner<'a> {
    /// All of `work` is one benchmark. If it is cut short, the next in this folder finishes it.
    pub(super) fn work<T>(
        session: &'a Session,
        folder: &Path,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let checksum = files::checksum(&files::this_executable()?)?;
        let (config, folder) =
            (Config::load(session.settings.config.as_deref())?, Folder::open(folder)?);
        let marker = folder.path().join(UNFINISHED);
        let unfinished = fs::read_to_string(&marker).ok().filter(|_| !session.rerun);
        let mut runner = Self {
            session,
            config,
            folder,
            solvers: HashMap::new(),
            build: format!("{}+{}", env!("CARGO_PKG_VERSION"), &checksum[..12]),
            wanted: HashSet::new(),
            noted: HashSet::new(),
            tried: HashSet::new(),
            is_resumed: unfinished.is_some(),
            benchmark: unfinished.unwrap_or_else(|| format!("{:016x}", rand::random::<u64>())),
            has_lost_runs: false,
        };
        let outcome = work(&mut runner);
        // An error before any run, such as a mistyped solver, leaves an interrupted benchmark open.
        let has_ended = match &outcome {
            Ok(_) => !runner.wanted.is_empty(),
            Err(error) => !runner.wanted.is_empty() && error.kind() != ErrorKind::Io,
        };
        if has_ended && !runner.has_lost_runs && !session.stop.is_stopped() {
            let _ = fs::remove_file(marker);
        }
        outcome
    }

    /// Finds a solver by its name, or the default solver.
    pub(super) fn solver(&mut self, name: Option<&str>) -> Result<Pinned> {
        let key = name.map(str::to_owned);
        if !self.solvers.contains_key(&key) {
            let mut solver = Pinned::find(&self.config, name)?;
            solver.is_trusted |= self.session.settings.trust;
            if let Some(name) = name.filter(|name| name.trim() != solver.name.trim()) {
                self.note_once(format!("{name} is not installed, so {} stands in", solver.name));
            }
            let is_twin = |other: &&Pinned| {
                other.fingerprint == solver.fingerprint && other.name != solver.name
            };
            if let Some(twin) = self.solvers.values().filter(is_twin).map(|it| &it.name).min() {
                self.note_once(format!(
                    "{twin} and {} are one program with the same options, so they share their runs",
                    solver.name
                ));
            }
            self.solvers.insert(key.clone(), solver);
        }
        Ok(self.solvers[&key].clone())
    }

    /// The same, with the default solver for this format.
    pub(super) fn solver_for(&mut self, name: Option<&str>, format: Format) -> Result<Pinned> {
        let usual =
            (name.is_none() && format != Format::Cnf).then(|| self.config.default_for(format));
        self.solver(name.or(usual.transpose()?.as_deref()))
    }

    /// Refuses now what every run would refuse, such as to certify with a solver that gives no proof.
    pub(super) fn admit(
        &mut self,
        (name, format): (Option<&str>, Format),
        method: &Method,
        seeds: &[u32],
    ) -> Result<()> {
        let (settings, _) = method.applied(Settings {
            solvers: vec![self.solver_for(name, format)?.name],
            ..self.session.settings.clone()
        })?;
        if self.tried.insert(settings.solvers[0].clone()) {
            self.config.solver(&settings.solvers[0])?.try_arguments()?;
        }
        // Each seed is a run of its own.
        for &seed in seeds {
            let portfolio =
                Portfolio::reading(format, &Settings { seeds: vec![seed], ..settings.clone() })?;
            portfolio.warnings.into_iter().for_each(|warning| self.note_once(warning));
        }
        Ok(())
    }

    pub(super) fn note_once(&mut self, note: String) {
        if self.noted.insert(note.clone()) {
            self.session.watcher.note(&note);
        }
    }

    /// A job has no result if it was stopped or lost.
    pub(super) fn run(&mut self, work: &str, jobs: &[Job]) -> Result<Vec<Option<Record>>> {
        let Session { executor, settings, stop, watcher, .. } = self.session;
        let keys = jobs.iter().map(Job::key).collect_vec();
        let mut records = self.reuse(&keys, jobs)?;
        let missing = keys
            .iter()
            .zip(jobs)
            .unique_by(|(key, _)| *key)
            .filter(|(key, _)| !records.contains_key(*key))
            .collect_vec();
        if !missing.is_empty() {
            let marker = self.folder.path().join(UNFINISHED);
            files::write(&marker, |out| out.write_all(self.benchmark.as_bytes()))?;
            watcher.begin(work, records.len() + missing.len(), records.len());
        }
        let by_cores = missing.into_iter().into_group_map_by(|(_, job)| job.limits.cores.get());
        for (cores, missing) in by_cores
            .into_iter()
            .sorted_by_key(|(cores, _)| *cores)
            .take_while(|_| !stop.is_stopped())
        {
            if let Executor::Local(all) = *executor
                && all < cores
            {
                return Err(Error::usage(format!(
                    "the suite gives a run {cores} cores, and --jobs allows {all}"
                )));
            }
            for (key, job) in &missing {
                let origin = [self.build.clone(), self.benchmark.clone()];
                self.folder.add_task(key, &Task::new(job, settings, origin)?)?;
            }
            let names = missing.into_iter().map(|(key, _)| key.clone()).collect();
            executor.run(
                &Batch { folder: &self.folder, kind: RUN, names, cores },
                stop,
                &mut |key| {
                    records.insert(key.to_owned(), self.result(key)?);
                    watcher.advance();
                    Ok(ControlFlow::Continue(()))
                },
            )?;
        }
        self.has_lost_runs |= keys.iter().any(|key| !records.contains_key(key));
        Ok(keys.iter().map(|key| records.get(key).cloned()).collect())
    }

    pub(super) fn run_all(&mut self, work: &str, jobs: &[Job]) -> Result<Vec<Record>> {
        let records = self.run(work, jobs)?;
        match records.iter().filter(|record| record.is_none()).count() {
            0 => Ok(records.into_iter().flatten().collect()),
            missing => Err(self.shortfall(missing)),
        }
    }

    /// Says why runs have no result.
    pub(super) fn shortfall(&self, missing: usize) -> Error {
        let cause = match self.folder.last_words() {
            _ if self.session.stop.is_stopped() => " (interrupted)".to_owned(),
            Some(words) => format!(" ({words})"),
            None => String::new(),
        };
        Error::new(
            ErrorKind::Io,
            format!("no result for {}{cause}; the same command resumes", counted(missing, "run")),
        )
    }
}
