//! Rubik's Cube, 2×2×2 and 3×3×3.

mod chen;
mod choices;
mod coordinate;
mod draw;
mod edges;
mod features;
mod generate;
mod geometry;
mod improve;
mod legs;
mod notation;
mod phases;
mod position;
mod promela;
mod read;
mod sticker;
mod subgroups;
mod tracking;
mod turn;

use position::Position;
use sticker::{Face, Size, Sticker};
use turn::{Metric, Turn};

use super::{
    Answer, Costs, Encoding, Found, Legs, Nature, OptionSpec, Options, PaperSchedule, Problem,
    Puzzle, Scope,
};
use crate::base::error::{Error, Result};
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;
use crate::reading::Hints;

pub(super) const PUZZLE: Puzzle = Puzzle {
    name: "cube",
    aliases: &[],
    nature: Nature::Moves,
    summary: "Rubik's Cube, 2x2x2 or 3x3x3",
    example: "\"R U F' D2 L\"",
    encodings: &[
        Encoding {
            name: "pieces",
            about: "Each slot carries a few yes-or-no features of its piece, and each turn permutes them.",
            paper_schedule: None,
        },
        Encoding {
            name: "chen",
            about: "From Chen, \"Solving Rubik's Cube using SAT solvers\".",
            paper_schedule: Some(PaperSchedule::MultiplesOf(1)),
        },
    ],
    options: &[
        OptionSpec {
            name: "size",
            value: Some("SIZE"),
            help: "2 or 3; a scramble defaults to 3, and facelets tell their own",
            scope: Scope::Instance,
        },
        OptionSpec {
            name: "metric",
            value: Some("METRIC"),
            help: "htm (default) counts any face turn as 1, qtm a half turn as 2",
            scope: Scope::Instance,
        },
        OptionSpec {
            name: "two-phase",
            value: Some("N"),
            help: "chen's two-phase constraint, with N moves in phase one; it can lose answers",
            scope: Scope::Encoding("chen"),
        },
        OptionSpec {
            name: "moves",
            value: Some("N"),
            help: "a scramble of N turns in place of a uniformly random position",
            scope: Scope::Generator,
        },
    ],
    read,
    formats: || read::READER.format_names(),
    generate: |options, random, _| Ok(generate::generate(options, random)?),
    binary_form: None,
};

/// A position to be solved in few turns.
#[derive(Clone, Debug)]
struct Task {
    position: Position,
    metric: Metric,
}

#[derive(Clone, Copy)]
enum Method {
    Pieces,
    Chen { phase_one: Option<u32> },
}

struct Cube {
    task: Task,
    method: Method,
}

fn read(text: &str, hints: Hints, encoding: &str, options: &Options) -> Result<Found> {
    let metric = Metric::chosen(options)?;
    let phase_one = options.number("two-phase", 100)?;
    let method = if encoding == "chen" { Method::Chen { phase_one } } else { Method::Pieces };
    let cube = |position: Position| {
        if phase_one.is_some() && (position.size, metric) != (Size::Three, Metric::HalfTurns) {
            return Err(Error::usage("--two-phase is for the 3x3x3 in the half-turn metric"));
        }
        Ok(Box::new(Cube { task: Task { position, metric }, method }) as _)
    };
    Ok(read::READER.read(text, &Size::chosen(options)?, hints)?.and_then(cube))
}

impl Problem for Cube {
    fn canonical(&self) -> (String, Options) {
        (self.task.position.to_string(), Options::new().with("metric", self.task.metric.name()))
    }

    fn impossibility(&self) -> Option<String> {
        self.task.position.impossibility()
    }

    fn costs(&self) -> Costs {
        self.task.costs()
    }

    fn restrictions(&self) -> Vec<String> {
        match self.method {
            Method::Chen { phase_one: Some(_) } => vec!["two-phase".to_owned()],
            _ => Vec::new(),
        }
    }

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        match self.method {
            Method::Pieces => self.task.encode(formula, bound),
            Method::Chen { phase_one } => chen::encode(
                formula,
                &self.task,
                bound as usize,
                phase_one.map(|moves| moves as usize),
            ),
        }
    }

    fn decode(&self, facts: &Facts) -> Result<String> {
        let mut turns = match self.method {
            Method::Pieces => choices::decode(facts)?,
            Method::Chen { .. } => chen::decode(facts)?,
        };
        // Chen's formula goes on turning after the cube is solved.
        let mut position = self.task.position.clone();
        let solved_at = turns.iter().position(|&turn| {
            let was_solved = position.is_solved();
            position = position.after(&[turn]);
            was_solved
        });
        turns.truncate(solved_at.unwrap_or(turns.len()));
        Ok(Turn::spell(&Turn::simplified(turns)))
    }

    fn promela(&self) -> Result<String> {
        promela::model(&self.task)
    }

    fn frames(&self, answer: &Answer) -> Result<Vec<Frame>> {
        draw::frames(&self.task.position, answer)
    }

    fn replay(&self, solution: &str) -> Result<Answer> {
        geometry::replay(
            self.task.position.size,
            self.task.position.colours(),
            solution,
            self.task.metric,
        )
    }

    fn legs(&self) -> Option<&dyn Legs> {
        (self.task.position.size == Size::Three).then_some(&self.task)
    }
}

impl Task {
    /// The worst cases are the cube groups' diameters; for the 3×3×3 see Rokicki, Kociemba,
    /// Davidson and Dethridge, *The diameter of the Rubik's Cube group is twenty*.
    fn costs(&self) -> Costs {
        let unsolved = u32::from(!self.position.is_solved());
        // Each quarter turn is an odd permutation of the corners.
        let quarter_turns = if self.position.has_odd_corners() { 1 } else { 2 * unsolved };
        let (unit, lowest, stride, worst_cases) = match self.metric {
            Metric::HalfTurns => ("turn", unsolved, 1, [11, 20]),
            Metric::QuarterTurns => ("quarter turn", quarter_turns, 2, [14, 26]),
        };
        Costs::fewest(unit, lowest, stride, Some(worst_cases[self.position.size as usize]))
    }

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        let steps = self.costs().at_most(bound).unwrap_or(0) as usize;
        tracking::encode(
            formula,
            &self.position,
            &[(&subgroups::whole(self.position.size, self.metric), steps)],
        )
    }
}
