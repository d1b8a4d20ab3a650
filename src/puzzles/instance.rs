//! An instance of any puzzle, and an answer to one.

use std::fmt;
use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::Arc;

use serde_json::Value;

use super::{Better, Costs, Encoding, Nature, Options, Problem, Puzzle};
use crate::base::error::{Error, Result};
use crate::base::wording::counted;
use crate::base::{files, memory, text};
use crate::cnf::sidecar::Question;
use crate::cnf::{Builder, Facts, Formula, Model};
use crate::reading::{Collection, Entry, Hints, PassedOver};

/// The most that a reader takes: for words and tokens, and for an instance on every line.
const BYTES_PER_BYTE: usize = 40;
const BYTES_PER_LINE: usize = 300;

/// One puzzle to solve, with its options.
#[derive(Clone)]
pub struct Instance {
    pub(crate) puzzle: &'static Puzzle,
    pub(crate) encoding: &'static Encoding,
    pub(crate) title: Option<String>,
    /// Its place in its file, from 1.
    pub(crate) position: usize,
    pub(crate) problem: Arc<dyn Problem>,
    pub(crate) options: Options,
    /// What was odd about its text, though it could be read.
    pub(crate) warnings: Vec<String>,
}

/// An entry of a collection, which keeps its name even if it cannot be read.
pub(crate) struct Listed {
    pub(crate) title: Option<String>,
    pub(crate) position: usize,
    pub(crate) instance: Result<Instance>,
    pub(crate) line: usize,
    pub(crate) format: Option<&'static str>,
    /// Those since the instance before, and for the last one all that remain.
    pub(crate) passed_over: Vec<PassedOver>,
}

impl Listed {
    /// An instance that comes from no text of the user's.
    pub(crate) fn alone(instance: Instance) -> Self {
        let position = instance.position;
        let (title, format, passed_over) = (None, None, Vec::new());
        Self { title, position, instance: Ok(instance), line: 1, format, passed_over }
    }

    /// Keeps those at the given positions, or all if none is given.
    pub(crate) fn select(all: &mut Vec<Self>, ranges: &[RangeInclusive<usize>]) -> Result<()> {
        if let Some(last) = ranges.iter().map(|range| *range.end()).find(|&last| last > all.len()) {
            let total = counted(all.len(), "instance");
            return Err(Error::usage(format!(
                "there is no instance {last}; the input has {total}"
            )));
        }
        all.retain(|it| {
            ranges.is_empty() || ranges.iter().any(|range| range.contains(&it.position))
        });
        Ok(())
    }
}

/// A solution that has been replayed by the puzzle's rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub(crate) cost: Option<u32>,
    pub(crate) text: String,
    /// The `solution` field of the JSON.
    pub(crate) value: Value,
    /// All its moves, where the cost counts only some.
    pub(crate) moves: Option<u32>,
}

impl Answer {
    pub(super) fn new(cost: u32, text: String) -> Self {
        Self { cost: Some(cost), value: text.as_str().into(), text, moves: None }
    }

    /// An answer that is drawn for people and structured for scripts.
    pub(super) fn drawn(cost: Option<usize>, text: String, value: impl Into<Value>) -> Self {
        Self { cost: cost.map(|cost| cost as u32), text, value: value.into(), moves: None }
    }

    /// Its JSON again, as the type that the puzzle wrote it from.
    pub(super) fn structured<T: serde::de::DeserializeOwned>(&self) -> T {
        T::deserialize(&self.value).expect("a puzzle reads back its own answers")
    }

    /// Its number of moves, or whatever the puzzle counts. Some puzzles count nothing.
    pub fn cost(&self) -> Option<u32> {
        self.cost
    }

