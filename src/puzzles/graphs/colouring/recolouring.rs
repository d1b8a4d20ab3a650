//! First answers and better ones by tabu search, while the solver works up from the lower bound.

use std::time::Duration;

use super::Colouring;
use crate::puzzles::graphs::tabu::{self, Tabu};
use puzzlesat::Problem;
use puzzlesat::capability::{Halt, Legs, Reach, Team};

/// The last takes some seconds on a graph of a hundred vertices, and minutes on one of a thousand.
const ATTEMPTS: usize = 22;
/// Up to this effort an attempt takes a few hundredths of a second, and is made for the first answer.
const QUICK: usize = 10_000_000;

impl Colouring {
    fn recolour(&self, colours: &mut Vec<usize>, attempt: usize, team: &dyn Team) {
        let wanted = self.tower().colours().max(team.bound().unwrap_or(0) as usize);
        Tabu::new(&self.graph, attempt, team.stop()).recolour(colours, wanted);
    }
}

impl Legs for Colouring {
    fn heuristic(&self) -> Option<&'static str> {
        Some(tabu::NAME)
    }

    fn expected_time(&self) -> Duration {
        Duration::ZERO
    }

    fn reach(&self, bound: u32) -> Reach {
        let sparse_end = self.survey().degrees.iter().rev();
        let edges: usize = sparse_end.skip_while(|&&degree| degree < bound as usize).sum();
        match edges.saturating_mul(bound as usize) {
            ..3_000_000 => Reach::Near,
            3_000_000..30_000_000 => Reach::Far,
            _ => Reach::Hopeless,
        }
    }

    fn first_answer(&self, _: usize, team: &dyn Team) -> Result<(), Halt> {
        let mut colours = self.survey().colouring.clone();
        let quick = (0..).take_while(|&it| it < 2 || tabu::effort(&self.graph, it) <= QUICK);
        quick.for_each(|attempt| self.recolour(&mut colours, attempt, team));
        team.offer(&self.write_solution(&colours))
    }

    fn improve(&self, attempt: usize, team: &dyn Team) -> Result<bool, Halt> {
        if attempt >= ATTEMPTS {
            return Ok(false);
        }
        let mut colours = self.read_solution(team.best().text())?;
        self.recolour(&mut colours, attempt + 2, team);
        team.offer(&self.write_solution(&colours)).map(|()| true)
    }
}
