//! Shorter answers for the 3×3×3, after Kociemba. The solver lists the ways through phase one,
//! the openings, from short to long. It then looks for an ending to each that beats the best answer.

use itertools::Itertools;

use super::choices::{self, Choices, may_follow};
use super::subgroups::{PHASE_ONE, PHASE_TWO};
use super::view::{VIEWS, View};
use super::{Face, Metric, Position, Task, Turn};
use puzzlesat::capability::{Halt, Team};
use puzzlesat::formula::{Builder, Formula};

/// A longer opening has its first turns fixed, since a formula grows sixfold with each free one.
const MOST_FREE_TURNS: usize = 9;
/// One cube in 28 has an ending this short. A turn more is four times as likely, and eight times
/// as slow to find, so it is allowed only after the rare openings that are short.
const LONGEST_ENDING: usize = 11;
const SHORT_OPENING: usize = 8;
/// An ending this short costs little to look for, even if the answer would miss the user's bound.
const CHEAP_ENDING: usize = 10;

/// The openings of one length that begin alike.
struct Batch {
    fixed: Vec<Turn>,
    free: usize,
}

impl Batch {
    /// Some of them fix turns that may not follow each other, and are empty.
    fn numbered(number: usize) -> Self {
        let turns = &PHASE_ONE.turns;
        let (mut fixed, mut rest) = (Vec::new(), number.saturating_sub(MOST_FREE_TURNS));
        while rest > 0 {
            fixed.push(turns[(rest - 1) % turns.len()]);
            rest = (rest - 1) / turns.len();
        }
        Self { fixed, free: number.min(MOST_FREE_TURNS) }
    }

    /// Its models are the free turns. None if it is plain that there are none.
    ///
    /// An opening ends with a turn that phase two lacks, or a shorter one would do. That turn works
    /// in both directions, so the formula has only the clockwise one.
    fn formula(&self, mut formula: Builder, start: &Position) -> Option<Formula> {
        let faces = self.fixed.iter().map(|turn| turn.face);
        if !faces.tuple_windows().all(|(last, next)| may_follow(last, next)) {
            return None;
        }
        let start = start.after(&self.fixed);
        PHASE_ONE.values_within(&start, self.free)?;
        let mut allowed = vec![PHASE_ONE.turns.clone(); self.free];
        if let (Some(last), Some(first)) = (self.fixed.last(), allowed.first_mut()) {
            first.retain(|turn| may_follow(last.face, turn.face));
        }
        if let Some(last) = allowed.last_mut() {
            last.retain(|turn| turn.quarters == 1 && turn.face.axis() != Face::U);
        }
        formula.keep_every_answer();
        let choices = Choices::new(&mut formula, &allowed.iter().map(Vec::as_slice).collect_vec());
        choices.prefer_step_by_step(&mut formula);
        choices.forbid_idling(&mut formula);
        PHASE_ONE.constrain(&mut formula, &start, &choices, self.free);
        Some(formula.finish())
    }
}

/// Its models solve the cube in at most so many turns of phase two. None if the tables know better.
fn ending_formula(mut formula: Builder, start: &Position, steps: usize) -> Option<Formula> {
    PHASE_TWO.values_within(start, steps)?;
    let choices = Choices::new(&mut formula, &vec![&PHASE_TWO.turns[..]; steps]);
    choices.prefer_step_by_step(&mut formula);
    PHASE_TWO.constrain(&mut formula, start, &choices, steps);
    Some(formula.finish())
}

/// Tries one batch in one view. It is false once the openings are too long to be worth listing.
pub(super) fn attempt(task: &Task, attempt: usize, team: &dyn Team) -> Result<bool, Halt> {
    let (batch, view) = (Batch::numbered(attempt / VIEWS), task.view(attempt));
    let length = batch.fixed.len() + batch.free;
    // Every answer has an ending in some view, so none needs an opening as long as itself.
    let cost = to_beat(team).saturating_sub(1).min(team.bound().unwrap_or(u32::MAX)) as usize;
    if length >= if task.metric == Metric::QuarterTurns { cost * 3 / 4 } else { cost } {
        return Ok(false);
    }
    if view.repeats(&batch.fixed) {
        return Ok(true);
    }
    for free in sequences("openings", length, batch.formula(team.builder(), &view.start), team)? {
        let mut opening = [&batch.fixed[..], &free].concat();
        finish(task, view, &opening, team)?;
        if let Some(last) = opening.last_mut() {
            *last = last.inverse();
            finish(task, view, &opening, team)?;
        }
    }
    Ok(true)
}

fn to_beat(team: &dyn Team) -> u32 {
    team.best().cost().unwrap_or(0) as u32
}

/// Offers ever shorter endings of one opening.
fn finish(task: &Task, view: &View, opening: &[Turn], team: &dyn Team) -> Result<(), Halt> {
    if view.repeats(opening) {
        return Ok(());
    }
    let start = view.start.after(opening);
    let mut longest = LONGEST_ENDING + usize::from(opening.len() <= SHORT_OPENING);
    if let Some(bound) = team.bound() {
        longest = longest.min((bound as usize).saturating_sub(opening.len()).max(CHEAP_ENDING));
    }
    while let Some(spare) = to_beat(team).checked_sub(task.metric.cost(opening) + 1) {
        let steps = longest.min(spare as usize);
        let formula = ending_formula(team.builder(), &start, steps);
        let Some(ending) = sequences("endings", steps, formula, team)?.pop() else {
            break;
        };
        team.offer(&task.spell(&view.solution(opening, &ending)))?;
        let Some(shorter) = ending.len().checked_sub(1) else { break };
        longest = shorter;
    }
    Ok(())
}

