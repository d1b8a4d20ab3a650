//! Which saved results can serve again.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;
use serde_json::Value;

use super::job::Job;
use super::log;
use super::pinned::Pinned;
use super::record::{self, Record};
use super::runner::Runner;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::stop::StopReason;
use crate::base::wording::{counted, printable};
use crate::batch::Ticket;
use crate::solver::Undecided;

impl Runner<'_> {
    /// The saved results that still hold, by their keys. The others are set aside.
    pub(super) fn reuse(
        &mut self,
        keys: &[String],
        jobs: &[Job],
    ) -> Result<HashMap<String, Record>> {
        let (finished, mut records) = (self.folder.finished()?, HashMap::new());
        let (mut asked, mut reused, mut foreign, mut doubts) = (0, 0, 0, Vec::new());
        let mut by_question = None;
        for (key, job) in keys.iter().zip(jobs).unique_by(|(key, _)| *key) {
            let is_new = usize::from(self.wanted.insert(key.clone()));
            asked += is_new;
            let saved = match finished.contains(key) {
                true => self.saved(key)?,
                false => {
                    let all = by_question.get_or_insert_with(|| self.in_time(&finished, keys));
                    let mut others = all.get(&job.key_without_limit()).into_iter().flatten();
                    others.find(|it| self.serves(it, job)).cloned()
                }
            };
            let Some(record) = saved else { continue };
            self.wanted.insert(record.key.clone());
            let doubt = match &job.solver {
                _ if record.is_error() => Some("an error may pass".to_owned()),
                _ if record.was_ended_by(Undecided::Unchecked)
                    && record
                        .asked
                        .iter()
                        .any(|it| it.check_timeout < job.limits.check_timeout.as_secs_f64()) =>
                {
                    Some("proofs now have longer to be checked".to_owned())
                }
                _ if record.benchmark == self.benchmark => None,
                solver => self.doubt(solver.as_ref()),
            };
            if let Some(doubt) = doubt {
                self.folder.set_aside(key)?;
                doubts.extend((is_new > 0).then_some(doubt));
            } else {
                reused += is_new;
                foreign += is_new * usize::from(record.build != self.build);
                records.insert(key.clone(), self.with_new_statistics(record, job)?);
            }
        }
        if reused + doubts.len() > 0 {
            let counts = doubts.into_iter().sorted().dedup_with_count();
            let again = counts.map(|(count, cause)| format!("; {count} made again, since {cause}"));
            let asked = counted(asked, "result");
            self.session.watcher.note(&format!("reused {reused} of {asked}{}", again.format("")));
        }
        if foreign > 0 {
            self.session.watcher.note(&format!(
                "another build of puzzlesat, whose encodings and built-in solvers may differ, made {}; --rerun measures again",
                counted(foreign, "saved result")
            ));
        }
        Ok(records)
    }

    /// The results under other keys that no time limit has ended, by their questions.
    fn in_time(&self, finished: &HashSet<String>, keys: &[String]) -> HashMap<String, Vec<Record>> {
        let keys: HashSet<_> = keys.iter().collect();
        let others = finished.iter().filter(|key| !keys.contains(key)).sorted();
        let records = others.filter_map(|key| self.result(key).ok());
        let late = [
            Undecided::Stopped(StopReason::OutOfTime),
            Undecided::Unchecked,
            Undecided::Unconfirmed,
        ];
        let records =
            records.filter(|it| !it.is_error() && !late.iter().any(|&why| it.was_ended_by(why)));
        records
            .filter_map(|it| Some((it.asked.as_ref()?.key_without_limit.clone(), it)))
            .into_group_map()
    }

    /// Whether such a result would have been the same under this job's limit.
    fn serves(&self, record: &Record, job: &Job) -> bool {
        let time = if job.limits.counts_cpu { record.cpu_seconds } else { record.seconds };
        let is_sure =
            record.benchmark == self.benchmark || self.doubt(job.solver.as_ref()).is_none();
        is_sure && time < job.limits.timeout.as_secs_f64()
    }

    /// Reads from its log the statistics that have been defined or changed since.
    fn with_new_statistics(&self, mut record: Record, job: &Job) -> Result<Record> {
        let Some((solver, name)) = job.solver.as_ref().zip(record.log.clone()) else {
            return Ok(record);
        };
        let new = solver
            .patterns()
            .filter(|(name, it)| record.patterns.get(name) != Some(it))
            .collect_vec();
        let read = || log::read(&self.folder.path().join(name), &solver.statistics);
        let Some(mut found) = (!new.is_empty()).then(read).flatten() else { return Ok(record) };
        for (name, pattern) in new {
            record.statistics.remove(&name);
            record.statistics.extend(found.remove_entry(&name));
            record.patterns.insert(name, pattern);
        }
        let ticket = Ticket::new(self.folder.path().to_owned(), record.key.clone(), None)?;
        ticket.hand_in(&record).map(|()| record)
    }

    pub(super) fn result(&self, key: &str) -> Result<Record> {
        self.folder.result(key).map(|record| Record { key: key.to_owned(), ..record })
    }

    /// Why this solver's results from an earlier benchmark are not to be used.
    fn doubt(&self, solver: Option<&Pinned>) -> Option<String> {
        match solver {
            _ if self.session.rerun => Some("--rerun is given".to_owned()),
            Some(Pinned { name, is_a_script: true, .. }) => {
                Some(format!("the program behind the script {} may have changed", printable(name)))
            }
            _ => None,
        }
    }

    /// Saves a job's result again with a label, by which a later command knows it.
    pub(super) fn label(&self, job: &Job, record: Record, label: Value) -> Result<()> {
        if record.label.as_ref() == Some(&label) {
            return Ok(());
        }
        let ticket = Ticket::new(self.folder.path().to_owned(), job.key(), None)?;
        ticket.hand_in(&Record { label: Some(label), ..record })
    }

    /// Every saved result, whether or not it would be reused.
    pub(super) fn all_saved(&self) -> Result<Vec<Record>> {
        let keys = self.folder.finished()?.into_iter().sorted();
        keys.filter_map(|key| self.saved(&key).transpose()).collect()
    }

    /// Notes the saved results that no job has asked for. They stay, in case the change is undone.
    pub(super) fn finish(&self) -> Result<()> {
        let finished = self.folder.finished()?;
        let stale = finished.difference(&self.wanted).collect_vec();
        let solvers = stale.iter().filter_map(|key| self.folder.result::<Record>(key).ok()?.solver);
        let has_changed = |old: &Pinned| {
            self.solvers
                .values()
                .any(|new| new.name == old.name && new.fingerprint != old.fingerprint)
        };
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
        let (path, read) = (self.folder.result_path(key), self.result(key));
        let version = match &read {
            Ok(record) => Some(record.version.into()),
            Err(_) => self.folder.result::<Value>(key).ok().and_then(|it| it["version"].as_u64()),
        };
        match read {
            _ if version > Some(record::VERSION.into()) => {
                Err(Error::input("this result needs a newer release").at(path.display()))
            }
            Err(error) if error.kind() == ErrorKind::Input => {
                self.session.watcher.note(&format!("{error}; its run is made again"));
                self.folder.set_aside(key).map(|()| None)
            }
            read => read.map(Some),
        }
    }
}
