//! A first answer for any 3×3×3, through Thistlethwaite's legs.
//!
//! The legs go in pairs, Kociemba's phases, with one formula for each pair. A deadline for the
//! first of the pair leaves the solver free to pick the way through it that suits the second, at
//! a small part of the cost of a phase without one.

use std::time::Duration;

use super::subgroups::{CHAIN, Leg, WORST_CASES};
use super::view::{VIEWS, View};
use super::{Metric, Position, Task, Turn, choices, improve, repertoire, solution, tracking};
use puzzlesat::capability::{Halt, Legs, Oracle, Reach, Team};

impl Task {
    /// The views take turns, so any number names one.
    pub(super) fn view(&self, number: usize) -> &View {
        &self.views.get_or_init(|| View::all(&self.position))[number % VIEWS]
    }

    pub(super) fn spell(&self, turns: &[Turn]) -> String {
        match self.metric {
            Metric::SliceTurns => solution::spell(repertoire::with_slices(turns)),
            Metric::HalfTurns | Metric::QuarterTurns => Turn::spell(turns),
        }
    }
}

impl Legs for Task {
    fn expected_time(&self) -> Duration {
        Duration::from_secs(2)
    }

    fn reach(&self, bound: u32) -> Reach {
        let [near, far] = match self.metric {
            Metric::HalfTurns => [10, 13],
            Metric::QuarterTurns => [12, 17],
            Metric::SliceTurns => [8, 10],
        };
        match bound {
            _ if bound <= near => Reach::Near,
            _ if bound <= far => Reach::Far,
            _ => Reach::Hopeless,
        }
    }

    fn strategies(&self) -> usize {
        VIEWS
    }

    fn first_answer(&self, strategy: usize, team: &dyn Team) -> Result<(), Halt> {
        let view = self.view(strategy);
        let [first, second, third, fourth] = WORST_CASES;
        let deadlines =
            (0..=12).map(|total: usize| [total.min(6), total]).chain([[first, first + second]]);
        let opening = first_to_work(&view.start, "phase one", &CHAIN[..2], deadlines, team)?;

        let position = view.start.after(&opening);
        let mut shortest = 0;
        while shortest < third
            && route(&position, "reach half turns", &[(&CHAIN[2], shortest)], team)?.is_none()
        {
            shortest += 1;
        }
        let deadlines = [[0, 2], [2, 9], [3, 12]].map(|spare| spare.map(|turns| shortest + turns));
        let deadlines = deadlines.into_iter().chain([[third, third + fourth]]);
        let ending = first_to_work(&position, "phase two", &CHAIN[2..], deadlines, team)?;
        team.offer(&self.spell(&view.solution(&opening, &ending)))
    }

    fn improve(&self, attempt: usize, team: &dyn Team) -> Result<bool, Halt> {
        improve::attempt(self, attempt, team)
    }

    fn improves_by_tables(&self) -> bool {
        true
    }
}

/// Turns that pass a phase's two legs. The last deadlines must be the worst case.
fn first_to_work(
    start: &Position,
    name: &str,
    legs: &[Leg],
    deadlines: impl Iterator<Item = [usize; 2]>,
    oracle: &dyn Oracle,
) -> Result<Vec<Turn>, Halt> {
    let mut bound = 0;
    for [first, second] in deadlines {
        bound = second;
        if let Some(turns) = route(start, name, &[(&legs[0], first), (&legs[1], second)], oracle)? {
            return Ok(turns);
        }
    }
    Err(Halt::impossible_refutation(name, bound as u32))
}

fn route(
    start: &Position,
    name: &str,
    legs: &[(&Leg, usize)],
    oracle: &dyn Oracle,
) -> Result<Option<Vec<Turn>>, Halt> {
    let mut formula = oracle.builder();
    tracking::encode(&mut formula, start, legs)?;
    let bound = legs.last().map_or(0, |&(_, deadline)| deadline as u32);
    let reply = oracle.ask(name, bound, formula.finish(), None)?;
    Ok(reply.facts().map(|facts| choices::decode(&facts)).transpose()?)
}
