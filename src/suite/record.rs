//! The stored result of one run: `runs/KEY.json`. `docs/suites.md` specifies it.

use std::collections::BTreeMap;
use std::env;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::job::Job;
use super::machine;
use super::pinned::Pinned;
use crate::base::error::Result;
use crate::search::{Report, Run, RunResult};
use crate::solver::{self, Undecided, Verdict};

pub(super) const VERSION: u32 = 1;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Record {
    pub(super) version: u32,
    pub(super) status: String,
    /// Whether the run got what it was asked for.
    pub(super) is_settled: bool,
    pub(super) cost: Option<i64>,
    pub(super) proved_bound: Option<i64>,
    pub(super) solution: Option<String>,
    pub(super) message: Option<String>,
    pub(super) won_by: Option<String>,
    pub(super) seconds: f64,
    pub(super) cpu_seconds: f64,
    pub(super) peak_memory_bytes: u64,
    pub(super) solver_calls: usize,
    /// The size of the largest formula.
    pub(super) variables: Option<u32>,
    pub(super) clauses: Option<usize>,
    /// Added up over the solver calls, with a baseline's `nodes`.
    #[serde(serialize_with = "solver::serialize_statistics")]
    pub(super) statistics: BTreeMap<String, f64>,
    pub(super) solver: Option<Pinned>,
    pub(super) solver_version: Option<String>,
    pub(super) build: String,
    pub(super) host: String,
    // Results of the first release lack the rest.
    pub(super) machine: Option<String>,
    pub(super) executable: Option<String>,
    /// Each different list of arguments that the solver was given.
    #[serde(default)]
    pub(super) arguments: Vec<Vec<String>>,
    /// What checked the proofs of its refutations.
    pub(super) checked_by: Option<String>,
    /// A DIMACS file's hash in the Global Benchmark Database.
    pub(super) hash: Option<String>,
    /// Warnings from reading that file.
    #[serde(default)]
    pub(super) warnings: Vec<String>,
    /// The same for all the runs of one benchmark, however often that was interrupted.
    #[serde(default)]
    pub(super) benchmark: String,
    /// What the run was for, if it was one of a hunt.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) label: Option<serde_json::Value>,
    /// What was asked. Results of earlier releases lack it, and all that follows.
    pub(super) asked: Option<Asked>,
    /// The path of what its solver printed, within the folder of results.
    pub(super) log: Option<String>,
    /// The patterns by which the statistics were read.
    #[serde(default)]
    pub(super) patterns: BTreeMap<String, String>,
    /// Whether its solver got options from a formula's hints.
    pub(super) hinted: Option<bool>,
    pub(super) check_seconds: Option<f64>,
    pub(super) proof_bytes: Option<u64>,
    /// The name of its file.
    #[serde(skip)]
    pub(super) key: String,
}

/// A run's question, so that its result can be understood without its suite.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Asked {
    pub(super) instance: String,
    /// Its file or its generator.
    pub(super) origin: String,
    pub(super) puzzle: Option<String>,
    pub(super) bound: Option<i64>,
    pub(super) engine: String,
    pub(super) flags: BTreeMap<String, String>,
    pub(super) seed: u32,
    pub(super) timeout: f64,
    pub(super) counts_cpu: bool,
    pub(super) check_timeout: f64,
    pub(super) memory_limit: Option<u64>,
    pub(super) cores: usize,
    pub(super) key_without_limit: String,
}

impl Asked {
    pub(super) fn in_job(job: &Job) -> Self {
        let Job { case, bound, method, seed, limits, .. } = job;
        Self {
            instance: case.name.clone(),
            origin: case.origin.clone(),
            puzzle: case.instance().map(|instance| instance.puzzle.name.to_owned()),
            bound: *bound,
            engine: method.engine.clone(),
            flags: method.flags.clone(),
            seed: *seed,
            timeout: limits.timeout.as_secs_f64(),
            counts_cpu: limits.counts_cpu,
            check_timeout: limits.check_timeout.as_secs_f64(),
            memory_limit: limits.memory,
            cores: limits.cores.get(),
            key_without_limit: job.key_without_limit(),
        }
    }
}

