//! Keeps the planned tasks running, and collects what they find.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use itertools::Itertools;

use super::certify::Unchecked;
use super::common::Common;
use super::conclusion::{Refutation, conclude};
use super::encoding::formula_in_time;
use super::invariant_search::InvariantSearch;
use super::plan::{Aim, Event, Plan, Task};
use super::worker::Worker;
use crate::base::clock::Stopwatch;
use crate::base::error::Error;
use crate::base::stop::{Stop, StopReason};
use crate::puzzles::{Halt, Instance};
use crate::search::deciding::{Decider, Portfolio, Subject};
use crate::search::questions::INVARIANT;
use crate::search::types::{Engine, Report, SAT, Settings, Status};
use crate::solver::{Undecided, Verdict};

/// How often the plan is looked at again while no task sends an event.
const TICK: Duration = Duration::from_millis(20);

/// The state of a search, for showing to someone who waits.
pub(crate) struct Progress {
    pub(crate) bounds: Vec<i64>,
    pub(crate) is_in_legs: bool,
    pub(crate) proved_bound: Option<i64>,
    pub(crate) best: Option<i64>,
}

pub(super) fn search(
    instance: &Instance,
    portfolio: &Portfolio,
    settings: &Settings,
    decider: &Decider,
    stop: &Stop,
    show: &mut dyn FnMut(&Progress),
) -> (Report, Option<Unchecked>) {
    // The parts of one split formula take all the jobs.
    let workers = if settings.split > Some(0) { 1 } else { portfolio.formulas_at_once() };
    let workers = (workers - usize::from(settings.engine == Engine::RACE)).max(1);
    // A solver with one false refutation may have made others, so the search starts again without it.
    let search = loop {
        let mut search = Search {
            instance,
            settings,
            plan: Plan::new(instance, settings, workers),
            // A formula that is kept or certified is not split unless the user asks.
            sharers: if portfolio.leaves_evidence() || settings.split.is_some() {
                1
            } else {
                workers
            },
            works_in_place: portfolio.expects_many && instance.is_one_formula(settings),
            restriction: instance.restrictions().into_iter().next(),
            // A trusted member confirms as it races, and confirming later would repeat a split.
            defers_confirmation: portfolio.doubts_all() && settings.split.is_none(),
            refutations: Vec::new(),
            claim: None,
            limit: None,
            winner: None,
            nodes: None,
            failure: None,
            falsely_refuted: None,
        };
        search.run(decider, stop, show);
        search.confirm(decider, stop);
        let is_in_doubt = search.claim.is_some() || decider.has_unconfirmed();
        let limit = stop.reason().map(|reason| match reason {
            StopReason::OutOfTime if is_in_doubt => Undecided::Unconfirmed,
            _ => Undecided::Stopped(reason),
        });
        search.limit = limit.map(|limit| limit.to_string()).or(search.limit);
        let Some((leg, rank)) = search.falsely_refuted.take() else { break search };
        let rank_of =
            |bound| if leg.is_some() { bound as u32 } else { search.plan.costs.rank(bound) };
        if let Err(error) =
            decider.exclude(|run| run.leg == leg && rank_of(run.bound.unwrap_or(0)) >= rank)
        {
            break Search { failure: Some(error), ..search };
        }
    };
    let Settings { engine, .. } = *settings;
    let (nodes, baseline) = (search.nodes, engine.algorithm(instance).map(Engine::baseline));
    let won_by = search
        .winner
        .filter(|_| engine == Engine::RACE)
        .and_then(|task| if task == Task::Baseline { baseline } else { Some(Engine::SAT) });
    let (report, unchecked) = search.report();
    (Report { won_by, nodes, ..report }, unchecked)
}

