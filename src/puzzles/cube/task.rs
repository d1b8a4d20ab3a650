//! A cube as the default encoding sees it, and what is known of it without a solver.

use std::sync::OnceLock;

use super::demand::Demand;
use super::layers::{self, Moves};
use super::notation::Move;
use super::repertoire::Repertoire;
use super::subgroups::{self, Leg};
use super::view::View;
use super::{Goal, Metric, Position, Rules, Size, Turn, choices, reachable, tracking, witness};
use puzzlesat::capability::{Claim, Impossibility, Shortcuts};
use puzzlesat::formula::{Builder, Facts};
use puzzlesat::{Costs, Result, Stop};

pub(super) struct Task {
    /// If the goal is a position, its stickers are renamed so that the goal is the solved cube.
    pub(super) position: Position,
    pub(super) metric: Metric,
    /// None if the cube is to be solved.
    demands: Option<Vec<Demand>>,
    is_renamed: bool,
    repertoire: Repertoire,
    pub(super) views: OnceLock<Vec<View>>,
    is_reachable: OnceLock<Option<bool>>,
}

impl Task {
    pub(super) fn new(start: &Position, rules: &Rules) -> Self {
        let position = match &rules.goal {
            Goal::Position(goal) => start.towards(goal),
            _ => start.clone(),
        };
        Self {
            is_renamed: position != *start,
            position,
            metric: rules.metric,
            demands: rules.goal.demands(start.size),
            repertoire: rules.repertoire(start.size),
            views: OnceLock::new(),
            is_reachable: OnceLock::new(),
        }
    }

    /// The legs solve a whole 3×3×3, with any face.
    pub(super) fn has_legs(&self) -> bool {
        let usual = Repertoire::usual(Size::Three, self.metric);
        self.position.size == Size::Three && self.demands.is_none() && self.repertoire == usual
    }

    pub(super) fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        let possible = self.narrow(Costs::fewest("turn")).tighten(bound);
        let bound = if formula.may_preprocess() { possible.unwrap_or(0) } else { bound };
        let moves = Moves::new(&self.repertoire, self.metric);
        let choices = match self.repertoire.unit_turns(self.metric) {
            Some(turns) => {
                tracking::encode(formula, &self.position, &[(&self.leg(turns), bound as usize)])?
            }
            None => {
                let (leg, steps) = (self.leg(moves.face_turns()), moves.steps_within(bound));
                tracking::ensure_room(steps)?;
                let choices = moves.choose(formula, bound);
                tracking::follow(formula, &self.position, &choices, &[(&leg, steps)]);
                choices
            }
        };
        // The faces alone refute much only where there are many faces to choose and many edges to bring home.
        if self.has_legs() {
            choices.prefer_faces_first(formula);
        } else if moves.changes_the_grip() {
            choices.prefer_step_by_step(formula);
        }
        Ok(())
    }

    fn leg(&self, turns: Vec<Turn>) -> Leg {
        match &self.demands {
            Some(demands) => Leg::of_demands(turns, demands.clone()),
            None => subgroups::whole(self.position.size, turns),
        }
    }

    pub(super) fn decode(&self, facts: &Facts) -> Result<Vec<Move>> {
        match self.repertoire.unit_turns(self.metric) {
            Some(_) => Ok(self.until_done(choices::decode(facts)?)),
            None => layers::decode(facts),
        }
    }

    /// A formula may go on turning after the goal has been reached.
    pub(super) fn until_done(&self, mut turns: Vec<Turn>) -> Vec<Move> {
        let mut position = self.position.clone();
        let done_at = turns.iter().position(|&turn| {
            let was_done = self.is_done(&position);
            position = position.after(&[turn]);
            was_done
        });
        turns.truncate(done_at.unwrap_or(turns.len()));
        Turn::simplified(turns).into_iter().map(Move::from).collect()
    }

    fn is_done(&self, position: &Position) -> bool {
        match &self.demands {
            Some(demands) => demands.iter().all(|demand| demand.is_met_by(position)),
            None => position.is_solved(),
        }
    }

    /// None if that has turned out too hard to decide.
    fn is_reachable(&self) -> Option<bool> {
        let size = self.position.size;
        let has_every_face = self.repertoire.has_every_face(size);
        let decide = || {
            let is_solvable = self.position.impossibility().is_none();
            match &self.demands {
                None if has_every_face => Some(is_solvable),
                _ if has_every_face && is_solvable && self.is_done(&Position::solved(size)) => {
                    Some(true)
                }
                demands => {
                    let demands = demands.clone().unwrap_or_else(|| Demand::all_solved(size));
                    let faces = has_every_face.then(|| Repertoire::usual(size, Metric::HalfTurns));
                    reachable::decide(
                        &self.position,
                        &demands,
                        faces.as_ref().unwrap_or(&self.repertoire),
                    )
                }
            }
        };
        *self.is_reachable.get_or_init(decide)
    }

    /// The laws of all cubes that stand between it and a goal that is one position.
    fn broken_laws(&self) -> Option<String> {
        let cause = self.position.impossibility().filter(|_| self.demands.is_none())?;
        Some(if self.is_renamed { format!("compared with the goal, {cause}") } else { cause })
    }
}

impl Shortcuts for Task {
    fn impossibility(&self) -> Option<Impossibility> {
        if let Some(cause) = self.broken_laws() {
            return Some(Impossibility { shortcut: "parity", cause });
        }
        let cause = || format!("no sequence of {} leads to the goal", self.repertoire);
        (self.is_reachable() == Some(false))
            .then(|| Impossibility { shortcut: "group", cause: cause() })
    }

    /// The worst cases are the cube groups' diameters; for the 3×3×3 see Rokicki, Kociemba,
    /// Davidson and Dethridge, *The diameter of the Rubik's Cube group is twenty*.
    fn narrow(&self, costs: Costs) -> Costs {
        let (unsolved, size) = (u32::from(!self.is_done(&self.position)), self.position.size);
        let is_in_quarters = self.metric == Metric::QuarterTurns;
        let diameter = if is_in_quarters { [14, 26] } else { [11, 20] }[size as usize];
        let has_a_worst_case = self.repertoire.has_every_face(size)
            && (self.demands.is_none() || self.is_reachable() == Some(true));
        let costs =
            costs.bounded(unsolved, "not-solved").reached(has_a_worst_case.then_some(diameter));
        if !is_in_quarters || self.demands.is_some() {
            return costs;
        }
        // Each quarter turn is an odd permutation of the corners.
        let fewest = if self.position.has_odd_corners() { 1 } else { 2 * unsolved };
        costs.bounded(fewest, "parity").of_one_parity()
    }

    /// The witness is group theory too, and so it is no second opinion on the shortcut `group`.
    fn confirms(&self, claim: Claim, _stop: &Stop) -> Option<bool> {
        if matches!(claim, Claim::NoAnswer) && self.broken_laws().is_none() {
            return None;
        }
        witness::confirms(self.position.size, &self.position.colours(), claim)
    }
}
