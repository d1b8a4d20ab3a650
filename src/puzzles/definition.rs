//! One kind of puzzle: its name, options and encodings, and how its instances are read and made.

use std::any::TypeId;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use super::erased::{self, AnyProblem};
use super::paragraphs::{self, Layout};
use super::{
    Algorithm, Answer, Dial, Dice, Encoding, Halt, Observer, OptionSpec, Options, Paper, Problem,
    Scope,
};
use crate::base::error::{ErrorKind, Result};
use crate::base::text;
use crate::reading::{Collection, Origin, Reader};

/// The instances of a text.
type Found = Collection<Arc<dyn AnyProblem>>;
/// Finds every instance in clean text, which may come from a file. An error is about the options.
type ReadAll =
    dyn Fn(&PuzzleDefinition, &str, Origin, Option<&Path>, &Options) -> Result<Found> + Send + Sync;
type Generate = dyn Fn(&Options, &mut Dice) -> Result<String> + Send + Sync;
type Transcribe = fn(&[u8]) -> Option<Result<String>>;
type Search = dyn Fn(&dyn AnyProblem, Algorithm, Option<u32>, &Options, &dyn Observer) -> Result<(), Halt>
    + Send
    + Sync;
type Promela = dyn Fn(&dyn AnyProblem) -> Result<String> + Send + Sync;
type Game = dyn Fn(&dyn AnyProblem, &Answer) -> Result<String> + Send + Sync;

/// A kind of puzzle, which has every command once it is [registered](Self::register). The shipped
/// puzzles are defined in the same way.
///
/// [`Problem`] has an example.
#[derive(Clone)]
#[must_use = "a puzzle is unknown until it is registered"]
pub struct PuzzleDefinition {
    pub(crate) name: &'static str,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) summary: &'static str,
    pub(crate) background: &'static str,
    pub(crate) papers: &'static [&'static Paper],
    pub(crate) example: Example,
    pub(crate) nature: Nature,
    /// What makes a comment of the line above a printed answer.
    pub(crate) comment: &'static str,
    /// Whether it takes `--count` and `--unique`.
    pub(crate) lists_answers: bool,
    /// The default comes first.
    pub(crate) encodings: Vec<Encoding>,
    pub(crate) explained_by: Option<&'static str>,
    pub(crate) options: Vec<OptionSpec>,
    /// The name and description of each.
    pub(crate) formats: Vec<(&'static str, &'static str)>,
    pub(super) read: Arc<ReadAll>,
    layout: Layout,
    binary_form: Option<Transcribe>,
    generator: Option<Arc<Generate>>,
    pub(super) dials: Vec<Dial>,
    pub(crate) algorithms: &'static [Algorithm],
    pub(super) search: Option<Arc<Search>>,
    pub(crate) promela: Option<Arc<Promela>>,
    pub(crate) game: Option<Arc<Game>>,
    /// The type of problem that each of its parts takes. They must all be the same.
    pub(super) types: Vec<TypeId>,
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

/// A text that is to be read in one of a puzzle's formats; see [`PuzzleDefinition::with_formats`].
pub struct Text<'a, T: 'static, C: 'static = ()> {
    reader: &'static Reader<T, C>,
    text: &'a str,
    origin: Origin<'a>,
    file: Option<&'a Path>,
}

impl<'a, T, C> Text<'a, T, C> {
    /// The file that the text comes from, for a format in which one file refers to others.
    pub fn file(&self) -> Option<&'a Path> {
        self.file
    }

    /// Has the formats read it with this `context`, and makes a `problem` of each instance. An
    /// error of `problem` is that instance's alone.
    pub fn read<P>(self, context: &C, problem: impl Fn(T) -> Result<P>) -> Result<Collection<P>> {
        Ok(self.reader.read(self.text, context, self.origin)?.and_then(problem))
    }
}

impl PuzzleDefinition {
    /// A puzzle with one notation. `name` is what follows `solve`, and `summary` is its line in the help.
    ///
    /// `read` gets one instance: the lines between two empty ones, decoded from however the file
    /// was saved. Its error should be an [`Error::input`](crate::Error::input), and gets the line
    /// on which the instance begins. One that begins with `line N` itself is taken to count from
    /// there, and is corrected to the line of the file.
    pub fn new<P: Problem>(
        name: &'static str,
        summary: &'static str,
        read: impl Fn(&str, &Options) -> Result<P> + Send + Sync + 'static,
    ) -> Self {
        let read_all =
            move |puzzle: &Self, text: &str, origin: Origin, _: Option<&Path>, all: &Options| {
                let options = all.describing(puzzle);
                let problem =
                    |text: String| Ok(erased::new(read(&text, &options)?, Some(text), &options));
                let found = paragraphs::READER.read(text, &puzzle.layout, origin)?;
                let found = found.and_then(|paragraph| paragraph.read_with(problem));
                // A wrong option is no fault of one instance.
                let mut errors = found.entries.iter().filter_map(|it| it.content.as_ref().err());
                errors.find(|it| it.kind() == ErrorKind::Usage).cloned().map_or(Ok(found), Err)
            };
        Self::of::<P>(name, summary, paragraphs::READER.format_names(), Arc::new(read_all))
    }

