//! A puzzle as a program that uses the library describes it.

use rand::RngExt;

use super::erased::{self, AnyProblem};
use super::papers::Paper;
use super::paragraphs::{self, Layout};
use super::{
    Dial, Encoding, Example, Nature, OptionSpec, Options, Oracle, Problem, Puzzle, Random, Scope,
};
use crate::base::error::{ErrorKind, Result};
use crate::reading::Origin;

type Read = dyn Fn(String, Options) -> Result<Box<dyn AnyProblem>> + Send + Sync;
type Generate = dyn Fn(&Options, &mut Dice) -> Result<String> + Send + Sync;

/// A new kind of puzzle, which has every command once it is [registered](Self::register).
///
/// [`Problem`] has an example.
#[must_use = "a puzzle is unknown until it is registered"]
pub struct PuzzleDefinition {
    puzzle: Puzzle,
    encoding: Encoding,
    options: Vec<OptionSpec>,
    layout: Layout,
    read: Box<Read>,
    generate: Option<Box<Generate>>,
}

/// Random choices for a generator. A seed gives the same ones on every machine and in every release.
pub struct Dice<'a>(&'a mut Random);

impl Dice<'_> {
    /// A number from 0 to `count - 1`. It panics if `count` is 0.
    pub fn below(&mut self, count: usize) -> usize {
        self.0.random_range(0..count)
    }

    /// True or false.
    pub fn flip(&mut self) -> bool {
        self.0.random()
    }
}

impl PuzzleDefinition {
    /// `name` is what follows `solve`, and `summary` is its line in the help.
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
        Self {
            // Only an instance knows whether it has costs.
            puzzle: Puzzle { name, summary, nature: Nature::Optimisation, ..Puzzle::PLAIN },
            encoding: Encoding::defined("default", "The puzzle's own encoding."),
            options: Vec::new(),
            layout: Layout::default(),
            read: Box::new(move |text, options| {
                Ok(erased::registered(read(&text, &options)?, text, options))
            }),
            generate: None,
        }
    }

    /// Says that an answer is a sequence of moves, the shorter the better. Bounds are then tried
    /// upwards, `--steps` shows each picture, and answers are not counted.
    pub fn of_moves(mut self) -> Self {
        self.puzzle.nature = Nature::Moves;
        self
    }

    /// An input for the examples in the help, as a shell takes it, and a bound if it has costs.
    pub fn example(mut self, input: &'static str, bound: Option<u32>) -> Self {
        self.puzzle.example = Example { input, flags: "", bound };
        self
    }

    /// Names the encoding, and gives its idea for the help and for the description of an export.
    pub fn encoding(mut self, name: &'static str, about: &'static str) -> Self {
        self.encoding = Encoding::defined(name, about);
        self
    }

    /// The sources of its encoding, which must have been named first.
    pub(super) fn citing(mut self, papers: &'static [&'static Paper]) -> Self {
        self.encoding = self.encoding.citing(papers);
        self
    }

    /// Adds `--name VALUE`, which is part of what an instance is. `read` finds it in its options,
    /// and sidecars record it. [`command_line`](crate::command_line) refuses to start if a command
    /// has a flag of this name already.
    pub fn option(self, name: &'static str, help: &'static str) -> Self {
        self.with_option(name, help, Scope::Instance)
    }

    /// Gives the puzzle `generate`. The function writes a random instance, as `read` takes it.
    pub fn generator(
        mut self,
        generate: impl Fn(&Options, &mut Dice) -> Result<String> + Send + Sync + 'static,
    ) -> Self {
        self.generate = Some(Box::new(generate));
        self
    }

    /// Adds `--name VALUE` to `generate`, such as a size. `export --hunt` takes the first of these
    /// that a suite sets to a number, and raises it to get harder instances.
    pub fn generator_option(self, name: &'static str, help: &'static str) -> Self {
        self.with_option(name, help, Scope::Generator)
    }

    /// The marks that begin a remark, which `read` never sees. By default there are none.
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

    fn with_option(mut self, name: &'static str, help: &'static str, scope: Scope) -> Self {
        self.options.push(OptionSpec {
            name,
            value: Some(name.to_uppercase().leak()),
            help,
            scope,
        });
        self
    }

    /// A puzzle is defined once and used until the program ends, so its parts are leaked.
    pub(super) fn finish(self) -> &'static Puzzle {
        let Self { mut puzzle, encoding, options, layout, read, generate } = self;
        let dials = options.iter().filter(|option| option.scope == Scope::Generator);
        puzzle.dials = dials.map(|it| Dial::new(it.name, "", u32::MAX)).collect::<Vec<_>>().leak();
        (puzzle.encodings, puzzle.options) = (vec![encoding].leak(), options.leak());
        puzzle.formats = || paragraphs::READER.format_names();
        puzzle.read =
            Box::leak(Box::new(move |text: &str, origin: Origin, _: &str, all: &Options| {
                let options = all.describing(&puzzle);
                let found = paragraphs::READER.read(text, &layout, origin)?;
                let found = found.and_then(|it| it.read_with(|text| read(text, options.clone())));
                // A wrong option is no fault of one instance.
                let mut errors = found.entries.iter().filter_map(|it| it.content.as_ref().err());
                errors.find(|it| it.kind() == ErrorKind::Usage).cloned().map_or(Ok(found), Err)
            }));
        if let Some(generate) = generate {
            let end = if layout.separator.is_empty() { "" } else { "\n" };
            let generate = move |options: &Options, random: &mut Random, _: &dyn Oracle| {
                let text = generate(options, &mut Dice(random))?;
                Ok([text.trim_end_matches('\n'), end, layout.separator].concat())
            };
            puzzle.generate = Box::leak(Box::new(generate));
        }
        Box::leak(Box::new(puzzle))
    }
}
