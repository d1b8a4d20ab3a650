//! Arguments and printing, with a file for each command. Knows no encoding.

mod bench;
mod change_options;
mod compare;
mod completions;
mod counting;
mod decode;
mod edit;
mod encode;
mod escaping;
mod executor_options;
mod explain;
mod export;
mod generate;
mod help;
mod in_order;
mod input;
mod inspect;
mod man;
mod output;
mod picture_options;
mod profile;
mod progress;
mod puzzle_options;
mod run;
mod setting_options;
mod show;
mod shrink;
mod signals;
mod solve;
mod solvers;
mod suite_options;
mod task;
mod verify;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use escaping::{Escaping, LAYOUT};
use output::{Exit, Output};

use crate::base::wording::is_control;

#[derive(Parser)]
#[command(version, about, max_term_width = 100, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON object a line
    #[arg(long, global = true, display_order = 900)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  puzzlesat solve sliding \"5 1 7 3  9 2 11 4  13 6 15 8  0 10 14 12\"
  puzzlesat encode sliding board.txt --bound 15 -o board.cnf
  cadical board.cnf | puzzlesat decode board.cnf

Exit codes: 0 answered, 1 error, 2 wrong usage, 3 proved unsolvable, 4 a limit came first.";

#[derive(Subcommand)]
enum Command {
    /// Find the best answer, replay it and prove it best
    Solve(Box<solve::Arguments>),
    /// Show how an input is understood, and which of its lines are passed over
    Show(show::Arguments),
    /// Write a puzzle as DIMACS CNF, with its symbol table
    Encode(encode::Arguments),
    /// Supervise a solver on any DIMACS file, and check its model
    Run(run::Arguments),
    /// Turn a solver's output into the answer
    Decode(decode::Arguments),
    /// Replay an answer from anywhere
    Verify(verify::Arguments),
    /// Read a formula by the names of its variables and rules
    Inspect(inspect::Arguments),
    /// Find the few rules, givens or clauses that make a formula unsatisfiable
    Explain(explain::Arguments),
    /// Show what a solver has learned and used, by the rules and variables of the formula
    Profile(profile::Arguments),
    /// Write a formula with literals assumed, clauses added or rules left out
    Edit(edit::Arguments),
    /// Make random instances
    Generate(generate::Arguments),
    /// List the configured solvers, and try them
    Solvers(solvers::Arguments),
    /// Write a suite's formulas as a submission for a competition
    Export(export::Arguments),
    /// Compare encodings, solvers and engines on a suite
    Bench(bench::Arguments),
    /// Show what has changed between two benchmarks
    Compare(compare::Arguments),
    /// Reduce a formula to a minimal one on which a solver still crashes or is wrong
    Shrink(shrink::Arguments),
    /// Print a script that completes these commands in a shell
    Completions(completions::Arguments),
    /// Write the manual pages
    Man(man::Arguments),
    #[command(name = crate::batch::COMMAND, hide = true)]
    Task(task::Arguments),
}

fn root_command() -> clap::Command {
    Arguments::command().name(help::program_name())
}

fn has_controls(word: &OsString) -> bool {
    word.to_string_lossy().contains(is_control)
}

/// Runs the `puzzlesat` command on this process's arguments, with any puzzles and encodings that
/// have been registered.
///
/// ```no_run
/// fn main() -> puzzlesat::Result<std::process::ExitCode> {
///     // First any `PuzzleDefinition::new(…).register()?` and `register_encoding(…)?`.
///     Ok(puzzlesat::command_line())
/// }
/// ```
pub fn main() -> ExitCode {
    let (mut root, words) = (root_command(), std::env::args_os().collect::<Vec<_>>());
    if let Err(error) = puzzle_options::refuse_clashes(&root) {
        return Output { json: false }.failure(&error).into();
    }
    if let Some(mut page) = help::asked_for(root_command, &words) {
        // A closed pipe is no error.
        let _ = page.print_help();
        return Exit::Answered.into();
    }
    let matches = root.try_get_matches_from_mut(&words);
    let stranger = matches.as_ref().ok().and_then(puzzle_options::stranger);
    let parsed = matches
        .map_err(|error| help::for_the_puzzle(&error, root_command, &words).unwrap_or(error))
        .and_then(|it| Arguments::from_arg_matches(&it).map_err(|error| error.format(&mut root)));
    let Arguments { command, json } = match parsed {
        Ok(arguments) => arguments,
        // The message quotes an argument, which may be the name of someone else's file.
        Err(error) if error.use_stderr() && words.iter().any(has_controls) => {
            let _ = write!(Escaping { sink: io::stderr(), except: LAYOUT }, "{}", error.render());
            return Exit::Usage.into();
        }
        Err(error) => error.exit(),
    };
    let output = Output { json };
    if let Some(error) = stranger {
        return output.failure(&error).into();
    }
    crate::base::files::protect_inputs();
    crate::solver::Supervision::current().stop = signals::stop_on_signals;
    signals::survive_the_limit_on_file_size();
    let outcome = match command {
        Command::Solve(arguments) => solve::run(*arguments, output),
        Command::Show(arguments) => show::run(arguments, output),
        Command::Encode(arguments) => encode::run(arguments, output),
        Command::Run(arguments) => run::run(arguments, output),
        Command::Decode(arguments) => decode::run(arguments, output),
        Command::Verify(arguments) => verify::run(arguments, output),
        Command::Inspect(arguments) => inspect::run(arguments, output),
        Command::Explain(arguments) => explain::run(arguments, output),
        Command::Profile(arguments) => profile::run(arguments, output),
        Command::Edit(arguments) => edit::run(arguments, output),
        Command::Generate(arguments) => generate::run(arguments, output),
        Command::Solvers(arguments) => solvers::run(arguments, output),
        Command::Export(arguments) => export::run(arguments, output),
        Command::Bench(arguments) => bench::run(arguments, output),
        Command::Compare(arguments) => compare::run(arguments, output),
        Command::Shrink(arguments) => shrink::run(arguments, output),
        Command::Completions(arguments) => {
            completions::run(arguments, help::with_puzzles(root_command()))
        }
        Command::Man(arguments) => man::run(arguments, help::with_puzzles(root_command())),
        Command::Task(arguments) => task::run(arguments),
    };
    let exit = outcome.unwrap_or_else(|error| output.failure(&error));
    signals::received().map_or(exit, Exit::Signalled).into()
}
