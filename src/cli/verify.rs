//! `verify`

use std::ffi::OsString;

use regex::Regex;
use serde_json::Value;

use super::input::{Input, Sourced};
use super::output::{Exit, Output, length, print_line};
use super::puzzle_options::{PuzzleOptions, READING};
use crate::base::error::Result;
use crate::search::{Report, Status};

#[derive(clap::Args)]
#[command(after_help = "\
Example:
  puzzlesat verify sliding \"1 2 3 4 5 6 0 7 8\" --solution RR")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The answer itself or as `solve` printed it, its file, or `-` for standard input
    #[arg(long, value_name = "S")]
    solution: OsString,
    #[command(flatten)]
    options: PuzzleOptions<READING>,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let instance = arguments.input.single(&arguments.options.0)?;
    let solution = Sourced::read(&arguments.solution, None)?;
    let verified = instance.verify(&solution.text).or_else(|error| {
        solution_in_saved_output(&solution.text).map_or(Err(error), |text| instance.verify(&text))
    });
    let report = match verified {
        Ok(answer) => Report::with_answer(&instance, answer, instance.costs().lowest),
        Err(error) => {
            Report::without_answer(&instance, Status::Error, solution.locate_unless_inline(error))
        }
    };
    match &report.answer {
        Some(answer) if !output.json => {
            print_line(format_args!("valid{}", length(answer, report.costs)))?
        }
        _ => output.report(&report, false, None)?,
    };
    Ok(report.status.into())
}

/// The JSON's `solution`, or the text without its headline; lines keep their numbers.
fn solution_in_saved_output(text: &str) -> Option<String> {
    if let Ok(report) = serde_json::from_str::<Value>(text) {
        let solution = report.get("status").and(report.get("solution"))?;
        return Some(solution.as_str().map_or_else(|| solution.to_string(), str::to_owned));
    }
    let headline =
        Regex::new(r"\A(.*: )?(optimal|solved)([,;] .*| \(.*)?(?m:$)").expect("it is valid");
    Some(text[headline.find(text)?.end()..].to_owned())
}
