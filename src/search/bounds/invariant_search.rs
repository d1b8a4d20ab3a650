//! The attempt to prove that there is no answer at all, which gets its time between two formulas.
//!
//! It never takes a core from a formula, since that would lose the formula's work.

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
    pub(super) fn new(instance: &'a Instance, decider: &'a Decider<'a>, cores: usize) -> Self {
        let (formulas, state) = Default::default();
        Self { instance, decider, cores, started: Stopwatch::start(), formulas, state }
    }

    /// Uses the time that is due to it, before each formula while there is no answer. Returns the
    /// size of an invariant that rules out any answer, if it finds one.
    pub(super) fn catch_up(&self, stop: &Stop) -> Result<Option<usize>, Halt> {
        let formulas = self.formulas.fetch_add(1, Ordering::Relaxed).saturating_sub(FIRST_FORMULAS);
        let share = (f64::from(formulas) * GROWTH).min(LARGEST_SHARE) * self.cores as f64;
        let Ok(mut state) = self.state.try_lock() else { return Ok(None) };
        let due = self.started.elapsed().mul_f64(share).saturating_sub(state.used);
        if state.is_over || due.is_zero() {
            return Ok(None);
        }
        let begun = Stopwatch::start();
        let outcome = self.work(&mut state.induction, due, stop);
        state.used += begun.elapsed();
        let outcome = match outcome {
            Ok(None) => return Ok(None),
            Err(Halt::Stopped(limit)) if stop.is_stopped() => return Err(Halt::Stopped(limit)),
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
        stop: &Stop,
    ) -> Result<Option<Finding>, Halt> {
        let Some(transitions) = self.instance.transitions() else { return Ok(None) };
        let induction = match induction {
            Some(induction) => induction,
            None => induction.insert(Induction::new(transitions, self.decider, self.instance)?),
        };
        let begun = Stopwatch::start();
        while begun.elapsed() < time {
            if let Some(finding) = induction.advance(stop)? {
                return Ok(Some(finding));
            }
        }
        Ok(None)
    }
}
