//! One run of a benchmark: all that it needs, in a form that another process carries out.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::cases::{Case, Content};
use super::record::Record;
use super::variant::Variant;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::stop::Stop;
use crate::base::wording::{digest, printable};
use crate::batch::Ticket;
use crate::cnf::dimacs;
use crate::puzzles::{Instance, Options};
use crate::search::{
    self, Decider, Engine, PortableSettings, Portfolio, Schedule, Settings, Subject,
};
use crate::solver::Config;

pub(crate) const RUN: &str = "run";

#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub(super) timeout: Duration,
    pub(super) memory: Option<u64>,
    pub(super) cores: NonZeroUsize,
}

/// An encoding and an engine, with the flags of both.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Method {
    engine: String,
    flags: BTreeMap<String, String>,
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
            engine: Engine::Sat.to_string(),
            flags: Options::new().with("encoding", "default").values,
        }
    }

    pub(super) fn uses_solvers(&self) -> bool {
        self.engine.parse().is_ok_and(Engine::uses_solvers)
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
                "a DIMACS file takes no bound, no encoding, and no engine but `sat` or `sat --certify`",
            )),
        }
    }

    fn is_for_any_formula(&self) -> bool {
        let mut plain = self.clone();
        plain.flags.remove("certify");
        plain == Self::usual()
    }

    /// The settings with the search's flags, and the flags that are left for the puzzle.
    fn applied(&self, base: Settings) -> Result<(Settings, Options)> {
        let mut flags = Options { values: self.flags.clone() };
        let settings = Settings {
            engine: self.engine.parse()?,
            any: flags.flag("any")?,
            certify: flags.flag("certify")?,
            split: flags.number("split", u8::MAX.into())?.map(|depth| depth as usize),
            schedule: flags.choice("schedule", &Schedule::NAMED)?,
            ..base
        };
        flags
            .values
            .retain(|name, _| !["any", "certify", "split", "schedule"].contains(&name.as_str()));
        Ok((settings, flags))
    }
}

/// A solver as it is now. Its results count only for as long as it stays so.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Pinned {
    pub(super) name: String,
    pub(super) fingerprint: String,
}

impl Pinned {
    pub(super) fn find(config: &Config, name: Option<&str>) -> Result<Self> {
        let solver = name.map_or_else(|| config.default_solver(), |name| config.solver(name))?;
        Ok(Self { name: solver.name().to_owned(), fingerprint: digest(solver.fingerprint()) })
    }
}

#[derive(Clone)]
pub(super) struct Job<'a> {
    pub(super) case: &'a Case,
    pub(super) bound: Option<u32>,
    pub(super) method: Method,
    pub(super) solver: Option<Pinned>,
    pub(super) seed: u32,
    pub(super) limits: Limits,
}

impl Job<'_> {
    /// Stored results are found by this, so it must never change for the same job.
    pub(super) fn key(&self) -> String {
        let Self { case, bound, method: Method { engine, flags }, solver, seed, limits } = self;
        let solver = solver.as_ref().map(|solver| &solver.fingerprint);
        let limits = (limits.timeout.as_secs_f64(), limits.memory, limits.cores);
        digest(
            serde_json::json!([case.identity, bound, engine, flags, solver, seed, limits])
                .to_string(),
        )
    }

    pub(super) fn task(&self, config: Option<PathBuf>, build: &str) -> Result<impl Serialize> {
        let source = match &self.case.content {
            Content::Dimacs(path) => Source::Dimacs(path.clone()),
            Content::Puzzle(instance) => {
                let (text, options) = instance.canonical();
                Source::Puzzle {
                    puzzle: instance.puzzle.name.to_owned(),
                    text,
                    options: options.values,
                }
            }
        };
        let portable = PortableSettings::of(Settings {
            solvers: self.solver.iter().map(|solver| solver.name.clone()).collect(),
            seeds: vec![self.seed],
            timeout: Some(self.limits.timeout),
            memory_limit: self.limits.memory,
            jobs: Some(self.limits.cores),
            config,
            ..Settings::default()
        })?;
        let Self { bound, method, solver, .. } = self.clone();
        Ok(Task { source, bound, method, solver, portable, build: build.to_owned() })
    }
}

#[derive(Serialize, Deserialize)]
struct Task {
    source: Source,
    bound: Option<u32>,
    method: Method,
    solver: Option<Pinned>,
    portable: PortableSettings,
    build: String,
}

#[derive(Serialize, Deserialize)]
enum Source {
    Puzzle { puzzle: String, text: String, options: BTreeMap<String, String> },
    Dimacs(PathBuf),
}

/// A run that is interrupted or cannot begin leaves no result, and so is made again.
pub(crate) fn carry_out(ticket: &Ticket, stop: Stop) -> Result<()> {
    let Task { source, bound, method, solver, portable, build } = ticket.task()?;
    let (settings, flags) = method.applied(Settings { bound, ..portable.restore(stop)? })?;
    if let Some(solver) = &solver
        && Pinned::find(&Config::load(settings.config.as_deref())?, Some(&solver.name))? != *solver
    {
        let name = printable(&solver.name);
        return Err(Error::solver(format!(
            "the solver {name} is not the one that the benchmark began with"
        )));
    }
    let portfolio = Portfolio::new(&settings)?;
    let record = match source {
        Source::Puzzle { puzzle, text, options } => {
            let instance =
                Instance::parse(&puzzle, &text, &Options { values: options }.and(&flags))?;
            Record::of_search(|| search::solve(&instance, &portfolio, &settings, &mut |_| ()))
        }
        Source::Dimacs(path) => match dimacs::read_file(&path).map(|parsed| parsed.cnf) {
            Err(error) if error.kind() == ErrorKind::Io => return Err(error),
            // Another try would find the same fault in the file, so that is the result.
            Err(error) => Record::of_formula(&Err(error), &[]),
            Ok(cnf) => {
                let decider = Decider::new(&portfolio);
                let verdict =
                    decider.decide(&Subject::Foreign(&cnf), &settings.stop.child(settings.timeout));
                Record::of_formula(&verdict, &decider.into_runs())
            }
        },
    };
    if settings.stop.is_stopped() {
        return Ok(());
    }
    ticket.hand_in(&Record { solver, build, ..record })
}
