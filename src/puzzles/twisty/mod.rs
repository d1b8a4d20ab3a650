//! Any twisty puzzle, from a definition in the form of cubing.js or of twsearch.

mod definition;
mod model;
mod notation;
mod read;
mod replay;
mod turns;

use std::sync::Arc;

use definition::{Definition, Pattern};
use itertools::Itertools;
use model::Tracker;
use read::{Position, kpuzzle};
use turns::Allowed;

use puzzlesat::moves::{Model, Moves, Planner};
use puzzlesat::reading::{Collection, lines};
use puzzlesat::wording::quoted;
use puzzlesat::{Dial, Dice, Error, OptionSpec, Options, PuzzleDefinition, Result, Scope, Text};

const LONGEST_SCRAMBLE: u32 = 10_000;

pub(super) fn definition() -> PuzzleDefinition {
    let background = "Each instance is a position of a twisty puzzle, whose moves permute and twist \
        pieces, and which is to be solved in the fewest moves. The puzzle is given by a definition \
        in the form of cubing.js or of twsearch.";
    let summary = "Any twisty puzzle, from a KPuzzle or .tws definition";
    PuzzleDefinition::with_formats("twisty", summary, &read::READER, read)
        .background(background, &[])
        .of_moves()
        .countable()
        .example("\"R U' L\" --definition pyraminx.tws", Some(3))
        .encodings(Planner::<Task>::encodings())
        .options(OPTIONS)
        .dial(Dial::scramble("moves", "10", LONGEST_SCRAMBLE))
        .generator(generate)
}

const OPTIONS: [OptionSpec; 5] = [
    OptionSpec::new(
        Scope::Instance,
        "definition",
        "FILE",
        "The puzzle, as a KPuzzle in JSON or a .tws file",
    ),
    OptionSpec::new(
        Scope::Instance,
        "goal",
        "GOAL",
        "The position to reach, or a file with it; the solved one by default",
    ),
    OptionSpec::new(
        Scope::Instance,
        "turns",
        "TURNS",
        "The moves whose multiples an answer may have, such as R,U,F2; all but rotations by default",
    ),
    OptionSpec::new(
        Scope::Instance,
        "metric",
        "METRIC",
        "htm, where any multiple of a move costs 1, or qtm, where only the move and its inverse do",
    ),
    OptionSpec::new(Scope::Generator, "moves", "N", "The length of the scramble; 10 by default"),
];

/// All that the options say.
struct Rules {
    definition: Arc<Definition>,
    goal: Pattern,
    turns: Vec<Allowed>,
    counts_quarters: bool,
    /// The same options, with no file's name among them.
    tidy: Options,
}

impl Rules {
    fn chosen(options: &Options) -> Result<Self> {
        let needed =
            || Error::usage("twisty needs --definition FILE, a KPuzzle in JSON or a .tws file");
        let definition =
            Arc::new(options.parsed("definition", read::definition)?.ok_or_else(needed)?);
        let named = options.parsed("turns", |names| turns::generators(&definition, Some(names)))?;
        let generators = named.map_or_else(|| turns::generators(&definition, None), Ok)?;
        let counts_quarters =
            options.choice("metric", &[("htm", false), ("qtm", true)])? == Some(true);
        let goal = options.parsed("goal", |given| read::goal(&definition, given))?;
        let mut tidy =
            Options::new().with("definition", kpuzzle::write_definition(&definition)).with(
                "turns",
                generators.iter().map(|&it| notation::written(&definition, it)).join(","),
            );
        for (name, value) in [
            ("goal", goal.as_ref().map(|it| &*it.text)),
            ("metric", counts_quarters.then_some("qtm")),
        ] {
            tidy = value.into_iter().fold(tidy, |tidy, value| tidy.with(name, value));
        }
        let goal = goal.map_or_else(|| definition.solved.clone(), |goal| goal.pattern);
        let turns = turns::multiples(&definition, &generators)?;
        Ok(Self { definition, goal, turns, counts_quarters, tidy })
    }

    /// The turns that cost 1.
    fn steps(&self) -> Vec<&Allowed> {
        self.turns.iter().filter(|turn| turn.quarters == 1 || !self.counts_quarters).collect()
    }
}

struct Task {
    rules: Arc<Rules>,
    start: Pattern,
    text: String,
}

fn read(
    text: Text<Position, Arc<Definition>>,
    options: &Options,
) -> Result<Collection<Planner<Task>>> {
    let rules = Arc::new(Rules::chosen(options)?);
    text.read(&rules.definition, |Position { pattern, text }| {
        for orbit in &rules.definition.orbits {
            let kinds =
                |pattern: &Pattern| pattern[orbit.slots.clone()].iter().map(|it| it.kind).counts();
            if kinds(&pattern) != kinds(&rules.goal) {
                return Err(Error::input(format!(
                    "{} has other pieces than in the goal",
                    quoted(&orbit.name)
                )));
            }
        }
        Planner::new(Task { rules: Arc::clone(&rules), start: pattern, text })
    })
}

/// No two turns in a row are multiples of one move, if there is another.
fn generate(options: &Options, dice: &mut Dice) -> Result<String> {
    let (rules, length) =
        (Rules::chosen(options)?, options.number("moves", LONGEST_SCRAMBLE)?.unwrap_or(10));
    let (steps, mut scramble) = (rules.steps(), Vec::<&Allowed>::new());
    for _ in (0..length).take_while(|_| !steps.is_empty()) {
        let is_fresh =
            |turn: &&Allowed| scramble.last().is_none_or(|it| it.generator != turn.generator);
        let fresh = steps.iter().copied().filter(is_fresh).collect_vec();
        let choices = if fresh.is_empty() { &steps } else { &fresh };
        scramble.push(choices[dice.below(choices.len())]);
    }
    Ok(if scramble.is_empty() {
        "()".to_owned()
    } else {
        scramble.iter().map(|it| &it.name).join(" ")
    })
}

impl Task {
    fn tracker(&self) -> Tracker<'_> {
        Tracker::new(&self.rules.definition, [&self.start, &self.rules.goal], self.rules.steps())
    }
}

impl Moves for Task {
    const JSON_IS_TEXT: bool = true;

    fn model(&self) -> Result<Model> {
        self.tracker().model()
    }

    fn replay(&self, _: &Model, moves: &[String]) -> Result<u32> {
        replay::cost(self, moves)
    }

    fn answer(&self, moves: Vec<String>) -> Vec<String> {
        self.tracker().answer(moves)
    }

    fn write(&self, _: &Model, moves: &[String]) -> String {
        moves.join(" ")
    }

    fn read(&self, text: &str) -> Result<Vec<String>> {
        let text = text.lines().map(|line| lines::before_remark(line, lines::REMARKS)).join(" ");
        let definition = &self.rules.definition;
        Ok(notation::parse(definition, &text)?
            .into_iter()
            .map(|it| notation::written(definition, it))
            .collect())
    }

    fn subject(&self) -> Option<[&str; 2]> {
        Some([&*self.rules.definition.name, ""]).filter(|[name, _]| !name.is_empty())
    }

    fn tidy_text(&self) -> Option<String> {
        Some(self.text.clone())
    }

    fn tidy_options(&self) -> Option<Options> {
        Some(self.rules.tidy.clone())
    }
}
