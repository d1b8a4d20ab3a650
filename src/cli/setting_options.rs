//! Offers the flags of the search settings, for one scope at a time.

use std::ffi::OsString;

use clap::builder::{OsStringValueParser, PossibleValuesParser, TypedValueParser};
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Args, Command, FromArgMatches, ValueHint};

use super::output::remark;
use super::signals;
use crate::base::error::Result;
use crate::cnf::Format;
use crate::search::{FLAGS, Flag, Flags, Portfolio, Scope, Settings, Value};

/// `SCOPE` is a [`Scope`], which a constant parameter cannot be.
pub(super) struct SettingOptions<const SCOPE: u8>(pub(super) Flags);

pub(super) type SearchOptions = SettingOptions<{ Scope::Search as u8 }>;
pub(super) type SolverOptions = SettingOptions<{ Scope::Solver as u8 }>;
pub(super) type SuiteSettings = SettingOptions<{ Scope::Suite as u8 }>;
pub(super) type BenchOptions = SettingOptions<{ Scope::Bench as u8 }>;

impl SolverOptions {
    /// The id of the group that holds these flags.
    pub(super) const GROUP: &str = "solver options";

    /// Completes `base`, starts listening for signals, and finds the solvers.
    pub(super) fn prepare(self, base: Settings) -> Result<(Settings, Portfolio)> {
        self.prepare_for(Format::Cnf, base)
    }

    pub(super) fn prepare_for(
        self,
        format: Format,
        base: Settings,
    ) -> Result<(Settings, Portfolio)> {
        let settings = self.0.applied_to(Settings { stop: signals::stop_on_signals()?, ..base });
        let portfolio = Portfolio::reading(format, &settings)?;
        portfolio.warnings.iter().for_each(|warning| remark("warning", warning));
        Ok((settings, portfolio))
    }
}

/// Each with its help.
fn flags_in(scope: u8) -> impl Iterator<Item = (&'static Flag, &'static str)> {
    FLAGS.iter().filter_map(move |flag| {
        Some((flag, flag.help.iter().find(|(own, _)| *own as u8 == scope)?.1))
    })
}

fn argument(flag: &'static Flag) -> Arg {
    let check =
        |value: OsString| flag.set(&mut Settings::default(), &value).map(|()| value.clone());
    let argument = Arg::new(flag.name).long(flag.name).short(flag.short);
    let taking = |name| {
        argument.clone().value_name(name).value_parser(OsStringValueParser::new().try_map(check))
    };
    match flag.value {
        Value::Switch(_) => argument.action(ArgAction::SetTrue),
        Value::One(name, _) => taking(name).allow_negative_numbers(flag.name == "bound"),
        Value::Choice(names, _) => {
            taking("NAME").value_parser(PossibleValuesParser::new(names())).ignore_case(true)
        }
        Value::Many(name, delimiter, _) => {
            taking(name).action(ArgAction::Append).value_delimiter(delimiter)
        }
        Value::Path(name, _) => taking(name).value_hint(ValueHint::AnyPath),
    }
}

fn augmented(command: Command, scope: u8) -> Command {
    let is_offered = |name: &&str| flags_in(scope).any(|(flag, _)| flag.name == *name);
    let command = if scope == Scope::Solver as u8 {
        let names = flags_in(scope).map(|(flag, _)| flag.name);
        let group = ArgGroup::new(SolverOptions::GROUP).multiple(true).args(names);
        command.next_help_heading("Solver options").group(group)
    } else if scope == Scope::Bench as u8 {
        command.next_help_heading("Solver options, which override a suite's")
    } else {
        command
    };
    command.args(flags_in(scope).map(|(flag, help)| {
        let conflicts = flag.conflicts.iter().copied().filter(is_offered);
        argument(flag).help(help).conflicts_with_all(conflicts)
    }))
}

impl<const SCOPE: u8> Args for SettingOptions<SCOPE> {
    fn augment_args(command: Command) -> Command {
        augmented(command, SCOPE)
    }

    fn augment_args_for_update(command: Command) -> Command {
        augmented(command, SCOPE)
    }
}

impl<const SCOPE: u8> FromArgMatches for SettingOptions<SCOPE> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = flags_in(SCOPE)
            .filter(|(flag, _)| matches.value_source(flag.name) == Some(ValueSource::CommandLine))
            .flat_map(|(flag, _)| {
                matches.get_raw(flag.name).into_iter().flatten().map(move |it| (flag, it.into()))
            });
        Ok(Self(Flags(given.collect())))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|parsed| *self = parsed)
    }
}
