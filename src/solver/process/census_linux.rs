//! Finds a run's processes in `/proc`, including those that left its group, as `timeout` does.

use std::collections::{BTreeSet, HashMap};
use std::ffi::OsStr;
use std::fs;
use std::time::Duration;

use procfs::process::{Process, Stat};
use procfs::{Current, LoadAverage};

pub(super) struct Census {
    leader: i32,
    marker: &'static str,
    run: String,
    /// When the leader started, in ticks. Older processes cannot descend from it.
    earliest_start: Option<u64>,
    /// Until process numbers wrap, descendants have higher ones than the leader.
    numbers_have_wrapped: bool,
    /// Each member's CPU ticks when last seen, by number and start time, as numbers are reused.
    members: HashMap<(i32, u64), u64>,
    strangers: BTreeSet<i32>,
    /// Those of the children that its members have waited for.
    ticks_of_the_ended: u64,
}

impl Census {
    /// Members have `marker=run` in their environment, unless they cleared it.
    pub(super) fn new(leader: i32, marker: &'static str, run: String) -> Self {
        Self {
            leader,
            marker,
            run,
            earliest_start: None,
            numbers_have_wrapped: false,
            members: HashMap::new(),
            strangers: BTreeSet::new(),
            ticks_of_the_ended: 0,
        }
    }

    /// The number and resident bytes of each living member.
    pub(super) fn take(&mut self) -> Vec<(i32, u64)> {
        let candidates = self.candidates();
        self.strangers.retain(|pid| candidates.contains(pid));
        let mut alive = Vec::new();
        for pid in &candidates - &self.strangers {
            let Ok((stat, process)) =
                Process::new(pid).and_then(|process| Ok((process.stat()?, process)))
            else {
                continue;
            };
            if pid == self.leader {
                self.earliest_start.get_or_insert(stat.starttime);
            }
            if !self.is_member(&process, &stat, &alive) {
                self.strangers.insert(pid);
                continue;
            }
            self.members.insert((pid, stat.starttime), stat.utime + stat.stime);
            self.ticks_of_the_ended += (stat.cutime + stat.cstime) as u64;
            // A process shows as a zombie once its first thread has ended, though others may run.
            if !matches!(stat.state, 'Z' | 'X') || stat.num_threads > 1 {
                alive.push((pid, stat.rss * procfs::page_size()));
            }
        }
        alive
    }

    /// The CPU time of every member that has been seen.
    pub(super) fn cpu(&self) -> Duration {
        Duration::from_millis(
            self.members.values().sum::<u64>() * 1000 / procfs::ticks_per_second(),
        )
    }

    /// The same with their ended children, for a census that has not been taken before.
    pub(super) fn cpu_so_far(mut self) -> Duration {
        self.take();
        self.members.insert((0, 0), self.ticks_of_the_ended);
        self.cpu()
    }

    fn candidates(&mut self) -> BTreeSet<i32> {
        let latest = LoadAverage::current().map_or(0, |load| load.latest_pid as i32);
        self.numbers_have_wrapped |= latest < self.leader;
        let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
        let numbers = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
        numbers.filter(|&pid| pid >= self.leader || self.numbers_have_wrapped).collect()
    }

    fn is_member(&self, process: &Process, stat: &Stat, alive: &[(i32, u64)]) -> bool {
        let is_marked = || {
            let environment = process.environ().unwrap_or_default();
            environment.get(OsStr::new(self.marker)).is_some_and(|run| *run == *self.run)
        };
        stat.session == self.leader
            || self.members.contains_key(&(stat.pid, stat.starttime))
            || alive.iter().any(|&(pid, _)| pid == stat.ppid)
            || (stat.starttime >= self.earliest_start.unwrap_or(0) && is_marked())
    }
}

/// The most that this process has held since it began to run this program.
pub(super) fn own_peak_memory() -> Option<u64> {
    Some(Process::myself().ok()?.status().ok()?.vmhwm? * 1024)
}
