//! Help for each puzzle, which the manual pages and the completions share.
//!
//! The command line itself is parsed without these subcommands, so that a flag may stand before
//! the puzzle's name as well as after it.

use std::ffi::OsString;
use std::path::Path;

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, Command};
use itertools::Itertools;

use super::puzzle_options::{PUZZLE, flags_of, is_puzzle_flag, purpose_of};
use crate::puzzles::{self, Example, Nature, PuzzleDefinition};
use crate::search::Engine;

/// A program that has registered something goes by its own name, and so do its manual pages.
pub(super) fn program_name() -> String {
    let own = || Some(Path::new(&std::env::args_os().next()?).file_name()?.to_str()?.to_owned());
    own().filter(|_| puzzles::has_additions()).unwrap_or_else(|| "puzzlesat".to_owned())
}

/// The command with a subcommand for each puzzle, wherever one is taken.
pub(super) fn with_puzzles(root: Command) -> Command {
    root.mut_subcommands(|command| {
        let puzzles = purpose_of(command.get_name()).map_or(Vec::new(), |_| puzzles::all());
        let pages = puzzles.into_iter().map(|puzzle| page(&command, puzzle)).collect_vec();
        command
            .subcommands(pages)
            .disable_help_subcommand(true)
            .args_conflicts_with_subcommands(true)
    })
}

/// The page that `COMMAND PUZZLE --help` or `help COMMAND PUZZLE` asks for, if one does.
pub(super) fn asked_for(root: fn() -> Command, arguments: &[OsString]) -> Option<Command> {
    let (flags, words) = flags_and_words(arguments);
    match &words[..] {
        ["help", words @ ..] => page_for(root, words),
        words if flags.contains(&"--help") || flags.contains(&"-h") => page_for(root, words),
        _ => None,
    }
}

/// The error for an unknown flag as the puzzle's own page gives it, which suggests no other puzzle's.
pub(super) fn for_the_puzzle(
    error: &clap::Error,
    root: fn() -> Command,
    arguments: &[OsString],
) -> Option<clap::Error> {
    let is_unknown = |error: &clap::Error| error.kind() == ErrorKind::UnknownArgument;
    let flag = error.get(ContextKind::InvalidArg).filter(|_| is_unknown(error))?.to_string();
    let page = page_for(root, &flags_and_words(arguments).1).filter(|_| flag.starts_with("--"))?;
    page.no_binary_name(true).try_get_matches_from([flag]).err().filter(is_unknown)
}

fn flags_and_words(arguments: &[OsString]) -> (Vec<&str>, Vec<&str>) {
    let words = arguments.iter().skip(1).filter_map(|word| word.to_str());
    words.take_while(|&it| it != "--").partition(|word| word.starts_with('-'))
}

fn page_for(root: fn() -> Command, words: &[&str]) -> Option<Command> {
    let (name, rest) = words.split_first()?;
    let puzzle = rest.iter().find_map(|word| puzzles::named(word).ok())?;
    let mut root = with_puzzles(root());
    root.build();
    root.find_subcommand(name)?.find_subcommand(puzzle.name).cloned()
}

fn page(command: &Command, puzzle: &'static PuzzleDefinition) -> Command {
    let name = command.get_name();
    let applies = |flag: &&Arg| match (name, flag.get_id().as_str()) {
        (_, PUZZLE) => false,
        ("encode", "format") => puzzle.promela.is_some(),
        ("generate", "html") => puzzle.game.is_some(),
        ("solve", "engine") => !puzzle.algorithms.is_empty(),
        ("solve", "count" | "unique") => puzzle.lists_answers,
        ("solve", "any" | "schedule" | "bound") | ("encode", "bound") => {
            puzzle.example.bound.is_some()
        }
        ("solve", "steps") => puzzle.nature == Nature::Moves,
        _ => !is_puzzle_flag(flag),
    };
    let native = puzzle.algorithms.iter().copied().map(Engine::baseline);
    let engines = [Engine::SAT]
        .into_iter()
        .chain(native)
        .chain([Engine::RACE])
        .map(Engine::name)
        .collect_vec();
    Command::new(puzzle.name)
        .about(puzzle.summary)
        .args(command.get_arguments().filter(|flag| flag.is_positional()).filter(applies).cloned())
        .args(purpose_of(name).into_iter().flat_map(|purpose| flags_of(puzzle, purpose)))
        .args(command.get_arguments().filter(|flag| !flag.is_positional()).filter(applies).cloned())
        .mut_args(
            |flag| {
                if flag.get_id() == "engine" { flag.value_parser(engines.clone()) } else { flag }
            },
        )
        .after_help(sections(name, puzzle))
}

fn sections(command: &str, puzzle: &PuzzleDefinition) -> String {
    let table = |heading: &str, rows: Vec<(&str, &str)>| {
        let width = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
        let row = |(name, about): &(&str, &str)| {
            let indents = [format!("  {name:width$}  "), " ".repeat(width + 4)];
            let options = textwrap::Options::new(100).initial_indent(&indents[0]);
            textwrap::fill(about, options.subsequent_indent(&indents[1]))
        };
        format!("{heading}:\n{}", rows.iter().map(row).join("\n"))
    };
    let formats = (command != "generate").then(|| table("Input formats", puzzle.formats.clone()));
    let encodings = ["solve", "encode"].contains(&command).then(|| {
        table("Encodings", puzzle.encodings.iter().map(|it| (it.name, it.about)).collect())
    });
    let examples =
        examples(command, puzzle).into_iter().map(|it| format!("  {} {it}", program_name()));
    let examples = ["Examples:".to_owned()].into_iter().chain(examples).join("\n");
    formats.into_iter().chain(encodings).chain([examples]).join("\n\n")
}

fn examples(command: &str, puzzle: &PuzzleDefinition) -> Vec<String> {
    let (name, Example { input, flags, bound }) = (puzzle.name, puzzle.example);
    let bound = bound.map_or(String::new(), |bound| format!(" --bound {bound}"));
    let lines = match command {
        "solve" => vec![format!("solve {name} {input}"), format!("solve {name} {input} {flags}")],
        "encode" => vec![format!("encode {name} {input}{bound} -o {name}.cnf")],
        "verify" => vec![
            format!("solve {name} {input} > answer.txt"),
            format!("verify {name} {input} --solution answer.txt"),
        ],
        "generate" => {
            // An option that the input cannot do without.
            let own = puzzle.options.iter().find_map(|it| input.find(&format!(" --{} ", it.name)));
            let needed = own.map_or("", |start| &input[start..]);
            vec![format!("generate {name}{needed} --seed 1 --count 2")]
        }
        _ => vec![format!("{command} {name} {input}")],
    };
    lines.into_iter().map(|line| line.trim_end().to_owned()).dedup().collect()
}
