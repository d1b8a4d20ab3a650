//! Sokoban, with the fewest pushes.

mod analysis;
mod deadlock;
mod draw;
mod few_boxes;
mod generate;
mod legs;
mod level;
mod matching;
mod parallel;
mod patterns;
mod pushes;
mod reach;
mod read;
mod replay;
mod run_length;
mod tamura;
mod timeline;

use std::sync::OnceLock;

use analysis::Analysis;
use level::{Level, Push};

use super::grid::{Direction, Shape};
use super::{
    Answer, Costs, Encoding, Found, Legs, Nature, OptionSpec, Options, PaperSchedule, Problem,
    Puzzle, Scope,
};
use crate::base::error::Result;
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;
use crate::reading::Hints;

pub(super) const PUZZLE: Puzzle = Puzzle {
    name: "sokoban",
    aliases: &[],
    nature: Nature::Moves,
    summary: "Push every box onto a goal, with the fewest pushes",
    example: "levels.xsb --select 1-3",
    encodings: &[
        Encoding {
            name: "pushes",
            about: "One step for each push. A counter limits the pushes beyond a cheapest matching of boxes to goals.",
            paper_schedule: None,
        },
        Encoding {
            name: "tamura",
            about: "Tamura's encoding, from Edixhoven, \"Attacking the n-puzzle using SAT solvers\", section 5.",
            paper_schedule: Some(PaperSchedule::PowersOfTwo),
        },
    ],
    options: &[
        OptionSpec {
            name: "size",
            value: Some("SIZE"),
            help: "ROWSxCOLUMNS with the walls; 8x8 by default",
            scope: Scope::Generator,
        },
        OptionSpec {
            name: "boxes",
            value: Some("N"),
            help: "how many boxes; 3 by default",
            scope: Scope::Generator,
        },
        OptionSpec {
            name: "dead-cells",
            value: None,
            help: "tamura's rule that no box stands where it could never reach a goal",
            scope: Scope::Encoding("tamura"),
        },
    ],
    read,
    formats: || read::READER.format_names(),
    generate: |options, random, _| Ok(generate::generate(options, random)?),
    binary_form: None,
};

/// A level, and what has been worked out about it.
struct Task {
    level: Level,
    /// Worked out on first use, since most levels of a collection may never be selected.
    analysis: OnceLock<Result<Analysis, String>>,
}

#[derive(Clone, Copy)]
enum Method {
    Pushes,
    Tamura { dead_cells: bool },
}

struct Sokoban {
    task: Task,
    method: Method,
}

fn read(text: &str, hints: Hints, encoding: &str, options: &Options) -> Result<Found> {
    let dead_cells = options.flag("dead-cells")?;
    let method = if encoding == "tamura" { Method::Tamura { dead_cells } } else { Method::Pushes };
    let levels = read::READER.read(text, &(), hints)?;
    Ok(levels.and_then(|level| Ok(Box::new(Sokoban { task: Task::new(level), method }) as _)))
}

impl Task {
    fn new(level: Level) -> Self {
        Self { level, analysis: OnceLock::new() }
    }

    /// The error is why the level is dead from the start.
    fn analysis(&self) -> Result<&Analysis, &String> {
        self.analysis.get_or_init(|| Analysis::of(&self.level)).as_ref()
    }

    fn lower_bound(&self) -> u32 {
        self.analysis().map_or(0, |analysis| analysis.lower_bound as u32)
    }

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        match self.analysis() {
            Ok(analysis) => pushes::encode(formula, &self.level, analysis, bound as usize),
            Err(_) => {
                formula.rule("dead", "The starting position already shows that the boxes can never all reach goals.").clause([]);
                Ok(())
            }
        }
    }
}

impl Problem for Sokoban {
    fn canonical(&self) -> (String, Options) {
        (self.task.level.to_string(), Options::new())
    }

    fn impossibility(&self) -> Option<String> {
        self.task.analysis().err().cloned()
    }

    /// Each push changes the colour of one box's cell on a chessboard, which fixes their parity.
    fn costs(&self) -> Costs {
        Costs::fewest("push", self.task.lower_bound(), 2, None)
    }

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        match self.method {
            Method::Pushes => self.task.encode(formula, bound),
            Method::Tamura { dead_cells } => {
                tamura::encode(formula, &self.task.level, bound as usize, dead_cells)
            }
        }
    }

    fn decode(&self, facts: &Facts) -> Result<String> {
        let level = &self.task.level;
        let pushes = match self.method {
            Method::Pushes => pushes::decode(facts, level)?,
            Method::Tamura { .. } => tamura::decode(facts, level)?,
        };
        level.with_walks(&pushes)
    }

    fn frames(&self, answer: &Answer) -> Result<Vec<Frame>> {
        draw::frames(&self.task.level, answer)
    }

    fn replay(&self, solution: &str) -> Result<Answer> {
        replay::replay(&self.task.level.to_string(), solution)
    }

    fn legs(&self) -> Option<&dyn Legs> {
        Some(&self.task)
    }
}
