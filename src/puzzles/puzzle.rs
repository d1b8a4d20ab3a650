//! One kind of puzzle: its name, options and encodings, and how its instances are read and made.

use std::io::Read;

use super::erased::{self, AnyEncoder, AnyProblem};
use super::options::{AT_MOST_ONE, ENCODING, INPUT_FORMAT, NO_PREPROCESSING};
use super::papers::{self, Paper};
use super::{Algorithm, Dial, Halt, InJson, OptionSpec, Options, Oracle, Scope, Shipped};
use crate::base::error::{Error, Result};
use crate::base::text;
use crate::base::wording::unknown_name;
use crate::reading::{Collection, Origin};

/// A generator whose stream for a seed is the same on every machine.
pub(crate) type Random = rand_chacha::ChaCha8Rng;

/// The instances of a text, each with its encoding chosen.
pub(crate) type Found = Collection<Box<dyn AnyProblem>>;

/// Finds every instance in clean text, for the named encoding. An error is about the options.
type ReadAll = dyn Fn(&str, Origin, &str, &Options) -> Result<Found> + Sync;
/// Makes a random instance that has an answer, as text.
type Generate = dyn Fn(&Options, &mut Random, &dyn Oracle) -> Result<String, Halt> + Sync;
/// Turns a file into text, if it is in a puzzle's binary form.
type Transcribe = fn(&[u8]) -> Option<Result<String>>;
/// Prepares an encoding from outside for an instance's canonical text and options.
type MakeEncoder = dyn Fn(&str, &Options) -> Result<Box<dyn AnyEncoder>> + Sync;

#[derive(Clone, Copy)]
pub(crate) struct Puzzle {
    pub(crate) name: &'static str,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) summary: &'static str,
    /// Its rules in a few sentences, for the description of an export. `summary` serves without it.
    pub(crate) background: &'static str,
    /// The sources of the last of those sentences.
    pub(crate) papers: &'static [&'static Paper],
    pub(crate) example: Example,
    pub(crate) nature: Nature,
    /// The default comes first.
    pub(crate) encodings: &'static [Encoding],
    /// These become command-line flags, and are recorded in the sidecar.
    pub(crate) options: &'static [OptionSpec],
    /// Those that it takes, of the flags that few puzzles do: `format`, `html`, and for a puzzle
    /// of moves `count`.
    pub(crate) rare_flags: &'static [&'static str],
    /// The native searches that its instances offer, with the best first.
    pub(crate) algorithms: &'static [Algorithm],
    pub(crate) read: &'static ReadAll,
    /// The name and description of each format that `read` takes.
    pub(crate) formats: fn() -> Vec<(&'static str, &'static str)>,
    pub(crate) binary_form: Option<Transcribe>,
    pub(crate) generate: &'static Generate,
    /// What makes its generator's instances harder.
    pub(super) dials: &'static [Dial],
    pub(crate) in_json: InJson,
}

/// What the help shows, as a shell takes it.
#[derive(Clone, Copy)]
pub(crate) struct Example {
    pub(crate) input: &'static str,
    /// Some of the puzzle's own, for `solve`.
    pub(crate) flags: &'static str,
    /// None if the puzzle has no costs.
    pub(crate) bound: Option<u32>,
}

/// What kind of thing an answer is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nature {
    /// A sequence, the shorter the better. Only the shortest can be listed, as there is no end to the others.
    Moves,
    /// An arrangement with a cost.
    Optimisation,
    /// An arrangement as good as any other.
    Satisfaction,
}

