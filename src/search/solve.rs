//! The search over bounds: keeps the planned tasks running, and says only what they have proved.

use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use itertools::Itertools;

use super::plan::{Aim, Plan, Task};
use super::tasks::{Event, Worker};
use super::{Portfolio, Race, Report, Settings, Status};
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::base::wording::counted;
use crate::puzzles::{Halt, Instance};
use crate::solver::Undecided;

/// How often the plan is looked at again while no task has news.
const TICK: Duration = Duration::from_millis(20);

/// The state of a search, for showing to someone who waits.
pub(crate) struct Progress {
    pub(crate) bounds: Vec<u32>,
    pub(crate) is_staging: bool,
    pub(crate) proved_bound: u32,
    pub(crate) best: Option<u32>,
}

impl Instance {
    /// Searches for the best answer, or for whatever `settings` ask.
    ///
    /// An error is about the settings. A solver that fails gives a report with [`Status::Error`].
    pub fn solve(&self, settings: &Settings) -> Result<Report> {
        Ok(solve(self, &Portfolio::new(settings)?, settings, &mut |_| ()))
    }
}

pub(crate) fn solve(
    instance: &Instance,
    portfolio: &Portfolio,
    settings: &Settings,
    show: &mut dyn FnMut(&Progress),
) -> Report {
    let started = Instant::now();
    if let Some(cause) = instance.problem.impossibility() {
        return Report::without_answer(instance, Status::Unsolvable, cause);
    }
    let race = Race::new(portfolio);
    // The parts of one split formula take all the jobs.
    let workers = if settings.split > 0 { 1 } else { portfolio.formulas_at_once() };
    let mut search = Search {
        instance,
        plan: Plan::new(instance, settings, workers),
        split: settings.split,
        restriction: instance.problem.restrictions().into_iter().next(),
        limit: None,
        failure: None,
    };
    search.run(&race, &settings.stop.child(settings.timeout), show);
    Report { runs: race.into_runs(), seconds: started.elapsed().as_secs_f64(), ..search.report() }
}

struct Search<'a> {
    instance: &'a Instance,
    plan: Plan<'a>,
    split: usize,
    /// Under a restriction, refutations steer the search but prove nothing.
    restriction: Option<String>,
    /// The last limit that ended a task.
    limit: Option<String>,
    failure: Option<Error>,
}

impl Search<'_> {
    fn run(&mut self, race: &Race, stop: &Stop, show: &mut dyn FnMut(&Progress)) {
        let started = Instant::now();
        let (events, inbox) = mpsc::channel();
        let mut running: Vec<(Task, Stop)> = Vec::new();
        thread::scope(|scope| {
            loop {
                let active = running
                    .iter()
                    .filter(|(_, stop)| !stop.is_stopped())
                    .map(|(task, _)| *task)
                    .collect_vec();
                let is_over =
                    self.failure.is_some() || self.plan.is_finished() || stop.is_stopped();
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
                        race,
                        split: self.split,
                        stop: stop.child(None),
                        events: events.clone(),
                    };
                    running.push((task, worker.stop.clone()));
                    let best = self.plan.best.clone();
                    scope.spawn(move || worker.work(best));
                }
                show(&self.progress(&wanted));
                if let Ok((task, event)) = inbox.recv_timeout(TICK) {
                    let was_cancelled =
                        running.iter().any(|(other, stop)| *other == task && stop.is_stopped());
                    running
                        .retain(|(other, _)| *other != task || !matches!(event, Event::Ended(_)));
                    self.take(task, event, was_cancelled);
                }
            }
        });
        if let Some(reason) = stop.reason() {
            self.limit = Some(Undecided::Stopped(reason).to_string());
        }
    }

    fn take(&mut self, task: Task, event: Event, was_cancelled: bool) {
        match (event, task) {
            (Event::Answered(answer), _) => self.plan.take_answer(answer, task),
            (Event::Refuted(bound), _) => self.plan.frontier.refute(bound),
            (Event::Ended(Err(Halt::Failed(error))), _) => drop(self.failure.get_or_insert(error)),
            // Begun again, it would only repeat itself.
            (Event::Ended(Err(Halt::Stopped(_))), Task::Improve) if was_cancelled => {
                self.plan.spent.push(task)
            }
            (Event::Ended(Err(Halt::Stopped(_))), _) if was_cancelled => {}
            (Event::Ended(Err(Halt::Stopped(limit))), _) => {
                self.limit = Some(limit);
                self.plan.spent.push(task);
            }
            (Event::Ended(Ok(())), Task::Probe(_)) => {}
            (Event::Ended(Ok(())), _) => self.plan.spent.push(task),
        }
        let known = self
            .plan
            .best
            .as_ref()
            .map(|best| best.cost)
            .into_iter()
            .chain(self.plan.costs.worst_case)
            .min();
        if let Some(cost) = known.filter(|&cost| cost < self.proved_bound()) {
            self.failure.get_or_insert(Error::solver(format!(
                "the solver refuted a bound of {} or more, though an answer that good exists; \
                 try `puzzlesat solvers --check`, or --certify",
                counted(cost, self.plan.costs.unit)
            )));
        }
    }

    fn proved_bound(&self) -> u32 {
        if self.restriction.is_some() { self.plan.costs.lowest } else { self.plan.frontier.open }
    }

    fn progress(&self, tasks: &[Task]) -> Progress {
        let bound = |task: &Task| if let Task::Probe(bound) = task { Some(*bound) } else { None };
        Progress {
            bounds: tasks.iter().filter_map(bound).collect(),
            is_staging: tasks.iter().any(|task| bound(task).is_none()),
            proved_bound: self.proved_bound(),
            best: self.plan.best.as_ref().map(|best| best.cost),
        }
    }

    fn report(self) -> Report {
        let (instance, proved, answer) =
            (self.instance, self.proved_bound(), self.plan.acceptable().cloned());
        if let Some(error) = &self.failure {
            // The answer has been replayed, but a failed solver's refutations are not worth reporting.
            return Report { answer, ..Report::without_answer(instance, Status::Error, error) };
        }
        let restricted = self
            .restriction
            .as_ref()
            .map(|name| format!("refutations under --{name} prove nothing"));
        let limit = self.limit.clone().filter(|_| !self.plan.is_finished());
        let cause = limit
            .or(restricted)
            .unwrap_or("the next formula is too large to be worth trying".to_owned());
        let report = match (answer, self.plan.aim) {
            (Some(answer), aim) => {
                let is_short_of_aim = aim == Aim::Optimum && answer.cost > proved;
                Report {
                    message: is_short_of_aim.then_some(cause),
                    ..Report::with_answer(instance, answer, proved)
                }
            }
            (None, Aim::Within(bound)) if proved > bound => {
                let message =
                    format!("no answer has at most {}", counted(bound, self.plan.costs.unit));
                Report::without_answer(instance, Status::Unsolvable, message)
            }
            (None, _) => Report::without_answer(instance, Status::Unknown, cause),
        };
        Report { proved_bound: Some(proved), ..report }
    }
}