fn sequences(
    leg: &str,
    bound: usize,
    formula: Option<Formula>,
    team: &dyn Team,
) -> Result<Vec<Vec<Turn>>, Halt> {
    let mut found = Vec::new();
    if let Some(formula) = formula {
        team.list(leg, bound as u32, formula, &mut |facts| {
            choices::decode(facts).map(|turns| found.push(turns))
        })?;
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeSet, HashMap};

    use rand::SeedableRng;
    use rand::seq::IndexedRandom;

    use super::*;
    use crate::cnf::Propagator;
    use crate::puzzles::cube::Size;

    fn scrambled(turns: &[Turn], length: usize, seed: u64) -> Position {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
        let scramble = (0..length).map(|_| *turns.choose(&mut random).unwrap()).collect_vec();
        Position::solved(Size::Three).after(&scramble)
    }

    /// Once every step is chosen, propagation decides these formulas.
    fn models(formula: Option<Formula>, steps: usize) -> BTreeSet<String> {
        let Some(formula) = formula else { return BTreeSet::new() };
        let named = (1..=formula.variables() as i32).map(|it| (formula.name(it).unwrap(), it));
        let named: HashMap<_, _> = named.collect();
        let Ok(mut propagator) = Propagator::new(&formula.cnf) else { return BTreeSet::new() };
        let mut possible = vec![(Vec::new(), Vec::new())];
        for step in 0..steps {
            let turns = PHASE_ONE.turns.iter().map(|&it| (Some(it), format!("turn[{step},{it}]")));
            let options = turns.chain([(None, format!("idle[{step}]"))]).collect_vec();
            for (turns, literals) in std::mem::take(&mut possible) {
                for (turn, name) in options.iter().filter(|(_, name)| named.contains_key(name)) {
                    let literals = [&literals[..], &[named[name]]].concat();
                    let turns = [&turns[..], turn.as_slice()].concat();
                    propagator.supposing(&literals, |_| possible.push((turns, literals.clone())));
                }
            }
        }
        possible.iter().map(|(turns, _)| Turn::spell(turns)).collect()
    }

    /// Every sequence of at most so many turns that wastes none, with where it leads.
    fn walks(start: &Position, turns: &[Turn], length: usize) -> Vec<(Vec<Turn>, Position)> {
        let mut all = vec![(Vec::new(), start.clone())];
        let mut next = 0;
        while let Some((made, position)) = all.get(next).cloned().filter(|it| it.0.len() < length) {
            let is_wasteful = |turn: &Turn| {
                let last = made.last().map(|last: &Turn| last.face);
                last == Some(turn.face)
                    || (turn.face < Face::D && last == Some(turn.face.opposite()))
            };
            for &turn in turns.iter().filter(|turn| !is_wasteful(turn)) {
                all.push(([&made[..], &[turn]].concat(), position.after(&[turn])));
            }
            next += 1;
        }
        all
    }

    /// U and D show only their two colours, and so do the middle rows of F and B.
    fn is_through_phase_one(position: &Position) -> bool {
        let colours = position.colours();
        let has = |axis, facelets: std::ops::Range<usize>| {
            colours[facelets].iter().all(|colour| colour.axis() == axis)
        };
        has(Face::U, 0..9) && has(Face::U, 27..36) && has(Face::F, 21..24) && has(Face::F, 48..51)
    }

    #[test]
    fn the_models_are_exactly_the_openings() {
        let mut found = 0;
        for seed in 0..24 {
            let start = scrambled(&PHASE_ONE.turns, 1 + seed as usize % 4, seed);
            let walks = walks(&start, &PHASE_ONE.turns, 4);
            let firsts = PHASE_ONE.turns.iter().map(|&turn| vec![turn]).chain([vec![]]);
            for (fixed, free) in firsts.cartesian_product(1..=4) {
                let length = fixed.len() + free;
                let wanted = walks.iter().filter(|(turns, position)| {
                    turns.len() == length
                        && turns.starts_with(&fixed)
                        && ["R", "F", "L", "B"].contains(&&*turns[length - 1].to_string())
                        && is_through_phase_one(position)
                });
                let wanted: BTreeSet<_> =
                    wanted.map(|(turns, _)| Turn::spell(&turns[fixed.len()..])).collect();
                if length <= 4 {
                    found += wanted.len();
                    assert_eq!(
                        models(Batch { fixed, free }.formula(Builder::new(), &start), free),
                        wanted
                    );
                }
            }
        }
        assert!(found >= 20, "{found}");
    }

    #[test]
    fn the_models_are_exactly_the_endings() {
        let mut found = 0;
        for seed in 0..12 {
            let start = scrambled(&PHASE_TWO.turns, seed as usize / 2, seed);
            let walks = walks(&start, &PHASE_TWO.turns, 5);
            for steps in 1..=5 {
                let wanted = walks.iter().filter(|it| it.0.len() <= steps && it.1.is_solved());
                let wanted: BTreeSet<_> = wanted.map(|(turns, _)| Turn::spell(turns)).collect();
                found += wanted.len();
                assert_eq!(models(ending_formula(Builder::new(), &start, steps), steps), wanted);
            }
        }
        assert!(found >= 30, "{found}");
    }

    #[test]
    fn batches_go_through_every_beginning_from_short_to_long() {
        let batches = (0..MOST_FREE_TURNS + 1 + 18 + 18 * 18).map(Batch::numbered).collect_vec();
        assert!(batches.iter().map(|batch| (&batch.fixed, batch.free)).all_unique());
        assert!(batches.is_sorted_by_key(|batch| batch.fixed.len() + batch.free));
        assert_eq!(batches.last().unwrap().fixed.len(), 2);
    }
}
