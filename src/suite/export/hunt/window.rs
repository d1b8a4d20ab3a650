//! The times that a hunt accepts, and the class that they give a candidate.

use super::candidate::{Candidate, Timing};
use crate::suite::file::Calibration;

#[derive(Clone, Copy)]
pub(super) struct Window {
    /// The baseline's limit.
    pub(super) baseline: f64,
    /// The solver's times that are aimed at. It is stopped at the longest.
    pub(super) shortest: Option<f64>,
    pub(super) longest: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Class {
    NeedsSolver,
    NeedsBaseline,
    Interesting,
    TooEasy,
    TooHard,
    Faulty,
}

impl Class {
    pub(super) fn is_open(self) -> bool {
        matches!(self, Self::NeedsSolver | Self::NeedsBaseline)
    }
}

impl Window {
    pub(super) fn of(rule: &Calibration) -> Self {
        Self {
            baseline: rule.baseline_timeout.0.as_secs_f64(),
            shortest: rule.aim.map(|[shortest, _]| shortest.0.as_secs_f64()),
            longest: rule.patience().as_secs_f64(),
        }
    }

    pub(super) fn class(self, candidate: &Candidate) -> Class {
        let is_far_below = |seconds| self.shortest.is_some_and(|shortest| seconds < shortest / 2.0);
        match (candidate.solver, candidate.baseline) {
            _ if candidate.fault.is_some() => Class::Faulty,
            (Some(solver), _) if !solver.is_decided || solver.seconds > self.longest => {
                Class::TooHard
            }
            (Some(solver), _) if is_far_below(solver.seconds) => Class::TooEasy,
            (_, Some(Timing { is_decided: true, .. })) => Class::TooEasy,
            (Some(_), Some(_)) => Class::Interesting,
            (Some(_), None) => Class::NeedsBaseline,
            // Without an aim, only the baseline can find a formula too easy.
            (None, None) if self.shortest.is_none() => Class::NeedsBaseline,
            (None, _) => Class::NeedsSolver,
        }
    }

    /// The solver's time to aim at. It keeps clear of the limit, since a timeout is the dearest miss.
    pub(super) fn target(self) -> f64 {
        (self.shortest.unwrap_or(self.baseline) * self.longest / 2.0).sqrt()
    }
}
