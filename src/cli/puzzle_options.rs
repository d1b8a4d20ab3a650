//! The `PUZZLE` argument and its flags, made from what the puzzles declare.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use itertools::Itertools;

use crate::base::error::{Error, Result};
use crate::base::wording::unknown_name;
use crate::puzzles::{self, OptionSpec, Options, PuzzleDefinition, Scope};

/// Which options a command takes besides those that describe the instance.
pub(super) const READING: u8 = 0;
pub(super) const ENCODING: u8 = 1;
pub(super) const GENERATING: u8 = 2;
pub(super) const SOLVING: u8 = 3;

/// The argument that names the puzzle.
pub(super) const PUZZLE: &str = "puzzle";
const HEADING: &str = "Puzzle options";
/// Keeps a puzzle's options apart from a command's own arguments.
const ID_PREFIX: &str = "option ";

/// None for a command that takes no puzzle.
pub(super) fn purpose_of(command: &str) -> Option<u8> {
    match command {
        "show" | "verify" => Some(READING),
        "encode" => Some(ENCODING),
        "generate" => Some(GENERATING),
        "solve" => Some(SOLVING),
        _ => None,
    }
}

pub(super) fn puzzle_parser() -> impl TypedValueParser<Value = &'static PuzzleDefinition> {
    let names = puzzles::all()
        .into_iter()
        .map(|puzzle| PossibleValue::new(puzzle.name).aliases(puzzle.aliases).help(puzzle.summary));
    PossibleValuesParser::new(names).try_map(|name| puzzles::named(&name))
}

pub(super) fn is_puzzle_flag(flag: &Arg) -> bool {
    flag.get_id().as_str().starts_with(ID_PREFIX)
}

/// A registered puzzle's option may clash with a flag of a command, or with another puzzle's.
pub(super) fn refuse_clashes(root: &Command) -> Result<()> {
    let clashes = |command: &Command| {
        let flags = command.get_arguments().filter_map(Arg::get_long).chain(["json", "help"]);
        let mixed = all_specs(purpose_of(command.get_name())?)
            .unique_by(|it| (it.name, it.value.is_some()));
        flags.duplicates().chain(mixed.map(|spec| spec.name).duplicates()).next().map(str::to_owned)
    };
    root.get_subcommands().find_map(clashes).map_or(Ok(()), |name| {
        Err(Error::usage(format!("a puzzle's option cannot be called --{name}, which is taken")))
    })
}

/// The error for a flag that this command has only for other puzzles. It offers those that this one has.
pub(super) fn stranger(root: &ArgMatches) -> Option<Error> {
    let (command, matches) = root.subcommand()?;
    let purpose = purpose_of(command)?;
    let puzzle = matches.get_one::<&PuzzleDefinition>(PUZZLE)?;
    let mut given = matches.ids().filter_map(|id| id.as_str().strip_prefix(ID_PREFIX));
    let all = || puzzle.options.iter().chain(&OptionSpec::COMMON);
    let own = specs(all(), purpose).map(|it| it.name).collect_vec();
    let name = given.find(|name| !own.contains(name))?;
    Some(Error::usage(match all().any(|it| it.name == name) {
        true => format!("--{name} has no effect on `{command} {}`", puzzle.name),
        false => unknown_name(&format!("{} option", puzzle.name), name, own),
    }))
}

/// The flags of one puzzle, for its own help.
pub(super) fn flags_of(
    puzzle: &'static PuzzleDefinition,
    purpose: u8,
) -> impl Iterator<Item = Arg> {
    let choices = move |spec: &OptionSpec| match spec.name {
        "encoding" => puzzle.encodings.iter().map(|encoding| encoding.name).collect(),
        "input-format" => puzzle.formats.clone().into_iter().map(|(name, _)| name).collect(),
        _ => Vec::new(),
    };
    specs(puzzle.options.iter().chain(&OptionSpec::COMMON), purpose).map(move |spec| {
        let flag = flag(spec).help(spec.help);
        match choices(spec) {
            choices if choices.is_empty() => flag,
            choices => flag.value_parser(choices).hide_possible_values(true),
        }
    })
}

fn specs<'a>(
    all: impl Iterator<Item = &'a OptionSpec>,
    purpose: u8,
) -> impl Iterator<Item = &'a OptionSpec> {
    all.filter(move |spec| match spec.scope {
        Scope::Input => purpose != GENERATING,
        Scope::Instance => true,
        Scope::Formula | Scope::Encoding(_) | Scope::Restriction(_) => {
            [ENCODING, SOLVING].contains(&purpose)
        }
        Scope::Baseline => purpose == SOLVING,
        Scope::Generator => purpose == GENERATING,
    })
}

fn all_specs(purpose: u8) -> impl Iterator<Item = &'static OptionSpec> {
    let own = puzzles::all().into_iter().flat_map(|puzzle| &puzzle.options);
    specs(OptionSpec::COMMON.iter().chain(own), purpose)
}

fn flag(spec: &OptionSpec) -> Arg {
    let flag = Arg::new(format!("{ID_PREFIX}{}", spec.name)).long(spec.name).help_heading(HEADING);
    match spec.value {
        Some(value) => match value.strip_suffix("...") {
            Some(each) => flag.value_name(each).action(ArgAction::Append),
            None => flag.value_name(value),
        },
        None => flag.action(ArgAction::Set).num_args(0).default_missing_value("true"),
    }
}

pub(super) struct PuzzleOptions<const PURPOSE: u8>(pub(super) Options);

impl<const PURPOSE: u8> Args for PuzzleOptions<PURPOSE> {
    /// An option of some puzzles only says which, since their own help explains it.
    fn augment_args(command: Command) -> Command {
        let help = |spec: &OptionSpec| {
            let takes_it = |puzzle: &&PuzzleDefinition| {
                specs(puzzle.options.iter(), PURPOSE).any(|it| it.name == spec.name)
            };
            match puzzles::all()
                .into_iter()
                .filter(takes_it)
                .map(|puzzle| puzzle.name)
                .collect_vec()
            {
                takers if takers.is_empty() => spec.help.to_owned(),
                takers => format!(
                    "For {}; name the puzzle before --help to see it explained",
                    takers.join(", ")
                ),
            }
        };
        command
            .args(all_specs(PURPOSE).unique_by(|spec| spec.name).map(|it| flag(it).help(help(it))))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const PURPOSE: u8> FromArgMatches for PuzzleOptions<PURPOSE> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = all_specs(PURPOSE).filter_map(|spec| {
            Some((
                spec.name,
                matches.get_many::<String>(&format!("{ID_PREFIX}{}", spec.name))?.join(","),
            ))
        });
        Ok(Self(given.fold(Options::new(), |options, (name, value)| options.with(name, value))))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|parsed| *self = parsed)
    }
}
