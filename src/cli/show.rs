//! `show`

use itertools::{Either, Itertools};
use serde_json::{Value, json};

use super::input::Input;
use super::output::{Exit, Output, print_line, remark};
use super::puzzle_options::{PuzzleOptions, READING};
use crate::base::error::Result;
use crate::base::wording::printable;
use crate::puzzles::{Instance, Listed, PuzzleDefinition};
use crate::reading::PassedOver;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat show sokoban levels.xsb --select 2
  puzzlesat show cube \"R U2 F'\" --json")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    options: PuzzleOptions<READING>,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let (collection, _) = arguments.input.collection(&arguments.options.0)?;
    let mut exit = Exit::Answered;
    for (index, listed) in collection.iter().enumerate() {
        if let Err(error) = &listed.instance {
            exit = Exit::Failed;
            remark("error", format_args!("{}: {error}", name(listed)));
        }
        let shown = match output.json {
            true => as_json(arguments.input.puzzle, listed).to_string(),
            false => if index > 0 { "\n" } else { "" }.to_owned() + &as_text(listed),
        };
        if !print_line(shown)? {
            break;
        }
    }
    Ok(exit)
}

fn name(listed: &Listed) -> String {
    [&format!("#{}", listed.position)].into_iter().chain(&listed.title).join(" ")
}

fn as_text(listed: &Listed) -> String {
    let Listed { line, format, instance, passed_over, .. } = listed;
    let format = format.map_or(String::new(), |format| format!(" as {format}"));
    let read = if instance.is_ok() { "read" } else { "could not be read" };
    let (text, options) = instance.as_ref().map(Instance::canonical).unwrap_or_default();
    let options = options.values.iter().map(|(name, value)| format!(", {name} {value}")).join("");
    let heading = format!("{}: {read}{format} from line {line}{options}", name(listed));
    let (before, after): (Vec<_>, Vec<_>) = passed_over.iter().partition_map(|it| {
        let shown = format!("line {} is passed over as {}: {}", it.line, it.taken_for, it.text);
        if it.line < *line { Either::Left(shown) } else { Either::Right(shown) }
    });
    let lines = before.iter().chain([&heading]).map(String::as_str).chain(text.lines());
    lines.chain(after.iter().map(String::as_str)).map(printable).join("\n")
}

fn as_json(puzzle: &PuzzleDefinition, listed: &Listed) -> Value {
    let (text, options) = listed.instance.as_ref().ok().map(Instance::canonical).unzip();
    let passed_over = |PassedOver { line, text, taken_for }: &PassedOver| json!({"line": line, "text": text, "taken_for": taken_for});
    json!({
        "puzzle": puzzle.name,
        "instance": listed.title.clone().map_or(listed.position.into(), Value::from),
        "line": listed.line,
        "format": listed.format,
        "text": text,
        "options": options.map(|options| options.values),
        "message": listed.instance.as_ref().err().map(ToString::to_string),
        "passed_over": listed.passed_over.iter().map(passed_over).collect_vec(),
    })
}