/// One way of turning a puzzle into clauses.
#[derive(Clone, Copy)]
pub(crate) struct Encoding {
    /// Old sidecars are decoded by this name, so it is never dropped.
    pub(crate) name: &'static str,
    /// Its idea or source in a sentence or two, for the help and the description of an export.
    pub(crate) about: &'static str,
    pub(crate) papers: &'static [&'static Paper],
    /// A paper's encoding is a baseline, and gets the paper's bounds.
    pub(crate) paper_schedule: Option<PaperSchedule>,
    /// Set if it decides part of the question itself. It names the encoding that serves under
    /// `--no-preprocessing`, which is this one if it can do without.
    pub(crate) without_preprocessing: Option<&'static str>,
    /// An option and a value, with which it is the default in place of the first.
    pub(super) default_with: Option<(&'static str, &'static str)>,
    /// Set if it comes through the public interface, so that only its formulas can tell.
    pub(super) may_lack_at_most_one: bool,
    /// Set if it has been registered from outside.
    pub(super) encoder: Option<&'static MakeEncoder>,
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

impl Encoding {
    pub(super) const BRIGHT: Self = Self::new(
        "bright",
        "From Bright, Gerhard, Kotsireas and Ganesh, \"Effective problem solving using SAT solvers\".",
    ).citing(&[&papers::BRIGHT]);

    pub(super) const fn new(name: &'static str, about: &'static str) -> Self {
        Self {
            name,
            about,
            papers: &[],
            paper_schedule: None,
            without_preprocessing: None,
            default_with: None,
            may_lack_at_most_one: false,
            encoder: None,
        }
    }

    /// One that is given through the public interface.
    pub(super) const fn defined(name: &'static str, about: &'static str) -> Self {
        Self { may_lack_at_most_one: true, ..Self::new(name, about) }
    }

    pub(super) const fn citing(self, papers: &'static [&'static Paper]) -> Self {
        Self { papers, ..self }
    }

    pub(super) const fn with_schedule(self, schedule: PaperSchedule) -> Self {
        Self { paper_schedule: Some(schedule), ..self }
    }

    pub(super) const fn by_default_with(self, option: &'static str, value: &'static str) -> Self {
        Self { default_with: Some((option, value)), ..self }
    }

    pub(super) const fn or_without_preprocessing(self, name: &'static str) -> Self {
        Self { without_preprocessing: Some(name), ..self }
    }
}

impl<T> Collection<T> {
    /// Makes a problem of each instance that has been read.
    pub(super) fn problems<P: Shipped>(self, problem: impl Fn(T) -> Result<P>) -> Result<Found> {
        Ok(self.and_then(|read| problem(read).map(erased::shipped)))
    }
}

impl Puzzle {
    /// Whether it takes `--count` and `--unique`.
    pub(crate) fn lists_answers(&self) -> bool {
        self.nature != Nature::Moves || self.rare_flags.contains(&"count")
    }

    /// What a puzzle leaves as it is.
    pub(super) const PLAIN: Self = Self {
        name: "",
        aliases: &[],
        summary: "",
        background: "",
        papers: &[],
        example: Example { input: "FILE", flags: "", bound: Some(10) },
        nature: Nature::Satisfaction,
        encodings: &[],
        options: &[],
        rare_flags: &[],
        algorithms: &[],
        read: &|_, _, _, _| Err(Error::usage("this puzzle has no reader")),
        formats: Vec::new,
        binary_form: None,
        generate: &|_, _, _| Err(Error::usage("this puzzle has no generator").into()),
        dials: &[],
        in_json: InJson::Structured,
    };

    pub(crate) fn is_called(&self, name: &str) -> bool {
        self.aliases.iter().chain([&self.name]).any(|known| known.eq_ignore_ascii_case(name))
    }

    /// A whole file as the clean text that `read` takes.
    pub(crate) fn text_of(&self, source: impl Read) -> Result<String> {
        let bytes = text::read_bytes(source)?;
        self.binary_form.and_then(|form| form(&bytes)).unwrap_or_else(|| text::decode(&bytes))
    }

    fn scope_of(&self, option: &str) -> Option<Scope> {
        let spec = self.options.iter().chain(&OptionSpec::COMMON).find(|it| it.name == option);
        spec.map(|spec| spec.scope)
    }
}

