//! Runs a puzzle's native search, which only `--engine` asks for.

use std::cell::Cell;

use itertools::Itertools;

use super::plan::Event;
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::puzzles::{Algorithm, Halt, Instance, Observer};
use crate::search::types::{Engine, Searcher, Settings};
use crate::solver::Undecided;

/// The default memory limit of a baseline. Dijkstra's algorithm would take all there is.
const USUAL_MEMORY: u64 = 4 << 30;
/// Nodes are numbered in 32 bits.
const MOST_MEMORY: u64 = 128 << 30;

impl Engine {
    /// The baseline that it runs on this instance.
    pub(super) fn algorithm(self, instance: &Instance) -> Option<Algorithm> {
        match self.0 {
            Searcher::Sat => None,
            Searcher::Baseline(algorithm) => Some(algorithm),
            Searcher::Race => instance.puzzle.algorithms.first().copied(),
        }
    }

    /// Refuses an engine that the puzzle lacks, and options that the engine would ignore.
    pub(super) fn check(self, instance: &Instance, settings: &Settings) -> Result<()> {
        let algorithm = self.algorithm(instance);
        if self != Self::SAT && algorithm.is_none_or(|it| !instance.puzzle.algorithms.contains(&it))
        {
            let baselines = instance.puzzle.algorithms.iter().copied().map(Self::baseline);
            let race = instance.puzzle.algorithms.first().map(|_| Self::RACE);
            return Err(Error::usage(format!(
                "{} has no engine {self}; it has {}",
                instance.puzzle.name,
                [Self::SAT].into_iter().chain(baselines).chain(race).join(", ")
            )));
        }
        let is_informed = matches!(algorithm, Some(Algorithm::AStar | Algorithm::IdaStar));
        let is_alone = !self.uses_solvers();
        let has = |option| instance.options.get(option).is_some();
        let misplaced = [
            ("heuristic", has("heuristic") && !is_informed),
            ("certify", settings.certifies() && self != Self::SAT),
            ("solver", is_alone && !settings.solvers.is_empty()),
            ("encoding", is_alone && instance.encoding.paper_schedule.is_some()),
            ("at-most-one", is_alone && has("at-most-one")),
            ("cardinality", is_alone && has("cardinality")),
            ("without", is_alone && has("without")),
            ("count or --unique", is_alone && (settings.count.is_some() || settings.unique)),
            ("split", is_alone && settings.split.is_some()),
            ("schedule", is_alone && settings.schedule.is_some()),
        ];
        match misplaced.into_iter().find(|&(_, is_misplaced)| is_misplaced) {
            Some((flag, _)) => Err(Error::usage(format!("--engine {self} takes no --{flag}"))),
            None => Ok(()),
        }
    }
}

pub(super) fn run(
    instance: &Instance,
    settings: &Settings,
    stop: &Stop,
    tell: &dyn Fn(Event),
) -> Result<(), Halt> {
    let Some(algorithm) = settings.engine.algorithm(instance) else { return Ok(()) };
    let memory = settings.memory_limit.unwrap_or(USUAL_MEMORY).min(MOST_MEMORY);
    let watch = Watch {
        name: Engine::baseline(algorithm).name(),
        instance,
        stop,
        tell,
        memory,
        nodes: Cell::new(0),
    };
    let outcome = instance.search(algorithm, instance.own_bound(settings.bound), &watch);
    tell(Event::Visited(watch.nodes.get()));
    outcome
}

struct Watch<'a> {
    name: &'static str,
    instance: &'a Instance,
    stop: &'a Stop,
    tell: &'a dyn Fn(Event),
    memory: u64,
    nodes: Cell<u64>,
}

impl Observer for Watch<'_> {
    fn found(&self, solution: &str) -> Result<(), Halt> {
        (self.tell)(Event::Answered(self.instance.replayed(solution)?, self.name));
        Ok(())
    }

    fn refuted(&self, cost: u32) {
        (self.tell)(Event::Refuted(self.instance.costs().mirrored(cost), self.name));
    }

    fn visit(&self, bytes: usize) -> Result<(), Halt> {
        self.nodes.set(self.nodes.get() + 1);
        // Reading the clock costs as much as several nodes.
        let is_due = self.nodes.get().is_multiple_of(256);
        let limit = match is_due.then(|| self.stop.reason()).flatten() {
            Some(reason) => Undecided::Stopped(reason),
            None if bytes as u64 > self.memory => Undecided::OutOfMemory,
            None => return Ok(()),
        };
        Err(Halt::Stopped(limit.to_string()))
    }
}
