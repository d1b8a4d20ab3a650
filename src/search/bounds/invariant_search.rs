//! The attempt to prove that there is no answer at all, which gets its time between two formulas.
//!
//! It never takes a core from a formula, since that would lose the formula's work. Once no formula
//! is left to try, it gets all the time.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use crate::base::clock::Stopwatch;
use crate::base::error::ErrorKind;
use crate::base::stop::Stop;
use crate::puzzles::{Halt, Instance};
use crate::search::deciding::Decider;
use crate::search::questions::{Finding, Induction};

/// It starts after this many formulas, by when most instances have an answer.
const FIRST_FORMULAS: u32 = 10;
/// With each formula after those it gets this much more of the time, up to its largest share.
const GROWTH: f64 = 1.0 / 32.0;
const LARGEST_SHARE: f64 = 0.25;

pub(super) struct InvariantSearch<'a> {
    instance: &'a Instance,
    decider: &'a Decider<'a>,
    cores: usize,
    /// Only this breaks off a step. Tasks that lend their core may be cancelled sooner than a step
    /// ends, time after time.
    stop: Stop,
    started: Stopwatch,
    formulas: AtomicU32,
    state: Mutex<State<'a>>,
}

#[derive(Default)]
struct State<'a> {
    induction: Option<Induction<'a>>,
    used: Duration,
    is_over: bool,
}

impl<'a> InvariantSearch<'a> {
    pub(super) fn new(
        instance: &'a Instance,
        decider: &'a Decider<'a>,
        cores: usize,
        stop: &Stop,
    ) -> Self {
        let (stop, formulas, state) = (stop.child(None), Default::default(), Default::default());
        Self { instance, decider, cores, stop, started: Stopwatch::start(), formulas, state }
    }

    pub(super) fn give_up(&self) {
        self.stop.request();
    }

    /// Uses the time that is due to it, before each formula while there is no answer. Returns the
    /// size of an invariant that rules out any answer, if it finds one.
    pub(super) fn catch_up(&self, task: &Stop) -> Result<Option<usize>, Halt> {
        let formulas = self.formulas.fetch_add(1, Ordering::Relaxed).saturating_sub(FIRST_FORMULAS);
        let share = (f64::from(formulas) * GROWTH).min(LARGEST_SHARE) * self.cores as f64;
        self.go_on(self.started.elapsed().mul_f64(share), task)
    }

    /// The same, for as long as it takes.
    pub(super) fn finish(&self, task: &Stop) -> Result<Option<usize>, Halt> {
        self.go_on(Duration::MAX, task)
    }

    /// `allowed` includes the time that it has had already.
    fn go_on(&self, allowed: Duration, task: &Stop) -> Result<Option<usize>, Halt> {
        let Ok(mut state) = self.state.try_lock() else { return Ok(None) };
        let due = allowed.saturating_sub(state.used);
        if state.is_over || due.is_zero() {
            return Ok(None);
        }
        let begun = Stopwatch::start();
        let outcome = self.work(&mut state.induction, due, task);
        state.used += begun.elapsed();
        let outcome = match outcome {
            Ok(None) => return Ok(None),
            Ok(Some(Finding::Unsolvable(clauses))) => Ok(Some(clauses)),
            Ok(Some(Finding::Solvable)) | Err(Halt::Stopped(_)) => Ok(None),
            Err(Halt::Failed(error)) if error.kind() == ErrorKind::TooLarge => Ok(None),
            Err(halt) => Err(halt),
        };
        *state = State { is_over: true, ..State::default() };
        outcome
    }

    fn work(
        &self,
        induction: &mut Option<Induction<'a>>,
        time: Duration,
        task: &Stop,
    ) -> Result<Option<Finding>, Halt> {
        let Some(transitions) = self.instance.transitions() else { return Ok(None) };
        let induction = match induction {
            Some(induction) => induction,
            None => induction.insert(Induction::new(transitions, self.decider, self.instance)?),
        };
        let begun = Stopwatch::start();
        while begun.elapsed() < time && !task.is_stopped() {
            if let Some(finding) = induction.advance(&self.stop)? {
                return Ok(Some(finding));
            }
        }
        Ok(None)
    }
}
