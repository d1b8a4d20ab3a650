//! Makes a [`Problem`] of a puzzle that has a model, with all that a search can use.

use std::collections::{HashMap, HashSet};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Duration;

use itertools::Itertools;

use super::analysis::{Analysis, Part, Purpose, REACHABILITY};
use super::legs::{self, Finder};
use super::{Model, encode, pieces, witness};
use puzzlesat::capability::{
    Claim, Halt, Impossibility, Legs, Reach, Shortcuts, Team, Transition, Transitions,
};
use puzzlesat::formula::{Builder, Facts};
use puzzlesat::picture::Frame;
use puzzlesat::{Costs, Encoding, Options, Paper, Problem, Result, Stop};

/// At a cheaper answer, each with more steps and twice the time.
const ATTEMPTS: usize = 6;

/// A puzzle of moves. Only its [`Model`] is required, and a [`Planner`] does the rest.
///
/// ```
/// use puzzlesat::moves::{Model, Move, Moves, Planner};
/// use puzzlesat::{Error, Instance, Options, PuzzleDefinition, Result, Settings};
///
/// /// The Towers of Hanoi with so many discs.
/// struct Hanoi(usize);
///
/// impl Moves for Hanoi {
///     fn model(&self) -> Result<Model> {
///         let mut model = Model::new();
///         for disc in 0..self.0 {
///             model.variable(format!("disc {disc}"), ["A", "B", "C"], 0);
///             model.goal(disc, [2]);
///             for (from, to) in [(0, 1), (0, 2), (1, 0), (1, 2), (2, 0), (2, 1)] {
///                 let lift = Move::new(format!("{from}>{to}")).needs((disc, from)).sets((disc, to));
///                 model.add((0..disc).fold(lift, |it, smaller| it.needs((smaller, 3 - from - to))));
///             }
///         }
///         Ok(model)
///     }
/// }
///
/// let read = |text: &str, _: &Options| {
///     Planner::new(Hanoi(text.trim().parse().map_err(|_| Error::input("expected a number"))?))
/// };
/// let hanoi = PuzzleDefinition::new("hanoi", "Move the tower", read).of_moves().countable();
/// hanoi.encodings(Planner::<Hanoi>::encodings()).register()?;
///
/// let report = Instance::parse("hanoi", "3", &Options::new())?.solve(&Settings::default())?;
/// assert_eq!(report.answer.unwrap().cost(), Some(7));
/// # Ok::<(), puzzlesat::Error>(())
/// ```
pub trait Moves: Send + Sync + 'static {
    /// As [`Problem::JSON_IS_TEXT`].
    const JSON_IS_TEXT: bool = false;

    /// The rules, the start and the goal. Stored formulas go on decoding while the moves keep their names.
    fn model(&self) -> Result<Model>;

    /// As [`Problem::replay`]. By default the model's own rules are played, which cannot show a
    /// slip in the model.
    fn replay(&self, model: &Model, moves: &[String]) -> Result<u32> {
        model.replay(moves)
    }

    /// The answer that some moves of the model stand for, if that is not just their names.
    fn answer(&self, moves: Vec<String>) -> Vec<String> {
        moves
    }

    /// As [`Problem::write_solution`]. By default each move has a line.
    fn write(&self, _model: &Model, moves: &[String]) -> String {
        moves.join("\n")
    }

    /// Reads what [`write`](Self::write) writes.
    fn read(&self, text: &str) -> Result<Vec<String>> {
        Ok(text.lines().map(str::trim).filter(|it| !it.is_empty()).map(str::to_owned).collect())
    }

    /// As [`Problem::draw`].
    fn draw(&self, _moves: &[String]) -> Result<Vec<Frame>> {
        Ok(Vec::new())
    }

    /// As [`Problem::model`].
    fn subject(&self) -> Option<[&str; 2]> {
        None
    }

    /// As [`Problem::tidy_text`].
    fn tidy_text(&self) -> Option<String> {
        None
    }

    /// As [`Problem::tidy_options`].
    fn tidy_options(&self) -> Option<Options> {
        None
    }
}

/// The [`Problem`] of a puzzle of [`Moves`]. A solution is the names of its moves.
pub struct Planner<P> {
    puzzle: P,
    given: Model,
    /// The same with a variable for each piece, if the moves only permute.
    tracked: Option<Model>,
    analysis: OnceLock<Analysis>,
    /// By bound, since the search asks many times a second.
    reaches: Mutex<HashMap<u32, Reach>>,
}

impl<P: Moves> Planner<P> {
    /// It fails if the puzzle has no model, or one with a number that is out of range.
    pub fn new(puzzle: P) -> Result<Self> {
        let given = puzzle.model()?;
        given.check()?;
        let (analysis, reaches) = Default::default();
        Ok(Self { tracked: pieces::tracked(&given), puzzle, given, analysis, reaches })
    }