impl Record {
    /// Encoding, decoding and a baseline all count, so this process must have no other work.
    /// A failure of the machine, such as a full disk, is an error and gives no record.
    pub(super) fn of_search(search: impl FnOnce() -> Report) -> Result<(Self, Vec<Run>)> {
        let before = solver::own_usage();
        let mut report = search();
        report.outage.take().map_or(Ok(()), Err)?;
        let (own, mut solvers) = (solver::own_usage(), Self::of_runs(&report.runs));
        solvers.statistics.extend(report.nodes.map(|nodes| ("nodes".to_owned(), nodes as f64)));
        let checking: f64 = report.runs.iter().map(|run| run.own_check_seconds).sum();
        let record = Self {
            status: report.status.to_string(),
            is_settled: report.is_settled(),
            cost: report.answer.as_ref().and_then(|answer| answer.cost),
            proved_bound: report.proved_bound,
            solution: report.answer.map(|answer| answer.text),
            message: report.message,
            won_by: report.won_by.map(|engine| engine.to_string()),
            seconds: (report.seconds - solvers.check_seconds.unwrap_or(0.0)).max(0.0),
            cpu_seconds: solvers.cpu_seconds
                + ((own.cpu - before.cpu).as_secs_f64() - checking).max(0.0),
            peak_memory_bytes: solvers.peak_memory_bytes.max(own.peak_memory),
            ..solvers
        };
        Ok((record, report.runs))
    }

    /// The record of a formula's file, in which only the solver's time counts. Its cost is its objective.
    pub(super) fn of_formula(verdict: &Result<Verdict>, runs: &[Run]) -> Self {
        let (result, message) = RunResult::of(verdict);
        let (cost, is_optimal) = match verdict {
            Ok(Verdict::Satisfiable(model)) => (model.objective, model.is_called_optimal),
            _ => (None, false),
        };
        let is_decided = matches!(result, RunResult::Satisfiable | RunResult::Unsatisfiable);
        Self {
            status: if is_optimal {
                "optimal".to_owned()
            } else {
                format!("{result:?}").to_lowercase()
            },
            is_settled: is_decided && (is_optimal || cost.is_none()),
            cost,
            proved_bound: cost.filter(|_| is_optimal),
            message,
            ..Self::of_runs(runs)
        }
    }

    pub(super) fn is_error(&self) -> bool {
        self.status == "error"
    }

    pub(super) fn was_ended_by(&self, cause: Undecided) -> bool {
        self.message.as_ref().is_some_and(|message| message.contains(&cause.to_string()))
    }

    fn of_runs(runs: &[Run]) -> Self {
        let largest = runs.iter().max_by_key(|run| run.clauses);
        let mut statistics = BTreeMap::<String, f64>::new();
        for (name, &count) in runs.iter().flat_map(|run| &run.statistics) {
            *statistics.entry(name.clone()).or_default() += count;
        }
        let total = |time: fn(&Run) -> f64| runs.iter().map(time).fold(0.0, |sum, time| sum + time);
        Self {
            version: VERSION,
            status: String::new(),
            is_settled: false,
            cost: None,
            proved_bound: None,
            solution: None,
            message: None,
            won_by: None,
            seconds: total(|run| run.seconds),
            cpu_seconds: total(|run| run.cpu_seconds),
            peak_memory_bytes: runs.iter().map(|run| run.peak_memory_bytes).max().unwrap_or(0),
            solver_calls: runs.iter().map(|run| run.calls).sum(),
            variables: largest.map(|run| run.variables),
            clauses: largest.map(|run| run.clauses),
            statistics,
            solver: None,
            solver_version: runs.first().map(|run| run.version.clone()),
            build: String::new(),
            host: nix::unistd::gethostname().unwrap_or_default().display().to_string(),
            machine: Some(machine::describe()),
            executable: runs.first().map(|run| run.binary.clone()),
            arguments: runs.iter().map(lasting_arguments).sorted().dedup().collect(),
            checked_by: runs.iter().find_map(|run| run.checked_by.clone()),
            hash: None,
            warnings: Vec::new(),
            benchmark: String::new(),
            label: None,
            asked: None,
            log: None,
            patterns: BTreeMap::new(),
            hinted: Some(runs.iter().any(|run| run.is_hinted)),
            check_seconds: runs.iter().filter_map(|run| run.check_seconds).sum1(),
            proof_bytes: runs.iter().filter_map(|run| run.proof_bytes).sum1(),
            key: String::new(),
        }
    }
}

/// A run's arguments without the temporary folder, which differs from call to call.
fn lasting_arguments(run: &Run) -> Vec<String> {
    let scratch = env::temp_dir().join("puzzlesat-");
    let scratch = std::path::absolute(&scratch).unwrap_or(scratch).display().to_string();
    let lasting = |argument: &String| {
        let (before, inside) = argument.split_once(&scratch)?;
        Some(format!("{before}{}", inside.split_once('/')?.1))
    };
    run.arguments.iter().map(|it| lasting(it).unwrap_or_else(|| it.clone())).collect()
}
