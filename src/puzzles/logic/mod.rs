//! Logic grids, such as the Einstein riddle.

mod clue;
mod draw;
mod encode;
mod generate;
mod read;
mod replay;

use std::fmt;

use clue::Clue;
use itertools::Itertools;

use super::{Answer, Encoding, Nature, OptionSpec, Options, Problem, Puzzle, Scope};
use crate::base::error::Result;
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;

pub(super) const PUZZLE: Puzzle = Puzzle {
    name: "logic",
    aliases: &[],
    summary: "Logic grids, such as the Einstein riddle",
    example: "riddle.txt",
    nature: Nature::Satisfaction,
    encodings: &[Encoding { name: "bright", about: Encoding::FROM_BRIGHT, paper_schedule: None }],
    options: &[OptionSpec {
        name: "size",
        value: Some("SIZE"),
        help: "CATEGORIESxPOSITIONS; 4x4 by default",
        scope: Scope::Generator,
    }],
    read: |text, hints, _, _| {
        Ok(read::READER.read(text, &(), hints)?.and_then(|riddle| Ok(Box::new(riddle) as _)))
    },
    formats: || read::READER.format_names(),
    generate: generate::generate,
    binary_form: None,
};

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
    fn canonical(&self) -> (String, Options) {
        (self.to_string(), Options::new())
    }

    fn encode(&self, formula: &mut Builder, _bound: u32) -> Result<()> {
        encode::encode(formula, self).map(drop)
    }

    fn decode(&self, facts: &Facts) -> Result<String> {
        let placed: Vec<(usize, String)> =
            facts.of("S").map(|fact| Ok((fact.get(0)?, fact.get(1)?))).collect::<Result<_>>()?;
        let placed = placed.into_iter().sorted().filter_map(|(_, item)| {
            item.split_once(':').map(|(category, value)| (category.to_owned(), value.to_owned()))
        });
        Ok(placed
            .into_group_map()
            .into_iter()
            .sorted()
            .map(|(category, values)| format!("{category}: {}", values.join(", ")))
            .join("\n"))
    }

    fn frames(&self, answer: &Answer) -> Result<Vec<Frame>> {
        Ok(vec![draw::frame(self, answer)])
    }

    fn replay(&self, solution: &str) -> Result<Answer> {
        replay::replay(self, solution)
    }
}