    /// For [`PuzzleDefinition::encodings`](crate::PuzzleDefinition::encodings): the default, and
    /// `plain`, which derives nothing.
    pub fn encodings() -> [Encoding; 2] {
        let derived = "A value for each variable and a move for each step, within reach of the start \
            and the goal. Mutexes, a budget of detours from a linear program, and rules against \
            needless moves are derived from the model.";
        let plain = "A value for each variable and a move for each step, with nothing derived.";
        let encode = |it: &Self, formula: &mut Builder, bound| {
            encode::within(formula, &it.given, &Analysis::plain(&it.given), bound, usize::MAX)
        };
        let derived = Encoding::new("derived", derived).citing(&[&HASLUM, &HELMERT, &POMMERENING]);
        let plain = Encoding::new("plain", plain).by(encode, Self::decode).without_shortcuts();
        [derived.or_without_preprocessing("derived"), plain]
    }

    /// The model that is encoded.
    fn stated(&self) -> &Model {
        self.tracked.as_ref().unwrap_or(&self.given)
    }

    fn analysed(&self, stop: &Stop) -> Option<&Analysis> {
        self.analysis.get().or_else(|| {
            let analysis = Analysis::new(self.stated(), Purpose::Cheapest, stop)?;
            Some(self.analysis.get_or_init(|| analysis))
        })
    }

    fn analysis(&self) -> &Analysis {
        self.analysed(&Stop::new()).expect("nothing stops it")
    }

    fn counts_moves(&self) -> bool {
        self.given.moves.iter().all(|made| made.cost == 1)
    }

    fn offer(&self, team: &dyn Team, numbers: Vec<usize>) -> Result<(), Halt> {
        let names = numbers.into_iter().map(|number| self.given.moves[number].name.clone());
        team.offer(&self.write_solution(&self.puzzle.answer(names.collect())))
    }
}

impl<P: Moves> Problem for Planner<P> {
    type Solution = Vec<String>;

    const JSON_IS_TEXT: bool = P::JSON_IS_TEXT;

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        let (model, analysis) = match (formula.may_preprocess(), formula.keeps_every_answer()) {
            (false, _) => (&self.given, &Analysis::plain(&self.given)),
            (true, false) => (self.stated(), self.analysis()),
            (true, true) => {
                let analysis = Analysis::new(self.stated(), Purpose::Every, &Stop::new());
                (self.stated(), &analysis.expect("nothing stops it"))
            }
        };
        encode::within(formula, model, analysis, bound, usize::MAX)
    }

    fn decode(&self, facts: &Facts) -> Result<Vec<String>> {
        let names: HashSet<&String> = self.given.moves.iter().map(|made| &made.name).collect();
        let name = |label: String| match label.rsplit_once(" #") {
            Some((name, _)) if !names.contains(&label) => name.to_owned(),
            _ => label,
        };
        Ok(self.puzzle.answer(encode::moves_in(facts)?.into_iter().map(name).collect()))
    }

    fn replay(&self, moves: &Vec<String>) -> Result<u32> {
        self.puzzle.replay(&self.given, moves)
    }

    fn costs(&self) -> Costs {
        let costs = Costs::fewest(if self.counts_moves() { "move" } else { "cost unit" });
        let dearest = self.given.moves.iter().map(|made| made.cost).max().unwrap_or(0);
        let changing = self.given.moves.iter().flat_map(|made| made.effects.keys()).unique();
        let mut sizes =
            changing.map(|&variable| self.given.variables[variable].values.len() as u32);
        // A cheapest answer repeats no position.
        let worst =
            sizes.try_fold(1, u32::checked_mul).and_then(|it| (it - 1).checked_mul(dearest));
        let costs = worst.map_or(costs, |worst| costs.at_worst(worst));
        if dearest > 1 { costs.gradual() } else { costs }
    }

    fn write_solution(&self, moves: &Vec<String>) -> String {
        self.puzzle.write(&self.given, moves)
    }

    fn read_solution(&self, text: &str) -> Result<Vec<String>> {
        self.puzzle.read(text)
    }

    fn draw(&self, moves: &Vec<String>) -> Result<Vec<Frame>> {
        self.puzzle.draw(moves)
    }

    fn tidy_text(&self) -> Option<String> {
        self.puzzle.tidy_text()
    }

    fn tidy_options(&self) -> Option<Options> {
        self.puzzle.tidy_options()
    }

    fn model(&self) -> Option<[&str; 2]> {
        self.puzzle.subject()
    }

    fn moves(&self, moves: &Vec<String>) -> Option<u32> {
        (!self.counts_moves()).then_some(moves.len() as u32)
    }

    fn shortcuts(&self) -> Option<&dyn Shortcuts> {
        Some(self)
    }

    fn legs(&self) -> Option<&dyn Legs> {
        Some(self)
    }

    fn transitions(&self) -> Option<&dyn Transitions> {
        self.analysis.get().is_none_or(|it| !it.is_solvable).then_some(self)
    }
}

