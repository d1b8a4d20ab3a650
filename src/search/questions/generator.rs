//! Runs a puzzle's generator, which may need formulas solved.

use std::time::Duration;

use super::ask;
use crate::base::error::Result;
use crate::base::stop::Stop;
use crate::cnf::sidecar::Question;
use crate::cnf::{Builder, Formula};
use crate::puzzles::{Dice, Halt, Options, Oracle, PuzzleDefinition, Random, Reply};
use crate::search::deciding::{Decider, Portfolio};
use crate::search::types::Settings;
use crate::solver::Config;

/// It always uses the built-in solver, so that a seed gives the same instances to everyone. That
/// solver finds the same models whether it is resident or not.
pub(crate) fn generate(
    puzzle: &PuzzleDefinition,
    options: &Options,
    random: &mut Random,
    stop: &Stop,
) -> Result<String> {
    let mut portfolio =
        Portfolio::of(vec![Config::shipped().default_solver()?], None, &Settings::default())?;
    portfolio.expects_many = true;
    let oracle = &Helper { decider: Decider::new(&portfolio), stop };
    puzzle.generate(options, &mut Dice { random, oracle })
}

struct Helper<'a> {
    decider: Decider<'a>,
    stop: &'a Stop,
}

impl Oracle for Helper<'_> {
    fn builder(&self) -> Builder {
        Builder::new()
    }

    fn ask(
        &self,
        _leg: &str,
        _bound: u32,
        formula: Formula,
        patience: Option<Duration>,
    ) -> Result<Reply, Halt> {
        ask(&self.decider, &Question::default(), formula, patience, self.stop)
    }

    fn stop(&self) -> &Stop {
        self.stop
    }
}
