//! Kociemba's two phases, each as one formula, in any of the views of a cube.

use std::time::Duration;

use super::subgroups::{CHAINS, Chain, Leg, chain};
use super::{Position, Turn, choices, tracking};
use crate::cnf::Builder;
use crate::puzzles::{Halt, Oracle};

/// Every order of the axes, for the cube and for its inverse.
pub(super) const VIEWS: usize = 2 * CHAINS;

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
    pub(super) start: Position,
    is_inverse: bool,
    pub(super) chain: &'static Chain,
    oracle: &'a dyn Oracle,
}

impl<'a> View<'a> {
    pub(super) fn new(position: &Position, index: usize, oracle: &'a dyn Oracle) -> Self {
        let is_inverse = index >= CHAINS;
        let start = if is_inverse { position.inverse() } else { position.clone() };
        Self { start, is_inverse, chain: chain(index % CHAINS), oracle }
    }

    /// Turns that follow `made` and pass the phase's two legs by their deadlines.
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
    pub(super) fn first_to_work(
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
    legs: &[(&Leg, usize)],
    patience: Option<Duration>,
    oracle: &dyn Oracle,
) -> Result<Option<Vec<Turn>>, Halt> {
    let mut formula = Builder::new();
    tracking::encode(&mut formula, start, legs)?;
    let bound = legs.last().map_or(0, |&(_, deadline)| deadline as u32);
    let reply = oracle.ask(name, bound, formula.finish(), patience)?;
    Ok(reply.facts().map(|facts| choices::decode(&facts)).transpose()?)
}