    /// The solution as [`Instance::verify`] reads it.
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl Instance {
    /// Reads a text that holds exactly one instance of the named puzzle.
    pub fn parse(puzzle: &str, text: &str, options: &Options) -> Result<Self> {
        match <[_; 1]>::try_from(Self::parse_all(puzzle, text, options)?) {
            Ok([only]) => only,
            Err(many) => Err(Error::input(format!("expected one instance, found {}", many.len()))),
        }
    }

    /// Reads a collection. An instance that is malformed does not hide the others.
    pub fn parse_all(puzzle: &str, text: &str, options: &Options) -> Result<Vec<Result<Self>>> {
        let listed = Self::list(super::named(puzzle)?, &text::clean(text), None, options)?;
        Ok(listed.into_iter().map(|listed| listed.instance).collect())
    }

    /// The instance as it was understood, in the one form that `show` prints.
    pub fn text(&self) -> String {
        self.canonical().0
    }

    /// Replays a solution from anywhere. The error names the first illegal move.
    pub fn verify(&self, solution: &str) -> Result<Answer> {
        self.problem.replay(&text::clean(solution))
    }

    pub(crate) fn list(
        puzzle: &'static Puzzle,
        clean_text: &str,
        file: Option<&Path>,
        options: &Options,
    ) -> Result<Vec<Listed>> {
        let encoding = options.check_for(puzzle)?;
        let bytes = BYTES_PER_BYTE * clean_text.len() + BYTES_PER_LINE * clean_text.lines().count();
        memory::ensure_room(bytes as f64, "reading it")?;
        text::refuse_spreadsheet_errors(clean_text)?;
        let file = file.map(files::without_compression);
        let ending = file.as_ref().and_then(|file| file.extension()?.to_str());
        let hints = Hints { format: options.input_format(), ending };
        let Collection { entries, passed_over } =
            (puzzle.read)(clean_text, hints, encoding.name, options)?;
        if entries.is_empty() {
            return Err(Error::input(format!("there is no {} instance in it", puzzle.name)));
        }
        let list = |(position, Entry { line, title, format, content, warnings })| {
            let instance = content.map(|problem: Box<dyn Problem>| {
                let (title, options, problem) = (title.clone(), options.clone(), problem.into());
                Self { puzzle, encoding, title, position, problem, options, warnings }
            });
            Listed { title, position, instance, line, format, passed_over: Vec::new() }
        };
        let mut listed: Vec<Listed> = (1..).zip(entries).map(list).collect();
        for line in passed_over {
            let next = listed.partition_point(|it| it.line < line.line).min(listed.len() - 1);
            listed[next].passed_over.push(line);
        }
        Ok(listed)
    }

    /// The instance that a sidecar describes.
    pub(crate) fn asked_by(question: &Question) -> Result<Self> {
        let options =
            Options { values: question.options.clone() }.with("encoding", &question.encoding);
        let instance = Self::parse(&question.puzzle, &question.instance, &options)?;
        Ok(Self { title: question.title.clone(), position: question.position, ..instance })
    }

    /// The same instance, with these options for its encoding and engine.
    pub(crate) fn with_options(&self, options: &Options) -> Result<Self> {
        let (text, own) = self.problem.canonical();
        let instance = Self::parse(self.puzzle.name, &text, &own.and(options))?;
        Ok(Self { title: self.title.clone(), position: self.position, ..instance })
    }

    /// The text and options from which it is read again, in any later release.
    pub(crate) fn canonical(&self) -> (String, Options) {
        self.problem.canonical()
    }

    pub(crate) fn costs(&self) -> Costs {
        self.problem.costs()
    }

    /// Why there is no answer, where that is plain without a formula.
    pub(crate) fn impossibility(&self) -> Option<String> {
        self.problem.impossibility()
    }

    /// Replays a solution that this program has put together.
    pub(crate) fn replayed(&self, solution: &str) -> Result<Answer> {
        self.problem.replay(solution).map_err(|error| error.at("an answer does not replay"))
    }

    /// Its puzzle's, unless all its answers have the same cost.
    pub(crate) fn nature(&self) -> Nature {
        match self.problem.costs().better {
            Better::Neither => Nature::Satisfaction,
            Better::Less | Better::More => self.puzzle.nature,
        }
    }

    /// What it means that the formula for this rank has been refuted.
    pub(crate) fn denial(&self, rank: u32) -> String {
        let costs = self.problem.costs();
        match self.problem.fixed_cost() {
            0 => costs.denial(rank),
            cost => format!("no answer has exactly {}", counted(cost, costs.unit)),
        }
    }

    pub(crate) fn question(&self, rank: u32) -> Question {
        let (instance, Options { mut values }) = self.problem.canonical();
        values.extend(self.options.shaping(self.puzzle));
        Question {
            puzzle: self.puzzle.name.to_owned(),
            title: self.title.clone(),
            position: self.position,
            instance,
            encoding: self.encoding.name.to_owned(),
            options: values,
            bound: self.problem.costs().cost(rank),
            restrictions: self.problem.restrictions(),
            leg: None,
        }
    }

    /// Asks for an answer of at most this rank.
    pub(crate) fn formula(&self, rank: u32, keeps_every_answer: bool) -> Result<Formula> {
        let mut builder = Builder::with_choices(self.options.at_most_one()?, keeps_every_answer);
        self.problem.encode(&mut builder, self.problem.costs().cost(rank).unwrap_or(0))?;
        Ok(builder.finish())
    }

    /// Decodes a model of the formula for `rank`, and replays the result.
    pub(crate) fn answer_in(&self, formula: &Formula, model: &Model, rank: u32) -> Result<Answer> {
        let solution = self.problem.decode(&Facts::new(&formula.symbols, model))?;
        let answer = self
            .problem
            .replay(&solution)
            .map_err(|error| error.at("the model's answer does not replay"))?;
        if self.problem.costs().rank_of(&answer) > rank {
            return Err(Error::input("the model's answer is worse than the formula's bound"));
        }
        Ok(answer)
    }
}

impl fmt::Debug for Instance {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Instance")
            .field(&self.puzzle.name)
            .field(&self.problem.canonical())
            .finish()
    }
}
