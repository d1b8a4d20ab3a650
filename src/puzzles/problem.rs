//! What a puzzle must provide in order to get every command.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{Costs, Legs, Options, Shortcuts, Transitions};
use crate::base::error::{Error, Result};
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;

/// One instance of a puzzle. Its [`PuzzleDefinition`](crate::PuzzleDefinition) says how to read one.
///
/// Three methods are required. For `--count` and `--unique`, `encode` also calls
/// [`Builder::distinguishing`]; for `--split`, [`Builder::decision`]; and for WCNF and OPB, [`Builder::cost`].
/// [`command_line`](crate::command_line) shows how to get a program with every command.
///
/// ```
/// use puzzlesat::formula::{Axis, Builder, Facts};
/// use puzzlesat::{Costs, Error, Instance, Options, Problem, PuzzleDefinition, Result, Settings};
///
/// /// The fewest lamps that light a street. Each lights its own house and the two beside it.
/// struct Street(usize);
///
/// impl Problem for Street {
///     type Solution = Vec<usize>;
///
///     fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
///         let houses = Axis::numbered("house", 0, self.0);
///         let lamp = formula.family("lamp", "This house has a lamp.", [houses]);
///         let mut rule = formula.rule("lit", "Each house has a lamp, or is beside one.");
///         for house in 0..self.0 {
///             rule.clause((0..self.0).filter(|it| it.abs_diff(house) <= 1).map(|it| lamp[[it]]));
///         }
///         formula.rule("budget", "There are few lamps.").at_most(lamp.at([]), bound as usize);
///         Ok(())
///     }
///
///     fn decode(&self, facts: &Facts) -> Result<Vec<usize>> {
///         facts.of("lamp").map(|fact| fact.get(0)).collect()
///     }
///
///     fn replay(&self, lamps: &Vec<usize>) -> Result<u32> {
///         match (0..self.0).find(|&house| lamps.iter().all(|it| it.abs_diff(house) > 1)) {
///             Some(house) => Err(Error::input(format!("house {house} is dark"))),
///             None => Ok(lamps.len() as u32),
///         }
///     }
///
///     fn costs(&self) -> Costs {
///         Costs::fewest("lamp").at_worst(self.0 as u32)
///     }
/// }
///
/// let read = |text: &str, _: &Options| {
///     text.trim().parse().map(Street).map_err(|_| Error::input("expected a number of houses"))
/// };
/// PuzzleDefinition::new("street", "Light a street with the fewest lamps", read).register()?;
///
/// let report = Instance::parse("street", "9", &Options::new())?.solve(&Settings::default())?;
/// assert_eq!(report.answer.unwrap().solution::<Vec<usize>>()?, [1, 4, 7]);
/// # Ok::<(), puzzlesat::Error>(())
/// ```
pub trait Problem: Send + Sync + 'static {
    /// An answer that has not been checked yet. Its JSON is the `solution` that `--json` prints.
    /// Vectors, tuples, numbers and strings will do as they are.
    type Solution: Serialize + DeserializeOwned;

    /// Whether `--json` prints the [written solution](Self::write_solution) in place of that JSON.
    const JSON_IS_TEXT: bool = false;

    /// Adds clauses that are satisfiable exactly when there is an answer at least as good as
    /// `bound`. A puzzle without [costs](Self::costs) ignores the bound. A shorter sequence of moves
    /// must satisfy a larger bound too, for which a step is usually allowed to stay idle.
    ///
    /// If the clauses rule out an answer that exists, `optimal` and `unsolvable` will be wrong,
    /// and nothing can check that.
    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()>;

    /// Reads a solution off the true variables of a model. Stored formulas go on decoding for as
    /// long as the families that it reads keep their names and axes.
    fn decode(&self, facts: &Facts) -> Result<Self::Solution>;

    /// Checks a solution by the rules of the puzzle, and returns its cost, or 0 if there is none.
    ///
    /// Nothing is printed that has not passed it, so it should share no code with `encode`.
    /// `verify` hands it anyone's solution, which may be of any size or out of range.
    fn replay(&self, solution: &Self::Solution) -> Result<u32>;

    /// What makes one answer better than another. By default nothing does.
    fn costs(&self) -> Costs {
        Costs::NONE
    }

    /// A solution as people read it. By default it is the JSON.
    fn write_solution(&self, solution: &Self::Solution) -> String {
        serde_json::to_string(solution).unwrap_or_default()
    }

    /// Reads what [`write_solution`](Self::write_solution) writes, for `verify`.
    /// The JSON is always read as well.
    fn read_solution(&self, text: &str) -> Result<Self::Solution> {
        serde_json::from_str(text)
            .map_err(|cause| Error::input(format!("expected a solution in JSON: {cause}")))
    }

    /// Pictures of a solution that has been replayed, for the terminal, `--svg` and `--html`:
    /// one, or each position from the start. By default there are none.
    fn draw(&self, _solution: &Self::Solution) -> Result<Vec<Frame>> {
        Ok(Vec::new())
    }

    /// The instance in one tidy form, which `show` prints and sidecars store, and which must read
    /// back as this instance. By default they keep it as it was written.
    fn tidy_text(&self) -> Option<String> {
        None
    }

    /// The options with which that text gives this instance again, as when one of those that were
    /// given names a file. By default they are kept as they were given.
    fn tidy_options(&self) -> Option<Options> {
        None
    }

    /// For an instance of a general language: the name of its model, and a few sentences about it or
    /// none. An export describes that in place of the puzzle.
    fn model(&self) -> Option<[&str; 2]> {
        None
    }

    /// The number of all its moves, for a puzzle whose cost may count only some.
    fn moves(&self, _solution: &Self::Solution) -> Option<u32> {
        None
    }

    /// Bounds and verdicts that need no solver.
    fn shortcuts(&self) -> Option<&dyn Shortcuts> {
        None
    }

    /// A way to first answers, for instances that are too hard for one formula.
    fn legs(&self) -> Option<&dyn Legs> {
        None
    }

    /// One move from any position, from which the search can prove that there is no answer at all.
    fn transitions(&self) -> Option<&dyn Transitions> {
        None
    }
}

/// Another encoding of someone else's puzzle, which knows an instance by its text; see [`register_encoding`](crate::register_encoding).
pub trait Encoder: Send + Sync + 'static {
    /// It must have the shape that [`Answer::solution`](crate::Answer::solution) gives for the puzzle.
    type Solution: Serialize;

    /// As [`Problem::encode`].
    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()>;

    /// As [`Problem::decode`]. The puzzle's own rules replay the result.
    fn decode(&self, facts: &Facts) -> Result<Self::Solution>;
}
