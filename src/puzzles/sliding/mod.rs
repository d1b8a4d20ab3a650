//! The sliding puzzle on any rectangle: the 8-puzzle, the 15-puzzle and their kin.

mod baselines;
mod board;
mod bright;
mod detour;
mod draw;
mod edixhoven;
mod generate;
mod goal;
mod legs;
mod lower_bound;
mod paced;
mod placing;
mod read;
mod replay;
mod shorten;
mod walk;

use board::Board;
use goal::Goal;

use super::grid::{Direction, Shape};
use super::{
    Answer, Baselines, Costs, Encoding, Found, Legs, Nature, OptionSpec, Options, PaperSchedule,
    Problem, Puzzle, Scope,
};
use crate::base::error::Result;
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;
use crate::reading::Hints;

pub(super) const PUZZLE: Puzzle = Puzzle {
    name: "sliding",
    aliases: &[],
    nature: Nature::Moves,
    summary: "The 15-puzzle, on any rectangle",
    example: "\"8 6 7 2 5 4 3 0 1\"",
    encodings: &[
        Encoding {
            name: "detour",
            about: "A solution has as many moves as the Manhattan distance, and two more for each move that takes a tile away from its goal. A counter limits those detours.",
            paper_schedule: None,
        },
        Encoding {
            name: "edixhoven",
            about: "From Edixhoven, \"Attacking the n-puzzle using SAT solvers\", section 6.",
            paper_schedule: Some(PaperSchedule::PowersOfTwo),
        },
        Encoding {
            name: "bright",
            about: Encoding::FROM_BRIGHT,
            paper_schedule: Some(PaperSchedule::MultiplesOf(5)),
        },
    ],
    options: &[
        OptionSpec {
            name: "goal",
            value: Some("GOAL"),
            help: "blank-last (default), blank-first, snail, or a board or its file",
            scope: Scope::Instance,
        },
        OptionSpec {
            name: "size",
            value: Some("SIZE"),
            help: "ROWSxCOLUMNS, for a flat list that is not square",
            scope: Scope::Instance,
        },
        OptionSpec {
            name: "no-undo",
            value: None,
            help: "edixhoven's rule that no move undoes the one before",
            scope: Scope::Encoding("edixhoven"),
        },
        OptionSpec {
            name: "completed-blocks",
            value: None,
            help: "edixhoven's rule that finished rows and columns stay; it can lose answers",
            scope: Scope::Encoding("edixhoven"),
        },
        OptionSpec {
            name: "heuristic",
            value: Some("NAME"),
            help: "for astar and idastar: misplaced, manhattan or x-y (the default up to 4x4)",
            scope: Scope::Baseline,
        },
        OptionSpec {
            name: "moves",
            value: Some("N"),
            help: "scramble with N moves in place of a uniformly random position",
            scope: Scope::Generator,
        },
    ],
    read,
    formats: || read::READER.format_names(),
    generate: |options, random, _| Ok(generate::generate(options, random)?),
    binary_form: None,
};

/// A board to be turned into another of the same shape.
#[derive(Clone, Debug)]
struct Task {
    start: Board,
    goal: Board,
}

#[derive(Clone, Copy)]
enum Method {
    Detour,
    Edixhoven(edixhoven::Extras),
    Bright,
}

struct Sliding {
    task: Task,
    method: Method,
}

fn read(text: &str, hints: Hints, encoding: &str, options: &Options) -> Result<Found> {
    let method = match encoding {
        "edixhoven" => Method::Edixhoven(edixhoven::Extras {
            no_undo: options.flag("no-undo")?,
            completed_blocks: options.flag("completed-blocks")?,
        }),
        "bright" => Method::Bright,
        _ => Method::Detour,
    };
    baselines::Kind::chosen(options)?;
    let size = options.parsed("size", Shape::parse)?;
    let goal = Goal::chosen(options)?;
    read::READER.read(text, &size.or(goal.shape()), hints).map(|boards| {
        boards.and_then(|start| {
            let task = Task { goal: goal.board(start.shape)?, start };
            Ok(Box::new(Sliding { task, method }) as _)
        })
    })
}

impl Problem for Sliding {
    fn canonical(&self) -> (String, Options) {
        let Task { start, goal } = &self.task;
        let goal = goal.to_string().lines().collect::<Vec<_>>().join(" / ");
        (start.to_string(), Options::new().with("size", start.shape).with("goal", goal))
    }

    fn impossibility(&self) -> Option<String> {
        goal::impossibility(&self.task)
    }

    fn costs(&self) -> Costs {
        let worst_case = lower_bound::worst_case(self.task.start.shape);
        Costs::fewest("move", lower_bound::of(&self.task), 2, worst_case)
    }

    fn restrictions(&self) -> Vec<String> {
        match self.method {
            Method::Edixhoven(extras) if extras.completed_blocks => {
                vec!["completed-blocks".to_owned()]
            }
            _ => Vec::new(),
        }
    }

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        match self.method {
            Method::Detour => detour::encode(formula, &self.task, bound as usize),
            Method::Edixhoven(extras) => {
                edixhoven::encode(formula, &self.task, bound as usize, extras)
            }
            Method::Bright => bright::encode(formula, &self.task, bound as usize),
        }
    }

    fn decode(&self, facts: &Facts) -> Result<String> {
        let moves = match self.method {
            Method::Detour => detour::decode(facts, &self.task)?,
            Method::Edixhoven(_) => edixhoven::decode(facts)?,
            Method::Bright => bright::decode(facts, self.task.start.shape)?,
        };
        Ok(Direction::spell(&self.task.until_solved(moves)))
    }

    fn frames(&self, answer: &Answer) -> Result<Vec<Frame>> {
        draw::frames(&self.task, answer)
    }

    fn replay(&self, solution: &str) -> Result<Answer> {
        replay::replay(&self.task, solution)
    }

    fn baselines(&self) -> Option<&dyn Baselines> {
        Some(&self.task)
    }

    fn legs(&self) -> Option<&dyn Legs> {
        (!self.task.start.shape.is_line()).then_some(&self.task)
    }
}

impl Task {
    fn reversed(&self) -> Self {
        Self { start: self.goal.clone(), goal: self.start.clone() }
    }

    /// Drops the moves with which a formula fills the steps after the goal is reached.
    fn until_solved(&self, mut moves: Vec<Direction>) -> Vec<Direction> {
        let mut board = self.start.clone();
        let solved_at =
            moves.iter().position(|&direction| board == self.goal || !board.slide(direction));
        moves.truncate(solved_at.unwrap_or(moves.len()));
        moves
    }
}
