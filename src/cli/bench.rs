//! `bench`

use itertools::Itertools;

use super::output::{Exit, Output, print_line, remark};
use super::suite_options::SuiteOptions;
use crate::base::error::Result;
use crate::base::wording::printable;
use crate::suite;

/// The report has them all.
const MOST_FAILURES: usize = 10;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat bench instances/suites/smoke.yaml -o results
  puzzlesat bench suite.yaml -o results --executor slurm --sbatch=--partition=long

Each result is saved as it ends, and the same command resumes.")]
pub(super) struct Arguments {
    #[command(flatten)]
    suite: SuiteOptions,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let (findings, folder) = arguments.suite.work(suite::bench)?;
    for table in &findings.tables {
        if output.json {
            print_line(serde_json::json!({"family": table.family, "contenders": table.lines}))?;
        } else {
            print_line(aligned(table.cells()) + "\n")?;
        }
    }
    if !output.json && !findings.tables.is_empty() {
        print_line(format_args!(
            "times are in seconds; wrote results.csv and report.html in {}",
            folder.display()
        ))?;
    }
    let skipped = findings.failures.len().saturating_sub(MOST_FAILURES);
    findings.failures.iter().skip(skipped).for_each(|failure| remark("error", failure));
    if skipped > 0 {
        remark("error", format_args!("and {skipped} more, which the report lists"));
    }
    findings
        .disagreements
        .iter()
        .for_each(|conflict| remark("error", format_args!("DISAGREEMENT on {conflict}")));
    let is_sound = findings.failures.is_empty() && findings.disagreements.is_empty();
    Ok(if is_sound { Exit::Answered } else { Exit::Failed })
}

/// The first column goes to the left, and the others to the right.
fn aligned<const N: usize>(rows: Vec<[String; N]>) -> String {
    let rows = rows.into_iter().map(|row| row.map(|cell| printable(&cell))).collect_vec();
    let cell = |(column, cell): (usize, &String)| {
        let width = rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        if column == 0 { format!("{cell:width$}") } else { format!("{cell:>width$}") }
    };
    rows.iter().map(|row| row.iter().enumerate().map(cell).join("  ")).join("\n")
}
