//! Refuses work that would not fit in memory, where otherwise an allocation would abort.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use bytesize::ByteSize;
use nix::sys::resource::{Resource, getrlimit};

use super::error::{Error, Result};

/// The rest is for the program itself, and for the error of an estimate.
const USABLE_SHARE: f64 = 0.75;

/// The least of the machine's memory and the limits on this process.
static LIMIT: LazyLock<Option<u64>> = LazyLock::new(|| {
    let soft = |resource| getrlimit(resource).ok().map(|(soft, _)| soft);
    let limits = [Resource::RLIMIT_AS, Resource::RLIMIT_DATA].map(soft);
    limits.into_iter().chain([of_machine(), of_control_group()]).flatten().min()
});

/// Refuses `what`, if so many bytes would not fit in the memory that this process may use.
pub fn ensure_room(bytes: f64, what: &str) -> Result<()> {
    match *LIMIT {
        Some(limit) if bytes > USABLE_SHARE * limit as f64 => Err(Error::too_large(format!(
            "{what} would take about {} of memory, too much for the {} that there is",
            ByteSize(bytes as u64),
            ByteSize(limit)
        ))),
        _ => Ok(()),
    }
}

#[cfg(target_os = "linux")]
fn of_machine() -> Option<u64> {
    let memory = <procfs::Meminfo as procfs::Current>::current().ok()?;
    Some(memory.mem_total + memory.swap_total)
}

#[cfg(not(target_os = "linux"))]
fn of_machine() -> Option<u64> {
    None
}

/// As containers and Slurm set it, in version 2 of Linux's control groups.
fn of_control_group() -> Option<u64> {
    let groups = fs::read_to_string("/proc/self/cgroup").ok()?;
    let own = Path::new(groups.lines().find_map(|line| line.strip_prefix("0::/"))?);
    let limit = |group: &Path| {
        let file = Path::new("/sys/fs/cgroup").join(group).join("memory.max");
        fs::read_to_string(file).ok()?.trim().parse().ok()
    };
    own.ancestors().filter_map(limit).min()
}
