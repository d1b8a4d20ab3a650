//! Sokoban, with the fewest pushes or moves.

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
mod read;
mod replay;
mod run_length;
mod steps;
mod tamura;
mod task;
mod timeline;
mod timetable;
mod transition;
mod witness;

use level::{Level, Push};
use task::{Metric, Task};

use super::grid::{Direction, Shape};
use super::options::NO_PREPROCESSING;
use super::{
    Capabilities, Costs, Dial, Encoding, Example, Found, InJson, Nature, OptionSpec, Options,
    PaperSchedule, Problem, Puzzle, Scope, Shipped, papers,
};
use crate::base::error::{Error, Result};
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;
use crate::reading::Origin;

pub(super) const PUZZLE: Puzzle = Puzzle {
    name: "sokoban",
    nature: Nature::Moves,
    summary: "Push every box onto a goal, with the fewest pushes or moves",
    background: "In Sokoban a player walks through a maze and pushes boxes, one at a time, and can \
        never pull them. The task is to bring every box onto a goal.",
    example: Example { input: "levels.xsb --select 1", flags: "", bound: Some(20) },
    encodings: &[
        Encoding::new("pushes", "One step for each push. A counter limits the pushes beyond a cheapest matching of boxes to goals.").citing(&[&papers::TAMURA]).or_without_preprocessing("tamura"),
        Encoding::new("tamura", "Tamura's encoding, from Edixhoven, \"Attacking the n-puzzle using SAT solvers\", section 5.").citing(&[&papers::EDIXHOVEN, &papers::TAMURA]).with_schedule(PaperSchedule::PowersOfTwo),
        Encoding::new("steps", "One step for each move, of which only the pushes are chosen. It is the default under --metric moves.").by_default_with("metric", "moves").or_without_preprocessing("steps"),
    ],
    options: &[
        OptionSpec {
            name: "metric",
            value: Some("METRIC"),
            help: "What to have the fewest of: pushes (default), or moves, which counts every step",
            scope: Scope::Instance,
        },
        OptionSpec {
            name: "size",
            value: Some("SIZE"),
            help: "ROWSxCOLUMNS with the walls; 8x8 by default",
            scope: Scope::Generator,
        },
        OptionSpec {
            name: "boxes",
            value: Some("N"),
            help: "How many boxes; 3 by default",
            scope: Scope::Generator,
        },
        OptionSpec {
            name: "dead-cells",
            value: None,
            help: "Tamura's rule that no box stands where it could never reach a goal",
            scope: Scope::Encoding("tamura"),
        },
    ],
    read: &read,
    formats: || read::READER.format_names(),
    dials: &[Dial::new("boxes", "3", 100)],
    generate: &|options, random, _| Ok(generate::generate(options, random)?),
    rare_flags: &["count"],
    in_json: InJson::TextAndMoves,
    ..Puzzle::PLAIN
};

#[derive(Clone, Copy)]
enum Method {
    /// The one for the metric.
    Ours,
    Tamura {
        dead_cells: bool,
    },
}

struct Sokoban {
    task: Task,
    method: Method,
    /// Whether other formulas may help, which all rest on the analysis.
    preprocesses: bool,
}

fn read(text: &str, origin: Origin, encoding: &str, options: &Options) -> Result<Found> {
    let dead_cells = options.flag("dead-cells")?;
    let method = if encoding == "tamura" { Method::Tamura { dead_cells } } else { Method::Ours };
    let metrics = [("pushes", Metric::Pushes), ("moves", Metric::Moves)];
    let metric = options.choice("metric", &metrics)?.unwrap_or(Metric::Pushes);
    if (metric == Metric::Moves) != (encoding == "steps") {
        let counted = if encoding == "steps" { "moves" } else { "pushes" };
        return Err(Error::usage(format!("--encoding {encoding} is for --metric {counted}")));
    }
    let preprocesses = !options.flag(NO_PREPROCESSING)?;
    let problem = |level| Ok(Sokoban { task: Task::new(level, metric), method, preprocesses });
    read::READER.read(text, &(), origin)?.problems(problem)
}

impl Problem for Sokoban {
    /// The letters l, u, r and d, with pushes in capitals.
    type Solution = Vec<char>;

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        match self.method {
            Method::Ours => self.task.encode(formula, bound),
            Method::Tamura { dead_cells } => {
                tamura::encode(formula, &self.task.level, bound as usize, dead_cells)
            }
        }
    }

    fn decode(&self, facts: &Facts) -> Result<Vec<char>> {
        let level = &self.task.level;
        let pushes = match self.method {
            Method::Ours => pushes::decode(facts, level)?,
            Method::Tamura { .. } => tamura::decode(facts, level)?,
        };
        Ok(level.with_walks(&pushes)?.chars().collect())
    }

    fn replay(&self, steps: &Vec<char>) -> Result<u32> {
        let marked = replay::play(&self.task.level.to_string(), steps, true)?;
        let counts = |step: &&char| self.task.metric == Metric::Moves || step.is_ascii_uppercase();
        Ok(marked.iter().filter(counts).count() as u32)
    }

    fn costs(&self) -> Costs {
        match self.task.metric {
            Metric::Pushes => Costs::fewest("push"),
            Metric::Moves => Costs { is_gradual: true, ..Costs::fewest("move") },
        }
    }

    fn write_solution(&self, steps: &Vec<char>) -> String {
        steps.iter().collect()
    }

    fn read_solution(&self, text: &str) -> Result<Vec<char>> {
        replay::read_steps(&self.task.level.to_string(), text)
    }

    fn draw(&self, steps: &Vec<char>) -> Result<Vec<Frame>> {
        draw::frames(&self.task.level, &self.write_solution(steps))
    }

    fn tidy_text(&self) -> Option<String> {
        Some(self.task.level.to_string())
    }
}

impl Shipped for Sokoban {
    fn options(&self) -> Options {
        match self.task.metric {
            Metric::Pushes => Options::new(),
            Metric::Moves => Options::new().with("metric", "moves"),
        }
    }

    fn capabilities(&self) -> Capabilities<'_> {
        Capabilities {
            shortcuts: Some(&self.task),
            legs: self.preprocesses.then_some(&self.task),
            transitions: self.preprocesses.then_some(&self.task),
            ..Capabilities::default()
        }
    }
}
