//! `results.csv`, with a row for each run.

use itertools::Itertools;

use super::row::{Row, verdict};
use crate::base::error::Result;
use crate::base::files::Ledger;
use crate::suite::naming::command_line;
use crate::suite::spreadsheet::{self, cell};

pub(super) const FILE_NAME: &str = "results.csv";
/// The start of the first line in every release, by which an old table is recognised.
pub(super) const HEADING: &str = "family,puzzle,instance,bound,engine,";
/// These columns are always there. Any other statistic gets one after them.
const USUAL_STATISTICS: [&str; 5] = ["conflicts", "decisions", "propagations", "restarts", "nodes"];

pub(super) fn write(ledger: &mut Ledger, rows: &[Row]) -> Result<()> {
    let named = rows.iter().flat_map(|row| row.record.statistics.keys()).map(String::as_str);
    let statistics = USUAL_STATISTICS.into_iter().chain(named.sorted()).unique().collect_vec();
    let row = |Row { trial, record, expected, is_contradicted, .. }: &Row| {
        let (job, instance) = (&trial.job, trial.job.case.instance());
        let mut cells = vec![
            ("family", trial.family.to_owned()),
            ("puzzle", cell(instance.map(|instance| instance.puzzle.name))),
            ("instance", job.case.name.clone()),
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
            ("run", job.key()),
        ];
        cells.extend(statistics.iter().map(|&name| (name, cell(record.statistics.get(name)))));
        cells.extend([
            ("executable", cell(record.executable.as_ref())),
            ("arguments", record.arguments.iter().map(command_line).join(" | ")),
            ("expected", verdict(*expected).to_owned()),
            ("contradicted", is_contradicted.to_string()),
            ("checked_by", cell(record.checked_by.as_ref())),
        ]);
        cells
    };
    spreadsheet::write(ledger, FILE_NAME, &rows.iter().map(row).collect_vec())
}
