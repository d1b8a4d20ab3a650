//! A first answer for any 3×3×3, through Thistlethwaite's stages.
//!
//! The stages go in pairs, Kociemba's phases, with one formula for each pair. A deadline for the
//! first of the pair leaves the solver free to pick the way through it that suits the second, at
//! a small part of the cost of a phase without one.

use std::time::Duration;

use super::subgroups::{CHAINS, Chain, Stage, WORST_CASES, chain};
use super::{Metric, Position, Task, Turn, choices, improve, tracking};
use crate::cnf::Builder;
use crate::puzzles::{Halt, Oracle, Reach, Stages};

/// Every order of the axes, for the cube and for its inverse.
pub(super) const VIEWS: usize = 2 * CHAINS;

impl Stages for Task {
    fn expected_time(&self) -> Duration {
        Duration::from_secs(2)
    }

    fn reach(&self, bound: u32) -> Reach {
        let near = if self.metric == Metric::HalfTurns { 10 } else { 12 };
        if bound <= near { Reach::Near } else { Reach::Far }
    }

    fn first_answer(&self, lane: usize, oracle: &dyn Oracle) -> Result<(), Halt> {
        let view = View::new(&self.position, lane % VIEWS, oracle);
        let [first, second, third, fourth] = WORST_CASES;
        let deadlines =
            (0..=12).map(|total: usize| [total.min(6), total]).chain([[first, first + second]]);
        let opening = view.first_to_work(Phase::One, &[], deadlines)?;

        let position = view.start.after(&opening);
        let mut shortest = 0;
        while shortest < third
            && route(&position, "reach half turns", &[(&view.chain[2], shortest)], None, oracle)?
                .is_none()
        {
            shortest += 1;
        }
        let deadlines = [[0, 2], [2, 9], [3, 12]].map(|spare| spare.map(|turns| shortest + turns));
        let ending = view.first_to_work(
            Phase::Two,
            &opening,
            deadlines.into_iter().chain([[third, third + fourth]]),
        )?;
        oracle.offer(&Turn::spell(&view.solution(&opening, &ending)))
    }

    fn improve(&self, best: &str, oracle: &dyn Oracle) -> Result<(), Halt> {
        improve::improve(
            self,
            best.split_whitespace().filter_map(|name| name.parse().ok()).collect(),
            oracle,
        )
    }
}

#[derive(Clone, Copy)]
pub(super) enum Phase {
    One,
    Two,
}

impl Phase {
    fn name(self) -> &'static str {
        ["phase one", "phase two"][self as usize]
    }
}

/// One way of looking at the cube, in which it may be nearer to the subgroups than in the others.
pub(super) struct View<'a> {
    start: Position,
    is_inverse: bool,
    chain: &'static Chain,
    oracle: &'a dyn Oracle,
}

impl<'a> View<'a> {
    pub(super) fn new(position: &Position, index: usize, oracle: &'a dyn Oracle) -> Self {
        let is_inverse = index >= CHAINS;
        let start = if is_inverse { position.inverse() } else { position.clone() };
        Self { start, is_inverse, chain: chain(index % CHAINS), oracle }
    }

    /// Turns that follow `made` and pass the phase's two stages by their deadlines.
    pub(super) fn pass(
        &self,
        phase: Phase,
        made: &[Turn],
        deadlines: [usize; 2],
        patience: Option<Duration>,
    ) -> Result<Option<Vec<Turn>>, Halt> {
        let legs = [0, 1].map(|leg| (&self.chain[2 * phase as usize + leg], deadlines[leg]));
        route(&self.start.after(made), phase.name(), &legs, patience, self.oracle)
    }

    /// The last deadlines must be the worst case.
    fn first_to_work(
        &self,
        phase: Phase,
        made: &[Turn],
        deadlines: impl Iterator<Item = [usize; 2]>,
    ) -> Result<Vec<Turn>, Halt> {
        let mut bound = 0;
        for deadlines in deadlines {
            bound = deadlines[1];
            if let Some(turns) = self.pass(phase, made, deadlines, None)? {
                return Ok(turns);
            }
        }
        Err(Halt::impossible_refutation(phase.name(), bound as u32))
    }

    /// The two phases as a solution of the cube itself.
    pub(super) fn solution(&self, opening: &[Turn], ending: &[Turn]) -> Vec<Turn> {
        let turns = Turn::simplified([opening, ending].concat());
        if self.is_inverse { Turn::undoing(&turns) } else { turns }
    }
}

pub(super) fn route(
    start: &Position,
    name: &str,
    legs: &[(&Stage, usize)],
    patience: Option<Duration>,
    oracle: &dyn Oracle,
) -> Result<Option<Vec<Turn>>, Halt> {
    let mut formula = Builder::new();
    tracking::encode(&mut formula, start, legs)?;
    let bound = legs.last().map_or(0, |&(_, deadline)| deadline as u32);
    let reply = oracle.ask(name, bound, formula.finish(), patience)?;
    Ok(reply.facts().map(|facts| choices::decode(&facts)).transpose()?)
}