struct Search<'a> {
    instance: &'a Instance,
    settings: &'a Settings,
    plan: Plan<'a>,
    /// How many workers may share a formula that the user has not asked to split.
    sharers: usize,
    /// Whether its only task runs on this thread, at the price of showing no progress.
    works_in_place: bool,
    /// Under a restriction, refutations steer the search but prove nothing.
    restriction: Option<String>,
    defers_confirmation: bool,
    /// The refutations that count as proof.
    refutations: Vec<Refutation>,
    /// The highest refutation that would count, but is so far only an untrusted solver's word.
    claim: Option<Refutation>,
    /// The last limit that ended a task.
    limit: Option<String>,
    /// The task whose event finished the search.
    winner: Option<Task>,
    nodes: Option<u64>,
    failure: Option<Error>,
    /// Where an answer has contradicted a refutation: the leg, or none for the whole instance, and
    /// the rank from which refutations are false.
    falsely_refuted: Option<(Option<String>, u32)>,
}

impl Search<'_> {
    fn run(&mut self, decider: &Decider, stop: &Stop, show: &mut dyn FnMut(&Progress)) {
        let (started, common) = (Stopwatch::start(), Common::default());
        let invariant_search =
            InvariantSearch::new(self.instance, decider, self.plan.workers, stop);
        let (events, inbox) = mpsc::channel();
        let mut running: Vec<(Task, Stop)> = Vec::new();
        thread::scope(|scope| {
            loop {
                let active = running
                    .iter()
                    .filter(|(_, stop)| !stop.is_stopped())
                    .map(|(task, _)| *task)
                    .collect_vec();
                let is_over = self.failure.is_some()
                    || self.falsely_refuted.is_some()
                    || self.plan.is_finished()
                    || stop.is_stopped();
                if is_over || self.plan.best.is_some() {
                    invariant_search.give_up();
                }
                self.plan.shared =
                    common.still_shared(|bound| self.plan.frontier.is_in_question(bound));
                let wanted =
                    if is_over { Vec::new() } else { self.plan.wanted(&active, started.elapsed()) };
                if wanted.is_empty() && running.is_empty() {
                    break;
                }
                running
                    .iter()
                    .filter(|(task, _)| !wanted.contains(task))
                    .for_each(|(_, stop)| stop.request());
                // A task that is winding down still holds its core.
                let missing =
                    wanted.iter().filter(|&task| running.iter().all(|(other, _)| other != task));
                for task in
                    missing.take(wanted.len().saturating_sub(running.len())).copied().collect_vec()
                {
                    let worker = Worker {
                        task,
                        instance: self.instance,
                        settings: self.settings,
                        decider,
                        common: &common,
                        invariant_search: &invariant_search,
                        sharers: self.sharers,
                        is_alone: self.plan.workers == 1,
                        defers_confirmation: self.defers_confirmation && !self.plan.is_last(task),
                        stop: stop.child(None),
                        events: events.clone(),
                    };
                    running.push((task, worker.stop.clone()));
                    if self.works_in_place {
                        worker.work();
                    } else {
                        scope.spawn(move || worker.work());
                    }
                }
                show(&self.progress(&wanted));
                if let Ok((task, event)) = inbox.recv_timeout(TICK) {
                    let was_cancelled =
                        running.iter().any(|(other, stop)| *other == task && stop.is_stopped());
                    running
                        .retain(|(other, _)| *other != task || !matches!(event, Event::Ended(_)));
                    let best = self.plan.best_rank();
                    self.take(task, event, was_cancelled);
                    if self.plan.best_rank() != best
                        && !matches!(task, Task::Probe(_) | Task::Help(..))
                    {
                        self.plan.improved_at = started.elapsed();
                    }
                }
            }
        });
    }

    /// Confirms the one refutation that the status or its bound would rest on.
    fn confirm(&mut self, decider: &Decider, stop: &Stop) {
        let Self { instance, plan, .. } = self;
        let proved = self.refutations.iter().map(|&(rank, _)| rank).max();
        let is_needless = plan.aim != Aim::Optimum
            && plan.acceptable().is_some()
            && plan.best_rank() > Some(plan.frontier.open);
        let has_failed = self.failure.is_some() || self.falsely_refuted.is_some();
        let is_moot = is_needless || has_failed || plan.invariant_size.is_some();
        self.claim.take_if(|&mut (rank, _)| is_moot || Some(rank) <= proved);
        let Some((rank, by)) = self.claim.filter(|_| !stop.is_stopped()) else { return };
        let decide = || {
            let (question, formula) =
                (instance.question(rank), formula_in_time(instance, rank, stop)?);
            let subject =
                Subject::Ours { question: &question, formula: &formula, is_relied_on: true };
            match decider.confirm(&subject, stop)? {
                Verdict::Satisfiable(model) => {
                    Ok(Event::Answered(instance.answer_in(&formula, &model, rank)?, SAT))
                }
                Verdict::Unsatisfiable => Ok(Event::Refuted(rank, by)),
                Verdict::Undecided(reason) => Err(Halt::Stopped(reason.to_string())),
            }
        };
        let event = decide().unwrap_or_else(|halt| Event::Ended(Err(halt)));
        self.claim.take_if(|_| matches!(event, Event::Refuted(..)));
        self.take(Task::Probe(rank), event, false);
    }

    fn take(&mut self, task: Task, event: Event, was_cancelled: bool) {
        match (event, task) {
            (Event::Answered(answer, by), _) => self.plan.take_answer(answer, by, task),
            (Event::Refuted(rank, by), _) => {
                self.plan.frontier.refute(rank);
                self.refutations.extend(self.restriction.is_none().then_some((rank, by)));
            }
            (Event::Claimed(rank, by), _) => {
                self.plan.frontier.refute(rank);
                self.claim = self.claim.max(self.restriction.is_none().then_some((rank, by)));
            }
            (Event::Unsolvable(clauses), _) => self.plan.invariant_size = Some(clauses),
            (Event::Visited(nodes), _) => self.nodes = Some(nodes),
            (Event::Ended(Err(Halt::Failed(error))), _) => drop(self.failure.get_or_insert(error)),
            (Event::Ended(Err(Halt::FalseRefutation { leg, bound })), _) => {
                self.falsely_refuted = Some((Some(leg), bound))
            }
            (Event::Ended(Err(Halt::Stopped(_))), _) if was_cancelled => {}
            (Event::Ended(Err(Halt::Stopped(limit))), _) => {
                self.limit = Some(limit);
                self.plan.spent.push(task);
            }
            (Event::Ended(Ok(())), Task::Probe(_) | Task::Help(..)) => {}
            (Event::Ended(Ok(())), _) => self.plan.spent.push(task),
        }
        self.winner = self.winner.or(self.plan.is_finished().then_some(task));
        let known = self.plan.best_rank().into_iter().chain(self.plan.costs.worst_case).min();
        if let Some(rank) = known.filter(|&rank| rank < self.proved_bound()) {
            self.falsely_refuted = Some((None, self.plan.costs.at_most(rank).unwrap_or(rank)));
        }
        if known.is_some() && self.plan.invariant_size.is_some() {
            self.falsely_refuted = Some((Some(INVARIANT.to_owned()), 0));
        }
    }

    fn proved_bound(&self) -> u32 {
        if self.restriction.is_some() { self.plan.costs.lowest } else { self.plan.frontier.open }
    }

    fn progress(&self, tasks: &[Task]) -> Progress {
        let bound = |task: &Task| if let Task::Probe(bound) = task { Some(*bound) } else { None };
        Progress {
            bounds: tasks.iter().filter_map(|task| self.plan.costs.cost(bound(task)?)).collect(),
            is_in_legs: tasks
                .iter()
                .any(|task| matches!(task, Task::FirstAnswer(_) | Task::Improve(_))),
            proved_bound: self.plan.costs.cost(self.proved_bound()),
            best: self.plan.best.as_ref().and_then(|best| best.cost),
        }
    }

    fn report(self) -> (Report, Option<Unchecked>) {
        if let Some(error) = &self.failure {
            // The answer has been replayed, but a failed solver's refutations are not worth reporting.
            let (answer, found_by) = self.plan.acceptable().unzip();
            let report = Report::without_answer(self.instance, Status::Error, error);
            return (Report { answer: answer.cloned(), found_by, ..report }, None);
        }
        let restricted = self
            .restriction
            .as_ref()
            .map(|name| format!("refutations under --{name} prove nothing"));
        let limit = self.limit.clone().filter(|_| !self.plan.is_finished() || self.claim.is_some());
        let cause = limit
            .or(restricted)
            .unwrap_or("the next formula is too large to be worth trying".to_owned());
        conclude(self.instance, &self.plan, &self.refutations, cause)
    }
}
