//! First answers: by steps of many moves at once, or else by a few goals at a time.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use itertools::Itertools;

use super::analysis::{Analysis, Purpose};
use super::encode;
use super::model::Model;
use super::pieces::{Permutations, restricted};
use puzzlesat::capability::{Halt, Reply, Team};
use puzzlesat::formula::Facts;
use puzzlesat::{Error, Result};

/// The time for a formula of up to so many clauses, in the first round. Each round has four times as much.
const USUAL_CLAUSES: f64 = 3e5;
const PATIENCE: Duration = Duration::from_millis(400);
/// A leg is given up after so many formulas that are not decided, or before one this large.
const MOST_UNDECIDED: u32 = 3;
const MOST_CLAUSES: f64 = 2e7;
const MOST_LEGS: usize = 40;

pub(super) struct Finder<'a> {
    team: &'a dyn Team,
    deadline: Option<Instant>,
    patience: Duration,
    /// Whether more patience might have made a difference.
    was_impatient: bool,
}

/// Moves by their numbers, if any have been found.
type Found = Result<Option<Vec<usize>>, Halt>;

impl<'a> Finder<'a> {
    /// It gives up after `patience`, if it has any.
    pub(super) fn new(team: &'a dyn Team, patience: Option<Duration>) -> Self {
        let deadline = patience.and_then(|patience| Instant::now().checked_add(patience));
        Self { team, deadline, patience: PATIENCE, was_impatient: true }
    }

    pub(super) fn first_answer(mut self, model: &Model, analysis: &Analysis) -> Found {
        let (pieces, moves) = (0..model.variables.len(), 0..model.moves.len());
        if Permutations::of(model, &pieces.collect_vec(), &moves.collect_vec()).is_some() {
            self.patience = Duration::MAX;
            return self.piece_by_piece(model);
        }
        while std::mem::take(&mut self.was_impatient) && !self.time_left().is_zero() {
            let mut found = self.leg(model, analysis, "parallel")?;
            if found.is_none() {
                found = self.goal_by_goal(model)?;
            }
            if let Some(moves) = found {
                return Ok(Some(pruned(model, moves)));
            }
            self.patience *= 4;
        }
        Ok(None)
    }

    fn time_left(&self) -> Duration {
        self.deadline.map_or(Duration::MAX, |it| it.saturating_duration_since(Instant::now()))
    }

    /// A greedy choice can lead into a dead end.
    fn goal_by_goal(&mut self, model: &Model) -> Found {
        let goals = (0..model.variables.len()).filter(|&it| model.has_goal(it)).collect_vec();
        let (mut rest, mut moves) = (model.clone(), Vec::new());
        if goals.len() < 2 {
            return Ok(None);
        }
        rest.variables.iter_mut().for_each(|variable| variable.goal.fill(true));
        for (number, batch) in (1..).zip(goals.chunks(goals.len().div_ceil(MOST_LEGS))) {
            batch
                .iter()
                .for_each(|&it| rest.variables[it].goal.clone_from(&model.variables[it].goal));
            let Some(more) = self.analysed_leg(&rest, &format!("goals-{number}"))? else {
                return Ok(None);
            };
            advance(&mut rest, &more)?;
            moves.extend(more);
        }
        Ok(Some(moves))
    }

    /// Once pieces are solved, the moves that disturb them are left out if the others can do the rest.
    fn piece_by_piece(&mut self, model: &Model) -> Found {
        let (mut rest, mut moves) = (model.clone(), Vec::new());
        let pieces = (0..model.variables.len()).collect_vec();
        let mut usable = (0..model.moves.len()).collect_vec();
        for count in 1..=pieces.len() {
            let leg = restricted(&rest, &pieces[..count], &usable);
            let Some(more) = self.analysed_leg(&leg, &format!("pieces-{count}"))? else {
                return Ok(None);
            };
            let more = more.into_iter().map(|position| usable[position]).collect_vec();
            advance(&mut rest, &more)?;
            moves.extend(more);
            let start = rest.start();
            let keeps = |number: &usize| {
                rest.after(&start, &rest.moves[*number])
                    .is_ok_and(|it| it[..count] == start[..count])
            };
            let keeping = usable.iter().copied().filter(keeps).collect_vec();
            let group = Permutations::of(&rest, &pieces, &keeping).filter(|_| keeping != usable);
            if group.is_some_and(|group| group.can_solve(&rest, self.team.stop()) == Some(true)) {
                usable = keeping;
            }
        }
        Ok(Some(moves))
    }

