//! Plays moves on a model's positions. It shares no logic with the encoder.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::model::{Effect, Fact, Model, Move};
use puzzlesat::wording::{counted, quoted};
use puzzlesat::{Error, Result};

/// Moves of one name may lead to different positions, all of which are followed.
const MOST_READINGS: usize = 10_000;

impl Model {
    /// The cost of these moves, if they lead from the start to the goal. The error names the first that is not possible.
    pub fn replay(&self, names: &[String]) -> Result<u32> {
        let by_name = self.moves.iter().into_group_map_by(|it| &it.name);
        let mut costs = BTreeMap::from([(self.start(), 0_u64)]);
        self.check_laws(&self.start(), false).map_err(|it| Error::input(it).at("the start"))?;
        for (number, name) in (1..).zip(names) {
            let fault = |cause| Error::input(format!("move {number}, {}: {cause}", quoted(name)));
            let ways = by_name.get(name).ok_or_else(|| fault("there is no such move".into()))?;
            let mut cause = String::new();
            for ((before, cost), way) in std::mem::take(&mut costs).iter().cartesian_product(ways) {
                match self.after(before, way) {
                    Ok(after) => {
                        let least = costs.entry(after).or_insert(u64::MAX);
                        *least = (cost + u64::from(way.cost)).min(*least);
                    }
                    Err(why) => cause = why,
                }
            }
            match costs.len() {
                0 => return Err(fault(cause)),
                1..=MOST_READINGS => {}
                _ => return Err(fault("moves of one name lead to too many positions".into())),
            }
        }
        let ends = costs.iter().map(|(position, &cost)| self.check_goal(position).map(|()| cost));
        let cost = ends.min().expect("there is a position").map_err(|cause| {
            Error::input(format!("after {}, {cause}", counted(names.len(), "move")))
        })?;
        cost.try_into().map_err(|_| Error::too_large(format!("a cost of {cost} is too high")))
    }

    /// The position after a move, or why it is not possible.
    pub(super) fn after(&self, before: &[usize], made: &Move) -> Result<Vec<usize>, String> {
        let holds = |&(variable, value): &Fact| before[variable] == value;
        if let Some(&(variable, value)) = made.conditions.iter().find(|fact| !holds(fact)) {
            return Err(self.mismatch(before, variable, value));
        }
        let mut after = before.to_vec();
        for (&variable, effect) in &made.effects {
            after[variable] = match effect {
                Effect::Set(value) => *value,
                Effect::Copy(from, None) => before[*from],
                Effect::Copy(from, Some(table)) => table[before[*from]],
                Effect::Cases(cases) => {
                    let case = cases.iter().rfind(|(when, _)| when.iter().all(holds));
                    case.map_or(before[variable], |&(_, value)| value)
                }
            };
        }
        self.check_laws(&after, false).map(|()| after)
    }

    pub(super) fn check_goal(&self, position: &[usize]) -> Result<(), String> {
        let unmet = self.variables.iter().zip(position).position(|(it, &value)| !it.goal[value]);
        let Some(variable) = unmet else { return self.check_laws(position, true) };
        let wanted = self.goals_of(variable).exactly_one().ok();
        let cause = wanted.map(|(_, value)| self.mismatch(position, variable, value));
        let cause =
            cause.unwrap_or_else(|| format!("see {}", quoted(&self.variables[variable].name)));
        Err(format!("the goal is not reached: {cause}"))
    }

    fn check_laws(&self, position: &[usize], is_at_end: bool) -> Result<(), String> {
        let holds = |facts: &Vec<Fact>| facts.iter().all(|&(it, value)| position[it] == value);
        let mut laws = self.laws.iter().filter(|law| law.is_at_end == is_at_end);
        let broken = laws.find(|law| law.forbidden.iter().any(holds));
        broken.map_or(Ok(()), |law| Err(format!("the rule {} is broken", quoted(&law.heading.0))))
    }

    fn mismatch(&self, position: &[usize], variable: usize, wanted: usize) -> String {
        let (found, variable) = (position[variable], &self.variables[variable]);
        let [found, wanted] = [found, wanted].map(|value| quoted(&variable.values[value]));
        format!("{} should be {wanted}, but is {found}", quoted(&variable.name))
    }
}
