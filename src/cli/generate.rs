//! `generate`

use itertools::Itertools;
use rand::SeedableRng;

use super::output::{Exit, Output, print_line};
use super::puzzle_options::{GENERATING, PuzzleOptions, puzzle_parser};
use super::signals;
use crate::base::error::Result;
use crate::base::wording::printable;
use crate::puzzles::{Puzzle, Random};
use crate::search;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat generate sliding --size 3x3 --count 100 --seed 1 > boards.txt
  puzzlesat generate sliding --moves 40 | puzzlesat solve sliding -")]
pub(super) struct Arguments {
    /// The kind of puzzle
    #[arg(value_parser = puzzle_parser(), ignore_case = true)]
    puzzle: &'static Puzzle,
    /// The same seed gives the same instances [default: a random one, which is printed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many instances
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
    #[command(flatten)]
    options: PuzzleOptions<GENERATING>,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let Arguments { puzzle, seed, count, options: PuzzleOptions(options) } = arguments;
    options.check_for(puzzle)?;
    let seed = seed.unwrap_or_else(|| rand::random::<u32>().into());
    let mut random = Random::seed_from_u64(seed);
    let stop = signals::stop_on_signals()?;
    for position in 1..=count {
        let text = search::generate(puzzle, &options, &mut random, &stop)?;
        let printed = if output.json {
            serde_json::json!({"puzzle": puzzle.name, "instance": position, "seed": seed, "text": text}).to_string()
        } else if position == 1 {
            let flags = options
                .values
                .iter()
                .map(|(name, value)| format!(", {name} {}", printable(value)))
                .join("");
            format!("# {} from puzzlesat generate: seed {seed}{flags}\n{text}", puzzle.name)
        } else {
            format!("\n{text}")
        };
        if !print_line(printed)? || stop.is_stopped() {
            break;
        }
    }
    Ok(Exit::Answered)
}
