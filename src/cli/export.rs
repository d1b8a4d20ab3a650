//! `export`

use std::path::PathBuf;

use super::output::{Exit, Output, print_line};
use super::suite_options::SuiteOptions;
use crate::base::error::Result;
use crate::base::wording::counted;
use crate::suite::{self, Extras, Overrides};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat export instances/suites/competition.yaml -o submission
  puzzlesat export suite.yaml -o submission --shuffle 7 --calibrate")]
pub(super) struct Arguments {
    /// The instances, with their bounds and encodings
    #[arg(value_name = "SUITE.yaml")]
    suite: PathBuf,
    /// Shuffle variables, signs and clauses; the sidecars follow, so models still decode
    #[arg(long, value_name = "SEED")]
    shuffle: Option<u64>,
    /// Measure which formulas are interesting: MiniSat needs over a minute, the solver under an hour
    #[arg(long)]
    calibrate: bool,
    #[command(flatten)]
    options: SuiteOptions,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let extras = Extras { shuffle: arguments.shuffle, calibrate: arguments.calibrate };
    let (tally, folder) = arguments.options.work(
        &arguments.suite,
        &Overrides::default(),
        |suite, folder, session| suite::export(suite, folder, &extras, session),
    )?;
    if output.json {
        return print_line(serde_json::json!(tally)).map(|_| Exit::Answered);
    }
    let mut line = format!(
        "wrote {} ({} satisfiable, {} unsatisfiable, {} unknown), manifest.csv and description.tex in {}",
        counted(tally.formulas, "formula"),
        tally.satisfiable,
        tally.unsatisfiable,
        tally.formulas - tally.satisfiable - tally.unsatisfiable,
        folder.display()
    );
    if tally.duplicates > 0 {
        line += &format!("; dropped {}", counted(tally.duplicates, "duplicate"));
    }
    if let Some(count) = tally.interesting {
        line += &format!("; {count} interesting");
    }
    print_line(line).map(|_| Exit::Answered)
}
