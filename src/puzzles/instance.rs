//! An instance of any puzzle: its costs, its formulas and their answers.

use std::fmt;
use std::sync::Arc;

use super::erased::{AnyEncoder, AnyProblem, Candidate};
use super::{
    Algorithm, Answer, Better, Costs, Encoding, Halt, Impossibility, Legs, Nature, Observer,
    Options, PREPROCESSING, PuzzleDefinition, Shortcuts, Transitions,
};
use crate::base::error::{Error, Result};
use crate::base::text;
use crate::cnf::sidecar::Question;
use crate::cnf::{Facts, Formula, Model};
use crate::pictures::Frame;

/// One puzzle to solve, with its options.
///
/// ```
/// use puzzlesat::{Instance, Options, Settings, Status};
///
/// let cube = Instance::parse("cube", "R U2 F'", &Options::new().with("metric", "qtm"))?;
/// let report = cube.solve(&Settings::default())?;
/// assert_eq!((report.status, report.proved_bound), (Status::Optimal, Some(4)));
/// # Ok::<(), puzzlesat::Error>(())
/// ```
#[derive(Clone)]
pub struct Instance {
    pub(crate) puzzle: &'static PuzzleDefinition,
    pub(crate) encoding: &'static Encoding,
    pub(crate) title: Option<String>,
    /// Its place in its file, from 1.
    pub(crate) position: usize,
    pub(crate) options: Options,
    /// What was odd about its text, though it could be read.
    pub(crate) warnings: Vec<String>,
    /// Its format and size, where the same rows could be read as another instance.
    pub(crate) read_as: Option<String>,
    pub(crate) problem: Arc<dyn AnyProblem>,
    /// Takes the place of the problem's own encodings.
    pub(super) encoder: Option<Arc<dyn AnyEncoder>>,
    pub(super) preprocesses: bool,
}

impl Instance {
    /// The instance as it was understood, in the one form that `show` prints.
    pub fn text(&self) -> String {
        self.canonical().0
    }

    /// Replays a solution from anywhere. The error names the first illegal move.
    pub fn verify(&self, solution: &str) -> Result<Answer> {
        self.problem.replay(Candidate::Text(&text::clean(solution)))
    }

    /// The usual name of its family: that of its model, or for a puzzle of moves that of the puzzle.
    pub(crate) fn subject(&self) -> &str {
        self.problem
            .model()
            .filter(|_| self.puzzle.nature != Nature::Moves)
            .map_or(self.puzzle.name, |[name, _]| name)
    }

    /// The text and options from which it is read again, in any later release.
    pub(crate) fn canonical(&self) -> (String, Options) {
        self.problem.canonical()
    }

    /// Only the default encoding gets help from other formulas, since the others are measured against it.
    pub(crate) fn legs(&self) -> Option<&dyn Legs> {
        let is_allowed = |legs: &&dyn Legs| self.preprocesses || legs.heuristic().is_none();
        self.problem.legs().filter(|_| self.has_the_default_encoding()).filter(is_allowed)
    }

    pub(crate) fn transitions(&self) -> Option<&dyn Transitions> {
        self.problem.transitions().filter(|_| self.has_the_default_encoding())
    }

    /// Runs one of its puzzle's native searches.
    pub(crate) fn search(
        &self,
        algorithm: Algorithm,
        bound: Option<u32>,
        observer: &dyn Observer,
    ) -> Result<(), Halt> {
        let Some(search) = &self.puzzle.search else { return Ok(()) };
        search(&*self.problem, algorithm, bound, &self.options, observer)
    }

    pub(crate) fn has_the_default_encoding(&self) -> bool {
        self.encoding.name == self.options.default_encoding(self.puzzle).name
    }

    pub(crate) fn shortcuts(&self) -> Option<&dyn Shortcuts> {
        self.problem.shortcuts().filter(|_| self.preprocesses && self.encoding.takes_shortcuts)
    }

