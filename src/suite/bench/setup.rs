//! How the runs were made: what a reader needs to trust the times, and to repeat them.

use bytesize::ByteSize;
use itertools::Itertools;

use super::row::Row;
use crate::base::wording::counted;
use crate::suite::naming::command_line;

#[derive(Default)]
pub(crate) struct Setup {
    /// The limits, the machine and so on, each with its heading.
    pub(crate) conditions: Vec<(&'static str, String)>,
    /// Under [`Self::HEADINGS`]. A contender has a row for each command that it ran.
    pub(crate) contenders: Vec<[String; 3]>,
}

impl Setup {
    pub(crate) const HEADINGS: [&str; 3] = ["contender", "version", "command"];

    pub(super) fn of(rows: &[Row]) -> Self {
        let all =
            |value: fn(&Row) -> Option<String>| rows.iter().filter_map(value).unique().join("; ");
        let conditions = [
            ("limits", all(|row| Some(limits(row)))),
            ("seeds", rows.iter().map(|row| row.trial.job.seed).unique().join(", ")),
            ("refutations", all(refutations)),
            ("machine", all(machine)),
            ("hosts", rows.iter().map(|row| &row.record.host).unique().join(", ")),
            ("puzzlesat", all(|row| Some(row.record.build.clone()))),
        ];
        let order = rows.iter().map(|row| row.trial.contender()).unique().collect_vec();
        let contenders = rows.iter().flat_map(commands).unique();
        Self {
            conditions: conditions.into_iter().filter(|(_, value)| !value.is_empty()).collect(),
            contenders: contenders
                .sorted_by_key(|[name, ..]| order.iter().position(|other| other == name))
                .collect(),
        }
    }
}

fn limits(row: &Row) -> String {
    let limits = row.trial.job.limits;
    let memory = limits.memory.map(|bytes| format!("{} of memory", ByteSize(bytes)));
    let memory = memory.unwrap_or("no limit on memory".to_owned());
    let (seconds, cores) = (limits.timeout.as_secs_f64(), counted(limits.cores, "core"));
    let clock = if limits.counts_cpu { "CPU" } else { "wall" };
    format!("{seconds} s of {clock} time, {cores} and {memory} for each run")
}

fn refutations(Row { trial, record, .. }: &Row) -> Option<String> {
    match &record.checked_by {
        Some(checker) => Some(format!("their proofs were checked by {checker}")),
        None if trial.solver().is_none() || trial.job.method.has("certify") => None,
        None => Some("taken on the solver's word".to_owned()),
    }
}

fn machine(row: &Row) -> Option<String> {
    Some(row.record.machine.clone().unwrap_or("not recorded".to_owned()))
}

fn commands(Row { trial, record, .. }: &Row) -> Vec<[String; 3]> {
    let Some(version) = &record.solver_version else { return Vec::new() };
    let line = |command| [trial.contender(), version.clone(), command];
    let Some(executable) = &record.executable else { return vec![line("not recorded".to_owned())] };
    let words = |arguments: &Vec<String>| command_line([executable].into_iter().chain(arguments));
    record.arguments.iter().map(words).map(line).collect()
}
