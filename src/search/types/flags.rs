//! The flags that change the settings, for the command line and for the engines of a suite.
//!
//! A new setting is a field of [`Settings`] and a row of [`FLAGS`]. The commands, their help, suites
//! and the tasks that are sent to other processes all take it from there.

use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;

use super::{Engine, Schedule, Settings};
use crate::base::units::{parse_duration, parse_size};
use crate::base::wording::unknown_name;

/// Where a flag can be given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// To `solve`, about the answer that it looks for.
    Search,
    /// To any command that runs solvers on one formula or instance at a time.
    Solver,
    /// To `export` and `bench`.
    Suite,
    /// To `bench`, in place of what the suite says.
    Bench,
}

pub(crate) struct Flag {
    pub(crate) name: &'static str,
    pub(crate) short: Option<char>,
    pub(crate) value: Value,
    /// Its help in each scope that has it.
    pub(crate) help: &'static [(Scope, &'static str)],
    pub(crate) conflicts: &'static [&'static str],
    /// Whether a suite can give it to an engine, as in `sat --certify`. It is then part of the
    /// key of a saved run.
    pub(crate) is_for_engines: bool,
}

type Setter = fn(&mut Settings, &str) -> Result<(), String>;

/// What a flag takes, and how that changes the settings. A string is the value's name in the help.
pub(crate) enum Value {
    /// It takes nothing, and is off unless it is given.
    Switch(fn(&mut Settings)),
    One(&'static str, Setter),
    /// One of these names.
    Choice(fn() -> Vec<&'static str>, Setter),
    /// The flag may be repeated, and may take several values with this delimiter between them.
    Many(&'static str, Option<char>, Setter),
    Path(&'static str, fn(&mut Settings, PathBuf)),
}

use Scope::{Bench, Search, Solver, Suite};
use Value::{Choice, Many, One, Path, Switch};

const CONFIG: &str = "A solvers.yaml to add to the usual ones";

/// In the order of the help.
#[rustfmt::skip]
pub(crate) static FLAGS: &[Flag] = &[
    flag("bound", One("N", |it, text| parsed(text).map(|bound| it.bound = Some(bound))), &[
        (Search, "Ask only for an answer at least this good, and stop at the first"),
    ]),
    flag("any", Switch(|it| it.any = true), &[
        (Search, "Stop at the first valid answer"),
    ]).for_engines(),
    flag("count", One("N", |it, text| parsed(text).map(|count| it.count = Some(count))), &[
        (Search, "List up to N different answers, as good as the best or within --bound; of sequences of moves, only the shortest"),
    ]),
    flag("unique", Switch(|it| it.unique = true), &[
        (Search, "Also decide whether the answer is the only one that is so good"),
    ]),
    flag("engine", Choice(|| names(&Engine::NAMED), |it, text| parsed(text).map(|engine| it.engine = engine)), &[
        (Search, "What does the searching: SAT, a native search, or a race between the two [default: sat]"),
    ]),
    flag("schedule", Choice(|| names(&Schedule::NAMED), set_schedule), &[
        (Search, "The order of the bounds [default: linear, or a paper's own]"),
    ]).for_engines().excluding(&["bound"]),
    flag("split", One("N", set_split), &[
        (Search, "Split each formula on its first N decisions, and solve the parts on all jobs"),
    ]).for_engines(),
    flag("solver", Many("NAME", None, |it, text| parsed(text).map(|name| it.solvers.push(name))), &[
        (Solver, "A configured name or the path of an executable or IPASIR library, perhaps with arguments: \"kissat --sat\"; repeat it for a portfolio"),
        (Bench, "A contender: a configured name or an executable with any arguments, perhaps after LABEL=. {a,b} in them makes one for each value; may be repeated"),
    ]),
    flag("no-hints", Switch(|it| it.hints = false), &[
        (Solver, "Leave out the solver options that the formula's encoding asks for"),
        (Bench, "Give no solver the options that a formula's encoding or sidecar asks for"),
    ]).for_engines(),
    flag("timeout", One("TIME", set_timeout), &[
        (Solver, "Wall time for each instance: 90, 1.5s, 2m, or 0 for none [default: 60s; none for run]"),
        (Bench, "The time for each run: 90, 1.5s, 2m [default: 60s]"),
    ]),
    flag("memory-limit", One("SIZE", set_memory_limit), &[
        (Solver, "Memory for each solver run, over all its processes: 512M, 4G"),
        (Bench, "Memory for each run, over all its processes: 512M, 4G"),
    ]),
    flag("jobs", One("N", |it, text| parsed(text).map(|jobs| it.jobs = Some(jobs))), &[
        (Solver, "How many cores to use [default: all]"),
        (Suite, "How many cores to use at once [default: all]"),
    ]).or_short('j'),
    flag("seed", Many("N", Some(','), |it, text| parsed(text).map(|seed| it.seeds.push(seed))), &[
        (Solver, "The solvers' seed; several (1,2,3) make a portfolio"),
        (Bench, "The solvers' seed; with several (1,2,3) each run is repeated"),
    ]),
    flag("cross-check", Switch(|it| it.cross_check = true), &[
        (Solver, "Let every solver of a portfolio finish, and accept an unsatisfiable verdict only from all"),
    ]),
    flag("trust", Switch(|it| it.trust = true), &[
        (Solver, "Take every solver's word that a formula is unsatisfiable, without confirming it"),
        (Suite, "Take every solver's word for the optimum of twins, and for a verdict in the manifest"),
    ]).excluding(&["certify", "checker"]),
    flag("certify", Switch(|it| it.certify = true), &[
        (Solver, "Accept an unsatisfiable verdict only with a checked proof, and check any shortcut"),
        (Bench, "Accept an unsatisfiable verdict only with a checked proof"),
    ]).for_engines(),
    flag("check-timeout", One("TIME", |it, text| parse_duration(text).map(|time| it.check_timeout = Some(time))), &[
        (Bench, "Wall time for checking each proof, which --timeout does not count [default: ten times that]"),
    ]),
    flag("checker", One("NAME", |it, text| parsed(text).map(|name| it.checker = Some(name))), &[
        (Solver, "Certify with this checker: drat-trim, rate or your own; or, with LRAT proofs, lrat-trim or builtin-lrat"),
    ]),
    flag("keep", Path("DIR", |it, path| it.keep = Some(path)), &[
        (Solver, "Keep every CNF, sidecar, solver log and proof in this folder"),
    ]),
    flag("config", Path("FILE", |it, path| it.config = Some(path)), &[(Solver, CONFIG), (Suite, CONFIG)]),
];

const fn flag(name: &'static str, value: Value, help: &'static [(Scope, &str)]) -> Flag {
    Flag { name, short: None, value, help, conflicts: &[], is_for_engines: false }
}

impl Flag {
    const fn for_engines(self) -> Self {
        Self { is_for_engines: true, ..self }
    }

    const fn excluding(self, conflicts: &'static [&str]) -> Self {
        Self { conflicts, ..self }
    }

    const fn or_short(self, short: char) -> Self {
        Self { short: Some(short), ..self }
    }

    /// Changes the settings, or says what is wrong with the value. A switch's is `true` or `false`.
    pub(crate) fn set(&self, settings: &mut Settings, value: &OsStr) -> Result<(), String> {
        let text = || value.to_str().ok_or("it is not UTF-8");
        match self.value {
            Switch(set) if named(text()?, &[("true", true), ("false", false)])? => set(settings),
            Switch(_) => {}
            One(_, set) | Choice(_, set) | Many(_, _, set) => set(settings, text()?)?,
            Path(_, _) if value.is_empty() => return Err("the path is empty".to_owned()),
            Path(_, set) => set(settings, value.into()),
        }
        Ok(())
    }
}

/// The flags that were given on a command line, with values that [`Flag::set`] has accepted.
#[derive(Default)]
pub(crate) struct Flags(pub(crate) Vec<(&'static Flag, OsString)>);

impl Flags {
    pub(crate) fn applied_to(&self, mut settings: Settings) -> Settings {
        for (flag, value) in &self.0 {
            flag.set(&mut settings, value).expect("the value has been checked");
        }
        settings
    }
}

fn parsed<T: FromStr<Err: Display>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|cause: T::Err| cause.to_string())
}

fn names<T>(choices: &[(&'static str, T)]) -> Vec<&'static str> {
    choices.iter().map(|(name, _)| *name).collect()
}

fn named<T: Copy>(text: &str, choices: &[(&'static str, T)]) -> Result<T, String> {
    let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
    found.map(|(_, value)| *value).ok_or_else(|| unknown_name("value", text, names(choices)))
}

fn set_schedule(settings: &mut Settings, text: &str) -> Result<(), String> {
    named(text, &Schedule::NAMED).map(|schedule| settings.schedule = Some(schedule))
}

fn set_split(settings: &mut Settings, text: &str) -> Result<(), String> {
    let depth: u8 = text.parse().map_err(|_| "expected a number from 0 to 255")?;
    settings.split = Some(depth.into());
    Ok(())
}

fn set_timeout(settings: &mut Settings, text: &str) -> Result<(), String> {
    parse_duration(text).map(|time| settings.timeout = (!time.is_zero()).then_some(time))
}

fn set_memory_limit(settings: &mut Settings, text: &str) -> Result<(), String> {
    parse_size(text).map(|bytes| settings.memory_limit = (bytes > 0).then_some(bytes))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_flag_changes_a_setting_that_reaches_another_process() {
        for flag in FLAGS {
            let value = match flag.value {
                Switch(_) => "true",
                Choice(names, _) => names()[1],
                One("SIZE", _) => "7M",
                _ => "7",
            };
            let before = Settings::default();
            let changed = Flags(vec![(flag, value.into())]).applied_to(before.clone());
            let sent = serde_json::to_string(&changed).unwrap();
            let received: Settings = serde_json::from_str(&sent).unwrap();
            assert_ne!(format!("{changed:?}"), format!("{before:?}"), "{}", flag.name);
            assert_eq!(format!("{changed:?}"), format!("{received:?}"), "{}", flag.name);
        }
    }
}
