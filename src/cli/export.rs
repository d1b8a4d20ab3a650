//! `export`

use std::num::NonZeroU16;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::output::{Exit, Output, print_line};
use super::suite_options::SuiteOptions;
use crate::base::error::Result;
use crate::base::units::parse_duration;
use crate::base::wording::counted;
use crate::cnf::Format;
use crate::search::{Flags, Purpose};
use crate::suite::{self, Account, Extras, HUNTED, Hunt, Tally};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat export instances/suites/competition.yaml -o submission
  puzzlesat export suite.yaml -o submission --shuffle 7 --calibrate
  puzzlesat export instances/suites/hunt.yaml -o submission --hunt 20 --time-limit 3h
  puzzlesat export cliques.yaml -o maxsat --format wcnf

A suite is a YAML file. This one asks for two formulas of each board in boards.txt, at its optimum and just below:
  authors: [My Team]
  instances: [{puzzle: sliding, file: boards.txt, bounds: [twins]}]")]
pub(super) struct Arguments {
    /// The instances, with their bounds and encodings
    #[arg(value_name = "SUITE.yaml")]
    suite: PathBuf,
    /// For the MaxSAT Evaluation or the Pseudo-Boolean Competition, with each bound as the worst cost allowed
    #[arg(long, value_parser = ["wcnf", "opb"], ignore_case = true, conflicts_with_all = ["calibrate", "hunt"])]
    format: Option<String>,
    /// For the Model Counting Competition: formulas whose projected models are the answers
    #[arg(long, conflicts_with_all = ["format", "calibrate", "hunt"])]
    countable: bool,
    /// Shuffle variables, signs and clauses; the sidecars follow, so models still decode
    #[arg(long, value_name = "SEED")]
    shuffle: Option<u64>,
    /// Measure which formulas are interesting: MiniSat needs over a minute, the solver under an hour
    #[arg(long)]
    calibrate: bool,
    /// Vary the seeds and sizes of the `generate` entries until N formulas are interesting; write only those
    #[arg(long, value_name = "N", conflicts_with = "calibrate")]
    hunt: Option<NonZeroU16>,
    /// End the hunt after this time, and keep what it has found [default: none]
    #[arg(long, value_name = "DURATION", value_parser = parse_duration, requires = "hunt")]
    time_limit: Option<Duration>,
    #[command(flatten)]
    options: SuiteOptions,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let time_limit = arguments.time_limit.filter(|limit| !limit.is_zero());
    let hunt = arguments.hunt.map(|formulas| Hunt { formulas: formulas.into(), time_limit });
    let purpose = match arguments.format {
        _ if arguments.countable => Purpose::Counting,
        Some(name) if name.eq_ignore_ascii_case("opb") => Purpose::Solving(Format::Opb),
        Some(_) => Purpose::Solving(Format::Wcnf),
        None => Purpose::Solving(Format::Cnf),
    };
    let extras =
        Extras { purpose, shuffle: arguments.shuffle, calibrate: arguments.calibrate, hunt };
    let (tally, folder) = arguments.options.work(
        &[arguments.suite],
        &Flags::default(),
        |suite, folder, session| suite::export(suite, folder, &extras, session),
    )?;
    if output.json {
        print_line(serde_json::json!(tally))?;
    } else {
        if tally.formulas > 0 {
            print_line(written(&tally, purpose, &folder))?;
        }
        tally.hunt.as_ref().map(|account| print_line(hunted(account, &folder))).transpose()?;
    }
    Ok(if tally.hunt.is_some_and(|it| it.missing > 0) { Exit::Limit } else { Exit::Answered })
}

fn written(tally: &Tally, purpose: Purpose, folder: &Path) -> String {
    let gbd = if purpose == Purpose::Solving(Format::Cnf) { ", gbd.csv" } else { "" };
    let mut line = format!(
        "wrote {} ({} satisfiable, {} unsatisfiable, {} unknown), manifest.csv{gbd} and the descriptions in {}",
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
    line
}

fn hunted(account: &Account, folder: &Path) -> String {
    let Account { wanted, missing, seconds, calibration_seconds, .. } = *account;
    let mut text = format!(
        "the hunt judged {} in {seconds:.0} s of solving",
        counted(account.candidates, "candidate")
    );
    if let found @ 1.. = wanted - missing {
        text += &format!(
            ": {:.0} s for each formula kept, or {:.1} times their calibration alone\nto write them again without solving: puzzlesat export {} -o DIR",
            seconds / found as f64,
            seconds / calibration_seconds,
            shell_words::quote(&folder.join(HUNTED).display().to_string())
        );
    }
    if missing > 0 {
        let cause = match account.out_of_time {
            true => "the time limit was reached; the same command goes on",
            false => {
                "every family has been given up; start from other entries, or change the `calibration`"
            }
        };
        text += &format!("\nmissing {missing} of {}: {cause}", counted(wanted, "formula"));
    }
    text
}
