//! `results.csv`, with a row for each run.

use std::fs;

use itertools::Itertools;

use super::row::Row;
use super::score::Verdict;
use crate::base::error::Result;
use crate::base::files::Ledger;
use crate::suite::naming::command_line;
use crate::suite::spreadsheet::{self, as_path, cell};

pub(super) const FILE_NAME: &str = "results.csv";
pub(super) const PREVIOUS: &str = "previous.csv";
/// The start of the first line in every release, by which an old table is recognised.
pub(super) const HEADING: &str = "family,puzzle,instance,bound,engine,";
/// These columns are always there. Any other statistic gets one after them.
const USUAL_STATISTICS: [&str; 5] = ["conflicts", "decisions", "propagations", "restarts", "nodes"];

/// The table that was there is kept, unless it is only the beginning of this one.
pub(super) fn write(ledger: &mut Ledger, rows: &[Row], is_resumed: bool) -> Result<()> {
    let path = ledger.folder().join(FILE_NAME);
    let before = fs::read(&path).ok().filter(|_| !is_resumed);
    write_rows(ledger, rows)?;
    match before.filter(|before| fs::read(&path).is_ok_and(|now| now != *before)) {
        Some(before) => ledger.write(PREVIOUS, |out| out.write_all(&before)),
        None => Ok(()),
    }
}

fn write_rows(ledger: &mut Ledger, rows: &[Row]) -> Result<()> {
    let named = rows.iter().flat_map(|row| row.record.statistics.keys()).map(String::as_str);
    let statistics = USUAL_STATISTICS.into_iter().chain(named.sorted()).unique().collect_vec();
    let row = |row @ Row { trial, record, family, expected, is_contradicted, .. }: &Row| {
        let (job, instance) = (&trial.job, trial.job.case.instance());
        let mut cells = vec![
            ("family", family.clone()),
            ("puzzle", cell(instance.map(|instance| instance.puzzle.name))),
            (
                "instance",
                if instance.is_some() { job.case.name.clone() } else { as_path(&job.case.name) },
            ),
            ("bound", cell(job.bound)),
            ("engine", trial.engine.to_owned()),
            ("encoding", cell(trial.encoding.as_ref())),
            ("solver", cell(trial.solver())),
            ("seed", job.seed.to_string()),
            ("status", record.status.clone()),
            ("settled", record.is_settled.to_string()),
            ("cost", cell(record.cost)),
            ("proved_bound", cell(record.proved_bound)),
            ("won_by", cell(record.won_by.as_ref())),
            ("seconds", format!("{:.4}", record.seconds)),
            ("cpu_seconds", format!("{:.4}", record.cpu_seconds)),
            ("peak_memory_bytes", record.peak_memory_bytes.to_string()),
            ("timeout", job.limits.timeout.as_secs_f64().to_string()),
            ("cores", job.limits.cores.to_string()),
            ("solver_calls", record.solver_calls.to_string()),
            ("variables", cell(record.variables)),
            ("clauses", cell(record.clauses)),
            ("solver_version", cell(record.solver_version.as_ref())),
            ("puzzlesat_version", record.build.clone()),
            ("host", record.host.clone()),
            ("message", cell(record.message.as_ref())),
            ("run", record.key.clone()),
        ];
        cells.extend(statistics.iter().map(|&name| (name, cell(record.statistics.get(name)))));
        // With the program's name first, no spreadsheet takes an option for a formula.
        let program = record.executable.as_ref().and_then(|it| it.rsplit('/').next()).map(as_path);
        let command = |arguments: &Vec<String>| command_line(program.iter().chain(arguments));
        cells.extend([
            ("executable", cell(record.executable.as_ref())),
            ("arguments", record.arguments.iter().map(command).join(" | ")),
            ("expected", Verdict::of(*expected).word().to_owned()),
            ("contradicted", is_contradicted.to_string()),
            ("checked_by", cell(record.checked_by.as_ref())),
            ("verdict", row.measured().verdict().word().to_owned()),
            ("hash", cell(record.hash.as_ref())),
            ("log", cell(record.log.as_ref())),
            ("hints", row.is_hinted().to_string()),
            ("starved", row.is_starved().to_string()),
            ("check_seconds", cell(record.check_seconds.map(|it| format!("{it:.4}")))),
            ("proof_bytes", cell(record.proof_bytes)),
        ]);
        cells
    };
    spreadsheet::write(ledger, FILE_NAME, &rows.iter().map(row).collect_vec())
}
