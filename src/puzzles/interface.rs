//! What a puzzle provides in order to get every command.

use std::io::Read;

use super::{Answer, Baselines, Costs, Halt, Legs, OptionSpec, Options, Oracle};
use crate::base::error::{Error, Result};
use crate::base::text;
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;
use crate::reading::{Collection, Hints};

/// A generator whose stream for a seed is the same on every machine.
pub(crate) type Random = rand_chacha::ChaCha8Rng;

/// One kind of puzzle.
pub(crate) struct Puzzle {
    pub(crate) name: &'static str,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) summary: &'static str,
    /// What follows `solve NAME` in the help.
    pub(crate) example: &'static str,
    pub(crate) nature: Nature,
    /// The default comes first.
    pub(crate) encodings: &'static [Encoding],
    /// These become command-line flags, and are recorded in the sidecar.
    pub(crate) options: &'static [OptionSpec],
    /// Finds every instance in clean text. An error here is about the options or the whole text.
    pub(crate) read: fn(text: &str, Hints, encoding: &str, &Options) -> Result<Found>,
    /// The name and description of each format that `read` takes.
    pub(crate) formats: fn() -> Vec<(&'static str, &'static str)>,
    /// A random instance that has an answer, as `read` takes it.
    pub(crate) generate: fn(&Options, &mut Random, &dyn Oracle) -> Result<String, Halt>,
    pub(crate) binary_form: Option<Transcriber>,
}

impl Puzzle {
    /// A whole file as the clean text that `read` takes.
    pub(crate) fn text_of(&self, source: impl Read) -> Result<String> {
        let bytes = text::read_bytes(source)?;
        self.binary_form.and_then(|form| form(&bytes)).unwrap_or_else(|| text::decode(&bytes))
    }
}

/// Turns a file into text that `read` takes, if it is in a puzzle's binary form.
pub(crate) type Transcriber = fn(&[u8]) -> Option<Result<String>>;

/// Makes a page on which to play an instance, given its answer.
pub(crate) type Game<'a> = Box<dyn Fn(&Answer) -> String + 'a>;

/// What kind of thing an answer is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nature {
    /// A sequence, the shorter the better. Such answers are not listed, as there is no end to them.
    Moves,
    /// An arrangement with a cost.
    Optimisation,
    /// An arrangement as good as any other.
    Satisfaction,
}

/// One way of turning a puzzle into clauses.
pub(crate) struct Encoding {
    /// Old sidecars are decoded by this name, so it is never dropped.
    pub(crate) name: &'static str,
    /// Its idea or source in a sentence or two, for the description of an export.
    pub(crate) about: &'static str,
    /// A paper's encoding is a baseline: it gets the paper's bounds and no first answer in legs.
    pub(crate) paper_schedule: Option<PaperSchedule>,
}

impl Encoding {
    pub(super) const FROM_BRIGHT: &str = "From Bright, Gerhard, Kotsireas and Ganesh, \"Effective problem solving using SAT solvers\".";
}

/// The bounds that a paper tries until one is satisfiable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PaperSchedule {
    PowersOfTwo,
    MultiplesOf(u32),
    /// From this bound, ask for one better than each answer until that is refuted.
    BetterFrom(u32),
    /// The puzzle has no bound.
    Once,
}

/// The instances of a text, each with its encoding chosen.
pub(crate) type Found = Collection<Box<dyn Problem>>;

/// One instance, with its encoding chosen.
pub(crate) trait Problem: Send + Sync {
    /// The text and options from which `read` gives this instance again, in any later release.
    fn canonical(&self) -> (String, Options);

    /// Why there is no answer, where that is plain without a formula.
    fn impossibility(&self) -> Option<String> {
        None
    }

    fn costs(&self) -> Costs {
        Costs::NONE
    }

    /// What every answer costs, where there is a unit but nothing to choose between.
    fn fixed_cost(&self) -> u32 {
        0
    }

    /// The chosen constraints that can lose answers.
    fn restrictions(&self) -> Vec<String> {
        Vec::new()
    }

    /// Adds clauses that are satisfiable exactly when an answer is at least as good as `bound`,
    /// which a puzzle without costs ignores.
    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()>;

    /// Reads a solution off a model. The families that it reads are part of the file format.
    fn decode(&self, facts: &Facts) -> Result<String>;

    /// Plays a solution by the rules of the game, sharing no logic with any encoder.
    fn replay(&self, solution: &str) -> Result<Answer>;

    /// Adds an equivalent formula with a rule for each given, if `encode` would not have one.
    fn encode_with_givens_apart(&self, _formula: &mut Builder) -> bool {
        false
    }

    /// The instance as a model for the checker Spin.
    fn promela(&self) -> Result<String> {
        Err(Error::usage("--format promela is for the 2x2x2 cube"))
    }

    /// An answer as pictures: every position from the start for a puzzle of moves, or else one.
    fn frames(&self, answer: &Answer) -> Result<Vec<Frame>>;

    /// For a puzzle that can be played on a page.
    fn game(&self) -> Option<Game<'_>> {
        None
    }

    /// The searches that `--engine` can ask for in place of SAT.
    fn baselines(&self) -> Option<&dyn Baselines> {
        None
    }

    /// A way to answers that are not proved best, for instances too hard for one formula.
    fn legs(&self) -> Option<&dyn Legs> {
        None
    }
}
