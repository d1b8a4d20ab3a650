//! Puzzles of the user's own, written in D. Bunker's language SABR.
//!
//! `docs/sabr.md` defines the language as it is read here.

mod draw;
mod encode;
mod generate;
mod model;
mod notation;
mod read;
mod replay;

use encode::Steps;
use itertools::Itertools;
use model::{Course, Model};
use notation::Named;

use super::papers;
use puzzlesat::capability::{Transition, Transitions};
use puzzlesat::formula::{Builder, Facts};
use puzzlesat::picture::Frame;
use puzzlesat::reading::Collection;
use puzzlesat::wording::counted;
use puzzlesat::{
    Costs, Dial, Encoding, Error, OptionSpec, Options, Problem, PuzzleDefinition, Result, Scope,
    Text,
};

const MOST_STAGES: u32 = 100_000;

pub(super) fn definition() -> PuzzleDefinition {
    let background = "Each instance is a model of a puzzle: a board of cells that hold symbols, \
        requirements on them, and transitions that lead from a start to an end. It is \
        written in the language SABR.";
    let about = "A model in Bunker's language SABR, with a variable for each symbol of each cell at \
                each stage, and for each transition at each place and step.";
    let stages = Encoding::new("stages", about);
    let summary = "A puzzle of your own, as a SABR model";
    PuzzleDefinition::with_formats("sabr", summary, &read::READER, read)
        .background(background, &[&papers::BUNKER])
        .of_moves()
        .countable()
        .example("model.tb", Some(7))
        .encodings([stages])
        .options(OPTIONS)
        .dial(Dial::new("size", "6", 100))
        .generator(generate::generate)
}

const OPTIONS: [OptionSpec; 2] = [
    OptionSpec::new(
        Scope::Instance,
        "stages",
        "N",
        "Exactly N stages, as SABR asks, in place of the fewest",
    ),
    OptionSpec::new(
        Scope::Generator,
        "size",
        "SIZE",
        "The pancakes in a model of pancake sorting; 6 by default",
    ),
];

struct Sabr {
    text: String,
    model: Model,
    /// As asked for by `--stages`.
    stages: Option<u32>,
}

fn read(text: Text<read::Read>, options: &Options) -> Result<Collection<Sabr>> {
    let stages = options.number("stages", MOST_STAGES)?;
    if stages == Some(0) {
        return Err(Error::usage("--stages: there is at least 1, the start"));
    }
    let problem = |read::Read { text, model, slip }| {
        if let Some(slip) = slip {
            return Err(slip);
        }
        if let Some(stages) = stages.filter(|&stages| stages as usize <= model.fewest_steps()) {
            return Err(Error::input(format!(
                "a rule is about stage {}, counted from 0, which --stages {stages} leaves out",
                model.fewest_steps()
            )));
        }
        Ok(Sabr { text, model, stages })
    };
    text.read(&(), problem)
}

impl Sabr {
    /// The number of steps, unless the fewest are sought.
    fn fixed_steps(&self) -> Option<usize> {
        let asked = self.stages.map(|stages| stages as usize - 1);
        // Where nothing can change, more stages could only bring more rules.
        asked.or(self.model.moves.is_empty().then(|| self.model.fewest_steps()))
    }

    /// The moves of one step go in the model's order, so that an answer has one spelling.
    fn named(&self, mut course: Course) -> Named {
        course.steps.iter_mut().for_each(|step| step.sort_unstable());
        Named::of(&self.model, &course)
    }

    /// A shortest answer repeats no stage once all steps have the same rules.
    fn longest_needed(&self) -> Option<u32> {
        let model = &self.model;
        let mut changing = model.moves.iter().flat_map(|played| model.cells_of(played)).unique();
        let boards = changing
            .try_fold(1_usize, |boards, &cell| boards.checked_mul(model.symbols_of(cell).len()))?;
        (boards - 1).checked_add(model.steady_from())?.try_into().ok()
    }
}

impl Problem for Sabr {
    type Solution = Named;

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        let length = self.fixed_steps().map_or(Steps::AtMost(bound as usize), Steps::Exactly);
        encode::encode(formula, &self.model, length)
    }

    fn decode(&self, facts: &Facts) -> Result<Named> {
        let named = encode::decode(&self.model, facts, self.fixed_steps().is_some())?;
        Ok(self.named(named.look_up(&self.model)?))
    }

    fn replay(&self, named: &Named) -> Result<u32> {
        let course = named.look_up(&self.model)?;
        replay::check(&self.model, &course)?;
        if let Some(stages) = self.stages.filter(|&stages| stages as usize != course.stages.len()) {
            let found = counted(course.stages.len(), "stage");
            return Err(Error::input(format!("there are {found}, but --stages asks for {stages}")));
        }
        Ok(course.steps.len() as u32)
    }

    fn costs(&self) -> Costs {
        match self.fixed_steps() {
            Some(steps) => Costs::fixed("step", steps as u32),
            None => {
                let costs = Costs::fewest("step").at_best(self.model.fewest_steps() as u32);
                self.longest_needed().map_or(costs, |steps| costs.at_worst(steps))
            }
        }
    }

    fn write_solution(&self, named: &Named) -> String {
        named.write(&self.model)
    }

    fn read_solution(&self, text: &str) -> Result<Named> {
        let steps = self.fixed_steps().unwrap_or(self.model.fewest_steps());
        Ok(self.named(Named::read(&self.model, text)?.look_up_with_steps(&self.model, steps)?))
    }

    fn draw(&self, named: &Named) -> Result<Vec<Frame>> {
        draw::frames(&self.model, &named.look_up(&self.model)?)
    }

    fn tidy_text(&self) -> Option<String> {
        Some(self.text.clone())
    }

    fn tidy_options(&self) -> Option<Options> {
        Some(self.stages.map(|stages| Options::new().with("stages", stages)).unwrap_or_default())
    }

    fn transitions(&self) -> Option<&dyn Transitions> {
        (self.fixed_steps().is_none() && self.model.steady_from() == 0).then_some(self)
    }
}

impl Transitions for Sabr {
    fn encode_one(&self, formula: &mut Builder) -> Result<Transition> {
        encode::one_step(formula, &self.model)
    }
}
