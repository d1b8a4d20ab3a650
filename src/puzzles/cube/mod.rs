//! Rubik's Cube, 2×2×2 and 3×3×3.

mod chen;
mod choices;
mod coordinate;
mod demand;
mod draw;
mod face;
mod features;
mod generate;
mod geometry;
mod goal;
mod group;
mod improve;
mod journeys;
mod layers;
mod legs;
mod notation;
mod position;
mod promela;
mod reachable;
mod read;
mod repertoire;
mod replay;
mod rules;
mod solution;
mod sticker;
mod subgroups;
mod symmetry;
mod tables;
mod task;
mod tracking;
mod turn;
mod view;
mod witness;

use face::Face;
use goal::Goal;
use itertools::Itertools;
use position::Position;
use rules::Rules;
use solution::Played;
use sticker::{Size, Sticker};
use task::Task;
use turn::{Metric, Turn};

use super::{
    Capabilities, Costs, Dial, Encoding, Example, Found, InJson, Nature, OptionSpec, Options,
    PaperSchedule, Problem, Promela, Puzzle, Scope, Shipped, papers,
};
use crate::base::error::{Error, Result};
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;
use crate::reading::Origin;

pub(super) const PUZZLE: Puzzle = Puzzle {
    name: "cube",
    nature: Nature::Moves,
    summary: "Rubik's Cube, 2x2x2 or 3x3x3",
    background: "A scrambled Rubik's Cube, 2×2×2 or 3×3×3, is to be restored with the fewest turns. \
        If a half turn of a face counts as one, no 3×3×3 needs more than 20.",
    papers: &[&papers::ROKICKI],
    example: Example { input: "\"R U F' D2 L\"", flags: "--metric qtm", bound: Some(5) },
    encodings: &[
        Encoding::new(
            "pieces",
            "Each slot carries a few yes-or-no features of its piece, and each turn permutes them.",
        )
        .or_without_preprocessing("pieces"),
        Encoding::new("chen", "From Chen, \"Solving Rubik's Cube using SAT solvers\".")
            .citing(&[&papers::CHEN])
            .with_schedule(PaperSchedule::MultiplesOf(1)),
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
            help: "htm (default) counts any face turn as 1, qtm a half turn as 2, and stm a slice as 1",
            scope: Scope::Instance,
        },
        OptionSpec {
            name: "goal",
            value: Some("GOAL"),
            help: "In place of the solved cube: cross, eo, f2l, oll, domino, a scramble, or facelets with ? for any colour",
            scope: Scope::Instance,
        },
        OptionSpec {
            name: "turns",
            value: Some("TURNS"),
            help: "The turns allowed, as in \"R U F2\"; a layer stands for its three turns, and F2 for the half turn alone",
            scope: Scope::Instance,
        },
        OptionSpec {
            name: "two-phase",
            value: Some("N"),
            help: "Chen's two-phase constraint, with N moves in phase one; it can lose answers",
            scope: Scope::Restriction("chen"),
        },
        OptionSpec {
            name: "moves",
            value: Some("N"),
            help: "A scramble of N turns in place of a uniformly random position",
            scope: Scope::Generator,
        },
    ],
    read: &read,
    formats: || read::READER.format_names(),
    dials: &[Dial::scramble("moves", "8", 30)],
    generate: &|options, random, _| Ok(generate::generate(options, random)?),
    rare_flags: &["format", "count"],
    in_json: InJson::Text,
    ..Puzzle::PLAIN
};

#[derive(Clone, Copy)]
enum Method {
    Pieces,
    Chen { phase_one: Option<u32> },
}

struct Cube {
    start: Position,
    rules: Rules,
    task: Task,
    method: Method,
}

fn read(text: &str, origin: Origin, encoding: &str, options: &Options) -> Result<Found> {
    let phase_one = options.number("two-phase", 100)?;
    let method = if encoding == "chen" { Method::Chen { phase_one } } else { Method::Pieces };
    let size = Size::chosen(options)?;
    // Only the instances may tell their size, but a fault that is one for both is reported at once.
    let rules = [Size::Two, Size::Three].map(|size| Rules::chosen(options, size));
    if size.is_some() || rules.iter().all(Result::is_err) {
        let is_small = |goal: &str| goal.split_whitespace().join("").len() == Size::Two.facelets();
        let likely =
            if options.get("goal").is_some_and(is_small) { Size::Two } else { Size::Three };
        rules[size.unwrap_or(likely) as usize].clone()?;
    }
    if encoding != PUZZLE.encodings[0].name {
        rules
            .iter()
            .flatten()
            .try_for_each(|it| it.ensure_classic(&format!("--encoding {encoding}")))?;
    }
    let cube = |start: Position| {
        let rules = rules[start.size as usize].clone()?;
        if phase_one.is_some() && (start.size, rules.metric) != (Size::Three, Metric::HalfTurns) {
            return Err(Error::usage("--two-phase is for the 3x3x3 in the half-turn metric"));
        }
        Ok(Cube { task: Task::new(&start, &rules), start, rules, method })
    };
    read::READER.read(text, &size, origin)?.problems(cube)
}

impl Problem for Cube {
    type Solution = Vec<Played>;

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

    fn decode(&self, facts: &Facts) -> Result<Vec<Played>> {
        let moves = match self.method {
            Method::Pieces => self.task.decode(facts)?,
            Method::Chen { .. } => self.task.until_done(chen::decode(facts)?),
        };
        Ok(moves.into_iter().map(Played).collect())
    }

    fn replay(&self, moves: &Vec<Played>) -> Result<u32> {
        let moves = moves.iter().map(|played| played.0).collect_vec();
        replay::replay(self.start.size, self.start.colours(), &moves, &self.rules)
    }

    fn costs(&self) -> Costs {
        let is_in_quarters = self.rules.metric == Metric::QuarterTurns;
        Costs::fewest(if is_in_quarters { "quarter turn" } else { "turn" })
    }

    fn write_solution(&self, moves: &Vec<Played>) -> String {
        solution::spell(moves.iter().map(|played| played.0))
    }

    fn read_solution(&self, text: &str) -> Result<Vec<Played>> {
        Ok(notation::parse(text, self.start.size)?.into_iter().map(Played).collect())
    }

    fn draw(&self, moves: &Vec<Played>) -> Result<Vec<Frame>> {
        Ok(draw::frames(&self.start, moves))
    }

    fn tidy_text(&self) -> Option<String> {
        Some(self.start.to_string())
    }
}

impl Shipped for Cube {
    fn options(&self) -> Options {
        self.rules.options()
    }

    fn capabilities(&self) -> Capabilities<'_> {
        Capabilities {
            shortcuts: Some(&self.task),
            legs: self.task.has_legs().then_some(&self.task),
            promela: Some(self),
            ..Capabilities::default()
        }
    }
}

impl Promela for Cube {
    fn model(&self) -> Result<String> {
        self.rules.ensure_classic("--format promela")?;
        promela::model(&self.task)
    }
}
