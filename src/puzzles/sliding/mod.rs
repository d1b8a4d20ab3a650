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

use super::papers;
use puzzlesat::capability::{Algorithm, Legs, Shortcuts};
use puzzlesat::formula::{Builder, Facts};
use puzzlesat::grid::{Direction, Shape};
use puzzlesat::picture::Frame;
use puzzlesat::reading::Collection;
use puzzlesat::{
    Costs, Dial, Encoding, Error, OptionSpec, Options, PaperSchedule, Problem, PuzzleDefinition,
    Result, Scope, Text,
};

pub(super) fn definition() -> PuzzleDefinition {
    let background = "Numbered tiles fill a rectangle except for one blank cell, as in the 15-puzzle. A \
        move slides a neighbouring tile into the blank, and the task is to put all tiles in \
        order. Finding a shortest solution is NP-hard.";
    let about = "A solution has as many moves as the Manhattan distance, and two more for each move that takes a tile away from its goal. A counter limits those detours.";
    let detour = Encoding::new("detour", about)
        .citing(&[&papers::HANSSON, &papers::KORF, &papers::TAMURA])
        .or_without_preprocessing("bright");
    let about = "From Edixhoven, \"Attacking the n-puzzle using SAT solvers\", section 6.";
    let edixhoven = Encoding::new("edixhoven", about)
        .citing(&[&papers::EDIXHOVEN, &papers::TAMURA])
        .with_schedule(PaperSchedule::PowersOfTwo)
        .by(Sliding::encode_as_edixhoven, Sliding::decode_as_edixhoven);
    let bright = papers::brights()
        .with_schedule(PaperSchedule::MultiplesOf(5))
        .by(Sliding::encode_as_bright, Sliding::decode_as_bright);
    let summary = "The 15-puzzle, on any rectangle";
    PuzzleDefinition::with_formats("sliding", summary, &read::READER, read)
        .background(background, &[&papers::RATNER])
        .of_moves()
        .countable()
        .example("\"8 6 7 2 5 4 3 0 1\"", Some(31))
        .example_flags("--goal blank-last")
        .encodings([detour, edixhoven, bright])
        .options(OPTIONS)
        .dial(Dial::scramble("moves", "40", 10_000))
        .generator(generate::generate)
        .engines(&[Algorithm::IdaStar, Algorithm::AStar, Algorithm::Dijkstra], baselines::search)
}

const OPTIONS: [OptionSpec; 7] = [
    OptionSpec::new(
        Scope::Instance,
        "goal",
        "GOAL",
        "blank-last (default), blank-first, snail, or a board or its file",
    ),
    OptionSpec::new(
        Scope::Instance,
        "size",
        "SIZE",
        "ROWSxCOLUMNS, for a flat list that is not square",
    ),
    OptionSpec::flag(
        Scope::Encoding("edixhoven"),
        "no-undo",
        "Edixhoven's rule that no move undoes the one before",
    ),
    OptionSpec::flag(
        Scope::Restriction("edixhoven"),
        "completed-blocks",
        "Edixhoven's rule that finished rows and columns stay; it can lose answers",
    ),
    OptionSpec::flag(
        Scope::Encoding("edixhoven"),
        "manhattan",
        "Edixhoven's proposal that the Manhattan distance fits the moves left",
    ),
    OptionSpec::new(
        Scope::Baseline,
        "heuristic",
        "NAME",
        "For astar and idastar: misplaced, manhattan or x-y (the default up to 4x4)",
    ),
    OptionSpec::new(
        Scope::Generator,
        "moves",
        "N",
        "Scramble with N moves in place of a uniformly random position",
    ),
];

/// A board to be turned into another of the same shape.
#[derive(Clone, Debug)]
struct Task {
    start: Board,
    goal: Board,
}

struct Sliding {
    task: Task,
    extras: edixhoven::Extras,
}

fn read(
    text: Text<(Board, Option<Board>), Option<Shape>>,
    options: &Options,
) -> Result<Collection<Sliding>> {
    let extras = edixhoven::Extras {
        no_undo: options.flag("no-undo")?,
        completed_blocks: options.flag("completed-blocks")?,
        manhattan: options.flag("manhattan")?,
    };
    baselines::Kind::chosen(options)?;
    let size = options.parsed("size", Shape::parse)?;
    let goal = Goal::chosen(options)?;
    text.read(&size.or(goal.shape()), |(start, own)| {
        let wanted = goal.board(start.shape)?;
        if options.get("goal").is_some() && own.as_ref().is_some_and(|own| *own != wanted) {
            return Err(Error::input("the goal beside this board is not that of --goal"));
        }
        let goal = Goal::Given(own.unwrap_or(wanted)).board(start.shape)?;
        Ok(Sliding { task: Task { goal, start }, extras })
    })
}

impl Sliding {
    fn encode_as_edixhoven(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        edixhoven::encode(formula, &self.task, bound as usize, self.extras)
    }

    fn decode_as_edixhoven(&self, facts: &Facts) -> Result<Vec<Direction>> {
        Ok(self.task.until_solved(edixhoven::decode(facts)?))
    }

    fn encode_as_bright(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        bright::encode(formula, &self.task, bound as usize)
    }

    fn decode_as_bright(&self, facts: &Facts) -> Result<Vec<Direction>> {
        Ok(self.task.until_solved(bright::decode(facts, self.task.start.shape)?))
    }
}

impl Problem for Sliding {
    type Solution = Vec<Direction>;

    const JSON_IS_TEXT: bool = true;

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        detour::encode(formula, &self.task, bound as usize)
    }

    fn decode(&self, facts: &Facts) -> Result<Vec<Direction>> {
        Ok(self.task.until_solved(detour::decode(facts, &self.task)?))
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

    fn tidy_options(&self) -> Option<Options> {
        let Task { start, goal } = &self.task;
        let goal = goal.to_string().lines().collect::<Vec<_>>().join(" / ");
        Some(Options::new().with("size", start.shape).with("goal", goal))
    }

    fn shortcuts(&self) -> Option<&dyn Shortcuts> {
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
