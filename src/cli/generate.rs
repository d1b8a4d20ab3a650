//! `generate`

use std::path::{Path, PathBuf};

use itertools::Itertools;
use rand::SeedableRng;

use super::output::{Exit, Output, print_line};
use super::puzzle_options::{GENERATING, PuzzleOptions, puzzle_parser};
use super::signals;
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::stop::Stop;
use crate::base::wording::printable;
use crate::puzzles::{GENERATED, Instance, Options, PuzzleDefinition, Random};
use crate::search::{self, Settings};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat generate sliding --size 3x3 --count 100 --seed 1 > boards.txt
  puzzlesat generate sliding --moves 40 | puzzlesat solve sliding -")]
pub(super) struct Arguments {
    /// The kind of puzzle
    #[arg(value_parser = puzzle_parser(), ignore_case = true)]
    puzzle: &'static PuzzleDefinition,
    /// The same seed gives the same instances [default: a random one, which is printed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many instances
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
    /// Also write a Sudoku as a page on which to play it
    #[arg(long, value_name = "FILE", conflicts_with = "count")]
    html: Option<PathBuf>,
    #[command(flatten)]
    options: PuzzleOptions<GENERATING>,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let Arguments { puzzle, seed, count, html, options: PuzzleOptions(options) } = arguments;
    options.check_for(puzzle)?;
    let seed = seed.unwrap_or_else(|| rand::random::<u32>().into());
    let mut random = Random::seed_from_u64(seed);
    let stop = signals::stop_on_signals()?;
    for position in 1..=count {
        let text = search::generate(puzzle, &options, &mut random, &stop)?;
        if let Some(path) = &html {
            write_game(path, puzzle, &text, &stop)?;
        }
        let printed = if output.json {
            serde_json::json!({"puzzle": puzzle.name, "instance": position, "seed": seed, "text": text}).to_string()
        } else if position == 1 {
            let flags = options
                .values
                .iter()
                .map(|(name, value)| format!(", {name} {}", printable(value)))
                .join("");
            format!("# {}{GENERATED}{seed}{flags}\n{text}", puzzle.name)
        } else {
            format!("\n{text}")
        };
        if !print_line(printed)? || stop.is_stopped() {
            break;
        }
    }
    Ok(Exit::Answered)
}

/// The page holds the solution, from which it gives hints.
fn write_game(path: &Path, puzzle: &PuzzleDefinition, text: &str, stop: &Stop) -> Result<()> {
    let no_game =
        || Error::usage(format!("{} has no game; `solve --html` draws its answer", puzzle.name));
    let instance = Instance::parse(puzzle.name, text, &Options::new())?;
    let game = puzzle.game.as_ref().ok_or_else(no_game)?;
    let report = instance.solve(&Settings { stop: stop.clone(), ..Settings::default() })?;
    let answer = report.answer.ok_or_else(|| Error::solver(report.message.unwrap_or_default()))?;
    let page = game(&*instance.problem, &answer)?;
    files::write(path, |out| out.write_all(page.as_bytes()))
}
