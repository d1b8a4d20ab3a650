//! Plays an answer on the slots of the puzzle. It shares no logic with the model.

use super::definition::turned;
use super::{Task, notation};
use puzzlesat::wording::{counted, quoted};
use puzzlesat::{Error, Result};

pub(super) fn cost(task: &Task, names: &[String]) -> Result<u32> {
    let (definition, mut pattern, mut cost) = (&task.rules.definition, task.start.clone(), 0);
    for (number, name) in (1..).zip(names) {
        let place = |error: Error| error.at(format_args!("move {number}"));
        let moves = notation::parse(definition, name).map_err(place)?;
        let turn = notation::product(definition, &moves);
        let allowed = task.rules.turns.iter().find(|it| moves.len() == 1 && it.turn == turn);
        let foreign = || place(Error::input(format!("{} is not among the turns", quoted(name))));
        let quarters = allowed.ok_or_else(foreign)?.quarters;
        cost += if task.rules.counts_quarters { quarters } else { 1 };
        pattern = turned(&pattern, &turn);
    }
    let is_wrong = |&slot: &usize| {
        let (found, wanted) = (pattern[slot], task.rules.goal[slot]);
        let divides = |it: &usize| found.modulus % it == 0 && wanted.modulus % it == 0;
        let seen = (1..=found.modulus).rfind(divides).unwrap_or(1);
        found.kind != wanted.kind || found.twist % seen != wanted.twist % seen
    };
    let Some(slot) = (0..pattern.len()).find(is_wrong) else { return Ok(cost) };
    let (orbit, moves) = (definition.orbit_of(slot), counted(names.len(), "move"));
    let (name, slot) = (quoted(&orbit.name), slot - orbit.slots.start);
    Err(Error::input(format!("after {moves}, slot {slot} of {name} is not as in the goal")))
}