    /// What holds by definition, and takes no work to find out.
    pub(crate) fn plain_costs(&self) -> Costs {
        self.problem.costs()
    }

    pub(crate) fn costs(&self) -> Costs {
        let plain = self.plain_costs();
        self.shortcuts().map_or(plain, |shortcuts| shortcuts.narrow(plain))
    }

    /// A user's bound as the problem knows it.
    pub(crate) fn own_bound(&self, bound: Option<i64>) -> Option<u32> {
        let costs = self.plain_costs();
        let as_given = || u32::try_from(bound?).ok();
        costs.own_cost(costs.rank(bound?)).or_else(as_given)
    }

    /// Why there is no answer, where that is plain without a formula.
    pub(crate) fn impossibility(&self) -> Option<String> {
        self.shortcuts()?.impossibility().map(|Impossibility { cause, .. }| cause)
    }

    /// Its puzzle's, unless all its answers have the same cost.
    pub(crate) fn nature(&self) -> Nature {
        match self.plain_costs().better {
            Better::Neither => Nature::Satisfaction,
            Better::Less | Better::More => self.puzzle.nature,
        }
    }

    /// The chosen constraints that can lose answers.
    pub(crate) fn restrictions(&self) -> Vec<String> {
        self.options.restrictions(self.puzzle)
    }

    pub(crate) fn question(&self, rank: u32) -> Question {
        let (instance, Options { mut values }) = self.canonical();
        values.extend(self.options.shaping(self.puzzle));
        Question {
            puzzle: self.puzzle.name.to_owned(),
            title: self.title.clone(),
            position: self.position,
            instance,
            encoding: self.encoding.name.to_owned(),
            options: values,
            bound: self.plain_costs().cost(rank),
            restrictions: self.restrictions(),
            ..Question::default()
        }
    }

    /// The shortcut that has decided one of its formulas before any solver could, if one has.
    pub(crate) fn decider_of(&self, formula: &Formula) -> Option<&'static str> {
        let shortcuts =
            self.shortcuts().filter(|_| self.encoding.without_preprocessing.is_some())?;
        Some(if formula.plain_verdict()? { shortcuts.finder() } else { PREPROCESSING })
    }

    /// Whether a solver only has to read the answer off tables that native code has made.
    pub(crate) fn is_solved_by_tables(&self) -> bool {
        self.has_the_default_encoding()
            && self.shortcuts().is_some_and(Shortcuts::tables_hold_the_solution)
    }

    /// Decodes a model of the formula for `rank`, and replays the result.
    pub(crate) fn answer_in(&self, formula: &Formula, model: &Model, rank: u32) -> Result<Answer> {
        let facts = Facts::new(&formula.symbols, model);
        let candidate = match &self.encoder {
            Some(encoder) => Candidate::Value(encoder.decode(&facts)?),
            None => Candidate::Model(&facts),
        };
        let answer = self
            .problem
            .replay(candidate)
            .map_err(|error| error.at("the model's answer does not replay"))?;
        if self.plain_costs().rank_of(&answer) > rank {
            return Err(Error::input("the model's answer is worse than the formula's bound"));
        }
        Ok(answer)
    }

    /// Replays a solution that this program has put together.
    pub(crate) fn replayed(&self, solution: &str) -> Result<Answer> {
        self.verify(solution).map_err(|error| error.at("an answer does not replay"))
    }

    /// Every position from the start for a puzzle of moves, or else one picture.
    pub(crate) fn frames(&self, answer: &Answer) -> Result<Vec<Frame>> {
        let frames = Some(self.problem.draw(answer)?).filter(|frames| !frames.is_empty());
        frames.ok_or_else(|| Error::usage(format!("{} has no pictures", self.puzzle.name)))
    }
}

impl fmt::Debug for Instance {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Instance").field(&self.puzzle.name).field(&self.canonical()).finish()
    }
}