    /// A puzzle whose files come in the formats of a [`Reader`], for `--input-format` to choose from.
    ///
    /// `read` looks at the options, among which `encoding` is always set, and then calls
    /// [`Text::read`]. The problem must have a [`tidy_text`](Problem::tidy_text), or it panics.
    pub fn with_formats<T, C, P: Problem>(
        name: &'static str,
        summary: &'static str,
        reader: &'static Reader<T, C>,
        read: fn(Text<T, C>, &Options) -> Result<Collection<P>>,
    ) -> Self {
        let read_all =
            move |puzzle: &Self, text: &str, origin: Origin, file: Option<&Path>, all: &Options| {
                let (found, options) =
                    (read(Text { reader, text, origin, file }, all)?, all.describing(puzzle));
                Ok(found.and_then(|problem| Ok(erased::new(problem, None, &options))))
            };
        Self::of::<P>(name, summary, reader.format_names(), Arc::new(read_all))
    }

    fn of<P: Problem>(
        name: &'static str,
        summary: &'static str,
        formats: Vec<(&'static str, &'static str)>,
        read: Arc<ReadAll>,
    ) -> Self {
        Self {
            name,
            aliases: &[],
            summary,
            background: "",
            papers: &[],
            example: Example { input: "FILE", flags: "", bound: Some(10) },
            // Only an instance knows whether it has costs.
            nature: Nature::Optimisation,
            comment: "",
            lists_answers: true,
            encodings: vec![Encoding::new("default", "The puzzle's own encoding.")],
            explained_by: None,
            options: Vec::new(),
            formats,
            read,
            layout: Layout::default(),
            binary_form: None,
            generator: None,
            dials: Vec::new(),
            algorithms: &[],
            search: None,
            promela: None,
            game: None,
            types: vec![TypeId::of::<P>()],
        }
    }