impl<P: Moves> Shortcuts for Planner<P> {
    fn prepare(&self, stop: &Stop) -> bool {
        self.analysed(stop).is_some()
    }

    fn impossibility(&self) -> Option<Impossibility> {
        self.analysis().impossibility()
    }

    fn narrow(&self, costs: Costs) -> Costs {
        let analysis = self.analysis();
        let is_priced = |part: &Part| part.prices.iter().any(|it| it.bound() == part.lowest());
        let shortcut =
            if analysis.parts.iter().all(is_priced) { "linear-program" } else { REACHABILITY };
        costs.bounded(analysis.lowest(), shortcut)
    }

    fn confirms(&self, claim: Claim, stop: &Stop) -> Option<bool> {
        witness::confirms(self.stated(), self.analysis(), claim, stop)
    }
}

impl<P: Moves> Transitions for Planner<P> {
    fn encode_one(&self, formula: &mut Builder) -> Result<Transition> {
        encode::one_step(formula, &self.given)
    }
}

impl<P: Moves> Legs for Planner<P> {
    fn expected_time(&self) -> Duration {
        Duration::from_secs(1)
    }

    fn reach(&self, bound: u32) -> Reach {
        let reach = |(part, share): (&Part, u32)| {
            let (steps, choices) = (part.horizon(share) as f64, part.actions.len() as f64);
            match part.is_of_pieces {
                _ if steps > 2000.0 || steps * part.clauses_in_a_step() > 1e8 => Reach::Beyond,
                true if steps * choices.log10() < 13.0 => Reach::Near,
                false if steps * choices < 1000.0 => Reach::Near,
                _ => Reach::Far,
            }
        };
        let Some(analysis) = self.analysis.get() else { return Reach::Near };
        let hardest = || analysis.shares(bound).map(reach).max_by_key(|&reach| reach as u8);
        let mut known = self.reaches.lock().unwrap_or_else(PoisonError::into_inner);
        *known.entry(bound).or_insert_with(|| hardest().unwrap_or(Reach::Near))
    }

    fn first_answer(&self, _: usize, team: &dyn Team) -> Result<(), Halt> {
        // Under `--no-preprocessing` there is no analysis, and so no first answer.
        let Some(analysis) = self.analysis.get() else { return Ok(()) };
        let patience = team.patience().filter(|_| !self.can_improve());
        let found = Finder::new(team, patience).first_answer(self.stated(), analysis)?;
        found.map_or(Ok(()), |numbers| self.offer(team, numbers))
    }

    /// Only where free moves leave the length of a cheaper answer open, so that no formula covers all.
    fn can_improve(&self) -> bool {
        self.analysis
            .get()
            .is_some_and(|it| self.reach(it.lowest().saturating_add(1)) == Reach::Beyond)
    }

    fn improve(&self, attempt: usize, team: &dyn Team) -> Result<bool, Halt> {
        let (model, analysis) = (self.stated(), self.analysis());
        if attempt >= ATTEMPTS {
            return Ok(false);
        }
        let patience = Duration::from_secs(1 << attempt);
        loop {
            let (best, mut formula) = (team.best(), team.builder());
            let bound = best.cost().and_then(|cost| u32::try_from(cost - 1).ok());
            let Some(bound) = bound.filter(|&bound| bound >= analysis.lowest()) else { break };
            let steps = best.moves().unwrap_or(bound) as usize * (4 + attempt) / 4 + attempt;
            if encode::within(&mut formula, model, analysis, bound, steps).is_err() {
                break;
            }
            let reply = team.ask("cheaper", steps as u32, formula.finish(), Some(patience))?;
            let Some(facts) = reply.facts() else { return Ok(true) };
            self.offer(team, legs::pruned(model, legs::numbers(model, &facts)?))?;
        }
        Ok(false)
    }
}

const HASLUM: Paper = Paper {
    authors: &["P. Haslum", "H. Geffner"],
    title: "Admissible heuristics for optimal planning",
    place: "Proc. AIPS",
    year: 2000,
};

const HELMERT: Paper = Paper {
    authors: &["M. Helmert", "C. Domshlak"],
    title: "Landmarks, critical paths and abstractions: What's the difference anyway?",
    place: "Proc. ICAPS",
    year: 2009,
};

const POMMERENING: Paper = Paper {
    authors: &["F. Pommerening", "M. Helmert", "G. Röger", "J. Seipp"],
    title: "From non-negative to general operator cost partitioning",
    place: "Proc. AAAI",
    year: 2015,
};
