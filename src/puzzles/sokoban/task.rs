//! A level with its analysis, which is all that the shortcuts know.

use std::sync::OnceLock;

use super::analysis::Analysis;
use super::level::Dead;
use super::timetable::Timetable;
use super::{Level, pushes, steps, witness};
use puzzlesat::capability::{Claim, Impossibility, Shortcuts};
use puzzlesat::formula::Builder;
use puzzlesat::{Costs, Result, Stop};

pub(super) struct Task {
    pub(super) level: Level,
    pub(super) metric: Metric,
    /// Worked out on first use, since most levels of a collection may never be selected.
    analysis: OnceLock<Result<Analysis, Dead>>,
    timetable: OnceLock<Timetable>,
}

/// What is counted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Metric {
    Pushes,
    Moves,
}

impl Task {
    pub(super) fn new(level: Level, metric: Metric) -> Self {
        Self { level, metric, analysis: OnceLock::new(), timetable: OnceLock::new() }
    }

    pub(super) fn analysis(&self) -> Result<&Analysis, &Dead> {
        self.analysis.get_or_init(|| Analysis::of(&self.level, &Stop::new())).as_ref()
    }

    fn timetable(&self, analysis: &Analysis) -> &Timetable {
        self.timetable.get_or_init(|| Timetable::of(&self.level, &analysis.pushes, &Stop::new()))
    }

    /// In pushes, whatever is counted.
    pub(super) fn lower_bound(&self) -> u32 {
        self.analysis().map_or(0, |analysis| analysis.lower_bound as u32)
    }

    pub(super) fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        let (level, bound) = (&self.level, bound as usize);
        if self.metric == Metric::Moves && !formula.may_preprocess() {
            let analysis = Analysis::bare(level);
            return steps::encode(
                formula,
                level,
                (&analysis, &Timetable::bare(&analysis.pushes)),
                bound,
            );
        }
        match self.analysis() {
            Ok(analysis) if self.metric == Metric::Moves => {
                steps::encode(formula, level, (analysis, self.timetable(analysis)), bound)
            }
            Ok(analysis) => pushes::encode(formula, level, analysis, bound),
            Err(_) => {
                formula.rule("dead", "The starting position already shows that the boxes can never all reach goals.").clause([]);
                Ok(())
            }
        }
    }
}

impl Shortcuts for Task {
    /// An analysis that was cut short takes unexplored positions for dead ones, so it is not kept.
    fn prepare(&self, stop: &Stop) -> bool {
        if self.analysis.get().is_none() {
            let analysis = Analysis::of(&self.level, stop);
            if stop.is_stopped() {
                return false;
            }
            self.analysis.get_or_init(|| analysis);
        }
        if let (Metric::Moves, None, Ok(analysis)) =
            (self.metric, self.timetable.get(), self.analysis())
        {
            let timetable = Timetable::of(&self.level, &analysis.pushes, stop);
            if stop.is_stopped() {
                return false;
            }
            self.timetable.get_or_init(|| timetable);
        }
        true
    }

    fn impossibility(&self) -> Option<Impossibility> {
        let dead = self.analysis().err()?;
        Some(Impossibility { shortcut: "deadlock", cause: dead.cause.clone() })
    }

    /// Each push changes the colour of one box's cell on a chessboard, which fixes their parity.
    fn narrow(&self, costs: Costs) -> Costs {
        let matching = self.analysis().map_or(0, |analysis| analysis.base as u32);
        let costs = costs.bounded(matching, "matching").bounded(self.lower_bound(), "tables");
        match self.metric {
            Metric::Pushes => costs.of_one_parity(),
            Metric::Moves => {
                let moves = self.analysis().map_or(0, |it| self.timetable(it).lower_bound);
                costs.bounded(moves as u32, "tables")
            }
        }
    }

    /// The table of one box is always made. Those of more leave a box out.
    fn tables_hold_the_solution(&self) -> bool {
        self.level.boxes.len() == 1
    }

    fn confirms(&self, claim: Claim, stop: &Stop) -> Option<bool> {
        let level = self.level.to_string();
        match claim {
            Claim::Parity(pushes) => Some(witness::has_parity(&level, pushes)),
            Claim::Bound(_) => None,
            Claim::NoAnswer => {
                let boxes = self.analysis().err()?.boxes.iter();
                let places = boxes.map(|&cell| self.level.shape.place(cell).map(|it| it as isize));
                witness::is_dead(&level, places.collect(), stop)
            }
        }
    }
}
