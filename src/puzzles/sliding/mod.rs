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
mod shortcuts;
mod shorten;
mod walk;
mod witness;

use board::Board;
use goal::Goal;

use super::grid::{Direction, Shape};
use super::{
    Algorithm, Capabilities, Costs, Dial, Encoding, Example, Found, InJson, Nature, OptionSpec,
    Options, PaperSchedule, Problem, Puzzle, Scope, Shipped, papers,
};
use crate::base::error::{Error, Result};
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;
use crate::reading::Origin;

pub(super) const PUZZLE: Puzzle = Puzzle {
    name: "sliding",
    nature: Nature::Moves,
    summary: "The 15-puzzle, on any rectangle",
    background: "Numbered tiles fill a rectangle except for one blank cell, as in the 15-puzzle. A \
        move slides a neighbouring tile into the blank, and the task is to put all tiles in \
        order. Finding a shortest solution is NP-hard.",
    papers: &[&papers::RATNER],
    example: Example { input: "\"8 6 7 2 5 4 3 0 1\"", flags: "--goal blank-last", bound: Some(31) },
    encodings: &[
        Encoding::new("detour", "A solution has as many moves as the Manhattan distance, and two more for each move that takes a tile away from its goal. A counter limits those detours.").citing(&[&papers::HANSSON, &papers::KORF, &papers::TAMURA]).or_without_preprocessing("bright"),
        Encoding::new("edixhoven", "From Edixhoven, \"Attacking the n-puzzle using SAT solvers\", section 6.").citing(&[&papers::EDIXHOVEN, &papers::TAMURA]).with_schedule(PaperSchedule::PowersOfTwo),
        Encoding::BRIGHT.with_schedule(PaperSchedule::MultiplesOf(5)),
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
            help: "Edixhoven's rule that no move undoes the one before",
            scope: Scope::Encoding("edixhoven"),
        },
        OptionSpec {
            name: "completed-blocks",
            value: None,
            help: "Edixhoven's rule that finished rows and columns stay; it can lose answers",
            scope: Scope::Restriction("edixhoven"),
        },
        OptionSpec {
            name: "manhattan",
            value: None,
            help: "Edixhoven's proposal that the Manhattan distance fits the moves left",
            scope: Scope::Encoding("edixhoven"),
        },
        OptionSpec {
            name: "heuristic",
            value: Some("NAME"),
            help: "For astar and idastar: misplaced, manhattan or x-y (the default up to 4x4)",
            scope: Scope::Baseline,
        },
        OptionSpec {
            name: "moves",
            value: Some("N"),
            help: "Scramble with N moves in place of a uniformly random position",
            scope: Scope::Generator,
        },
    ],
    read: &read,
    formats: || read::READER.format_names(),
    dials: &[Dial::scramble("moves", "40", 10_000)],
    generate: &|options, random, _| Ok(generate::generate(options, random)?),
    algorithms: &[Algorithm::IdaStar, Algorithm::AStar, Algorithm::Dijkstra],
    rare_flags: &["count"],
    in_json: InJson::Text,
    ..Puzzle::PLAIN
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

fn read(text: &str, origin: Origin, encoding: &str, options: &Options) -> Result<Found> {
    let method = match encoding {
        "edixhoven" => Method::Edixhoven(edixhoven::Extras {
            no_undo: options.flag("no-undo")?,
            completed_blocks: options.flag("completed-blocks")?,
            manhattan: options.flag("manhattan")?,
        }),
        "bright" => Method::Bright,
        _ => Method::Detour,
    };
    baselines::Kind::chosen(options)?;
    let size = options.parsed("size", Shape::parse)?;
    let goal = Goal::chosen(options)?;
    read::READER.read(text, &size.or(goal.shape()), origin)?.problems(|(start, own)| {
        let wanted = goal.board(start.shape)?;
        if options.get("goal").is_some() && own.as_ref().is_some_and(|own| *own != wanted) {
            return Err(Error::input("the goal beside this board is not that of --goal"));
        }
        let goal = Goal::Given(own.unwrap_or(wanted)).board(start.shape)?;
        Ok(Sliding { task: Task { goal, start }, method })
    })
}

impl Problem for Sliding {
    type Solution = Vec<Direction>;

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        match self.method {
            Method::Detour => detour::encode(formula, &self.task, bound as usize),
            Method::Edixhoven(extras) => {
                edixhoven::encode(formula, &self.task, bound as usize, extras)
            }
            Method::Bright => bright::encode(formula, &self.task, bound as usize),
        }
    }

    fn decode(&self, facts: &Facts) -> Result<Vec<Direction>> {
        let moves = match self.method {
            Method::Detour => detour::decode(facts, &self.task)?,
            Method::Edixhoven(_) => edixhoven::decode(facts)?,
            Method::Bright => bright::decode(facts, self.task.start.shape)?,
        };
        Ok(self.task.until_solved(moves))
    }

    fn replay(&self, moves: &Vec<Direction>) -> Result<u32> {
        replay::replay(&self.task, moves)
    }

    fn costs(&self) -> Costs {
        Costs::fewest("move")
    }

    fn write_solution(&self, moves: &Vec<Direction>) -> String {
        Direction::spell(moves)
    }

    fn read_solution(&self, text: &str) -> Result<Vec<Direction>> {
        replay::read_moves(text)
    }

    fn draw(&self, moves: &Vec<Direction>) -> Result<Vec<Frame>> {
        draw::frames(&self.task, moves)
    }

    fn tidy_text(&self) -> Option<String> {
        Some(self.task.start.to_string())
    }
}

impl Shipped for Sliding {
    fn options(&self) -> Options {
        let Task { start, goal } = &self.task;
        let goal = goal.to_string().lines().collect::<Vec<_>>().join(" / ");
        Options::new().with("size", start.shape).with("goal", goal)
    }

    fn capabilities(&self) -> Capabilities<'_> {
        Capabilities {
            shortcuts: Some(&self.task),
            legs: (!self.task.start.shape.is_line()).then_some(&self.task),
            baselines: Some(&self.task),
            ..Capabilities::default()
        }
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
