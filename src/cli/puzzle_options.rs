//! The `PUZZLE` argument and its flags, made from what the puzzles declare.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use itertools::Itertools;

use crate::puzzles::{self, OptionSpec, Options, PUZZLES, Puzzle, Scope};

/// Which options a command takes besides those that describe the instance.
pub(super) const READING: u8 = 0;
pub(super) const ENCODING: u8 = 1;
pub(super) const GENERATING: u8 = 2;
pub(super) const SOLVING: u8 = 3;

pub(super) fn puzzle_parser() -> impl TypedValueParser<Value = &'static Puzzle> {
    let names = PUZZLES
        .iter()
        .map(|puzzle| PossibleValue::new(puzzle.name).aliases(puzzle.aliases).help(puzzle.summary));
    PossibleValuesParser::new(names).try_map(|name| puzzles::named(&name))
}

pub(super) struct PuzzleOptions<const PURPOSE: u8>(pub(super) Options);

impl<const PURPOSE: u8> PuzzleOptions<PURPOSE> {
    /// Each option, with the puzzle that declares it unless all have it.
    fn specs() -> impl Iterator<Item = (Option<&'static Puzzle>, &'static OptionSpec)> {
        let own = PUZZLES
            .iter()
            .flat_map(|&puzzle| puzzle.options.iter().map(move |spec| (Some(puzzle), spec)));
        OptionSpec::COMMON.iter().map(|spec| (None, spec)).chain(own).filter(|(_, spec)| match spec
            .scope
        {
            Scope::Input => PURPOSE != GENERATING,
            Scope::Instance => true,
            Scope::Formula | Scope::Encoding(_) => PURPOSE == ENCODING || PURPOSE == SOLVING,
            Scope::Baseline => PURPOSE == SOLVING,
            Scope::Generator => PURPOSE == GENERATING,
        })
    }

    fn help(name: &str) -> String {
        let specs = Self::specs().filter(|(_, spec)| spec.name == name);
        let lines = specs.map(|(puzzle, spec)| {
            puzzle.map_or(spec.help.to_owned(), |puzzle| format!("{}: {}", puzzle.name, spec.help))
        });
        let encodings = PUZZLES.iter().filter(|_| name == "encoding").map(|puzzle| {
            format!(
                "{}: {}",
                puzzle.name,
                puzzle.encodings.iter().map(|encoding| encoding.name).join(", ")
            )
        });
        lines.chain(encodings).join("\n")
    }
}

impl<const PURPOSE: u8> Args for PuzzleOptions<PURPOSE> {
    fn augment_args(command: Command) -> Command {
        command.args(Self::specs().map(|(_, spec)| spec).unique_by(|spec| spec.name).map(|spec| {
            let flag = Arg::new(spec.name)
                .long(spec.name)
                .help(Self::help(spec.name))
                .help_heading("Puzzle options");
            match spec.value {
                Some(value) => flag.value_name(value),
                None => flag.action(ArgAction::Set).num_args(0).default_missing_value("true"),
            }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const PURPOSE: u8> FromArgMatches for PuzzleOptions<PURPOSE> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = Self::specs()
            .filter_map(|(_, spec)| Some((spec.name, matches.get_one::<String>(spec.name)?)));
        Ok(Self(given.fold(Options::new(), |options, (name, value)| options.with(name, value))))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|parsed| *self = parsed)
    }
}
