//! `bench`

use std::path::PathBuf;

use itertools::Itertools;

use super::output::{Exit, Output, aligned, print_line, remark};
use super::setting_options::BenchOptions;
use super::suite_options::SuiteOptions;
use crate::base::error::{Error, Result};
use crate::search::Settings;
use crate::suite::{self, Ablation, Fault, Findings, Score, Session, Setup, Study};

/// The most warnings, and the most failures, that are printed. The report has them all.
const MOST_REMARKS: usize = 10;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat bench instances/suites/smoke.yaml -o results
  puzzlesat export suite.yaml -o formulas
  puzzlesat bench formulas --solver minisat --solver \"cadical --sat\" --timeout 5m -o compared
  puzzlesat bench formulas --solver \"grid=cadical --restartint={2,50}\" --score cpu -o tuned
  puzzlesat bench suite.yaml --ablate -o worth
  puzzlesat bench suite.yaml -o results --executor slurm --sbatch=--partition=long

Each result is saved as it ends, and the same command resumes. A manifest.csv in a folder of
formulas, with the columns `file` and `expected`, gives the verdicts that no solver may contradict.")]
pub(super) struct Arguments {
    /// Suites, formulas and folders of formulas; each subfolder is a family
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// What the tables and plots count: wall, cpu or a statistic such as conflicts; with cpu, so does --timeout
    #[arg(long, value_name = "NAME", default_value = "wall")]
    score: Score,
    /// Also run each encoding without each implied or symmetry rule, and show what the rules are worth
    #[arg(long)]
    ablate: bool,
    #[command(flatten)]
    options: SuiteOptions,
    #[command(flatten)]
    overrides: BenchOptions,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let overrides = arguments.overrides.0;
    if overrides.applied_to(Settings::default()).timeout.is_none() {
        let cause = "a benchmark's runs need a time limit, which PAR-2 charges";
        return Err(Error::usage(cause).at("--timeout"));
    }
    let study = Study { ablates: arguments.ablate, score: arguments.score };
    let bench =
        |suite: &mut _, folder: &_, session: &Session| suite::bench(suite, &study, folder, session);
    let (findings, folder) = arguments.options.work(&arguments.paths, &overrides, bench)?;
    let Findings { tables, ablations, setup, disagreements, failures, warnings } = &findings;
    for table in tables {
        let ablation = ablations.iter().find(|it| Some(&it.family) == table.family.as_ref());
        if output.json {
            let mut fields = serde_json::json!({"family": table.family, "contenders": table.lines});
            ablation.iter().for_each(|it| fields["rules"] = serde_json::json!(it.rules));
            print_line(fields)?;
        } else {
            let cells = ablation.map_or_else(|| (table.cells(), 1), |it| (it.cells(), 3));
            print_line(aligned(&cells.0, cells.1) + "\n")?;
        }
    }
    if !output.json && !ablations.is_empty() {
        print_line(Ablation::LEGEND)?;
    } else if !output.json && !setup.contenders.is_empty() {
        let rows = [Setup::HEADINGS.map(str::to_owned)].into_iter().chain(setup.contenders.clone());
        print_line(aligned(&rows.map(Vec::from).collect_vec(), Setup::HEADINGS.len()) + "\n")?;
    }
    if !output.json && !tables.is_empty() {
        print_line(format_args!(
            "scores are {}; wrote results.csv, report.html, LaTeX tables and plots in {}",
            study.score,
            folder.display()
        ))?;
    }
    tell_the_last("warning", warnings, |warning| remark("warning", warning));
    tell_the_last("error", failures, |failure| tell("", failure));
    disagreements.iter().for_each(|conflict| tell("DISAGREEMENT on ", conflict));
    let is_sound = failures.is_empty() && disagreements.is_empty();
    Ok(if is_sound { Exit::Answered } else { Exit::Failed })
}

fn tell_the_last<T>(kind: &str, remarks: &[T], tell: impl Fn(&T)) {
    let skipped = remarks.len().saturating_sub(MOST_REMARKS);
    remarks.iter().skip(skipped).for_each(tell);
    if skipped > 0 {
        remark(kind, format_args!("and {skipped} more, which the report lists"));
    }
}

fn tell(heading: &str, Fault { message, commands }: &Fault) {
    remark("error", format_args!("{heading}{message}"));
    commands.iter().for_each(|command| remark("to reduce it", command));
}
