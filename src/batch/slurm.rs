//! Tasks as Slurm job arrays. Slurm schedules them; this submits, watches the folder and cancels.
//!
//! All the jobs of a folder share a name. That finds them again after this process was killed,
//! with no record of job numbers that could be lost, and with no need for `sacct`.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::Write;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

use regex::Regex;

use super::clusters::{self, Submitted};
use super::folder::LOGS;
use super::{Batch, COMMAND, Listener};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::stop::Stop;
use crate::base::wording::{digest, printable};

/// Everything else is an argument, so no text of the user's passes through the shell.
const SCRIPT: &str = "#!/bin/sh\nexec \"$@\" --index \"$SLURM_ARRAY_TASK_ID\"\n";
/// Slurm's default for `MaxArraySize`.
const USUAL_ARRAY: usize = 1001;
const TICK: Duration = Duration::from_millis(100);
/// The controller is everyone's, so it is asked ever more rarely, down to this.
const RAREST_QUERY: Duration = Duration::from_secs(30);
const LONGEST_OUTAGE: Duration = Duration::from_secs(600);
/// For a result to cross a network file system, and for cancelled jobs to end.
const GRACE: Duration = Duration::from_secs(5);

#[derive(Clone, Debug)]
pub(crate) struct Slurm {
    /// The user's options for `sbatch`.
    pub(crate) options: Vec<OsString>,
    /// How many cores may be in use, if not as many as Slurm grants.
    pub(crate) cores: Option<NonZeroUsize>,
}

/// One batch on its way through the queue.
struct Watch<'a> {
    slurm: &'a Slurm,
    batch: &'a Batch<'a>,
    job_name: String,
    /// Where its jobs may be, if not on the local cluster.
    clusters: Vec<String>,
    pending: BTreeSet<&'a String>,
    stop: &'a Stop,
    listener: Listener<'a>,
}

impl Slurm {
    pub(super) fn run(&self, batch: &Batch, stop: &Stop, listener: Listener) -> Result<()> {
        let job_name =
            format!("puzzlesat-{}", &digest(batch.folder.path().as_os_str().as_bytes())[..12]);
        let pending = batch.names.iter().collect();
        let clusters = clusters::chosen(&self.options, |name| env::var_os(name));
        let mut watch = Watch { slurm: self, batch, job_name, clusters, pending, stop, listener };
        // An absent or misconfigured Slurm is an error now, and not an outage to be waited out.
        let has_survivors = watch.has_jobs()?;
        let outcome = watch.see_through(has_survivors);
        if outcome != Ok(ControlFlow::Continue(())) && !watch.pending.is_empty() {
            let cancelled = watch.cancel();
            return outcome.and(cancelled);
        }
        outcome.map(drop)
    }
}

