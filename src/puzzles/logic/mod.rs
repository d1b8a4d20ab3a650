//! Logic grids, such as the Einstein riddle.

mod clue;
mod draw;
mod encode;
mod generate;
mod read;
mod replay;
mod solution;

use std::fmt;

use clue::Clue;
use itertools::Itertools;
use serde_json::{Map, Value};

use super::papers;
use puzzlesat::formula::{Builder, Facts};
use puzzlesat::picture::Frame;
use puzzlesat::{Dial, OptionSpec, Problem, PuzzleDefinition, Result, Scope};

pub(super) fn definition() -> PuzzleDefinition {
    let background = "A logic grid, such as the Einstein riddle, has a row of positions and several \
        categories of values. Each position is to get its own value of each category, so \
        that a list of clues holds.";
    let bright = papers::brights();
    let summary = "Logic grids, such as the Einstein riddle";
    PuzzleDefinition::with_formats("logic", summary, &read::READER, |text, _| text.read(&(), Ok))
        .background(background, &[])
        .without_costs()
        .example("riddle.txt", None)
        .example_flags("--unique")
        .encodings([bright])
        .options(OPTIONS)
        .dial(Dial::new("size", "4x4", 6))
        .generator(generate::generate)
}

const OPTIONS: [OptionSpec; 1] =
    [OptionSpec::new(Scope::Generator, "size", "SIZE", "CATEGORIESxPOSITIONS; 4x4 by default")];

/// Each category has one value for each position.
#[derive(Clone, Default)]
struct Riddle {
    categories: Vec<Category>,
    clues: Vec<Clue>,
}

#[derive(Clone)]
struct Category {
    name: String,
    values: Vec<String>,
}

/// A category's number, and a value's number within it.
type Item = [usize; 2];

impl Riddle {
    fn positions(&self) -> usize {
        self.categories.first().map_or(0, |category| category.values.len())
    }

    fn name_of(&self, [category, value]: Item) -> String {
        format!("{}:{}", self.categories[category].name, self.categories[category].values[value])
    }
}

impl fmt::Display for Riddle {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let categories = self
            .categories
            .iter()
            .map(|category| format!("{}: {}", category.name, category.values.join(", ")));
        let clues = self.clues.iter().map(|clue| format!("{}. {}", clue.number, clue.spell(self)));
        out.write_str(&categories.chain(clues).join("\n"))
    }
}

impl Problem for Riddle {
    /// For each category, a list of its values by position.
    type Solution = Map<String, Value>;

    fn encode(&self, formula: &mut Builder, _bound: u32) -> Result<()> {
        encode::encode(formula, self).map(drop)
    }

    fn decode(&self, facts: &Facts) -> Result<Self::Solution> {
        let placed: Vec<(usize, String)> =
            facts.of("S").map(|fact| Ok((fact.get(0)?, fact.get(1)?))).collect::<Result<_>>()?;
        let items =
            placed.iter().sorted().filter_map(|(_, item)| item.split_once(':')).collect_vec();
        let row = |category: &Category| {
            let values = items.iter().filter(|(name, _)| *name == category.name);
            (category.name.clone(), values.map(|&(_, value)| value).collect())
        };
        Ok(self.categories.iter().map(row).collect())
    }

    fn replay(&self, rows: &Self::Solution) -> Result<u32> {
        replay::replay(self, &solution::rows(self, rows)).map(|()| 0)
    }

    fn write_solution(&self, rows: &Self::Solution) -> String {
        solution::table(self, &solution::rows(self, rows))
    }

    fn read_solution(&self, text: &str) -> Result<Self::Solution> {
        Ok(solution::read(self, text))
    }

    fn draw(&self, rows: &Self::Solution) -> Result<Vec<Frame>> {
        Ok(vec![draw::frame(self, &solution::rows(self, rows))])
    }

    fn tidy_text(&self) -> Option<String> {
        Some(self.to_string())
    }
}