impl Options {
    /// Those that say what the instance is, and the rest.
    pub(crate) fn split_for(&self, puzzle: &Puzzle) -> (Self, Self) {
        let describes = |(name, _): &(String, String)| {
            matches!(puzzle.scope_of(name), Some(Scope::Input | Scope::Instance))
        };
        let (values, rest) = self.values.clone().into_iter().partition(describes);
        (Self { values }, Self { values: rest })
    }

    /// Those that an instance's canonical text still needs.
    pub(super) fn describing(&self, puzzle: &Puzzle) -> Self {
        let mut options = self.split_for(puzzle).0;
        options.values.remove(INPUT_FORMAT);
        options
    }

    /// The options that shape the formula, other than the encoding itself.
    pub(super) fn shaping(&self, puzzle: &Puzzle) -> impl Iterator<Item = (String, String)> {
        self.values.clone().into_iter().filter(|(name, _)| match puzzle.scope_of(name) {
            Some(Scope::Formula) => name != ENCODING,
            scope => matches!(scope, Some(Scope::Encoding(_) | Scope::Restriction(_))),
        })
    }

    /// The chosen constraints that can lose answers.
    pub(super) fn restrictions(&self, puzzle: &Puzzle) -> Vec<String> {
        let restricts = |(name, value): &(&String, &String)| {
            matches!(puzzle.scope_of(name), Some(Scope::Restriction(_)))
                && !value.trim().eq_ignore_ascii_case("false")
        };
        self.values.iter().filter(restricts).map(|(name, _)| name.clone()).collect()
    }

    /// Refuses options that the puzzle or its encoding does not have, and returns that encoding.
    pub(crate) fn check_for(&self, puzzle: &'static Puzzle) -> Result<&'static Encoding> {
        let encoding = self.encoding_of(puzzle)?;
        for name in self.values.keys() {
            match puzzle.scope_of(name) {
                None => {
                    let known = puzzle.options.iter().chain(&OptionSpec::COMMON).map(|it| it.name);
                    let what = format!("{} option", puzzle.name);
                    return Err(Error::usage(unknown_name(&what, name, known)));
                }
                Some(Scope::Encoding(owner) | Scope::Restriction(owner))
                    if owner != encoding.name =>
                {
                    return Err(Error::usage(format!("--{name} belongs to --encoding {owner}")));
                }
                Some(_) => {}
            }
        }
        if self.at_most_one()?.is_some() && encoding.paper_schedule.is_some() {
            let paper = encoding.name;
            return Err(Error::usage(format!(
                "--{AT_MOST_ONE} would change {paper}, which stays as in its paper"
            )));
        }
        Ok(encoding)
    }

    pub(super) fn default_encoding(&self, puzzle: &'static Puzzle) -> &'static Encoding {
        let is_set =
            |(name, value)| self.get(name).is_some_and(|it| it.eq_ignore_ascii_case(value));
        let special = puzzle.encodings.iter().find(|it| it.default_with.is_some_and(is_set));
        special.unwrap_or(&puzzle.encodings[0])
    }

    fn encoding_of(&self, puzzle: &'static Puzzle) -> Result<&'static Encoding> {
        let named = puzzle.encodings.iter().map(|encoding| (encoding.name, Some(encoding)));
        let choices: Vec<_> = [("default", None)].into_iter().chain(named).collect();
        let chosen = self.choice(ENCODING, &choices)?.flatten();
        let encoding = chosen.unwrap_or(self.default_encoding(puzzle));
        let is_whole = self.flag(NO_PREPROCESSING)?;
        match encoding.without_preprocessing.filter(|&other| is_whole && other != encoding.name) {
            None => Ok(encoding),
            Some(other) if chosen.is_none() => {
                Ok(puzzle.encodings.iter().find(|it| it.name == other).unwrap_or(encoding))
            }
            Some(other) => Err(Error::usage(format!(
                "{} is built on preprocessing; with --{NO_PREPROCESSING} leave out --encoding, and {other} is used",
                encoding.name
            ))),
        }
    }
}