impl Watch<'_> {
    fn see_through(&mut self, has_survivors: bool) -> Result<ControlFlow<()>> {
        // The jobs of a command that was killed are worth waiting for.
        if has_survivors && self.wait()?.is_break() {
            return Ok(ControlFlow::Break(()));
        }
        let names = self.batch.names.iter().filter(|name| self.pending.contains(name));
        let mut previous = None;
        for names in names.cloned().collect::<Vec<_>>().chunks(largest_array(&self.clusters)) {
            previous = Some(match self.submit(names, previous.as_ref()) {
                // Most likely the cluster limits a user's jobs, and has room when these are done.
                Err(_) if previous.is_some() => match self.wait()? {
                    ControlFlow::Continue(()) => self.submit(names, None)?,
                    ControlFlow::Break(()) => return Ok(ControlFlow::Break(())),
                },
                submitted => submitted?,
            });
        }
        self.wait()
    }

    /// Later options win, so the user's stand between our defaults and what we depend on.
    fn submit(&mut self, names: &[String], previous: Option<&Submitted>) -> Result<Submitted> {
        let Batch { folder, kind, cores, .. } = *self.batch;
        let at_once = self.slurm.cores.map(|all| (all.get() / cores).max(1));
        let mut sbatch = Command::new("sbatch");
        sbatch.arg(format!("--cpus-per-task={cores}")).arg(log_option(folder.path())?);
        // A throttle holds for one array, so under one the arrays follow each other.
        let previous = at_once.and(previous);
        sbatch.args(previous.map(|it| format!("--dependency=afterany:{}", it.job)));
        sbatch.args(&self.slurm.options).args(["--parsable", "--job-name", &self.job_name]);
        // A job's number means something only on its own cluster.
        sbatch.args(previous.and_then(|it| it.cluster.as_deref()).map(clusters::option));
        // It would return only when the array ends, and nothing could be cancelled until then.
        sbatch.env_remove("SBATCH_WAIT");
        let throttle = at_once.map_or(String::new(), |count| format!("%{count}"));
        sbatch.arg(format!("--array=0-{}{throttle}", names.len() - 1));
        let mut script = tempfile::NamedTempFile::new()?;
        script.write_all(SCRIPT.as_bytes())?;
        sbatch.arg("--chdir").arg(folder.path()).arg(script.path()).arg(env::current_exe()?);
        sbatch.args([COMMAND, kind]).arg(folder.path()).arg(folder.add_list(names)?);
        let submitted = Submitted::read(&output_of(sbatch)?);
        // A site's own defaults may have chosen the cluster.
        self.clusters.extend(submitted.cluster.clone().filter(|it| !self.clusters.contains(it)));
        Ok(submitted)
    }

    /// Until every task has its result, or no job is left.
    fn wait(&mut self) -> Result<ControlFlow<()>> {
        let started = Instant::now();
        let (mut next_query, mut last_seen, mut is_queued) = (started, started, true);
        loop {
            let finished = self.batch.folder.finished()?;
            let arrived: Vec<_> =
                self.pending.extract_if(.., |name| finished.contains(*name)).collect();
            for name in arrived {
                if (self.listener)(name)?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
            }
            if self.stop.is_stopped() {
                return Ok(ControlFlow::Break(()));
            }
            if self.pending.is_empty() || (!is_queued && last_seen.elapsed() > GRACE) {
                return Ok(ControlFlow::Continue(()));
            }
            if is_queued && Instant::now() >= next_query {
                match self.has_jobs() {
                    Ok(has_jobs) => (is_queued, last_seen) = (has_jobs, Instant::now()),
                    Err(error) if last_seen.elapsed() > LONGEST_OUTAGE => return Err(error),
                    Err(_) => {}
                }
                next_query =
                    Instant::now() + (started.elapsed() / 10).clamp(10 * TICK, RAREST_QUERY);
            }
            thread::sleep(TICK);
        }
    }

    fn cancel(&self) -> Result<()> {
        output_of(self.about_our_jobs("scancel"))?;
        let started = Instant::now();
        while started.elapsed() < GRACE && self.has_jobs()? {
            thread::sleep(3 * TICK);
        }
        Ok(())
    }

    fn has_jobs(&self) -> Result<bool> {
        let mut squeue = self.about_our_jobs("squeue");
        squeue.args(["--all", "--noheader", "--format=%i"]);
        // With `--clusters` it also prints their names.
        Ok(output_of(squeue)?.lines().any(|line| line.trim().starts_with(char::is_numeric)))
    }

    fn about_our_jobs(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.arg(format!("--name={}", self.job_name));
        command.arg(format!("--user={}", nix::unistd::getuid()));
        command.args(clusters::option_for_all(&self.clusters));
        // The user's habitual filters would hide some of the jobs.
        for (name, _) in env::vars_os() {
            if ["SQUEUE_", "SCANCEL_"].iter().any(|it| name.as_bytes().starts_with(it.as_bytes())) {
                command.env_remove(name);
            }
        }
        command
    }
}

/// Slurm fills in `%` patterns throughout a log's path, even in the part that is the working folder.
fn log_option(folder: &Path) -> Result<OsString> {
    let path = folder.as_os_str().as_bytes();
    if path.contains(&b'\\') {
        return Err(Error::usage(format!(
            "Slurm cannot write logs into {}, whose path has a backslash",
            folder.display()
        )));
    }
    let escaped = path.split(|&byte| byte == b'%').collect::<Vec<_>>().join(&b"%%"[..]);
    let pattern = format!("/{LOGS}/%A_%a.log");
    Ok(OsString::from_vec([b"--output=", &escaped[..], pattern.as_bytes()].concat()))
}

/// `scontrol` takes one cluster at a time.
fn largest_array(clusters: &[String]) -> usize {
    let of = |cluster: Option<&str>| {
        let mut scontrol = Command::new("scontrol");
        scontrol.args(cluster.map(clusters::option)).args(["show", "config"]);
        largest_array_in(&output_of(scontrol).unwrap_or_default())
    };
    clusters.iter().map(|cluster| of(Some(cluster))).min().unwrap_or_else(|| of(None))
}

fn largest_array_in(configuration: &str) -> usize {
    let limit = Regex::new(r"(?:MaxArraySize *= *|max_array_tasks=)([0-9]+)").expect("it is valid");
    let limits = limit.captures_iter(configuration).filter_map(|found| found[1].parse().ok());
    limits.min().unwrap_or(USUAL_ARRAY).max(1)
}

/// In a group of its own, so that Ctrl-C cannot cut a submission or a cancellation short.
fn output_of(mut command: Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let failed = |cause: String| Error::new(ErrorKind::Io, format!("{program} failed: {cause}"));
    let output = command.stdin(Stdio::null()).process_group(0).output();
    let output = output.map_err(|cause| failed(format!("{cause}; is Slurm installed here?")))?;
    if !output.status.success() {
        return Err(failed(printable(
            &String::from_utf8_lossy(&output.stderr).trim().replace('\n', "; "),
        )));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lower_of_the_two_array_limits_counts() {
        let size = "MaxArraySize            = 4001\nMaxJobCount             = 10\n";
        let tasks = format!("{size}SchedulerParameters     = defer,max_array_tasks=300\n");
        assert_eq!(["", size, &tasks].map(largest_array_in), [1001, 4001, 300]);
    }
}
