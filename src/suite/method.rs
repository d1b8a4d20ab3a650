//! How an instance is solved, apart from the solver.

use std::collections::BTreeMap;

use super::cases::Case;
use super::variant::Variant;
use crate::base::error::{Error, Result};
use crate::puzzles::Options;
use crate::search::{Engine, FLAGS, Settings};

/// An encoding and an engine, with the flags of both as they were written, which is how the key
/// of a saved run holds them.
#[derive(Clone, PartialEq)]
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

    pub(super) fn without_hints(mut self) -> Self {
        self.flags.insert("no-hints".to_owned(), "true".to_owned());
        self
    }

    pub(super) fn uses_solvers(&self) -> bool {
        self.engine.parse().is_ok_and(Engine::uses_solvers)
    }

    pub(super) fn has(&self, flag: &str) -> bool {
        self.flags.get(flag).is_some_and(|value| value == "true")
    }

    pub(super) fn check(&self, case: &Case, bound: Option<i64>) -> Result<()> {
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
                "a DIMACS file takes no bound, no encoding, and no engine but `sat`, with `--certify` or `--no-hints`",
            )),
        }
    }

    fn is_for_any_formula(&self) -> bool {
        let mut plain = self.clone();
        plain.flags.retain(|name, _| !["certify", "no-hints"].contains(&name.as_str()));
        plain == Self::usual()
    }

    /// The settings with the search's flags, and the flags that are left for the puzzle.
    pub(super) fn applied(&self, base: Settings) -> Result<(Settings, Options)> {
        let mut values = self.flags.clone();
        let mut settings = Settings { engine: self.engine.parse()?, ..base };
        for flag in FLAGS.iter().filter(|flag| flag.is_for_engines) {
            if let Some(value) = values.remove(flag.name) {
                let refused = |cause| Error::usage(cause).at(format_args!("--{}", flag.name));
                flag.set(&mut settings, value.as_ref()).map_err(refused)?;
            }
        }
        Ok((settings, Options { values }))
    }
}
