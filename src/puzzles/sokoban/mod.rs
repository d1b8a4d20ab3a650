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

use super::papers;
use puzzlesat::capability::{Legs, Shortcuts, Transitions};
use puzzlesat::formula::{Builder, Facts};
use puzzlesat::grid::{Direction, Shape};
use puzzlesat::picture::Frame;
use puzzlesat::reading::Collection;
use puzzlesat::{
    Costs, Dial, Encoding, OptionSpec, Options, PaperSchedule, Problem, PuzzleDefinition, Result,
    Scope, Text,
};

pub(super) fn definition() -> PuzzleDefinition {
    let background = "In Sokoban a player walks through a maze and pushes boxes, one at a time, and can \
        never pull them. The task is to bring every box onto a goal.";
    let about = "One step for each push. A counter limits the pushes beyond a cheapest matching of boxes to goals.";
    let pushes = Encoding::new("pushes", about)
        .citing(&[&papers::TAMURA])
        .or_without_preprocessing("tamura");
    let about = "Tamura's encoding, from Edixhoven, \"Attacking the n-puzzle using SAT solvers\", section 5.";
    let tamura = Encoding::new("tamura", about)
        .citing(&[&papers::EDIXHOVEN, &papers::TAMURA])
        .with_schedule(PaperSchedule::PowersOfTwo)
        .by(Sokoban::encode_as_tamura, Sokoban::decode_as_tamura);
    let about = "One step for each move, of which only the pushes are chosen. It is the default under --metric moves.";
    let steps = Encoding::new("steps", about)
        .needed_by("metric", "moves")
        .or_without_preprocessing("steps");
    let summary = "Push every box onto a goal, with the fewest pushes or moves";
    PuzzleDefinition::with_formats("sokoban", summary, &read::READER, read)
        .background(background, &[])
        .of_moves()
        .countable()
        .example("levels.xsb --select 1", Some(20))
        .encodings([pushes, tamura, steps])
        .options(OPTIONS)
        .dial(Dial::new("boxes", "3", 100))
        .generator(generate::generate)
}

const OPTIONS: [OptionSpec; 4] = [
    OptionSpec::new(
        Scope::Instance,
        "metric",
        "METRIC",
        "What to have the fewest of: pushes (default), or moves, which counts every step",
    ),
    OptionSpec::new(
        Scope::Generator,
        "size",
        "SIZE",
        "ROWSxCOLUMNS with the walls; 8x8 by default",
    ),
    OptionSpec::new(Scope::Generator, "boxes", "N", "How many boxes; 3 by default"),
    OptionSpec::flag(
        Scope::Encoding("tamura"),
        "dead-cells",
        "Tamura's rule that no box stands where it could never reach a goal",
    ),
];

struct Sokoban {
    task: Task,
    /// Whether Tamura's encoding has its rule of that name.
    dead_cells: bool,
    /// Whether other formulas may help, which all rest on the analysis.
    preprocesses: bool,
}

fn read(text: Text<Level>, options: &Options) -> Result<Collection<Sokoban>> {
    let dead_cells = options.flag("dead-cells")?;
    let metrics = [("pushes", Metric::Pushes), ("moves", Metric::Moves)];
    let metric = options.choice("metric", &metrics)?.unwrap_or(Metric::Pushes);
    let preprocesses = !options.flag("no-preprocessing")?;
    let problem = |level| Ok(Sokoban { task: Task::new(level, metric), dead_cells, preprocesses });
    text.read(&(), problem)
}

impl Sokoban {
    fn encode_as_tamura(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        tamura::encode(formula, &self.task.level, bound as usize, self.dead_cells)
    }

    fn decode_as_tamura(&self, facts: &Facts) -> Result<Vec<char>> {
        let level = &self.task.level;
        Ok(level.with_walks(&tamura::decode(facts, level)?)?.chars().collect())
    }
}

impl Problem for Sokoban {
    /// The letters l, u, r and d, with pushes in capitals.
    type Solution = Vec<char>;

    const JSON_IS_TEXT: bool = true;

    /// As `pushes` or as `steps`, by the metric.
    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        self.task.encode(formula, bound)
    }

    fn decode(&self, facts: &Facts) -> Result<Vec<char>> {
        let level = &self.task.level;
        Ok(level.with_walks(&pushes::decode(facts, level)?)?.chars().collect())
    }

    fn replay(&self, steps: &Vec<char>) -> Result<u32> {
        let marked = replay::play(&self.task.level.to_string(), steps, true)?;
        let counts = |step: &&char| self.task.metric == Metric::Moves || step.is_ascii_uppercase();
        Ok(marked.iter().filter(counts).count() as u32)
    }

    fn costs(&self) -> Costs {
        match self.task.metric {
            Metric::Pushes => Costs::fewest("push"),
            Metric::Moves => Costs::fewest("move").gradual(),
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

    fn tidy_options(&self) -> Option<Options> {
        Some(match self.task.metric {
            Metric::Pushes => Options::new(),
            Metric::Moves => Options::new().with("metric", "moves"),
        })
    }

    fn moves(&self, steps: &Vec<char>) -> Option<u32> {
        Some(steps.len() as u32)
    }

    fn shortcuts(&self) -> Option<&dyn Shortcuts> {
        Some(&self.task)
    }

    fn legs(&self) -> Option<&dyn Legs> {
        self.preprocesses.then_some(&self.task)
    }

    fn transitions(&self) -> Option<&dyn Transitions> {
        self.preprocesses.then_some(&self.task)
    }
}
