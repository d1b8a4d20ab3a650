//! `solve`

use std::path::PathBuf;

use super::executor_options::ExecutorOptions;
use super::in_order;
use super::input::Input;
use super::output::{Exit, Output};
use super::picture_options::PictureOptions;
use super::progress::ProgressLine;
use super::puzzle_options::{PuzzleOptions, SOLVING};
use super::setting_options::{SearchOptions, SolverOptions};
use crate::base::error::{Error, Result};
use crate::puzzles::{self, Listed};
use crate::search::{self, Cluster, Report, Settings};

#[derive(clap::Args)]
#[command(after_help = examples())]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    search: SearchOptions,
    #[command(flatten)]
    options: PuzzleOptions<SOLVING>,
    #[command(flatten)]
    pictures: PictureOptions,
    #[command(flatten)]
    solver: SolverOptions,
    #[command(flatten)]
    executor: ExecutorOptions,
    /// A folder that all the nodes can reach, for the parts of --split [default: this one]
    #[arg(long, value_name = "DIR", help_heading = "Cluster options")]
    shared: Option<PathBuf>,
}

fn examples() -> String {
    let of_puzzles =
        puzzles::all().into_iter().map(|it| format!("{} {}", it.name, it.example.input));
    let of_options = [
        "sliding boards.txt --goal blank-first --timeout 5m --json",
        "sliding board.txt --solver cadical --certify --keep proofs",
        "sliding board.txt --engine idastar --heuristic manhattan",
    ];
    let lines = of_puzzles.chain(of_options.map(str::to_owned));
    let start =
        "`solve PUZZLE --help` has one puzzle's options, input formats and encodings.\n\nExamples:";
    lines.fold(start.to_owned(), |text, line| text + "\n  puzzlesat solve " + &line)
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let Arguments { input, search, shared, executor, options, pictures, solver } = arguments;
    let settings = search.0.applied_to(Settings::default());
    let limits = solver.0.applied_to(settings.clone());
    limits.govern_translators();
    let cluster = match (executor.slurm(limits.jobs)?, settings.split) {
        (Some(slurm), Some(1..)) => Some(Cluster { slurm, folder: shared.unwrap_or(".".into()) }),
        (Some(_), _) => return Err(Error::usage("--executor slurm runs the parts of --split N")),
        (None, _) if shared.is_some() => {
            return Err(Error::usage("--shared is for --executor slurm"));
        }
        (None, _) => None,
    };
    let (collection, has_many) = input.collection(&options.0)?;
    let (settings, mut portfolio) = solver.prepare(Settings { cluster, ..settings })?;
    collection
        .iter()
        .find_map(|listed| listed.instance.as_ref().ok())
        .map_or(Ok(()), |instance| instance.check(&settings))?;
    pictures.check_for(collection.len())?;

    // An instance that is one formula cannot use several cores, but a collection of them can.
    let mut instances = collection.iter().flat_map(|listed| &listed.instance);
    let can_share = collection.len() > 1 && instances.all(|it| it.is_one_formula(&settings));
    portfolio.expects_many = can_share;
    let threads = if can_share { portfolio.formulas_at_once().min(collection.len()) } else { 1 };
    let solve = |Listed { title, position, instance, .. }: &Listed| match instance {
        Ok(instance) if can_share => search::solve(instance, &portfolio, &settings, &mut |_| ()),
        Ok(instance) => {
            let line =
                ProgressLine::new(if has_many { format!("#{position} ") } else { String::new() });
            search::solve(instance, &portfolio, &settings, &mut |progress| line.show(progress))
        }
        Err(error) => Report {
            puzzle: Some(input.puzzle.name),
            title: title.clone(),
            position: Some(*position),
            ..Report::failure(error)
        },
    };
    let mut exit = Exit::Answered;
    let mut instances = collection.iter().map(|listed| listed.instance.as_ref().ok());
    in_order::map(&collection, threads, &settings.stop, solve, |report| {
        exit = exit.max(report.status.into());
        pictures.show(instances.next().flatten(), &report, has_many, output)
    })?;
    Ok(exit)
}
