//! How an instance is solved, apart from the solver.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::cases::Case;
use super::variant::Variant;
use crate::base::error::{Error, Result};
use crate::puzzles::Options;
use crate::search::{Engine, Schedule, Settings};

const SEARCH_FLAGS: [&str; 6] = ["any", "certify", "hints", "no-hints", "split", "schedule"];

/// An encoding and an engine, with the flags of both.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Method {
    pub(super) engine: String,
    pub(super) flags: BTreeMap<String, String>,
}

impl Method {
    /// A baseline has no encoding.
    pub(super) fn new(encoding: &Variant, engine: &Variant) -> Result<Self> {
        let kind: Engine = engine.name.parse()?;
        let flags = if kind.uses_solvers() { encoding.as_encoding() } else { Options::new() };
        Ok(Self { engine: kind.to_string(), flags: flags.and(&engine.flags).values })
    }

    /// SAT with the default encoding.
    pub(super) fn usual() -> Self {
        Self {
            engine: Engine::SAT.to_string(),
            flags: Options::new().with("encoding", "default").values,
        }
    }

    pub(super) fn uses_solvers(&self) -> bool {
        self.engine.parse().is_ok_and(Engine::uses_solvers)
    }

    pub(super) fn has(&self, flag: &str) -> bool {
        self.flags.get(flag).is_some_and(|value| value == "true")
    }

    pub(super) fn check(&self, case: &Case, bound: Option<u32>) -> Result<()> {
        let (settings, options) = self.applied(Settings { bound, ..Settings::default() })?;
        match case.instance() {
            Some(instance) => {
                if let Some(name) = options.split_for(instance.puzzle).0.values.keys().next() {
                    return Err(Error::input(format!(
                        "--{name} changes the instance, so it goes under `options`"
                    )));
                }
                instance.with_options(&options)?.check(&settings)
            }
            None if bound.is_none() && self.is_for_any_formula() => Ok(()),
            None => Err(Error::input(
                "a DIMACS file takes no bound, no encoding, and no engine but `sat`, with `--certify` or `--hints`",
            )),
        }
    }

    fn is_for_any_formula(&self) -> bool {
        let mut plain = self.clone();
        plain.flags.retain(|name, _| !["certify", "hints", "no-hints"].contains(&name.as_str()));
        plain == Self::usual()
    }

    /// The settings with the search's flags, and the flags that are left for the puzzle.
    pub(super) fn applied(&self, base: Settings) -> Result<(Settings, Options)> {
        let mut flags = Options { values: self.flags.clone() };
        let settings = Settings {
            engine: self.engine.parse()?,
            any: flags.flag("any")?,
            certify: flags.flag("certify")?,
            hints: (base.hints || flags.flag("hints")?) && !flags.flag("no-hints")?,
            split: flags.number("split", u8::MAX.into())?.map(|depth| depth as usize),
            schedule: flags.choice("schedule", &Schedule::NAMED)?,
            ..base
        };
        flags.values.retain(|name, _| !SEARCH_FLAGS.contains(&name.as_str()));
        Ok((settings, flags))
    }
}
