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

use super::papers;
use puzzlesat::capability::{Legs, Shortcuts};
use puzzlesat::formula::{Builder, Facts};
use puzzlesat::picture::Frame;
use puzzlesat::reading::Collection;
use puzzlesat::{
    Costs, Dial, Encoding, Error, OptionSpec, Options, PaperSchedule, Problem, PuzzleDefinition,
    Result, Scope, Text,
};

pub(super) fn definition() -> PuzzleDefinition {
    let background = "A scrambled Rubik's Cube, 2×2×2 or 3×3×3, is to be restored with the fewest turns. \
        If a half turn of a face counts as one, no 3×3×3 needs more than 20.";
    let about =
        "Each slot carries a few yes-or-no features of its piece, and each turn permutes them.";
    let pieces = Encoding::new("pieces", about).or_without_preprocessing("pieces");
    let about = "From Chen, \"Solving Rubik's Cube using SAT solvers\".";
    let chen = Encoding::new("chen", about)
        .citing(&[&papers::CHEN])
        .with_schedule(PaperSchedule::MultiplesOf(1))
        .by(Cube::encode_as_chen, Cube::decode_as_chen);
    let summary = "Rubik's Cube, 2x2x2 or 3x3x3";
    PuzzleDefinition::with_formats("cube", summary, &read::READER, read)
        .background(background, &[&papers::ROKICKI])
        .of_moves()
        .countable()
        .example("\"R U F' D2 L\"", Some(5))
        .example_flags("--metric qtm")
        .encodings([pieces, chen])
        .options(OPTIONS)
        .dial(Dial::scramble("moves", "8", 30))
        .generator(generate::generate)
        .promela(Cube::promela)
}

const OPTIONS: [OptionSpec; 6] = [
    OptionSpec::new(
        Scope::Instance,
        "size",
        "SIZE",
        "2 or 3; a scramble defaults to 3, and facelets tell their own",
    ),
    OptionSpec::new(
        Scope::Instance,
        "metric",
        "METRIC",
        "htm (default) counts any face turn as 1, qtm a half turn as 2, and stm a slice as 1",
    ),
    OptionSpec::new(
        Scope::Instance,
        "goal",
        "GOAL",
        "In place of the solved cube: cross, eo, f2l, oll, domino, a scramble, or facelets with ? for any colour",
    ),
    OptionSpec::new(
        Scope::Instance,
        "turns",
        "TURNS",
        "The turns allowed, as in \"R U F2\"; a layer stands for its three turns, and F2 for the half turn alone",
    ),
    OptionSpec::new(
        Scope::Restriction("chen"),
        "two-phase",
        "N",
        "Chen's two-phase constraint, with N moves in phase one; it can lose answers",
    ),
    OptionSpec::new(
        Scope::Generator,
        "moves",
        "N",
        "A scramble of N turns in place of a uniformly random position",
    ),
];

struct Cube {
    start: Position,
    rules: Rules,
    task: Task,
    /// The turns of the first phase, under Chen's `--two-phase`.
    phase_one: Option<u32>,
}

fn read(text: Text<Position, Option<Size>>, options: &Options) -> Result<Collection<Cube>> {
    let phase_one = options.number("two-phase", 100)?;
    let size = Size::chosen(options)?;
    // Only the instances may tell their size, but a fault that is one for both is reported at once.
    let rules = [Size::Two, Size::Three].map(|size| Rules::chosen(options, size));
    if size.is_some() || rules.iter().all(Result::is_err) {
        let is_small = |goal: &str| goal.split_whitespace().join("").len() == Size::Two.facelets();
        let likely =
            if options.get("goal").is_some_and(is_small) { Size::Two } else { Size::Three };
        rules[size.unwrap_or(likely) as usize].clone()?;
    }
    if let Some(encoding) = options.get("encoding").filter(|&name| name != "pieces") {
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
        Ok(Cube { task: Task::new(&start, &rules), start, rules, phase_one })
    };
    text.read(&size, cube)
}

impl Cube {
    fn encode_as_chen(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        chen::encode(formula, &self.task, bound as usize, self.phase_one.map(|it| it as usize))
    }

    fn decode_as_chen(&self, facts: &Facts) -> Result<Vec<Played>> {
        Ok(self.task.until_done(chen::decode(facts)?).into_iter().map(Played).collect())
    }

    fn promela(&self) -> Result<String> {
        self.rules.ensure_classic("--format promela")?;
        promela::model(&self.task)
    }
}

impl Problem for Cube {
    type Solution = Vec<Played>;

    const JSON_IS_TEXT: bool = true;

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        self.task.encode(formula, bound)
    }

    fn decode(&self, facts: &Facts) -> Result<Vec<Played>> {
        Ok(self.task.decode(facts)?.into_iter().map(Played).collect())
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

    fn tidy_options(&self) -> Option<Options> {
        Some(self.rules.options())
    }

    fn shortcuts(&self) -> Option<&dyn Shortcuts> {
        Some(&self.task)
    }

    fn legs(&self) -> Option<&dyn Legs> {
        self.task.has_legs().then_some(&self.task)
    }
}
