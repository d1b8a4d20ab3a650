//! Gets the results of jobs: from the folder where they are saved, and otherwise by running them.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde_json::Value;

use super::job::Job;
use super::method::Method;
use super::pinned::Pinned;
use super::record::{self, Record};
use super::task::{RUN, Task};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::files;
use crate::base::stop::Stop;
use crate::base::wording::{counted, digest};
use crate::batch::{Batch, Executor, Folder};
use crate::search::{Portfolio, Settings};
use crate::solver::Config;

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
    pub(crate) config: Option<PathBuf>,
    pub(crate) stop: Stop,
    pub(crate) watcher: &'a dyn Watcher,
}

pub(super) struct Runner<'a> {
    session: &'a Session<'a>,
    folder: Folder,
    config: Config,
    solvers: HashMap<Option<String>, Pinned>,
    /// This program's version and checksum.
    build: String,
    /// The keys of all the jobs that have been asked for.
    wanted: HashSet<String>,
    noted: HashSet<String>,
}

impl<'a> Runner<'a> {
    pub(super) fn new(session: &'a Session, folder: &Path) -> Result<Self> {
        let checksum = digest(fs::read(files::this_executable()?)?);
        Ok(Self {
            session,
            config: Config::load(session.config.as_deref())?,
            folder: Folder::open(folder)?,
            solvers: HashMap::new(),
            build: format!("{}+{}", env!("CARGO_PKG_VERSION"), &checksum[..12]),
            wanted: HashSet::new(),
            noted: HashSet::new(),
        })
    }

    /// The default solver for no name.
    pub(super) fn solver(&mut self, name: Option<&str>) -> Result<Pinned> {
        let key = name.map(str::to_owned);
        if !self.solvers.contains_key(&key) {
            let solver = Pinned::find(&self.config, name)?;
            if let Some(name) = name.filter(|name| name.trim() != solver.name.trim()) {
                self.note_once(format!("{name} is not installed, so {} stands in", solver.name));
            }
            let is_twin =
                |other: &&Pinned| other.fingerprint == solver.fingerprint && **other != solver;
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

    /// Refuses now what every run would refuse, such as to certify with a solver that gives no proof.
    pub(super) fn admit(
        &mut self,
        name: Option<&str>,
        method: &Method,
        seeds: &[u32],
    ) -> Result<()> {
        let (settings, _) = method.applied(Settings {
            solvers: vec![self.solver(name)?.name],
            seeds: seeds.to_vec(),
            config: self.session.config.clone(),
            ..Settings::default()
        })?;
        Portfolio::new(&settings)?.warnings.into_iter().for_each(|warning| self.note_once(warning));
        Ok(())
    }

    pub(super) fn note_once(&mut self, note: String) {
        if self.noted.insert(note.clone()) {
            self.session.watcher.note(&note);
        }
    }

    /// A job has no result if it was stopped or lost.
    pub(super) fn run(&mut self, work: &str, jobs: &[Job]) -> Result<Vec<Option<Record>>> {
        let Session { executor, config, stop, watcher } = self.session;
        let keys = jobs.iter().map(Job::key).collect_vec();
        self.wanted.extend(keys.iter().cloned());
        let (finished, mut records) = (self.folder.finished()?, HashMap::new());
        for key in keys.iter().unique().filter(|key| finished.contains(*key)) {
            records.extend(self.saved(key)?.map(|record| (key.clone(), record)));
        }
        if let count @ 1.. = records.values().filter(|record| record.build != self.build).count() {
            watcher.note(&format!(
                "another build of puzzlesat, whose encodings and built-in solvers may differ, made {}; use a new folder to measure again",
                counted(count, "saved result")
            ));
        }
        let missing = keys
            .iter()
            .zip(jobs)
            .unique_by(|(key, _)| *key)
            .filter(|(key, _)| !records.contains_key(*key))
            .collect_vec();
        if !missing.is_empty() {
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
                self.folder.add_task(key, &Task::new(job, config.clone(), &self.build)?)?;
            }
            let names = missing.into_iter().map(|(key, _)| key.clone()).collect();
            executor.run(
                &Batch { folder: &self.folder, kind: RUN, names, cores },
                stop,
                &mut |key| {
                    records.insert(key.to_owned(), self.folder.result(key)?);
                    watcher.advance();
                    Ok(ControlFlow::Continue(()))
                },
            )?;
        }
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

    /// Notes the saved results that no job has asked for. They stay, in case the change is undone.
    pub(super) fn finish(self) -> Result<()> {
        let finished = self.folder.finished()?;
        let stale = finished.difference(&self.wanted).collect_vec();
        let solvers = stale.iter().filter_map(|key| self.folder.result::<Record>(key).ok()?.solver);
        let has_changed =
            |old: &Pinned| self.solvers.values().any(|new| new.name == old.name && new != old);
        let changed =
            solvers.filter(has_changed).map(|old| old.name).sorted().dedup().join(" and ");
        let cause = match changed.is_empty() {
            true => "other instances, solvers or limits are asked for now".to_owned(),
            false => format!("the solver {changed} has changed"),
        };
        if !stale.is_empty() {
            let count = counted(stale.len(), "saved result");
            self.session.watcher.note(&format!("{cause}, which leaves {count} unused"));
        }
        self.folder.tidy();
        Ok(())
    }

    /// None for a file that is damaged, as by a crash of the machine; it is set aside.
    fn saved(&self, key: &str) -> Result<Option<Record>> {
        let path = self.folder.result_path(key);
        let version = self.folder.result::<Value>(key).ok().and_then(|it| it["version"].as_u64());
        match self.folder.result(key) {
            _ if version > Some(record::VERSION.into()) => {
                Err(Error::input("this result needs a newer release").at(path.display()))
            }
            Err(error) if error.kind() == ErrorKind::Input => {
                self.session.watcher.note(&format!("{error}; its run is made again"));
                fs::rename(&path, path.with_extension("damaged"))
                    .map_err(|cause| Error::io("move", &path, &cause))?;
                Ok(None)
            }
            read => read.map(Some),
        }
    }
}
