//! Shares the places of a submission among the families and the two verdicts: which finds are kept,
//! and which sweeps go on.

use itertools::Itertools;

use super::bracket::Bracket;
use super::candidate::Candidate;
use super::window::Class;

/// What planning needs to know of a sweep.
pub(super) struct Progress<'a> {
    pub(super) family: &'a str,
    /// The verdict that its next formula is likely to have.
    pub(super) is_satisfiable: Option<bool>,
    pub(super) bracket: Bracket<'a>,
}

pub(super) struct Plan<'a> {
    pub(super) sweeps: Vec<Progress<'a>>,
    /// Each with its sweep.
    pub(super) kept: Vec<(usize, &'a Candidate)>,
    /// The sweep and the verdict of each place that is given out.
    taken: Vec<(usize, Option<bool>)>,
    wanted: usize,
}

impl<'a> Plan<'a> {
    pub(super) fn new(sweeps: Vec<Progress<'a>>, wanted: usize) -> Self {
        let finds = sweeps.iter().map(|it| it.bracket.of(Class::Interesting).peekable());
        let mut finds = finds.collect_vec();
        let mut plan = Self { sweeps, kept: Vec::new(), taken: Vec::new(), wanted };
        while plan.kept.len() < wanted {
            let with_finds = finds.iter_mut().positions(|it| it.peek().is_some());
            let Some(sweep) = with_finds.min_by_key(|&it| plan.share(it, 0.0)) else { break };
            let find = finds[sweep].next().expect("it has been peeked at");
            plan.kept.push((sweep, find));
            plan.taken.push((sweep, find.is_satisfiable()));
        }
        plan
    }

    /// The sweep and level of the next candidates, so that at most `most` are open at once.
    pub(super) fn next(mut self, most: usize) -> Vec<(usize, u32)> {
        for (sweep, Progress { bracket, .. }) in self.sweeps.iter().enumerate() {
            let open = bracket.of(Class::NeedsSolver).chain(bracket.of(Class::NeedsBaseline));
            self.taken.extend(open.map(|it| (sweep, it.is_satisfiable())));
        }
        let open = self.taken.len() - self.kept.len();
        let levels = self.sweeps.iter().map(|it| it.bracket.next_level()).collect_vec();
        let waste = self.sweeps.iter().map(|it| it.bracket.waste()).collect_vec();
        while self.taken.len() < self.wanted
            && let Some(sweep) =
                levels.iter().positions(Option::is_some).min_by_key(|&it| self.share(it, waste[it]))
        {
            self.taken.push((sweep, self.sweeps[sweep].is_satisfiable));
        }
        let mut places =
            self.taken[self.kept.len()..].iter().map(|it| it.0).enumerate().collect_vec();
        let bracket = |sweep: usize| self.sweeps[sweep].bracket;
        // Quick runs go first, so that they do not each wait for a round of long ones.
        if places.iter().any(|&(_, sweep)| bracket(sweep).is_far()) {
            places.retain(|&(_, sweep)| bracket(sweep).is_far());
        }
        // While a sweep looks for its level, each of its runs needs the result of the last.
        let places = places
            .into_iter()
            .unique_by(|&(place, sweep)| (sweep, bracket(sweep).is_located().then_some(place)));
        let new = places.filter(|&(place, _)| place >= open).take(most.saturating_sub(open));
        new.filter_map(|(_, sweep)| Some((sweep, levels[sweep]?))).collect()
    }

    /// The half places that a sweep's family and verdict have, and then its own places. Wasted time
    /// counts as places, so that a costly family gets fewer.
    fn share(&self, sweep: usize, waste: f64) -> (usize, usize) {
        let Progress { family, is_satisfiable, .. } = self.sweeps[sweep];
        let halves = self.taken.iter().map(|&(other, verdict)| {
            let of_verdict =
                verdict.zip(is_satisfiable).map_or(1, |(a, b)| 2 * usize::from(a == b));
            2 * usize::from(self.sweeps[other].family == family) + of_verdict
        });
        let own = self.taken.iter().filter(|it| it.0 == sweep).count();
        (halves.sum::<usize>() + (2.0 * waste) as usize, own)
    }
}
