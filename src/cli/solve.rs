//! `solve`

use super::input::Input;
use super::output::{Exit, Output};
use super::progress::ProgressLine;
use super::puzzle_options::{ENCODING, PuzzleOptions};
use super::solver_options::SolverOptions;
use crate::base::error::Result;
use crate::puzzles::Listed;
use crate::search::{self, Report, Schedule, Settings};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat solve sliding \"8 6 7 2 5 4 3 0 1\"
  puzzlesat solve sliding boards.txt --goal blank-first --timeout 5m --json
  puzzlesat solve sliding board.txt --solver cadical --certify --keep proofs")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Ask only for an answer at least this good, and stop at the first
    #[arg(long, value_name = "N")]
    bound: Option<u32>,
    /// Stop at the first valid answer
    #[arg(long)]
    any: bool,
    /// The order of the bounds [default: linear, or a paper's own]
    #[arg(long, value_name = "NAME", conflicts_with = "bound")]
    schedule: Option<ScheduleName>,
    /// Cube-and-conquer: split each formula on its first N moves, and solve the parts on all jobs
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
    split: u8,
    #[command(flatten)]
    options: PuzzleOptions<ENCODING>,
    #[command(flatten)]
    solver: SolverOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ScheduleName {
    Linear,
    Doubling,
    Bisection,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let Arguments { input, bound, any, schedule, split, options, solver } = arguments;
    let schedule = schedule.map(|name| match name {
        ScheduleName::Linear => Schedule::Linear,
        ScheduleName::Doubling => Schedule::Doubling,
        ScheduleName::Bisection => Schedule::Bisection,
    });
    let (collection, has_many) = input.collection(&options.0)?;
    let (settings, portfolio) = solver.prepare(Settings {
        bound,
        any,
        schedule,
        split: split.into(),
        ..Settings::default()
    })?;
    let mut exit = Exit::Answered;
    for Listed { title, position, instance } in collection {
        let report = match instance {
            Ok(instance) => {
                let line = ProgressLine::new(if has_many {
                    format!("#{position} ")
                } else {
                    String::new()
                });
                search::solve(&instance, &portfolio, &settings, &mut |progress| line.show(progress))
            }
            Err(error) => Report {
                puzzle: Some(input.puzzle.name),
                title,
                position: Some(position),
                ..Report::failure(&error)
            },
        };
        exit = exit.max(report.status.into());
        if !output.report(&report, has_many)? || settings.stop.is_stopped() {
            break;
        }
    }
    Ok(exit)
}
