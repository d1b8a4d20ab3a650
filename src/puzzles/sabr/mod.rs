//! Puzzles of the user's own, written in D. Bunker's language SABR.
//!
//! `docs/sabr.md` defines the language as it is read here.

mod draw;
mod encode;
mod generate;
mod ground;
mod matching;
mod model;
mod moves;
mod notation;
mod read;
mod replay;

use encode::Steps;
use ground::Grounded;
use itertools::Itertools;
use model::{Course, Model};
use notation::Named;

use super::papers;
use puzzlesat::capability::{Legs, Shortcuts, Transition, Transitions};
use puzzlesat::formula::{Builder, Facts};
use puzzlesat::moves::Planner;
use puzzlesat::picture::Frame;
use puzzlesat::reading::Collection;
use puzzlesat::wording::counted;
use puzzlesat::{
    Costs, Dial, Encoding, Error, OptionSpec, Options, Problem, PuzzleDefinition, Result, Scope,
    Text,
};

const MOST_STAGES: u32 = 100_000;
const MOVES_ONLY: &str = "moves-only";

pub(super) fn definition() -> PuzzleDefinition {
    let background = "Each instance is a model of a puzzle: a board of cells that hold symbols, \
        requirements on them, and transitions that lead from a start to an end. It is \
        written in the language SABR.";
    let about = "A model in Bunker's language SABR, with a variable for each symbol of each cell at \
                each stage, and for each transition at each place and step.";
    let stages = Encoding::new("stages", about).by(Sabr::encode_stages, Sabr::decode);
    let [derived, _] = Planner::<Grounded>::encodings();
    let summary = "A puzzle of your own, as a SABR model";
    PuzzleDefinition::with_formats("sabr", summary, &read::READER, read)
        .background(background, &[&papers::BUNKER])
        .of_moves()
        .countable()
        .example("model.tb", Some(7))
        .encodings([derived, stages.without_shortcuts()])
        .options(OPTIONS)
        .dial(Dial::new("size", "6", 100))
        .generator(generate::generate)
}

const OPTIONS: [OptionSpec; 3] = [
    OptionSpec::flag(Scope::Instance, MOVES_ONLY, "Print the moves without the boards"),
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
    hides_boards: bool,
    /// The name of its file, and the comment at its top.
    subject: Option<[String; 2]>,
    /// Unless the model has more than the engine can express.
    planner: Option<Planner<Grounded>>,
}

fn read(text: Text<read::Read>, options: &Options) -> Result<Collection<Sabr>> {
    let stages = options.number("stages", MOST_STAGES)?;
    if stages == Some(0) {
        return Err(Error::usage("--stages: there is at least 1, the start"));
    }
    let hides_boards = options.flag(MOVES_ONLY)?;
    let name =
        text.file().and_then(|file| Some(file.file_prefix()?.to_string_lossy().into_owned()));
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
        let about = text.lines().map_while(|line| line.strip_prefix("# ")).join(" ");
        let subject = name.clone().map(|name| [name, about]);
        let grounded = stages.is_none().then(|| Grounded::new(&model)).flatten();
        Ok(Sabr {
            planner: grounded.map(Planner::new).transpose()?,
            text,
            model,
            stages,
            hides_boards,
            subject,
        })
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

    fn encode_stages(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        let length = self.fixed_steps().map_or(Steps::AtMost(bound as usize), Steps::Exactly);
        encode::encode(formula, &self.model, length)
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
        match &self.planner {
            Some(planner) => planner.encode(formula, bound),
            None => self.encode_stages(formula, bound),
        }
    }

    fn decode(&self, facts: &Facts) -> Result<Named> {
        // The engine knows the first stage, and so has no variables for it.
        if !facts.of("cell").any(|fact| fact.get(0) == Ok(0)) {
            let made = facts.of("move").map(|fact| Ok((fact.get::<usize>(0)?, fact.get(1)?)));
            let made: Vec<(usize, String)> = made.collect::<Result<_>>()?;
            let lines = made.iter().sorted().map(|(_, label)| label.as_str()).collect_vec();
            return Ok(self.named(moves::follow(&self.model, &lines)?));
        }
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
        match self.hides_boards && !named.steps.is_empty() {
            true => moves::write(named),
            false => named.write(&self.model),
        }
    }

    fn read_solution(&self, text: &str) -> Result<Named> {
        if let Some(lines) = moves::listed(&self.model, text) {
            return Ok(self.named(moves::follow(&self.model, &lines)?));
        }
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
        let options = self.stages.map(|it| Options::new().with("stages", it)).unwrap_or_default();
        Some(if self.hides_boards { options.with(MOVES_ONLY, true) } else { options })
    }

    fn model(&self) -> Option<[&str; 2]> {
        self.subject.as_ref().map(|subject| subject.each_ref().map(String::as_str))
    }

    fn shortcuts(&self) -> Option<&dyn Shortcuts> {
        self.planner.as_ref()?.shortcuts()
    }

    fn legs(&self) -> Option<&dyn Legs> {
        self.planner.as_ref()?.legs()
    }

    fn transitions(&self) -> Option<&dyn Transitions> {
        let is_open = self.planner.as_ref().is_none_or(|it| it.transitions().is_some());
        (is_open && self.fixed_steps().is_none() && self.model.steady_from() == 0).then_some(self)
    }
}

impl Transitions for Sabr {
    fn encode_one(&self, formula: &mut Builder) -> Result<Transition> {
        encode::one_step(formula, &self.model)
    }
}
