//! The supervisor: runs a command under limits, and leaves nothing of it behind.

mod account;
#[cfg_attr(target_os = "linux", path = "census_linux.rs")]
#[cfg_attr(not(target_os = "linux"), path = "census_elsewhere.rs")]
mod census;
mod group;
mod pipes;
mod supervised;
mod system;

pub(super) use account::Ending;
pub(crate) use account::Usage;
pub(super) use group::Group;
pub(crate) use group::{cpu_of_all, with_all_suspended};
pub(super) use pipes::Stream;
pub(super) use supervised::{Supervised, supervise};
pub(super) use system::own_rusage;
pub(crate) use system::own_usage;
