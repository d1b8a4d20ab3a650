//! Describes the processor, memory and system of a run, for the report.

use std::env::consts::{ARCH, OS};

pub(super) fn describe() -> String {
    let system = format!("{OS} {ARCH}");
    hardware().map_or(system.clone(), |hardware| format!("{hardware}, {system}"))
}

#[cfg(target_os = "linux")]
fn hardware() -> Option<String> {
    use itertools::Itertools;
    use procfs::{CpuInfo, Current, Meminfo};

    let (processor, memory) = (CpuInfo::current().ok()?, Meminfo::current().ok()?);
    let cores = crate::base::wording::counted(processor.num_cores(), "logical core");
    let memory = format!("{} of memory", bytesize::ByteSize(memory.mem_total));
    Some(processor.model_name(0).into_iter().chain([&*cores, &*memory]).join(", "))
}

#[cfg(not(target_os = "linux"))]
fn hardware() -> Option<String> {
    None
}