    fn analysed_leg(&mut self, model: &Model, name: &str) -> Found {
        if model.check_goal(&model.start()).is_ok() {
            return Ok(Some(Vec::new()));
        }
        let analysis = Analysis::new(model, Purpose::First, self.team.stop());
        self.leg(model, &analysis.ok_or_else(stopped)?, name)
    }

    fn leg(&mut self, model: &Model, analysis: &Analysis, name: &str) -> Found {
        let is_of_pieces = analysis.parts.iter().all(|part| part.is_of_pieces);
        let size: f64 = analysis.parts.iter().map(|part| part.clauses_in_a_step()).sum();
        let enough = analysis.parts.iter().map(|part| part.positions()).max().unwrap_or(0);
        let fewest = analysis.parts.iter().map(|part| part.fewest_moves).max().unwrap_or(0);
        let (mut steps, mut undecided) = (if is_of_pieces { fewest } else { 1 }, 0);
        while analysis.impossibility().is_none()
            && undecided < MOST_UNDECIDED
            && steps as f64 * size < MOST_CLAUSES
            && !self.time_left().is_zero()
        {
            let mut formula = self.team.builder();
            match is_of_pieces {
                true => encode::within(&mut formula, model, analysis, u32::MAX, steps)?,
                false => encode::in_parallel(&mut formula, model, analysis, steps),
            }
            let patience = Some(
                self.patience
                    .saturating_mul(1 + (steps as f64 * size / USUAL_CLAUSES) as u32)
                    .min(self.time_left()),
            )
            .filter(|&it| it < Duration::MAX);
            let reply = self.team.ask(name, steps as u32, formula.finish(), patience)?;
            if let Some(facts) = reply.facts() {
                return Ok(Some(numbers(model, &facts)?));
            }
            undecided += u32::from(matches!(reply, Reply::OutOfPatience));
            self.was_impatient |= undecided > 0;
            if steps >= enough.min(encode::MOST_STEPS / 2) {
                break;
            }
            steps += 1 + if is_of_pieces { 0 } else { steps / 2 };
        }
        Ok(None)
    }
}

pub(super) fn stopped() -> Halt {
    Halt::Stopped("the search was stopped".to_owned())
}

pub(super) fn numbers(model: &Model, facts: &Facts) -> Result<Vec<usize>> {
    let numbers: HashMap<String, usize> = encode::labels(model).into_iter().zip(0..).collect();
    Ok(encode::moves_in(facts)?.iter().map(|label| numbers[label]).collect())
}

/// Makes the position after the moves the start.
fn advance(model: &mut Model, moves: &[usize]) -> Result<()> {
    let end =
        moves.iter().try_fold(model.start(), |it, &number| model.after(&it, &model.moves[number]));
    let end = end.map_err(|cause| Error::input(cause).at("a leg does not replay"))?;
    model.variables.iter_mut().zip(end).for_each(|(variable, value)| variable.start = value);
    Ok(())
}

/// Leaves out each move that the answer can do without, along with those that then cannot be made.
pub(super) fn pruned(model: &Model, mut moves: Vec<usize>) -> Vec<usize> {
    let (mut before, mut kept) = (model.start(), 0);
    while kept < moves.len() {
        let mut position = before.clone();
        let mut is_made = |number: &usize| {
            model.after(&position, &model.moves[*number]).map(|after| position = after).is_ok()
        };
        let rest = moves[kept + 1..].iter().copied().filter(&mut is_made).collect_vec();
        if model.check_goal(&position).is_ok() {
            moves.splice(kept.., rest);
        } else {
            let Ok(after) = model.after(&before, &model.moves[moves[kept]]) else { break };
            (before, kept) = (after, kept + 1);
        }
    }
    moves
}
