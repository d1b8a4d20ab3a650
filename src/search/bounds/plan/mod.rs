//! What the cores should be doing, given what is known. It starts nothing itself.

use std::time::Duration;

use itertools::Itertools;

use super::frontier::Frontier;
use crate::puzzles::{Answer, Better, Costs, Halt, Instance, Legs, Nature, Reach};
use crate::search::types::{Engine, SAT, Schedule, Settings};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Task {
    /// Decide the whole instance's formula at this bound.
    Probe(u32),
    /// Solve parts of the formula at this bound, as the helper with this number.
    Help(u32, usize),
    /// Find a first answer in legs, by this strategy.
    FirstAnswer(usize),
    /// Look for a better answer, as the worker with this number.
    Improve(usize),
    /// Finish the search for an invariant that rules out any answer.
    Invariant,
    /// Search without a solver.
    Baseline,
}

/// What a task tells the search.
pub(super) enum Event {
    /// An answer, with the name of what found it.
    Answered(Answer, &'static str),
    /// A rank, with the name of what refuted it.
    Refuted(u32, &'static str),
    /// A refutation by an untrusted solver. It steers the search, and proves nothing yet.
    Claimed(u32, &'static str),
    /// There is no answer at all, by an invariant with this many clauses.
    Unsolvable(usize),
    /// How many nodes a baseline has visited.
    Visited(u64),
    Ended(Result<(), Halt>),
}

/// When the search is finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Aim {
    Optimum,
    Within(u32),
    Any,
}

pub(super) struct Plan<'a> {
    pub(super) aim: Aim,
    pub(super) costs: Costs,
    pub(super) frontier: Frontier,
    pub(super) best: Option<Answer>,
    found_by: &'static str,
    /// When the legs last found a better answer.
    pub(super) improved_at: Duration,
    /// The number of clauses in an invariant that rules out any answer.
    pub(super) invariant_size: Option<usize>,
    /// Tasks that have ended, and are not started again.
    pub(super) spent: Vec<Task>,
    /// The bounds whose formulas have parts that others can take.
    pub(super) shared: Vec<u32>,
    is_split_by_the_user: bool,
    may_have_an_invariant: bool,
    engine: Engine,
    schedule: Schedule,
    legs: Option<&'a dyn Legs>,
    pub(super) workers: usize,
    timeout: Option<Duration>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(instance: &'a Instance, settings: &Settings, workers: usize) -> Self {
        let costs = instance.costs();
        let aim = match (settings.bound, instance.nature()) {
            (_, Nature::Satisfaction) => Aim::Within(0),
            (Some(bound), _) => Aim::Within(costs.rank(bound)),
            (None, _) if settings.any => Aim::Any,
            (None, _) => Aim::Optimum,
        };
        let paper = instance.encoding.paper_schedule;
        let legs = instance.legs();
        let usual = match instance.nature() {
            Nature::Optimisation if costs.origin.and(costs.enough()).is_some() => Schedule::Halving,
            Nature::Optimisation if costs.enough().is_some() => {
                Schedule::BothEnds { from_above: costs.better == Better::More }
            }
            Nature::Moves | Nature::Optimisation if aim == Aim::Any && legs.is_none() => {
                Schedule::Doubling
            }
            _ if costs.is_gradual => Schedule::Doubling,
            _ => Schedule::Linear,
        };
        Self {
            aim,
            costs,
            frontier: Frontier::new(costs),
            best: None,
            found_by: SAT,
            improved_at: Duration::ZERO,
            invariant_size: None,
            spent: Vec::from_iter(legs.filter(|it| !it.can_improve()).map(|_| Task::Improve(0))),
            shared: Vec::new(),
            is_split_by_the_user: settings.split > Some(0),
            may_have_an_invariant: settings.bound.is_none() && instance.transitions().is_some(),
            engine: settings.engine,
            schedule: settings.schedule.or(paper.map(Schedule::Paper)).unwrap_or(usual),
            legs,
            workers,
            timeout: settings.timeout,
        }
    }

    pub(super) fn take_answer(&mut self, answer: Answer, found_by: &'static str, task: Task) {
        let rank = self.costs.rank_of(&answer);
        // Whether legs ran before the proof ended depends on the clock. One worker must give the
        // same answer every time, so it ends only with a model of the optimum's own formula.
        // A heuristic's answer may be beyond the solver, so it has to count.
        let is_final = task == Task::Probe(rank)
            || self.engine != Engine::SAT
            || self.workers > 1
            || self.legs.is_none_or(|legs| legs.heuristic().is_some());
        self.frontier.answer(if is_final { rank } else { self.costs.above(rank) });
        if self
            .best_rank()
            .is_none_or(|best| rank < best || (task == Task::Probe(rank) && rank == best))
        {
            (self.best, self.found_by) = (Some(answer), found_by);
        }
    }

    pub(super) fn best_rank(&self) -> Option<u32> {
        self.best.as_ref().map(|best| self.costs.rank_of(best))
    }

    /// The best answer and what found it, unless it is worse than was asked for.
    pub(super) fn acceptable(&self) -> Option<(&Answer, &'static str)> {
        let is_too_bad =
            |best| matches!(self.aim, Aim::Within(bound) if self.costs.rank_of(best) > bound);
        self.best.as_ref().filter(|best| !is_too_bad(best)).map(|best| (best, self.found_by))
    }

    pub(super) fn is_finished(&self) -> bool {
        match self.aim {
            _ if self.invariant_size.is_some()
                || self.costs.is_exhausted_below(self.frontier.open) =>
            {
                true
            }
            Aim::Optimum => self.frontier.is_closed(),
            Aim::Within(bound) => self.acceptable().is_some() || self.frontier.open > bound,
            Aim::Any => self.best.is_some(),
        }
    }

    /// Whether it is plain already that the status would rest on this task's refutation.
    pub(super) fn is_last(&self, task: Task) -> bool {
        let (Task::Probe(rank) | Task::Help(rank, _)) = task else { return false };
        let open = self.costs.above(rank);
        self.costs.is_exhausted_below(open)
            || self.best_rank().is_some_and(|best| best <= open)
            || matches!(self.aim, Aim::Within(bound) if bound < open)
    }

    /// The tasks that should be running now.
    pub(super) fn wanted(&self, running: &[Task], elapsed: Duration) -> Vec<Task> {
        let has_baseline = self.engine != Engine::SAT && !self.spent.contains(&Task::Baseline);
        let mut wanted = Vec::from_iter(has_baseline.then_some(Task::Baseline));
        if self.engine.uses_solvers() {
            let tasks = self.wanted_of_solvers(running, elapsed);
            wanted.extend(self.last_resort().filter(|_| tasks.is_empty()));
            wanted.extend(tasks);
        }
        wanted
    }

    /// Cheap refutations can use up the bounds long before an invariant has had its time.
    /// If a solver has met a limit instead, the search ends and names it.
    fn last_resort(&self) -> Option<Task> {
        let is_ruled_out =
            self.spent.iter().any(|task| matches!(task, Task::Invariant | Task::Probe(_)));
        (self.may_have_an_invariant && self.best.is_none() && !is_ruled_out)
            .then_some(Task::Invariant)
    }

    fn wanted_of_solvers(&self, running: &[Task], elapsed: Duration) -> Vec<Task> {
        let leg_work = self.leg_work(running, elapsed);
        let under_way = running.iter().sorted().filter_map(|task| match task {
            Task::Probe(bound) if self.frontier.is_in_question(*bound) => Some(*bound),
            _ => None,
        });
        let is_welcome = |bound: &u32| match self.reach(*bound) {
            Reach::Near => true,
            Reach::Far => self.aim != Aim::Any || leg_work.is_none(),
            Reach::Hopeless => leg_work.is_none(),
            Reach::Beyond => false,
        };
        let probes = under_way.chain(self.bounds()).filter(is_welcome);
        let mut probes = probes.filter(|bound| !self.is_given_up(*bound)).collect_vec();
        let is_left_to_the_proof = self.is_better_left_to_the_proof(elapsed);
        // The last refutation implies the others, so if the cores can share it they do nothing else.
        let is_all =
            |&bound: &u32| self.shared.contains(&bound) && self.is_last(Task::Probe(bound));
        if is_left_to_the_proof && let Some(last) = probes.iter().copied().find(is_all) {
            probes = vec![last];
        }
        // The cores that are left help with the hardest probe, or else with the legs.
        let shared = probes.iter().filter(|bound| self.shared.contains(bound)).max();
        let helpers = shared
            .into_iter()
            .flat_map(|&bound| (1..self.workers).map(move |helper| Task::Help(bound, helper)));
        let more_strategies =
            leg_work.map_or(Vec::new(), |first| self.strategies_beside(first, running));
        let urgent = leg_work.filter(|_| !is_left_to_the_proof);
        let tasks = urgent.into_iter().chain(probes.iter().copied().map(Task::Probe));
        let tasks = tasks.chain(helpers).chain(more_strategies);
        tasks.filter(|task| !self.spent.contains(task)).unique().take(self.workers).collect()
    }

    /// The tasks of the same kind as `first`, with the running ones in front.
    fn strategies_beside(&self, first: Task, running: &[Task]) -> Vec<Task> {
        let strategies = match first {
            Task::FirstAnswer(_) => {
                (0..self.legs.map_or(0, Legs::strategies)).map(Task::FirstAnswer).collect_vec()
            }
            _ => (0..self.workers).map(Task::Improve).collect(),
        };
        strategies.into_iter().sorted_by_key(|strategy| !running.contains(strategy)).collect()
    }

    /// The next bounds to decide, as many as could run.
    fn bounds(&self) -> Vec<u32> {
        match self.aim {
            Aim::Within(bound) => {
                vec![self.costs.enough().map_or(bound, |enough| enough.min(bound))]
            }
            // Each bound is several times harder than the last, so those far ahead only take memory.
            Aim::Optimum | Aim::Any => {
                let scheduled =
                    self.frontier.upcoming(self.schedule).take(self.workers.min(4)).collect_vec();
                // If the schedule insists on a bound that cannot be decided, the easier ones still can.
                let is_blocked = scheduled.first().is_some_and(|&bound| {
                    self.is_given_up(bound) || self.reach(bound) == Reach::Beyond
                });
                if is_blocked {
                    self.frontier.upcoming(Schedule::Linear).take(1).collect()
                } else {
                    scheduled
                }
            }
        }
    }

    /// Once a bound has been given up, the harder ones above it are not tried.
    fn is_given_up(&self, bound: u32) -> bool {
        self.spent.iter().any(|&task| matches!(task, Task::Probe(spent) if spent <= bound))
    }

    fn reach(&self, bound: u32) -> Reach {
        let of = |bound| self.legs.map_or(Reach::Near, |legs| legs.reach(bound));
        // A hard refutation is only worth its time if it may be the last, or lead to it.
        let last = self.best_rank().filter(|_| self.aim == Aim::Optimum);
        let is_in_vain = last.is_some_and(|best| of(best.saturating_sub(1)) == Reach::Hopeless);
        match of(bound) {
            Reach::Far | Reach::Hopeless if self.is_split_by_the_user => Reach::Far,
            Reach::Far if is_in_vain => Reach::Hopeless,
            reach => reach,
        }
    }

    /// An answer that has not improved for long, while the last bounds below it are being decided,
    /// is most likely optimal. If it is not, those formulas will yield a better one.
    fn is_better_left_to_the_proof(&self, elapsed: Duration) -> bool {
        let is_near = |best: u32| {
            best <= self.frontier.open + 2 * self.costs.spacing
                && matches!(self.reach(best.saturating_sub(1)), Reach::Near | Reach::Far)
        };
        self.aim == Aim::Optimum
            && self.workers > 1
            && self.best_rank().is_some_and(is_near)
            && self.legs.is_some_and(|it| elapsed > 2 * self.improved_at + it.time_to_improve())
    }

    /// The work in legs that is due. It is delayed, so that easy instances are proved without it.
    fn leg_work(&self, running: &[Task], elapsed: Duration) -> Option<Task> {
        let legs = self.legs?;
        let improving = |tasks: &[Task]| {
            tasks.iter().copied().filter(|task| matches!(task, Task::Improve(_))).min()
        };
        let task = match (&self.best, improving(&self.spent)) {
            (None, _) => Some(Task::FirstAnswer(0)).filter(|task| !self.spent.contains(task))?,
            (Some(_), None) => improving(running).unwrap_or(Task::Improve(0)),
            // No attempt is left, but those that are under way may finish.
            (Some(_), Some(_)) => improving(running)?,
        };
        let next = self.bounds().first().copied();
        let reach = next
            .filter(|&bound| !self.spent.contains(&Task::Probe(bound)))
            .map(|bound| self.reach(bound));
        let (is_stuck, is_hopeless) = (
            reach != Some(Reach::Near),
            matches!(reach, None | Some(Reach::Hopeless | Reach::Beyond)),
        );
        let share =
            |fraction: f64| self.timeout.map_or(Duration::MAX, |timeout| timeout.mul_f64(fraction));
        let usual = legs.expected_time();
        let wait = match (self.aim, task) {
            // Shortening may never end, so one worker gives it only the start or the end of its time.
            (aim, Task::Improve(_))
                if self.workers == 1
                    && !is_hopeless
                    && (aim == Aim::Optimum || self.is_split_by_the_user) =>
            {
                let is_early = elapsed < share(0.5).min(Duration::from_secs(60));
                if is_stuck && is_early { Duration::ZERO } else { share(0.75) }
            }
            _ if is_stuck || running.contains(&task) => Duration::ZERO,
            (Aim::Any, _) => Duration::ZERO,
            (_, Task::Improve(_)) if self.workers > 1 => Duration::ZERO,
            _ if self.workers > 1 => usual.min(share(0.1)).min(Duration::from_secs(1)),
            // With one worker, a race between the two ways would make the answer unrepeatable.
            (Aim::Within(_), _) => Duration::MAX,
            // Stopping a probe loses its work, so legs start sooner if no probe is running.
            _ if running.is_empty() => (4 * usual).min(share(0.25)),
            _ => (16 * usual).min(share(0.25)),
        };
        (elapsed >= wait).then_some(task)
    }
}

#[cfg(test)]
mod tests;
