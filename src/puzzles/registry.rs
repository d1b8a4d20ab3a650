//! The puzzles that this program knows: the shipped ones, and any that it has registered.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, PoisonError, RwLock};

use itertools::Itertools;

use super::{Encoder, Encoding, OptionSpec, Options, PuzzleDefinition};
use super::{
    cube, formula, graeco_latin, graphs, logic, minizinc, planning, queens, sabr, sliding, sokoban,
    sudoku, twisty,
};
use crate::base::error::{Error, Result};
use crate::base::wording::{quoted, unknown_name};

/// A puzzle is defined once and used until the program ends, so it is leaked.
static PUZZLES: LazyLock<RwLock<Vec<&'static PuzzleDefinition>>> = LazyLock::new(|| {
    let mut puzzles = Vec::new();
    for shipped in [
        sliding::definition(),
        cube::definition(),
        sokoban::definition(),
        sudoku::definition(),
        queens::definition(),
        graeco_latin::definition(),
        graphs::cliques(),
        graphs::colourings(),
        logic::definition(),
        formula::definition(),
        sabr::definition(),
        minizinc::definition(),
        planning::definition(),
        twisty::definition(),
    ] {
        shipped.add_to(&mut puzzles).expect("the shipped definitions are sound");
    }
    RwLock::new(puzzles)
});

static HAS_ADDITIONS: AtomicBool = AtomicBool::new(false);

pub(crate) fn has_additions() -> bool {
    HAS_ADDITIONS.load(Ordering::Relaxed)
}

pub(crate) fn all() -> Vec<&'static PuzzleDefinition> {
    PUZZLES.read().unwrap_or_else(PoisonError::into_inner).clone()
}

pub(crate) fn named(name: &str) -> Result<&'static PuzzleDefinition> {
    let puzzles = all();
    place_of(name, &puzzles).map(|place| puzzles[place])
}

fn place_of(name: &str, puzzles: &[&PuzzleDefinition]) -> Result<usize> {
    puzzles.iter().position(|puzzle| puzzle.is_called(name)).ok_or_else(|| {
        Error::usage(unknown_name("puzzle", name, puzzles.iter().map(|puzzle| puzzle.name)))
    })
}

/// Names go into flags, file names and comments as they are.
fn check_name(what: &str, name: &str, is_taken: bool) -> Result<()> {
    let is_plain = name.starts_with(|mark: char| mark.is_ascii_lowercase())
        && name.chars().all(|mark| matches!(mark, 'a'..='z' | '0'..='9' | '-'))
        && !name.contains("--");
    let fault = match (is_plain, is_taken) {
        (false, _) => "must be lower-case letters, digits and single hyphens",
        (true, true) => "is taken",
        (true, false) => return Ok(()),
    };
    Err(Error::usage(format!("the name {} for {what} {fault}", quoted(name))))
}

impl PuzzleDefinition {
    /// Makes the puzzle known to [`Instance`](crate::Instance), to suites and to every command.
    ///
    /// Call it at the start of `main`, since `bench` starts this program again for each run.
    /// It fails if a name is taken, or is not lower-case letters, digits and hyphens, or if the
    /// parts of the definition do not fit together.
    pub fn register(self) -> Result<()> {
        self.add_to(&mut PUZZLES.write().unwrap_or_else(PoisonError::into_inner))?;
        HAS_ADDITIONS.store(true, Ordering::Relaxed);
        Ok(())
    }

    fn add_to(self, puzzles: &mut Vec<&'static Self>) -> Result<()> {
        let Self { encodings, options, .. } = &self;
        for name in self.aliases.iter().chain([&self.name]) {
            check_name("a puzzle", name, puzzles.iter().any(|it| it.is_called(name)))?;
        }
        for (index, Encoding { name, .. }) in encodings.iter().enumerate() {
            check_name("an encoding", name, encodings[..index].iter().any(|it| it.name == *name))?;
        }
        for (index, OptionSpec { name, .. }) in options.iter().enumerate() {
            let mut earlier = options[..index].iter().chain(&OptionSpec::COMMON);
            check_name("an option", name, earlier.any(|it| it.name == *name))?;
        }
        let named = encodings.iter().filter_map(|it| it.without_preprocessing);
        let mut named = named
            .chain(self.explained_by)
            .chain(options.iter().filter_map(|it| it.scope.encoding()));
        let fault = match named.find(|&name| encodings.iter().all(|it| it.name != name)) {
            Some(name) => format!("has no encoding {}", quoted(name)),
            None if encodings.is_empty() => "has no encoding".to_owned(),
            None if !self.types.iter().all_equal() => {
                "has parts for different types of problem".to_owned()
            }
            None => {
                puzzles.push(Box::leak(Box::new(self)));
                return Ok(());
            }
        };
        Err(Error::usage(format!("the puzzle {} {fault}", self.name)))
    }
}

/// Adds an encoding to a puzzle, for `--encoding NAME` and for the `encodings` of a suite.
///
/// `read` gets each instance as `show` prints it, with the options that `show` lists beside it.
/// The puzzle keeps its own readers, bounds, rules and pictures. Like a paper's encoding, this one
/// gets no first answer from ours, so that `bench` measures it alone.
///
/// ```
/// use puzzlesat::formula::{Axis, Builder, Facts};
/// use puzzlesat::{Encoder, Error, Instance, Options, Result, Settings};
///
/// struct Pairs(usize);
///
/// impl Encoder for Pairs {
///     type Solution = Vec<usize>;
///
///     fn encode(&self, formula: &mut Builder, _bound: u32) -> Result<()> {
///         let axes = ["row", "column"].map(|name| Axis::numbered(name, 1, self.0));
///         let queen = formula.family("queen", "This square has a queen.", axes);
///         for row in 0..self.0 {
///             formula.rule("rows", "Each row has one queen.").exactly_one(queen.at([row]));
///             let mut rule = formula.rule("attacks", "No queen attacks one above her.");
///             for (above, a, b) in itertools::iproduct!(0..row, 0..self.0, 0..self.0) {
///                 if a == b || a.abs_diff(b) == row - above {
///                     rule.clause([!queen[[row, a]], !queen[[above, b]]]);
///                 }
///             }
///         }
///         Ok(())
///     }
///
///     fn decode(&self, facts: &Facts) -> Result<Vec<usize>> {
///         facts.of("queen").map(|fact| fact.get(1)).collect()
///     }
/// }
///
/// puzzlesat::register_encoding("queens", "pairs", "A clause for each attack.", |text, _| {
///     text.parse().map(Pairs).map_err(|_| Error::input("pairs is for empty boards"))
/// })?;
/// let instance = Instance::parse("queens", "6", &Options::new().with("encoding", "pairs"))?;
/// assert!(instance.solve(&Settings::default())?.answer.is_some());
/// # Ok::<(), puzzlesat::Error>(())
/// ```
pub fn register_encoding<E: Encoder>(
    puzzle: &str,
    name: &'static str,
    about: &'static str,
    read: impl Fn(&str, &Options) -> Result<E> + Send + Sync + 'static,
) -> Result<()> {
    let mut puzzles = PUZZLES.write().unwrap_or_else(PoisonError::into_inner);
    let place = place_of(puzzle, &puzzles)?;
    let mut puzzle = puzzles[place].clone();
    let is_taken = name == "default" || puzzle.encodings.iter().any(|it| it.name == name);
    check_name("an encoding", name, is_taken)?;
    puzzle.encodings.push(Encoding::new(name, about).by_reading(read));
    puzzles[place] = Box::leak(Box::new(puzzle));
    HAS_ADDITIONS.store(true, Ordering::Relaxed);
    Ok(())
}
