//! Brackets the level whose formulas take the target time, and then samples seeds there.
//!
//! Instances of one level can differ a hundredfold, so one run proves nothing about its level.
//! Each run is a vote for a higher or a lower level, and the bracket is the cut that best agrees
//! with all the votes.

use std::collections::BTreeMap;

use super::candidate::{Candidate, Fault};
use super::window::{Class, Window};

/// Beyond the levels tried, a step is this share of the level: far from the target, and near it.
const LONG_STEP: f64 = 0.25;
const SHORT_STEP: f64 = 0.08;
/// A time is far from the target if it is this many times shorter.
const FAR: f64 = 200.0;
/// Any run takes about this long, whatever its formula.
const OVERHEAD: f64 = 0.05;
/// A sweep is given up after this many candidates with neither a find nor a longer time,
const MOST_MISSES: usize = 30;
/// or after this many times both limits without a find, and as many again for each earlier find.
const MOST_WASTE: f64 = 3.0;

#[derive(Clone, Copy)]
pub(super) struct Levels {
    pub(super) lowest: u32,
    pub(super) start: u32,
    pub(super) highest: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Bracket<'a> {
    /// A sweep's candidates, in the order in which they were made.
    pub(super) tried: &'a [Candidate],
    pub(super) levels: Levels,
    pub(super) window: Window,
}

impl<'a> Bracket<'a> {
    /// None if the sweep is given up.
    pub(super) fn next_level(self) -> Option<u32> {
        if self.is_hopeless() {
            return None;
        }
        let Levels { lowest, start, highest } = self.levels;
        let share = if self.is_far() { LONG_STEP } else { SHORT_STEP };
        let step = |level: u32, share: f64| ((f64::from(level) * share) as u32).max(1);
        let (below, above) = self.ends();
        let ideal = match (below, above) {
            (None, None) => start,
            (Some(below), None) => below.saturating_add(step(below, share)),
            (None, Some(above)) => above.saturating_sub(step(above, LONG_STEP)),
            (Some(below), Some(above)) => below.midpoint(above),
        };
        let ideal = ideal.min(highest).max(lowest);
        let usable = (0..=self.tried.len() as u32)
            .flat_map(|gap| [ideal.checked_sub(gap), ideal.checked_add(gap)])
            .flatten()
            .filter(|&level| (lowest..=highest).contains(&level) && !self.is_spent(level));
        let is_inside = |&it: &u32| below < Some(it) && above.is_none_or(|above| it < above);
        let better_end = || {
            let ends = [above, below].into_iter().flatten().filter(|&it| !self.is_spent(it));
            ends.max_by(|&a, &b| self.success_rate(a).total_cmp(&self.success_rate(b)))
        };
        usable.clone().find(is_inside).or_else(better_end).or_else(|| usable.clone().next())
    }

    /// The levels on both sides of the cut that has the largest sum of votes below it.
    fn ends(self) -> (Option<u32>, Option<u32>) {
        let mut votes = BTreeMap::<u32, f64>::new();
        for (level, vote) in self.tried.iter().filter_map(|it| Some((it.level, self.vote(it)?))) {
            *votes.entry(level).or_default() += vote;
        }
        let (mut below, mut sum, mut best) = (None, 0.0, 0.0);
        for (&level, vote) in &votes {
            sum += vote;
            if sum > best {
                (below, best) = (Some(level), sum);
            }
        }
        (below, votes.into_keys().find(|&level| Some(level) > below))
    }

    /// Positive for a higher level. A timeout is the dearest miss, so it counts double.
    fn vote(self, candidate: &Candidate) -> Option<f64> {
        match (self.window.class(candidate), &candidate.fault) {
            (Class::TooEasy, _) => Some(1.0),
            (Class::TooHard, _) | (_, Some(Fault::Unsettled(_))) => Some(-2.0),
            (Class::Interesting, _) => {
                Some((self.window.target() / candidate.solver?.seconds).ln().clamp(-1.0, 1.0) / 2.0)
            }
            _ => None,
        }
    }

    /// The chance of a find at this level, by Laplace's rule of succession.
    fn success_rate(self, level: u32) -> f64 {
        let finds = self.of(Class::Interesting).filter(|it| it.level == level).count();
        let tries = self.tried.iter().filter(|it| it.level == level).count();
        (finds + 1) as f64 / (tries + 2) as f64
    }

    /// Whether the generator mostly refuses this level, or has nothing new there.
    fn is_spent(self, level: u32) -> bool {
        let here = self.tried.iter().filter(|it| it.level == level);
        let faulty = here.clone().filter(|it| matches!(it.fault, Some(Fault::Other(_)))).count();
        faulty > (here.count() - faulty).max(1)
    }

    pub(super) fn of(self, class: Class) -> impl Iterator<Item = &'a Candidate> {
        self.tried.iter().filter(move |it| self.window.class(it) == class)
    }

    /// Whether all its runs so far were much quicker than the target.
    pub(super) fn is_far(self) -> bool {
        self.tried.iter().all(|it| it.seconds() < self.window.target() / FAR + 2.0 * OVERHEAD)
    }

    /// Whether it is worth sampling several seeds at once.
    pub(super) fn is_located(self) -> bool {
        matches!(self.ends(), (Some(_), Some(_))) || self.of(Class::Interesting).next().is_some()
    }

    /// The time spent since the last find, in units of both judges' limits.
    pub(super) fn waste(self) -> f64 {
        let closed = self.tried.iter().rev().filter(|it| !self.window.class(it).is_open());
        let misses = closed.take_while(|it| self.window.class(it) != Class::Interesting);
        misses.map(Candidate::seconds).sum::<f64>() / (self.window.baseline + self.window.longest)
    }

    fn is_hopeless(self) -> bool {
        let (mut misses, mut longest, mut finds) = (0, OVERHEAD, 0.0);
        for candidate in self.tried {
            let time = candidate.solver.or(candidate.baseline).and_then(|it| it.if_decided());
            match (self.window.class(candidate), time) {
                (Class::Interesting, _) => (misses, finds) = (0, finds + 1.0),
                (_, Some(time)) if time > 1.5 * longest => (misses, longest) = (0, time),
                (class, _) => misses += usize::from(!class.is_open()),
            }
        }
        misses >= MOST_MISSES || self.waste() > MOST_WASTE * (1.0 + finds)
    }
}