    /// Other names for it.
    pub fn aliases(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    /// Its rules in a few sentences, for the description of an export, and the sources of the last one.
    pub fn background(self, background: &'static str, papers: &'static [&'static Paper]) -> Self {
        Self { background, papers, ..self }
    }

    /// Says that an answer is a sequence of moves, the shorter the better. Bounds are then tried
    /// upwards, and `--steps` shows each picture. Answers are not counted, unless it is [`countable`](Self::countable).
    pub fn of_moves(self) -> Self {
        Self { nature: Nature::Moves, lists_answers: false, ..self }
    }

    /// After [`of_moves`](Self::of_moves), says that the default encoding tells the shortest
    /// sequences apart, so that `--count` and `--unique` can list them.
    pub fn countable(self) -> Self {
        Self { lists_answers: true, ..self }
    }

    /// Puts this before the line above a printed answer, so that other tools take that for a comment.
    pub fn comment(self, comment: &'static str) -> Self {
        Self { comment, ..self }
    }

    /// Says that no instance has costs.
    pub fn without_costs(self) -> Self {
        Self { nature: Nature::Satisfaction, ..self }
    }

    /// An input for the examples in the help, as a shell takes it, and a bound if it has costs.
    pub fn example(self, input: &'static str, bound: Option<u32>) -> Self {
        Self { example: Example { input, bound, ..self.example }, ..self }
    }

    /// Some flags for the example of `solve`.
    pub fn example_flags(self, flags: &'static str) -> Self {
        Self { example: Example { flags, ..self.example }, ..self }
    }

    /// Names the encoding, and gives its idea for the help and for the description of an export.
    pub fn encoding(self, name: &'static str, about: &'static str) -> Self {
        self.encodings([Encoding::new(name, about)])
    }

    /// All its encodings, for `--encoding`. The first is the default.
    pub fn encodings(mut self, encodings: impl IntoIterator<Item = Encoding>) -> Self {
        self.encodings = encodings.into_iter().collect();
        self.types.extend(self.encodings.iter().filter_map(|encoding| encoding.problem));
        self
    }

    /// Where the other encodings fold an instance's givens into their clauses, this one has a rule
    /// for each. `explain` then uses it, so that it can name the givens that clash.
    pub fn explained_by(self, encoding: &'static str) -> Self {
        Self { explained_by: Some(encoding), ..self }
    }

    /// Adds `--name VALUE`, which is part of what an instance is. `read` finds it in its options,
    /// and sidecars record it. [`command_line`](crate::command_line) refuses to start if a command
    /// has a flag of this name already.
    pub fn option(self, name: &'static str, help: &'static str) -> Self {
        self.options([OptionSpec::new(Scope::Instance, name, name.to_uppercase().leak(), help)])
    }

    /// Adds options of any [`Scope`], and flags without a value.
    pub fn options(mut self, options: impl IntoIterator<Item = OptionSpec>) -> Self {
        self.options.extend(options);
        self
    }

    /// Gives the puzzle `generate`. The function writes a random instance, as `read` takes it.
    pub fn generator(
        self,
        generate: impl Fn(&Options, &mut Dice) -> Result<String> + Send + Sync + 'static,
    ) -> Self {
        Self { generator: Some(Arc::new(generate)), ..self }
    }

    /// Adds `--name VALUE` to `generate`, such as a size. `export --hunt` takes the first of these
    /// that a suite sets to a number, and raises it to get harder instances.
    pub fn generator_option(self, name: &'static str, help: &'static str) -> Self {
        let option = OptionSpec::new(Scope::Generator, name, name.to_uppercase().leak(), help);
        self.options([option]).dial(Dial::new(name, "", u32::MAX))
    }

    /// Says which of the generator's options makes its instances harder, for `export --hunt`.
    pub fn dial(mut self, dial: Dial) -> Self {
        self.dials.push(dial);
        self
    }

    /// The marks that begin a remark, which the `read` of [`new`](Self::new) never sees. By default there are none.
    pub fn remarks(mut self, marks: &'static [&'static str]) -> Self {
        self.layout.remarks = marks;
        self
    }

    /// The line that ends an instance, for a puzzle whose instances may hold empty lines.
    pub fn separator(mut self, line: &'static str) -> Self {
        self.layout.separator = line;
        self
    }

    /// Lets instances have titles. The function tells a title from the first line of an instance,
    /// and must not accept one that is merely mistyped.
    pub fn titles(mut self, is_title: fn(&str) -> bool) -> Self {
        self.layout.is_title = Some(is_title);
        self
    }

    /// For files that are not text. The function turns one into a text that is read, or gives `None`.
    pub fn binary_form(self, transcribe: fn(&[u8]) -> Option<Result<String>>) -> Self {
        Self { binary_form: Some(transcribe), ..self }
    }

    /// Native searches for `--engine`, the best first. `search` runs one until it has proved the
    /// optimum, or that no answer is as good as the bound.
    pub fn engines<P: Problem>(
        mut self,
        algorithms: &'static [Algorithm],
        search: impl Fn(&P, Algorithm, Option<u32>, &Options, &dyn Observer) -> Result<(), Halt>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        self.types.push(TypeId::of::<P>());
        self.search = Some(Arc::new(move |problem, algorithm, bound, options, observer| {
            search(erased::typed(problem), algorithm, bound, options, observer)
        }));
        Self { algorithms, ..self }
    }

    /// For `encode --format promela`: an instance as a model for the checker Spin.
    pub fn promela<P: Problem>(mut self, model: fn(&P) -> Result<String>) -> Self {
        self.types.push(TypeId::of::<P>());
        Self { promela: Some(Arc::new(move |problem| model(erased::typed(problem)))), ..self }
    }

    /// For `generate --html`: a page on which to play an instance, with hints from its solution.
    pub fn game<P: Problem>(mut self, page: fn(&P, &P::Solution) -> String) -> Self {
        self.types.push(TypeId::of::<P>());
        self.game =
            Some(Arc::new(move |it, answer| Ok(page(erased::typed(it), &answer.solution()?))));
        self
    }

    pub(crate) fn is_called(&self, name: &str) -> bool {
        self.aliases.iter().chain([&self.name]).any(|known| known.eq_ignore_ascii_case(name))
    }

    /// A whole file as the clean text that `read` takes.
    pub(crate) fn text_of(&self, source: impl Read) -> Result<String> {
        let bytes = text::read_bytes(source)?;
        self.binary_form.and_then(|form| form(&bytes)).unwrap_or_else(|| text::decode(&bytes))
    }

    /// A random instance, as text.
    pub(crate) fn generate(&self, options: &Options, dice: &mut Dice) -> Result<String> {
        let lacking = || crate::Error::usage("this puzzle has no generator");
        let text = self.generator.as_ref().ok_or_else(lacking)?(options, dice)?;
        let end = if self.layout.separator.is_empty() { "" } else { "\n" };
        Ok([text.trim_end_matches('\n'), end, self.layout.separator].concat())
    }
}
