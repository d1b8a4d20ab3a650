//! The files of a batch: `tasks/NAME.json`, `runs/NAME.json` and `logs`.

use std::collections::HashSet;
use std::env;
use std::ffi::OsString;
use std::fs::{self, File, TryLockError};
use std::io::{BufReader, ErrorKind};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::base::error::{Error, Result};
use crate::base::wording::printable;
use crate::base::{files, text};

const TASKS: &str = "tasks";
const RESULTS: &str = "runs";
pub(super) const LOGS: &str = "logs";

/// A folder that one command has to itself.
pub(crate) struct Folder {
    path: PathBuf,
    _lock: File,
}

/// One task, as the process that carries it out knows it.
pub(crate) struct Ticket {
    folder: PathBuf,
    name: String,
}

impl Folder {
    pub(crate) fn open(path: &Path) -> Result<Self> {
        let failed = |cause| Error::io("create", path, &cause);
        for part in [TASKS, RESULTS, LOGS] {
            fs::create_dir_all(path.join(part)).map_err(failed)?;
        }
        let lock =
            File::options().append(true).create(true).open(path.join(".lock")).map_err(failed)?;
        // Some network file systems have no locks, which is no reason to refuse them.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            return Err(Error::input(format!(
                "another puzzlesat is at work in {}",
                path.display()
            )));
        }
        Ok(Self { path: fs::canonicalize(path).map_err(failed)?, _lock: lock })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// The task will be carried out in our working folder, since its paths may start there.
    pub(crate) fn add_task(&self, name: &str, task: &impl Serialize) -> Result<()> {
        self.add(name, &(env::current_dir()?.into_os_string(), task))
    }

    /// The file is complete before any process is told of it, and can be written again.
    fn add(&self, name: &str, task: &impl Serialize) -> Result<()> {
        let path = file(&self.path, TASKS, name);
        let bytes = serde_json::to_vec(task).map_err(|cause| Error::input(cause.to_string()))?;
        // A task of an earlier command may still be reading it.
        if fs::read(&path).is_ok_and(|present| present == bytes) {
            return Ok(());
        }
        fs::write(&path, bytes).map_err(|cause| Error::io("write", &path, &cause))
    }

    pub(crate) fn result_path(&self, name: &str) -> PathBuf {
        file(&self.path, RESULTS, name)
    }

    pub(crate) fn result<T: DeserializeOwned>(&self, name: &str) -> Result<T> {
        read(&self.result_path(name))
    }

    /// Keeps a result under a name that is not read, so that its task can be done again.
    pub(crate) fn set_aside(&self, name: &str) -> Result<()> {
        let path = self.result_path(name);
        let mut names = (1..).map(|number| path.with_extension(format!("{number}.old")));
        let free = names.find(|name| !name.exists()).expect("numbers do not run out");
        fs::rename(&path, free).map_err(|cause| Error::io("move", &path, &cause))
    }

    /// The tasks that have results.
    pub(crate) fn finished(&self) -> Result<HashSet<String>> {
        let names = self.list(RESULTS)?.into_iter();
        Ok(names.filter_map(|name| Some(name.strip_suffix(".json")?.to_owned())).collect())
    }

    /// The end of the latest log that is not empty, which may say why a task left no result.
    pub(crate) fn last_words(&self) -> Option<String> {
        let logs = self.list(LOGS).ok()?.into_iter().map(|name| self.path.join(LOGS).join(name));
        let written = |path: &PathBuf| {
            fs::metadata(path).ok().filter(|found| found.len() > 0)?.modified().ok()
        };
        let path = logs.max_by_key(written)?;
        let log = text::read_file(&path).ok()?;
        Some(format!("{} ends: {}", path.display(), printable(log.trim().lines().last()?)))
    }

    /// Removes what is of no use once nothing runs: tasks, empty logs, and the drafts of killed writes.
    pub(crate) fn tidy(&self) {
        for part in [TASKS, RESULTS, LOGS, "."] {
            for name in self.list(part).unwrap_or_default() {
                let path = self.path.join(part).join(&name);
                let is_litter = match part {
                    TASKS => is_task_file(&name),
                    LOGS => is_log_file(&name) && path.metadata().is_ok_and(|it| it.len() == 0),
                    _ => name.starts_with(files::DRAFT_PREFIX),
                };
                if is_litter {
                    let _ = fs::remove_file(path);
                }
            }
        }
        for part in [TASKS, LOGS] {
            let _ = fs::remove_dir(self.path.join(part));
        }
    }

    /// Writes the names for the tasks of a job array, and returns the name of that list.
    pub(super) fn add_list(&self, names: &[String]) -> Result<String> {
        let name = crate::base::wording::digest(names.join(" "));
        self.add(&name, &names).map(|()| name)
    }

    fn list(&self, part: &str) -> Result<Vec<String>> {
        let path = self.path.join(part);
        match fs::read_dir(&path) {
            Ok(entries) => {
                Ok(entries.flatten().flat_map(|it| it.file_name().into_string()).collect())
            }
            Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(Vec::new()),
            Err(cause) => Err(Error::io("read", &path, &cause)),
        }
    }
}

/// The folder may hold the user's own `tasks` too.
fn is_task_file(name: &str) -> bool {
    name.strip_suffix(".json")
        .is_some_and(|stem| stem.len() == 32 && stem.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

/// A task's, or one that Slurm has named by its job and its place in the array.
fn is_log_file(name: &str) -> bool {
    let is_slurms = |stem: &str| {
        stem.split_once('_')
            .is_some_and(|(job, at)| [job, at].iter().all(|it| it.parse::<u64>().is_ok()))
    };
    name.strip_suffix(".log")
        .is_some_and(|stem| is_slurms(stem) || is_task_file(&format!("{stem}.json")))
}

impl Ticket {
    /// With an `index`, the name is that of a list of tasks.
    pub(crate) fn new(folder: PathBuf, name: String, index: Option<usize>) -> Result<Self> {
        let name = match index {
            None => name,
            Some(index) => {
                let names: Vec<String> = read(&file(&folder, TASKS, &name))?;
                let missing = || Error::usage(format!("the list {name} has no task {index}"));
                names.into_iter().nth(index).ok_or_else(missing)?
            }
        };
        Ok(Self { folder, name })
    }

    pub(crate) fn folder(&self) -> &Path {
        &self.folder
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Reads the task, and enters the working folder of the command that wrote it.
    pub(crate) fn task<T: DeserializeOwned>(&self) -> Result<T> {
        let (working, task): (OsString, T) = read(&file(&self.folder, TASKS, &self.name))?;
        env::set_current_dir(&working)
            .map_err(|cause| Error::io("enter", working.as_ref(), &cause))?;
        Ok(task)
    }

    pub(crate) fn hand_in(&self, result: &impl Serialize) -> Result<()> {
        files::write(&file(&self.folder, RESULTS, &self.name), |out| {
            serde_json::to_writer(&mut *out, result)?;
            writeln!(out)
        })
    }
}

fn file(folder: &Path, part: &str, name: &str) -> PathBuf {
    folder.join(part).join(format!("{name}.json"))
}

fn read<T: DeserializeOwned>(path: &Path) -> Result<T> {
    let file = File::open(path).map_err(|cause| Error::io("read", path, &cause))?;
    serde_json::from_reader(BufReader::new(file))
        .map_err(|cause| Error::input(printable(&cause.to_string())).at(path.display()))
}
